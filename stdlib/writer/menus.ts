/** A menu that comes back until a choice leaves it. */
import { charge } from '../../vm/base/limits.ts';
import { fail } from '../../vm/base/errors.ts';
import { findLast } from '../../vm/base/search.ts';
import { ReturnKind } from '../../vm/code/instructions.ts';
import { leadsToAnchor } from '../../vm/exec/call-site.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { flush } from '../../vm/exec/events.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { Kind } from '../../vm/values/boxed.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { orBlock } from '../control.ts';
import { BLOCK, type Topic } from '../natives.ts';

/**
 * The progress of one run of a menu's block. A run that offers no choice is the last, or the menu would loop for ever.
 */
const enum Turn {
  Started,
  Asked,
  Left,
}

function startTurn(vm: Machine, block: Value): Outcome {
  // Resuming inside a choice counts as having picked it.
  vm.pushContinuation(turned, block, leadsToAnchor(vm, block) ? Turn.Asked : Turn.Started);
  return call(vm, block);
}

const turned = continuation('menu', (vm, result, block: Value, turn: Turn): Outcome => {
  if (is(result, Kind.Return) && result.returnKind !== ReturnKind.Continue) {
    return result.returnKind === ReturnKind.Break ? result.value : result;
  }
  vm.discarding = false;
  if (vm.choices.length === 0) return turn === Turn.Asked ? startTurn(vm, block) : null;
  vm.pushContinuation(turned, block, turn);
  return flush(vm);
});

/** Replaces what the frame has saved, since copies of the machine share that. */
function advance(vm: Machine, frame: Frame, turn: Turn): void {
  const [block, before] = frame.saved as [Value, Turn];
  if (turn <= before) return;
  frame.saved = [block, turn];
  vm.lowestRun = Math.min(vm.lowestRun, vm.frames.lastIndexOf(frame));
}

// The block may flush its choices itself, with a text or a `---` after them.
turned.onPick = (vm, frame): void => advance(vm, frame, Turn.Asked);

export const menus: Topic = {
  [`menu(block=${BLOCK})`]: (vm, block: Outcome) => startTurn(vm, orBlock(vm, block)),
  'leave menu()'(vm) {
    charge(vm.frames.length);
    const frame = findLast(vm.frames, (at) => at.continuation === turned) ?? fail('there is no menu to leave here');
    advance(vm, frame, Turn.Left);
    return null;
  },
};
