/** Watching every instruction of a program, for the profiler and for coverage. */
import type { Program } from '../code/program.ts';
import { breakpoints } from '../exec/breakpoints.ts';
import type { Machine } from '../exec/machine.ts';

/**
 * Calls `visit` before every instruction of a program, in any state. With `once`, only before the first run of each,
 * which soon costs nothing. Gives a function that ends the watch.
 */
export function trace(program: Program, visit: (pc: number, vm: Machine) => void, once = false): () => void {
  const addresses: number[] = [];
  program.scan(0, program.code.length, (_, pc) => addresses.push(pc));
  return breakpoints(program).add(addresses, (vm, pc) => visit(pc, vm), once);
}
