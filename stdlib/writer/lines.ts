/** What shapes the flow of lines: inline words, glue, cues and fallback choices. */
import { attachedBlock, leadsToAnchor } from '../../vm/exec/call-site.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { FALLBACK, flushAll, flushChoices, flushesFirst, writeChoice } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { Text } from '../../vm/values/text.ts';
import { isTruthy, Tuple, type Value } from '../../vm/values/values.ts';
import { alternatives } from '../alternatives.ts';
import { factory, type Topic } from '../natives.ts';

const sendCue = continuation('cue', (vm, _, name: string, args: Tuple) =>
  vm.raise({ type: 'custom', name, data: vm.world.options.toPlain(args, vm.branch) }),
);

const setGlue = continuation('glue', (vm, _, separator: string) => {
  vm.glue = separator;
  return null;
});

const NO_WORDS = new Text([]);
const fallback = factory(FALLBACK, '()', (body: Value) => (vm) => (body === null ? null : call(vm, body)));

export const lines: Topic = {
  'say if(condition, words, otherwise="")': Object.assign(
    (_: Machine, condition: Value, words: Value, otherwise: Value = '') => (isTruthy(condition) ? words : otherwise),
    { wants: (vm: Machine, position: number) => isTruthy(vm.stack[vm.sp - position] as Value) === (position === 1) },
  ),
  'vary(words::is tuple)': alternatives('vary'),
  'cue(name::is string, ...)': flushesFirst((vm, name: string, ...args: Value[]) => {
    vm.pushContinuation(sendCue, name, new Tuple(args));
    return flushAll(vm, null);
  }),
  'glue(separator::is string=" ")'(vm, separator = ' ') {
    vm.pushContinuation(setGlue, separator);
    return flushChoices(vm, null);
  },
  'fallback choice(fn=attached block(keep return=true, default=()))'(vm, fn: Outcome) {
    const body = fn ?? attachedBlock(vm, true) ?? null;
    // Seeking runs the body at once, and has to see the body itself for that.
    return writeChoice(vm, NO_WORDS, leadsToAnchor(vm, body) ? body : fallback(body));
  },
};
