/** Leaving a place for good. Each of these flushes first, so a choice that is picked meanwhile may jump instead. */
import { fail } from '../../vm/base/errors.ts';
import { sceneAt, sceneBody } from '../../vm/code/scenes.ts';
import type { ArgumentNames } from '../../vm/code/signature.ts';
import { placeOfCall } from '../../vm/exec/call-site.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { flushAll, flushesFirst } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { unwind } from '../../vm/exec/unwinding.ts';
import { Kind } from '../../vm/values/boxed.ts';
import type { NativeBody, Outcome } from '../../vm/values/functions.ts';
import { is, type Value } from '../../vm/values/values.ts';
import type { Topic } from '../natives.ts';
import { firstFrameOf, jumpTo, seekLabel } from './labels.ts';
import { bodiesOf, labelIn, ownLabel } from './scenes.ts';

/** Takes the place of the final flush, and of all callers. */
const storyEnd = continuation('story end', flushAll);

const goTo = continuation('go to', (vm, _, given: readonly Value[], names: ArgumentNames): Outcome => {
  const [target] = given;
  if (is(target, Kind.Anchor)) {
    return given.length > 1 ? fail('a label takes no arguments') : jumpTo(vm, ownLabel(vm, target));
  }
  const from = names?.indexOf('from') ?? -1;
  const isArgument = (_: unknown, i: number): boolean => i > 0 && i !== from;
  const [body, label] = from > 0 && given[from] !== null ? labelIn(target, given[from]) : [];
  // A wrong argument is reported while the line of the jump is still in the trace.
  if (!is(target, Kind.Native)) bodiesOf(target);
  unwind(vm, 0);
  vm.pushContinuation(storyEnd);
  if (body) seekLabel(vm, body.definitionScope, label!);
  const argumentNames = names?.filter(isArgument);
  const scene = is(target, Kind.Overload) ? (body ?? target) : target;
  return call(vm, scene, given.filter(isArgument), argumentNames?.some(Boolean) ? argumentNames : undefined);
});

const leaveScene = continuation('leave scene', (vm, _, value: Value) => {
  const { program, pc } = placeOfCall(vm);
  const body = sceneBody(program, sceneAt(program, pc)) ?? fail('there is no scene to leave here');
  unwind(vm, firstFrameOf(vm, body));
  return value;
});

const endStory = continuation('end story', (vm, _, value: Value) => {
  unwind(vm, 0);
  return value;
});

function startJump(vm: Machine, args: readonly Value[], names?: ArgumentNames): Outcome {
  vm.pushContinuation(goTo, args, names);
  return flushAll(vm, null);
}

function leavingBy(exit: typeof endStory): NativeBody {
  return flushesFirst((vm, value: Value = null) => {
    vm.pushContinuation(exit, value);
    return flushAll(vm, null);
  });
}

export const jumps: Topic = {
  'go to(scene, ...)': Object.assign(
    flushesFirst((vm, ...args: Value[]) => startJump(vm, args)),
    { withNames: startJump },
  ),
  'leave scene(value=())': leavingBy(leaveScene),
  'end story(value=())': leavingBy(endStory),
};
