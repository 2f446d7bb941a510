/**
 * Tags are dynamic: they reach every function that is called. So they also carry what the runtime needs to know about the
 * code that is running, under keys that no script can write and that the game never sees.
 */
import { cached } from '../../vm/base/cached.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Entries } from '../../vm/values/entries.ts';
import { keyOf } from '../../vm/values/equality.ts';
import { Closure, type Outcome } from '../../vm/values/functions.ts';
import { Anchor, Pair, Struct, structOf, type Value } from '../../vm/values/values.ts';
import { entriesFor } from './equality.ts';

export const enum Reserved {
  /** The list that takes what is written: see capture.ts. */
  Capture = '\rcapture',
  /** On an empty part of a text: a choice or a flush that was captured there. */
  Mark = '\rmark',
  /** On the first part of a text that has no origin to show that it is of Anselme 1. */
  Detached = '\rdetached',
  /** The namespace from which names are looked up late. */
  Place = '\rplace',
}

/** The value of a tag that is nil. No value of Anselme 1 is an anchor. */
const HIDDEN = new Anchor('nil');

export function reservedTag(key: Reserved, value: Value): Struct {
  return new Struct(new Entries([new Pair(key, value)]));
}

export function readReserved({ entries }: Struct, key: Reserved): Outcome {
  return entries.size > 0 ? entries.get(key)?.value : undefined;
}

/** The call of the file that a machine was started with. */
export function fileOf({ frames, top }: Machine): Closure | undefined {
  const file = top < 0 ? undefined : (frames[0].saved?.[0] ?? frames[0].callee);
  return file instanceof Closure ? file : undefined;
}

/** The tags that some items stand for. Where one is nil, the tag that the game gave for the run shows again. */
export function tagsFor(vm: Machine, items: readonly Value[]): Struct {
  charge(ALLOCATION_COST * (items.length + 1));
  const given = (name: Value): Value => fileOf(vm)?.tags.struct.entries.get(keyOf(name))?.value ?? HIDDEN;
  return new Struct(
    new Entries(entriesFor(items).map((tag) => (tag.value === false ? new Pair(tag.name, given(tag.name)) : tag))),
  );
}

export function fixedTags(json: string): Struct {
  return structOf((JSON.parse(json) as [string, string | number][]).map(([key, value]) => new Pair(key, value)));
}

const VISIBLE = new WeakMap<Struct, Struct>();

const isVisible = (tag: Pair | null): boolean =>
  !tag || (!(tag.value instanceof Anchor) && !(typeof tag.name === 'string' && tag.name[0] === '\r'));

/** The tags as the game gets them. */
export function visibleTags(tags: Struct): Struct {
  if (tags.entries.view().every(isVisible)) return tags;
  return cached(VISIBLE, tags, () => new Struct(new Entries(tags.entries.values().filter(isVisible))));
}
