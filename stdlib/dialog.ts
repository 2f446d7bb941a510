/** Texts, tags, choices, translations and merging. */
import { ALLOCATION_COST, charge, chargeReading } from '../vm/base/limits.ts';
import { attachedBlock } from '../vm/exec/call-site.ts';
import { call, runInPlace } from '../vm/exec/calls.ts';
import { continuation } from '../vm/exec/continuation.ts';
import { addTags } from '../vm/exec/dialog-paths.ts';
import { flushAll, GROUPING_TAG, writeChoice, writeText } from '../vm/exec/events.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { recordTranslation } from '../vm/exec/translation.ts';
import { declare } from '../vm/exec/variables.ts';
import { Kind } from '../vm/values/boxed.ts';
import type { Outcome, Quote } from '../vm/values/functions.ts';
import { JoinedText, Text } from '../vm/values/text.ts';
import { EMPTY_STRUCT, is, isTruthy, overlay, type Struct, type Value } from '../vm/values/values.ts';
import { callHost } from './host-calls.ts';
import type { Topic } from './natives.ts';

const CHOICE = '(text::is text, fn=attached block(keep return=true, default=($() ())))';

function offer(vm: Machine, text: Text, body: Outcome): Outcome {
  return writeChoice(vm, text, body === undefined ? attachedBlock(vm, true) : body);
}

/** Merges the running branch into its parent, without a flush. */
export function mergeNow(vm: Machine): Value {
  callHost('the merge', () => vm.branch.merge());
  vm.world.onAssign?.();
  return null;
}

const merge = continuation('merge', mergeNow);

export function mergeBranch(vm: Machine, flushesFirst: Value = true): Outcome {
  vm.pushContinuation(merge);
  return isTruthy(flushesFirst) ? flushAll(vm, null) : null;
}

/** Whether a text is the result of `+` or `tag`. */
function isJoined(text: Text): text is JoinedText {
  return text instanceof JoinedText && !text.origin;
}

/** A sum of texts lists its terms flat, so that one built up in a loop does not keep every earlier sum alive. */
function piecesOf(text: Text): readonly Text[] {
  if (isJoined(text) && text.added === EMPTY_STRUCT) return text.pieces;
  return text.parts.length > 0 ? [text] : [];
}

export const dialog: Topic = {
  '_+_(a::is text, b::is text)'(vm, a: Text, b: Text) {
    const size = a.parts.length + b.parts.length;
    charge(8 * size);
    vm.allowItems(size);
    return new JoinedText(a.parts.concat(b.parts), undefined, piecesOf(a).concat(piecesOf(b)));
  },
  'tag(txt::is text, tags::is struct)'(vm, given: Text, added: Struct) {
    const original = vm.world.switching?.limitNesting(given) ?? given;
    charge(100 * original.partCount);
    const parts = original.parts.map(({ text, tags }) => ({ text, tags: overlay(tags, added) }));
    // A text that is tagged again and again must not keep every earlier result alive.
    return isJoined(original)
      ? new JoinedText(parts, undefined, original.pieces, overlay(original.added, added))
      : new JoinedText(parts, undefined, [original], added);
  },
  '_#_(tags, expression)'(vm, tags: Value, body: Value) {
    // A function keeps the tags of the place where it was made.
    if (!is(body, Kind.Quote)) return call(vm, body);
    return runInPlace(vm, body.routine, body.scope, addTags(vm, body.tags, tags));
  },
  '_!(txt::is text)': (vm, text: Text) => writeText(vm, text, null),
  [`write choice${CHOICE}`]: offer,
  [`*_${CHOICE}`]: offer,
  'group text by tag(tag::is string)'(vm, tag: string) {
    declare(vm, vm.world.globals, GROUPING_TAG, chargeReading(tag));
    return null;
  },
  '_->_(original::is("quote"), translated::is("quote"))'(vm, original: Quote, replacement: Quote) {
    charge(2 * ALLOCATION_COST + 8 * vm.tags.struct.entries.size);
    recordTranslation(vm, original, replacement, vm.tags.struct);
    return null;
  },
  'merge branch(complete flush=true)': mergeBranch,
};
