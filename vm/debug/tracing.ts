/**
 * vm/debug/ holds what only tools need of the VM: tracing, forks of a branch, and the frozen heap. Tools reach it
 * through runtime/inspect.ts. Nothing that a game ships imports this folder, so it adds no bytes to a game.
 *
 * This file lets a tool watch a program run. Watching never changes a script's results.
 */
import type { Program, Routine } from '../code/program.ts';
import { breakpoints } from '../exec/breakpoints.ts';
import type { Machine } from '../exec/machine.ts';

/** One run of a script, an evaluation or a timer's block, as a tool sees it. It is a machine with its fields hidden. */
export interface Execution {
  /** The instructions counted against the limit in its current or last step. */
  readonly spent: number;
}

/** Called before the instruction at the address `pc` runs. What it throws becomes an error of the script. */
export type BreakpointListener = (execution: Execution, pc: number) => void;

/** The machines that a tool runs for its own ends, such as to read an alias. They pass breakpoints unreported. */
export const UNWATCHED = new WeakSet<Machine>();

/** The machines whose listeners are being called. There are several when a listener runs code. */
const atBreakpoint: Machine[] = [];

export function isAtBreakpoint(vm: Machine): boolean {
  return atBreakpoint.includes(vm);
}

/**
 * Sets breakpoints in a program, for every state that runs it, and gives the function that removes them. Other users'
 * breakpoints stay as they are. With `once`, each address is reported only the first time, and costs nothing after that.
 */
export function addBreakpoints(
  program: Program,
  addresses: Iterable<number>,
  listener: BreakpointListener,
  once = false,
): () => void {
  const checked = [...addresses];
  const starts = new Set(instructionAddresses(program));
  // A breakpoint replaces an opcode. Written over an operand, it would corrupt the program.
  const stray = checked.find((pc) => !starts.has(pc));
  if (stray !== undefined) throw new RangeError(`no instruction of ${program.file} starts at the address ${stray}`);
  return listen(program, checked, listener, once);
}

/** Sets a breakpoint on every instruction of a program, as the profiler and coverage do. */
export function trace(program: Program, listener: BreakpointListener, once = false): () => void {
  return listen(program, instructionAddresses(program), listener, once);
}

/** The routine that has reached a breakpoint. Unlike `frames`, it is cheap enough to ask at every instruction. */
export function currentRoutine(execution: Execution): Routine {
  const { frames, top } = execution as Machine;
  return frames[top].callee.routine;
}

function listen(program: Program, addresses: number[], listener: BreakpointListener, once: boolean): () => void {
  const active = new Set(addresses);
  return breakpoints(program).add(active, (vm, pc) => {
    if (UNWATCHED.has(vm)) return;
    if (once) active.delete(pc);
    atBreakpoint.push(vm);
    try {
      listener(vm, pc);
    } finally {
      atBreakpoint.pop();
    }
  });
}

function instructionAddresses(program: Program): number[] {
  const addresses: number[] = [];
  program.scan(0, program.code.length, (_, pc) => addresses.push(pc));
  return addresses;
}
