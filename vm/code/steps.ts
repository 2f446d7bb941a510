/**
 * Steps, the form in which the interpreter runs code. Each is decoded when control first reaches its address.
 *
 * The stack's height at each instruction is known, so a step names the slots that it reads and writes, as in a register
 * machine. That lets it take in the pushes before its instruction, and the store or jump after it:
 *
 *     GetLocal 0, Integer 2, Less, JumpIfFalse @40    is    Less (slot 0, constant 2), then on or to @40
 *
 * No address moves, and each instruction that a step takes in can still start a step of its own. So a jump may land
 * there, and a slow path goes on from there. None of this is in the file format, so it may change in any release.
 */
import { Op, OP_COUNT, popsAt, sizeOf } from './instructions.ts';
import type { Program, Routine } from './program.ts';

/** Opcodes that exist only in memory. They follow `Op`, so that the interpreter's `switch` stays a dense jump table. */
export const enum Internal {
  /** These two replace opcodes in `Program.code`: see recorded.ts and exec/breakpoints.ts. */
  Recorded = 82,
  Breakpoint,
  Undecoded,
  /** Gives its operand as its result. */
  Move,
  /** The forms that the interpreter gives to a `Call` or `CallAssign` step when it first runs it. */
  GetItem,
  SetItem,
  Invoke,
  InvokeAssign,
}

/** An upper bound on the words that a step covers. */
const LONGEST_STEP = 13;

/** Slots count from the base of the frame. */
export class Step {
  op: Op | Internal = Internal.Undecoded;
  /** The address of its instruction, that instruction's operands, and the first free slot before it. */
  pc = 0;
  a = 0;
  b = 0;
  top = 0;
  /** The slots of the last two values that the instruction pops, or -1. A `constant` takes the place of the last. */
  left = 0;
  right = -1;
  constant: boolean | number | string | undefined = undefined;
  /** The slot for its result. */
  to = 0;
  next: Step = this;
  /** Takes the place of `next` after a result of nil or false. */
  ifFalse: Step = this;

  constructor(readonly start: number) {}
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
  for (let at = Math.max(address - LONGEST_STEP, 0); at <= address; at++) {
    const step = steps[stepNumbers[at]];
    if (step) step.op = Internal.Undecoded;
  }
}

/** Fills in a step of the routine. Given `only`, it is that one instruction, whatever opcode has replaced it. */
export function decode(step: Step, { program, slots }: Routine, only?: Op): Step {
  const { code } = program;
  const opAt = (at: number): Op | Internal =>
    only === undefined ? code[at] : at === step.start ? only : Internal.Breakpoint;
  const after = (at: number): number => at + sizeOf(program.image.code[at]);
  const pops = (at: number): number => (opAt(at) < OP_COUNT ? popsAt(program.image.code, at) : 0);
  const isPush = (at: number): boolean => (opAt(at) > Op.Nil && opAt(at) <= Op.String) || opAt(at) === Op.GetLocal;

  let pc = step.start;
  if (opAt(pc) === Op.Pop && opAt(pc + 1) < OP_COUNT) pc++;
  const left = opAt(pc) === Op.GetLocal && isPush(pc + 2) && pops(pc + 4) > 1 ? code[(pc += 2) - 1] : -1;
  const pushAt = isPush(pc) ? pc : -1;
  if (pushAt >= 0 && pops(pc + 2) > 0) pc += 2;

  const op = opAt(pc);
  const count = pops(pc);
  const top = (step.top = slots + program.analysis.heights[pc] - 1);
  step.pc = pc;
  step.a = code[pc + 1] | 0;
  step.b = code[pc + 2] | 0;
  step.left = left < 0 && count > 1 ? top - 2 : left;
  step.right = pushAt < 0 && count === 0 ? -1 : opAt(pushAt) === Op.GetLocal ? code[pushAt + 1] : top - 1;
  step.constant = pushAt < 0 ? undefined : constantAt(program, pushAt);
  step.to = top - count;
  step.op = pushAt === pc || USES.includes(op) ? Internal.Move : op;

  // From here on `pc` is the first instruction that the step has not taken in.
  let ifFalse: number | undefined;
  if (!USES.includes(op)) pc = JUMPS.includes(op) ? step.a : after(pc);
  if (step.op === Internal.Move || RESULTS.includes(op) || isOperator(op)) {
    const use = opAt(pc);
    const operand = code[pc + 1];
    // Defining a function is more than a store, but the fast path of an operator never gives one.
    const stores = use === Op.SetLocal || (use === Op.DefineLocal && isOperator(op));
    if (stores) step.to = operand;
    if (stores || USES.includes(use)) pc = after(pc);
    if (use === Op.Or) [ifFalse, pc] = [pc, operand];
    // Nil and false are no return values, so they need no test for one.
    else if (use === Op.Discard) ifFalse = pc + 1;
    else if (use === Op.JumpIfFalse || use === Op.And || use === Op.JumpUnlessReturn) ifFalse = operand;
  }
  // Only a jump that is near can be taken in, or `replaceOpcode` would not find the step.
  if (opAt(pc) === Op.Jump && pc > step.start && pc <= step.start + LONGEST_STEP) pc = code[pc + 1];
  step.next = stepAt(program, pc);
  step.ifFalse = stepAt(program, ifFalse ?? pc);
  return step;
}

/** The instructions that only store, test or drop a value. */
const USES: readonly number[] = [Op.SetLocal, Op.JumpIfFalse, Op.And, Op.Or, Op.Pop];
/** The instructions that usually go on at their first operand. */
const JUMPS: readonly number[] = [Op.Jump, Op.Block, Op.Loop, Op.JumpUnlessReturn];
/** Those whose fast path has a result, besides the operators. */
const RESULTS: readonly number[] = [Op.Nil, Op.GetCell, Op.GetLink, Op.ForNext, Op.Seeking, Op.Call, Op.CallAssign];

function isOperator(op: Op | Internal): boolean {
  return op >= Op.Add && op <= Op.Not;
}

function constantAt({ image: { code, numbers, strings } }: Program, pc: number): Step['constant'] {
  const word = code[pc + 1];
  return [undefined, word !== 0, word, numbers[word], strings[word]][code[pc]];
}
