/**
 * Steps, the form in which the interpreter runs code. Each is decoded, by decode.ts, when control first reaches it.
 *
 * The stack's height at each instruction is known, so a step names the slots that it reads and writes, as in a register
 * machine. That lets it take in the store or jump after its instruction. It also lets the push of a local or a constant
 * be deferred, so that the instruction which pops the value reads it where it is:
 *
 *     GetLocal 0, Integer 2, Less, JumpIfFalse @40    is    Less (slot 0, constant 2), then on or to @40
 *
 * No address moves, and each instruction that a step takes in can still start a step of its own. So a jump may land
 * there, and a slow path does the deferred pushes and goes on from there. None of this is in the file format, so it may
 * change in any release.
 */
import type { Op } from './instructions.ts';
import type { Program } from './program.ts';
import type { ArgumentNames, Plan } from './signature.ts';

/** Opcodes that exist only in memory. They follow `Op`, so that the interpreter's `switch` stays a dense jump table. */
export const enum Internal {
  /** These two replace opcodes in `Program.code`: see recorded.ts and exec/breakpoints.ts. */
  Recorded = 82,
  Breakpoint,
  Undecoded,
  /** Does the deferred pushes, before an instruction that needs the stack to be whole. */
  Push,
  /** Gives its operand as its result. */
  Move,
  /**
   * The forms of a call. Each meets few classes, which V8 tells apart several times as fast as many. A field is an item
   * whose key is a string in the code.
   */
  GetField,
  SetField,
  GetItem,
  SetItem,
  Invoke,
  /** What the interpreter makes of an `Invoke` that has called the library with one to three arguments. */
  InvokeBuiltIn,
}

/** No push is deferred for more words than this. */
export const LONGEST_DEFERRAL = 32;
/** An upper bound on the words that a step covers, together with those that inherit its deferred pushes. */
export const LONGEST_CHAIN = LONGEST_DEFERRAL + 12;

export type Constant = boolean | number | string | undefined;

/** A push that has not been done yet, of a constant or else of the local in the slot `from`. */
export interface Deferred {
  readonly to: number;
  readonly from: number;
  readonly constant: Constant;
  readonly below: Deferred | undefined;
}

/** Slots count from the base of the frame. */
export class Step {
  op: Op | Internal = Internal.Undecoded;
  /** The addresses of its instruction and of the next, its operands, and the first free slot before it. */
  pc = 0;
  end = 0;
  a = 0;
  b = 0;
  top = 0;
  /** The pushes that are still deferred at its instruction, the last one first. */
  deferred: Deferred | undefined = undefined;
  /** The slot of the first value that the instruction pops, which for a call is the callee. */
  first = 0;
  /** The slots of the last two, unless they are constants. For a call, `left` is its first argument. */
  left = 0;
  leftConstant: Constant = undefined;
  right = 0;
  constant: Constant = undefined;
  /** For a call: the names of its arguments, its last plan, and the deferred pushes that lie under its callee. */
  names: ArgumentNames = undefined;
  plan: Plan | undefined = undefined;
  kept: Deferred | undefined = undefined;
  /** The slot for its result. */
  to = 0;
  next: Step = this;
  /** Takes the place of `next` after a result of nil or false. */
  ifFalse: Step = this;

  constructor(
    readonly start: number,
    /** The pushes that earlier steps have deferred. Only the step before leads to a step that has any. */
    readonly inherited?: Deferred,
    readonly chainStart = start,
  ) {}
}

export function stepAt(program: Program, address: number): Step {
  return program.steps[program.stepNumbers[address]] ?? addStep(program, address);
}

/** Kept apart so that `stepAt` is small enough for V8 always to inline it. */
function addStep({ steps, stepNumbers }: Program, address: number): Step {
  return (steps[(stepNumbers[address] = steps.length)] = new Step(address));
}

/** Replaces an opcode, and has the steps that may cover it decoded again. */
export function replaceOpcode({ code, steps, stepNumbers }: Program, address: number, op: Op | Internal): void {
  code[address] = op;
  for (let at = Math.max(address - LONGEST_CHAIN, 0); at <= address; at++) {
    let step: Step | undefined = steps[stepNumbers[at]];
    while (step && step.op !== Internal.Undecoded) {
      step.op = Internal.Undecoded;
      step = step.next.inherited && step.next;
    }
  }
}
