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

const TABLES = new WeakMap<Program, Breakpoints>();

export function breakpoints(program: Program): Breakpoints {
  return cached(TABLES, program, () => new Breakpoints(program));
}

/** What the `Breakpoint` opcode does. */
export function reachBreakpoint(vm: Machine, frame: Frame): Outcome {
  return TABLES.get(frame.callee.routine.program)!.reach(vm, frame.pc);
}

export class Breakpoints {
  /** Replaced and never changed, so that a listener added during a hit does not hear of that same hit. */
  private listeners: readonly Listener[] = [];
  /** The opcodes that were overwritten, by address. They are put back when the last listener goes. */
  private readonly displaced = new Map<number, number>();
  /** A copy of the code in which every opcode is `EndOfStep`, except that at `steppedAt`. */
  private stepCode: Int32Array | undefined = undefined;
  private steppedAt = 0;

  constructor(private readonly program: Program) {
    // Preparing a routine later would fuse over its breakpoints, and leave the links in `stepCode` unnumbered.
    program.prepareAll();
  }

  /** Gives the function that removes these breakpoints. The caller may also remove one by deleting it from `addresses`. */
  add(addresses: Set<number>, hit: Hit): () => void {
    const listener = { addresses, hit };
    const { code, image } = this.program;
    for (const pc of addresses) {
      // A fused instruction would run past a breakpoint inside its sequence.
      for (let at = Math.max(0, pc - LONGEST_SEQUENCE); at < pc; at++) {
        if (this.program.heights[at] > 0 && code[at] > Fused.EndOfStep) this.overwrite(at, image.code[at]);
      }
      this.overwrite(pc, Fused.Breakpoint);
    }
    this.listeners = [...this.listeners, listener];
    return () => {
      addresses.clear();
      this.listeners = this.listeners.filter((other) => other !== listener);
      if (this.listeners.length > 0) return;
      this.displaced.forEach((op, pc) => (code[pc] = op));
      this.displaced.clear();
    };
  }

  /** Tells the listeners, and then runs the instruction that the breakpoint stands for. */
  reach(vm: Machine, pc: number): Outcome {
    const { code, image } = this.program;
    for (const { addresses, hit } of this.listeners) if (addresses.has(pc)) hit(vm, pc);
    if (vm.stop) return undefined;
    if (this.listeners.some(({ addresses }) => addresses.has(pc))) return this.step(vm, pc);
    // Nobody wants this breakpoint any more. The instruction is put back, and the script is refunded for the interruption.
    if (code[pc] === Fused.Breakpoint) code[pc] = image.code[pc];
    vm.fuel += SLOW_PATH_COST;
    return undefined;
  }

  private overwrite(pc: number, op: number): void {
    const { code } = this.program;
    cached(this.displaced, pc, () => code[pc]);
    code[pc] = op;
  }

  /** Runs one instruction in the copy, so that the breakpoint stays in place for a recursive call to meet. */
  private step(vm: Machine, pc: number): Outcome {
    const { program } = this;
    if (!this.stepCode) {
      const copy = (this.stepCode = program.code.slice());
      program.scan(0, copy.length, (_, at) => (copy[at] = Fused.EndOfStep));
    }
    this.stepCode[this.steppedAt] = Fused.EndOfStep;
    this.stepCode[(this.steppedAt = pc)] = program.image.code[pc];
    return interpret(vm, this.stepCode);
  }
}
