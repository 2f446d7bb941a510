/**
 * The one way from a state to the heap itself. It is apart from runtime/inspect.ts because it shows the VM's own
 * objects: ESLint allows it only to the explorer's digest, which has to read every value in order to compare states.
 */
import type { Machine } from '../../vm/exec/machine.ts';
import type { State } from '../core/api.ts';
import type { LiveState } from '../core/state.ts';

export { freezeHeap, type FrozenHeap } from '../../vm/debug/frozen-heap.ts';

/** The machine of a state that has a script. It is for reading only. */
export function machineOf(state: State): Machine {
  return (state as LiveState).machine!;
}
