/** Runs a piece of a patched story during a restore, where nothing that it does may reach the game. */
import { fail, ScriptError } from '../../vm/base/errors.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { Branch } from '../../vm/values/store.ts';

/**
 * Gives the result of `work`, or the error if the code fails, calls the host, rolls dice or writes a text. Its writes stay
 * in `branch`.
 */
export function probe<T>(world: World, branch: Branch, work: (vm: Machine) => T): T | ScriptError {
  const vm = new Machine(world, branch, undefined);
  vm.replay = dependsOnPlay;
  try {
    const result = work(vm);
    return vm.lines.length + vm.choices.length === 0 ? result : dependsOnPlay();
  } catch (error) {
    if (error instanceof ScriptError) return error;
    throw error;
  }
}

export function dependsOnPlay(): never {
  return fail('it depends on what has happened in the story');
}
