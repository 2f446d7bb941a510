/** Watching a program run. It works by breakpoints written into the code, so a program that is not watched pays nothing. */
import { fuse, Fused, unfuse } from '../code/fusion.ts';
import { SLOW_PATH_COST } from '../base/limits.ts';
import type { Machine } from '../exec/machine.ts';
import type { Program } from '../code/program.ts';

/**
 * Calls `visit` before every instruction of a program, in any state. With `once`, only before the first run of each,
 * which soon costs nothing. Gives a function that ends the watch.
 */
export function trace(program: Program, visit: (pc: number, vm: Machine) => void, once = false): () => void {
  const { code, image } = program;
  let lifted = -1;
  program.scan(0, code.length, (_, pc) => (code[pc] = Fused.Breakpoint));
  program.onBreakpoint = (vm, pc): void => {
    if (!once && lifted >= 0) code[lifted] = Fused.Breakpoint;
    code[pc] = image.code[pc];
    lifted = pc;
    vm.fuel += SLOW_PATH_COST;
    visit(pc, vm);
  };
  return () => {
    program.onBreakpoint = undefined;
    unfuse(program);
    fuse(program);
  };
}
