/**
 * While a hole of a text is evaluated, whatever its code writes becomes part of that text.
 *
 * The hole runs under a tag that holds a list for those writes. The list's first item tells that it is open: the body of
 * a captured choice keeps the tag, but runs only after the hole has ended.
 */
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { JoinedText, Text } from '../../vm/values/text.ts';
import { List, type Struct, type Value } from '../../vm/values/values.ts';
import { print } from './print.ts';
import { type Item, partsFor, recordingsIn } from './recordings.ts';
import { readReserved, Reserved, reservedTag } from './tags.ts';

const OPEN = true;

export function startCapture(vm: Machine): Struct {
  charge(2 * ALLOCATION_COST);
  return reservedTag(Reserved.Capture, new List([OPEN], vm.generation));
}

/** The list of the innermost hole that is being evaluated. */
export function openCapture(vm: Machine, tags = vm.tags): List | undefined {
  const list = readReserved(tags.struct, Reserved.Capture);
  return list instanceof List && vm.branch.read(list).view()[0] === OPEN ? list : undefined;
}

export function capture(vm: Machine, list: List, item: Item): void {
  const items = vm.branch.edit(list);
  const { length } = items.view();
  charge(3 * ALLOCATION_COST);
  vm.allowItems(length);
  items.put(length, item instanceof Text ? item : new Text(partsFor(item)));
}

/** Ends an interpolation: what it has written comes before what it prints. */
export function endHole(vm: Machine, value: Value): Value {
  const written = endCapture(vm);
  if (written.length === 0) return typeof value === 'number' ? value : print(vm, value);
  return join(vm, [...written, new Text([{ text: print(vm, value), tags: vm.tags.struct }])]);
}

export function endSubtext(vm: Machine, value: Value): Value {
  const texts = [...endCapture(vm), ...recordingsIn(vm, value)];
  return texts.length === 1 ? texts[0] : join(vm, texts);
}

function endCapture(vm: Machine): Text[] {
  return vm.branch.edit(openCapture(vm)!).own().splice(0).slice(1) as Text[];
}

function join(vm: Machine, texts: readonly Text[]): Text {
  const count = texts.reduce((sum, { partCount }) => sum + partCount, 0);
  vm.allowItems(count);
  charge(32 * count);
  return new JoinedText(
    texts.flatMap(({ parts }) => parts),
    undefined,
    texts,
  );
}
