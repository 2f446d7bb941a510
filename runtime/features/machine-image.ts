/**
 * A frozen copy of a machine for the history. It shares what is unchanged with the copy before it, so it costs
 * O(changes).
 */
import type { Choice } from '../../vm/exec/events.ts';
import { copyFrame, copyRegisters, type Frame, type Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Text } from '../../vm/values/text.ts';

/** An immutable list, linked from its last item. Undefined is the empty list. */
type Chain<T> = { readonly item: T; readonly before: Chain<T>; readonly length: number } | undefined;

/** The first `kept` items of a chain, followed by `added`. */
function extend<T>(chain: Chain<T>, kept: number, added: readonly T[]): Chain<T> {
  let last = chain;
  while (last && last.length > kept) last = last.before;
  for (const item of added) last = { item, before: last, length: (last?.length ?? 0) + 1 };
  return last;
}

/** The items of an array that has only been appended to since `chain` was made from it. */
function appended<T>(chain: Chain<T>, items: readonly T[]): Chain<T> {
  return extend(chain, Infinity, items.slice(chain?.length));
}

function toArray<T>(chain: Chain<T>): T[] {
  const items: T[] = [];
  for (let link = chain; link; link = link.before) items.push(link.item);
  return items.reverse();
}

export class MachineImage {
  private readonly registers: Machine;
  private readonly frames: Chain<Frame>;
  private readonly stack: Chain<Outcome>;
  private readonly stackSize: number;
  private readonly lines: Chain<Text>;
  private readonly choices: Chain<Choice>;
  /** The live machine, and the arrays that its event buffer was in. A flush replaces those. */
  private source: Pick<Machine, 'lines' | 'choices'> & { vm: Machine };

  /** `previous` is the last image that was made, of this machine or another. */
  constructor(vm: Machine, previous: MachineImage | undefined) {
    const base = previous?.source.vm === vm ? previous : undefined;
    // The lowest frame that ran may have been a continuation, which can change the call below it: `if` sets its flag.
    let first = base ? Math.max(vm.lowestRun - 1, 0) : 0;
    while (first > 0 && vm.frames[first].continuation) first--;
    const firstSlot = first > 0 ? vm.frames[first].base - 1 : 0;

    this.registers = copyRegisters(vm);
    this.frames = extend(base?.frames, first, vm.frames.slice(first, vm.top + 1).map(copyFrame));
    this.stack = extend(base?.stack, firstSlot, vm.stack.slice(firstSlot, vm.sp));
    this.stackSize = vm.stack.length;
    this.lines = appended(base?.source.lines === vm.lines ? base.lines : undefined, vm.lines);
    this.choices = appended(base?.source.choices === vm.choices ? base.choices : undefined, vm.choices);
    this.source = follow(vm);
  }

  /** A new machine at the point of this image. */
  revive(): Machine {
    const vm = copyRegisters(this.registers);
    vm.frames = toArray(this.frames).map(copyFrame);
    vm.stack = toArray(this.stack);
    while (vm.stack.length < this.stackSize) vm.stack.push(null);
    vm.lines = toArray(this.lines);
    vm.choices = toArray(this.choices);
    this.source = follow(vm);
    return vm;
  }
}

/** Starts tracking what changes in a machine. */
function follow(vm: Machine): MachineImage['source'] {
  vm.lowestRun = Math.max(vm.top, 0);
  return { vm, lines: vm.lines, choices: vm.choices };
}
