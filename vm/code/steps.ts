/**
 * Steps, the form in which the interpreter runs code. Each is decoded when control first reaches its address.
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
import { Op, OP_COUNT, popsAt, sizeOf } from './instructions.ts';
import type { Program, Routine } from './program.ts';
import { type ArgumentNames, assigningNames, type Plan } from './signature.ts';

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
  /** The forms of a call. Each meets few classes, which V8 tells apart several times as fast as many. */
  GetItem,
  SetItem,
  Invoke,
  /** What the interpreter makes of an `Invoke` that has called the library with one or two arguments. */
  InvokeBuiltIn,
}

/** No push is deferred for more words than this. */
const LONGEST_DEFERRAL = 32;
/** An upper bound on the words that a step covers, together with those that inherit its deferred pushes. */
const LONGEST_CHAIN = LONGEST_DEFERRAL + 12;

type Constant = boolean | number | string | undefined;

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
    for (; step && step.op !== Internal.Undecoded; step = step.next.inherited && step.next)
      step.op = Internal.Undecoded;
  }
}

/**
 * Fills in a step that is about to run. `holdsCollection` tells about a slot, which decides the form of a call. Given
 * `only`, the step is that one instruction, whatever opcode has replaced it.
 */
export function decode(step: Step, routine: Routine, holdsCollection: (slot: number) => boolean, only?: Op): Step {
  const { program, slots } = routine;
  const { code } = program;
  const limit = step.chainStart + LONGEST_DEFERRAL;
  const opAt = (at: number): Op | Internal =>
    only === undefined ? code[at] : at === step.start ? only : Internal.Breakpoint;
  const after = (at: number): number => at + sizeOf(program.image.code[at]);
  const topAt = (at: number): number => slots + program.analysis.heights[at] - 1;

  let { start: pc, inherited: deferred } = step;
  if (opAt(pc) === Op.Pop && opAt(pc + 1) < OP_COUNT) pc++;
  for (; pc < limit && isPush(opAt(pc)); pc += 2) {
    const constant = constantAt(program, pc);
    deferred = { to: topAt(pc), from: constant === undefined ? code[pc + 1] : topAt(pc), constant, below: deferred };
  }

  let op = opAt(pc);
  const top = topAt(pc);
  const bottom = top - (op < OP_COUNT ? popsAt(program.image.code, pc) : 0);
  const sourceOf = (slot: number): [number, Constant] => {
    const push = deferredUpTo(deferred, slot);
    return push?.to === slot ? [push.from, push.constant] : [slot, undefined];
  };
  Object.assign(step, { pc, end: after(pc), a: code[pc + 1] | 0, b: code[pc + 2] | 0, top, to: bottom, deferred });
  const [first, calledConstant] = sourceOf(bottom);
  if (op >= Op.Call && op <= Op.CallNamed) {
    step.names =
      op === Op.Call ? undefined : op === Op.CallAssign ? assigningNames(step.a) : program.image.names[step.b];
    op = formOf(op, step.a, calledConstant === undefined && holdsCollection(first));
  }
  step.first = first;
  [step.left, step.leftConstant] = sourceOf(op >= Internal.GetItem ? bottom + 1 : top - 2);
  [step.right, step.constant] = sourceOf(top - 1);
  step.op = USES.includes(op) ? Internal.Move : op;
  step.kept = deferredUpTo(deferred, bottom - 1);

  const kept = op === Internal.Invoke || PUSHING.includes(op) ? undefined : step.kept;
  if (kept && pc < limit && (isOperator(op) || READS.includes(op))) {
    step.next = step.ifFalse = new Step(after(pc), kept, step.chainStart);
    return step;
  }

  // From here on `pc` is the first instruction that the step has not taken in.
  let ifFalse: number | undefined;
  if (kept || isPush(op)) step.op = Internal.Push;
  else if (!USES.includes(op)) pc = JUMPS.includes(op) ? step.a : after(pc);
  if (step.op >= Internal.Move || RESULTS.includes(step.op) || READS.includes(step.op) || isOperator(step.op)) {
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
  if (opAt(pc) === Op.Jump && pc > step.start && pc <= step.chainStart + LONGEST_CHAIN) pc = code[pc + 1];
  step.next = stepAt(program, pc);
  step.ifFalse = stepAt(program, ifFalse ?? pc);
  return step;
}

/** The deferred pushes to this slot and below. */
function deferredUpTo(deferred: Deferred | undefined, slot: number): Deferred | undefined {
  return deferred && deferred.to > slot ? deferredUpTo(deferred.below, slot) : deferred;
}

/** An item is read or written with a key and perhaps a fallback. */
function formOf(op: Op, count: number, isOfCollection: boolean): Internal {
  if (isOfCollection && op === Op.Call && (count === 1 || count === 2)) return Internal.GetItem;
  return isOfCollection && op === Op.CallAssign && (count === 2 || count === 3) ? Internal.SetItem : Internal.Invoke;
}

/** The instructions that only store, test or drop a value. */
const USES: readonly number[] = [Op.SetLocal, Op.JumpIfFalse, Op.And, Op.Or, Op.Pop];
/** The instructions that usually go on at their first operand. */
const JUMPS: readonly number[] = [Op.Jump, Op.Block, Op.Loop, Op.JumpUnlessReturn];
/** Those whose fast path only computes a result, besides the operators. A push may stay deferred across them. */
const READS: readonly number[] = [Op.Nil, Op.GetCell, Op.GetLink, Internal.GetItem];
/** The others whose fast path has a result, besides the calls. */
const RESULTS: readonly number[] = [Op.ForNext, Op.Seeking];
/** Those that always do the deferred pushes themselves, as `Invoke` does. */
const PUSHING: readonly number[] = [Op.Tuple, Op.Struct, Op.Concat];

function isPush(op: Op | Internal): boolean {
  return (op > Op.Nil && op <= Op.String) || op === Op.GetLocal;
}

function isOperator(op: Op | Internal): boolean {
  return op >= Op.Add && op <= Op.Not;
}

function constantAt({ image: { code, numbers, strings } }: Program, pc: number): Constant {
  const word = code[pc + 1];
  return [undefined, word !== 0, word, numbers[word], strings[word]][code[pc]];
}
