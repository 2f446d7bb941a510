/** Starting code on a machine, and running a machine that has no host to pause for. */
import { ScriptError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { finalFlush } from '../../vm/exec/events.ts';
import { link } from '../../vm/exec/guards.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { RunContext } from '../../vm/exec/switching.ts';
import { Closure } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { Branch } from '../../vm/values/store.ts';
import type { Tags } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';

/** Linking waits for the first step, so that its failure is an event like any other fault of a script. */
const begin = continuation('begin', (vm, _, file: Closure) => {
  link(vm.world, file.routine.program, file.definitionScope, vm.branch);
  return vm.enter(file);
});

/** Sets a machine up to run a program as a block nested in `scope`. */
export function start(vm: Machine, program: Program, scope: Scope, tags: Tags, flushes = false): void {
  const file = new Closure(program.main, scope, tags);
  if (flushes) vm.pushContinuation(finalFlush, file);
  vm.pushContinuation(begin, file);
}

const callNow = continuation('host call', (vm, _, callee: Value, args: readonly Value[]) => call(vm, callee, args));

/** Sets a machine up to call a value. */
export function startCall(vm: Machine, callee: Value, args: readonly Value[] = []): Machine {
  vm.pushContinuation(callNow, callee, args);
  return vm;
}

/** Runs a machine to its end, and gives its result. Any event is an error. */
export function finish(vm: Machine): Value {
  const stop = vm.run();
  if (stop.type === 'error') throw stop.error;
  if (stop.type === 'return' && vm.lines.length + vm.choices.length === 0) return stop.value;
  const action = vm.promise
    ? 'wait for a promise'
    : stop.type === 'custom'
      ? 'raise an event'
      : 'write a text or a choice';
  throw vm.explain(new ScriptError(`evaluated code cannot ${action}; use run and step for that`));
}

/** Runs code without side effects: it gets a throwaway branch, and the random generator is restored afterwards. */
export function dryRun<T>({ world, branch, host }: RunContext, work: (vm: Machine) => T): T {
  const { state } = world.prng;
  try {
    return work(new Machine(world, new Branch(branch), host));
  } finally {
    world.prng.state = state;
  }
}
