/**
 * Breakpoints, which any number of users may set in one program. Each is an opcode written over that of an instruction,
 * so a program without any runs at full speed. They apply in every state that runs the program.
 */
import { cached } from '../base/cached.ts';
import type { Program } from '../code/program.ts';
import { Internal, replaceOpcode } from '../code/steps.ts';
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
  /** Tells the listeners. */
  reach(vm: Machine, pc: number): void;
}

const TABLES = new WeakMap<Program, Breakpoints>();

export function breakpoints(program: Program): Breakpoints {
  return cached(TABLES, program, () => createBreakpoints(program));
}

/** What the `Breakpoint` opcode does. */
export function reachBreakpoint(vm: Machine, frame: Frame): void {
  TABLES.get(frame.callee.routine.program)!.reach(vm, frame.pc);
}

function createBreakpoints(program: Program): Breakpoints {
  // Preparing a routine later could write over its breakpoints.
  program.prepareAll();
  /** Replaced and never changed, so that a listener added during a hit does not hear of that same hit. */
  let listeners: readonly Listener[] = [];
  /** The opcodes that were overwritten, by address. They are put back when the last listener goes. */
  const displaced = new Map<number, number>();

  function putBack(op: number, pc: number): void {
    replaceOpcode(program, pc, op);
    displaced.delete(pc);
  }

  return {
    add(addresses, hit): () => void {
      const listener = { addresses, hit };
      for (const pc of addresses) {
        if (!displaced.has(pc)) displaced.set(pc, program.code[pc]);
        replaceOpcode(program, pc, Internal.Breakpoint);
      }
      listeners = [...listeners, listener];
      return () => {
        addresses.clear();
        listeners = listeners.filter((other) => other !== listener);
        if (listeners.length === 0) displaced.forEach(putBack);
      };
    },
    reach(vm, pc): void {
      for (const { addresses, hit } of listeners) if (addresses.has(pc)) hit(vm, pc);
      if (displaced.has(pc) && !listeners.some(({ addresses }) => addresses.has(pc))) putBack(displaced.get(pc)!, pc);
    },
  };
}
