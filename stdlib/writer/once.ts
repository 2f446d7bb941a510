/** Lines, blocks and choices that happen once. Each has a persistent key, so that parallel branches merge cleanly. */
import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import { blockId } from '../../vm/code/block-ids.ts';
import { isLabel } from '../../vm/code/scenes.ts';
import { Stored } from '../../vm/code/stored-names.ts';
import { attachedBlock, attachedRoutine, leadsToAnchor, setFlag, soughtAnchor } from '../../vm/exec/call-site.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { retryText, writeChoice } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { display } from '../../vm/values/format.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Text } from '../../vm/values/text.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { orBlock } from '../control.ts';
import { BLOCK, factory, type Topic } from '../natives.ts';
import { getPersistent, setPersistent } from '../persistence.ts';

function keyOfBlock(vm: Machine): string {
  return blockId(attachedRoutine(vm.site()) ?? fail('once needs a text, or an indented block under its line'));
}

/** A key that the writer gave, as saves know it. */
const storedKey = (vm: Machine, key: Outcome): Outcome => vm.world.storedNames.of(Stored.Once, key);

/** The persistent key for what a writer gave as a key. A text literal stands for its line id. */
function storedAs(vm: Machine, key: Value): string {
  charge(4 * ALLOCATION_COST);
  const origin = is(key, Kind.Text) && key.origin;
  return `once.${origin ? origin.program.debugInfo.texts().get(origin.pc)!.id : display(key, vm.branch)}`;
}

function isUsedUp(vm: Machine, key: Value): boolean {
  return getPersistent(vm, storedAs(vm, key), null) !== null;
}

function useUp(vm: Machine, key: Value, body: Value): Outcome {
  setPersistent(vm, storedAs(vm, key), true);
  return body === null ? null : call(vm, body);
}

/** Takes the mark back if the line, or the block's first line, flushes a menu whose choice jumps away. */
const unlessUnseen = continuation('once', (_vm, result, _key: Value) => result);

unlessUnseen.onUnwind = (vm, index): void => {
  const [{ saved }, next, after] = vm.frames.slice(index);
  const isAtFirstLine = (): boolean => next.callee.routine.program.debugInfo.statementAt(next.pc - 1).index === 0;
  const isUnseen = next?.continuation
    ? next.continuation === retryText
    : after?.continuation === retryText && isAtFirstLine();
  if (isUnseen) setPersistent(vm, storedAs(vm, saved![0] as Value), null);
};

function runOnce(vm: Machine, key: Value, body: Value): Outcome {
  const isNew = !isUsedUp(vm, key);
  const isDue = isNew || leadsToAnchor(vm, body);
  setFlag(vm, isDue);
  if (isNew && vm.choices.length > 0) vm.pushContinuation(unlessUnseen, key);
  return isDue ? useUp(vm, key, body) : null;
}

/** Whether a jump lands further down the block of this line, and so only borrows the end of it. */
function jumpsPastFirstLine(vm: Machine): boolean {
  const { callee, pc } = vm.site()!;
  const { name } = soughtAnchor(vm)!;
  return isLabel(name) && callee.routine.program.debugInfo.statementAt(pc - 1).children[0]?.name !== name;
}

/** It keeps the text and not its id, which changes if the choice is reworded while it waits in a snapshot. */
const onceBody = factory('once choice', '()', (key: Value, body: Value) => (vm) => useUp(vm, key, body));

export const once: Topic = {
  [`once(key=(), block=${BLOCK})`]: (vm, key: Outcome, block: Outcome) =>
    runOnce(vm, storedKey(vm, key) ?? keyOfBlock(vm), orBlock(vm, block)),
  'once(text::is text, key=())': (vm, text: Text, key: Outcome) => runOnce(vm, storedKey(vm, key) ?? text, text),
  'once choice(text::is text, key=(), fn=attached block(keep return=true, default=()))'(
    vm,
    text: Text,
    given: Outcome,
    fn: Outcome,
  ) {
    const key = storedKey(vm, given) ?? text;
    const body = fn ?? attachedBlock(vm, true) ?? null;
    if (!leadsToAnchor(vm, body)) {
      return isUsedUp(vm, key) ? null : writeChoice(vm, text, onceBody(key, body));
    }
    if (!jumpsPastFirstLine(vm)) useUp(vm, key, null);
    // Resuming runs the body at once, and has to see the body itself for that.
    return writeChoice(vm, text, body);
  },
};
