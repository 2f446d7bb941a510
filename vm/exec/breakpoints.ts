/**
 * Breakpoints, which any number of users may set in one program. Each is an opcode written over that of an instruction,
 * so a program without any runs at full speed. They apply in every state that runs the program.
 */
import { cached } from '../base/cached.ts';
import { SLOW_PATH_COST } from '../base/limits.ts';
import { Fused, LONGEST_SEQUENCE } from '../code/fusion.ts';
import type { Program } from '../code/program.ts';
import type { Outcome } from '../values/functions.ts';
import { interpret } from './interpreter.ts';
import type { Frame, Machine } from './machine.ts';

/** Called before the instruction at `pc` runs. If it stops the machine, the instruction does not run. */
export type Hit = (vm: Machine, pc: number) => void;

interface Listener {
  readonly addresses: ReadonlySet<number>;
  readonly hit: Hit;
}

interface Breakpoints {
  /** Gives the function that removes these breakpoints. The caller may also remove one by deleting it from `addresses`. */
  add(addresses: Set<number>, hit: Hit): () => void;
  /** Tells the listeners, and then runs the instruction that the breakpoint stands for. */
  reach(vm: Machine, pc: number): Outcome;
}

const TABLES = new WeakMap<Program, Breakpoints>();

export function breakpoints(program: Program): Breakpoints {
  return cached(TABLES, program, () => createBreakpoints(program));
}

/** What the `Breakpoint` opcode does. */
export function reachBreakpoint(vm: Machine, frame: Frame): Outcome {
  return TABLES.get(frame.callee.routine.program)!.reach(vm, frame.pc);
}

function createBreakpoints(program: Program): Breakpoints {
  // Reading this prepares every routine. Doing so later would fuse over breakpoints, and leave `stepCode` unlinked.
  const { heights, code, image } = program;
  /** Replaced and never changed, so that a listener added during a hit does not hear of that same hit. */
  let listeners: readonly Listener[] = [];
  /** The opcodes that were overwritten, by address. They are put back when the last listener goes. */
  const displaced = new Map<number, number>();
  /** A copy of the code in which every opcode is `EndOfStep`, except that at `steppedAt`. */
  let stepCode: Int32Array | undefined;
  let steppedAt = 0;

  function overwrite(pc: number, op: number): void {
    if (!displaced.has(pc)) displaced.set(pc, code[pc]);
    code[pc] = op;
  }

  /** Runs one instruction in the copy, so that the breakpoint stays in place for a recursive call to meet. */
  function step(vm: Machine, pc: number): Outcome {
    if (!stepCode) {
      stepCode = code.slice();
      program.scan(0, code.length, (_, at) => (stepCode![at] = Fused.EndOfStep));
    }
    stepCode[steppedAt] = Fused.EndOfStep;
    stepCode[(steppedAt = pc)] = image.code[pc];
    return interpret(vm, stepCode);
  }

  return {
    add(addresses, hit): () => void {
      const listener = { addresses, hit };
      for (const pc of addresses) {
        // A fused instruction would run past a breakpoint inside its sequence.
        for (let at = Math.max(0, pc - LONGEST_SEQUENCE); at < pc; at++) {
          if (heights[at] > 0 && code[at] > Fused.EndOfStep) overwrite(at, image.code[at]);
        }
        overwrite(pc, Fused.Breakpoint);
      }
      listeners = [...listeners, listener];
      return () => {
        addresses.clear();
        listeners = listeners.filter((other) => other !== listener);
        if (listeners.length > 0) return;
        displaced.forEach((op, pc) => (code[pc] = op));
        displaced.clear();
      };
    },
    reach(vm, pc): Outcome {
      for (const { addresses, hit } of listeners) if (addresses.has(pc)) hit(vm, pc);
      if (vm.stop) return undefined;
      if (listeners.some(({ addresses }) => addresses.has(pc))) return step(vm, pc);
      // Nobody wants this breakpoint any more. The instruction is put back, and the script is refunded for the interruption.
      if (code[pc] === Fused.Breakpoint)
        code[pc] = displaced.get(pc) === Fused.Recorded ? Fused.Recorded : image.code[pc];
      vm.fuel += SLOW_PATH_COST;
      return undefined;
    },
  };
}
