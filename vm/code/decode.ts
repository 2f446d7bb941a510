/**
 * Decodes instructions into steps (steps.ts). All of a game's first lines come through here before V8 has optimised
 * anything, so this code makes few calls and objects.
 */
import { ALLOCATION_COST } from '../base/limits.ts';
import { Op, OP_COUNT, popsAt, sizeOf } from './instructions.ts';
import type { Program, Routine } from './program.ts';
import { assigningNames } from './signature.ts';
import { type Constant, type Deferred, Internal, LONGEST_CHAIN, LONGEST_DEFERRAL, Step, stepAt } from './steps.ts';

/** The instructions that only store, test or drop a value. */
const USES: readonly number[] = [Op.SetLocal, Op.JumpIfFalse, Op.And, Op.Or, Op.Pop];
/** The instructions that usually go on at their first operand. */
const JUMPS: readonly number[] = [Op.Jump, Op.Block, Op.Function, Op.Loop, Op.JumpUnlessReturn];
/** Those whose fast path only computes a result, besides the operators. A push may stay deferred across them. */
const READS: readonly number[] = [Op.Nil, Op.GetCell, Op.GetLink, Internal.GetField, Internal.GetItem];
/** The others whose fast path has a result. */
const RESULTS: readonly number[] = [
  Op.ForNext,
  Op.Seeking,
  Internal.Move,
  Internal.SetField,
  Internal.SetItem,
  Internal.Invoke,
];
/** Those that always do the deferred pushes themselves. */
const PUSHING: readonly number[] = [Internal.Invoke, Op.Tuple, Op.Struct, Op.Concat];

/** Whether a slot of the running frame holds a collection, which decides the form of a call. */
export type HoldsCollection = (slot: number) => boolean;

/**
 * Fills in a step that is about to run. Given `only`, the step is that one instruction, whatever opcode has replaced it.
 */
export function decode(step: Step, { program, slots }: Routine, holdsCollection: HoldsCollection, only?: Op): Step {
  const { code, analysis } = program;
  const limit = step.chainStart + LONGEST_DEFERRAL;
  let { start: pc, inherited: deferred } = step;
  if (only === undefined && code[pc] === Op.Pop && code[pc + 1] < OP_COUNT) pc++;
  let op: Op | Internal = only ?? code[pc];
  while (pc < limit && isPush(op)) {
    const to = slots + analysis.heights[pc] - 1;
    const from = op === Op.GetLocal ? code[pc + 1] : to;
    deferred = { to, from, constant: constantOf(program, op, code[pc + 1]), below: deferred };
    pc += 2;
    op = only === undefined ? code[pc] : Internal.Breakpoint;
  }

  step.pc = pc;
  step.end = pc + sizeOf(program.image.code[pc]);
  step.a = code[pc + 1] | 0;
  step.b = code[pc + 2] | 0;
  step.top = slots + analysis.heights[pc] - 1;
  step.deferred = deferred;
  op = placeOperands(step, program, op, holdsCollection);
  step.op = USES.includes(op) ? Internal.Move : op;

  if (isPush(op) || (step.kept && !PUSHING.includes(op))) {
    if (pc < limit && (isOperator(op) || READS.includes(op))) {
      step.next = step.ifFalse = new Step(step.end, step.kept, step.chainStart);
      return step;
    }
    step.op = Internal.Push;
  } else if (step.op !== Internal.Move) pc = JUMPS.includes(op) ? step.a : step.end;
  connect(step, program, pc, only === undefined ? code[pc] : pc === step.start ? only : Internal.Breakpoint);
  return step;
}

/** Says where the values that the instruction pops are, and where its result goes. Gives the form of a call. */
function placeOperands(step: Step, { image }: Program, op: Op | Internal, holds: HoldsCollection): Op | Internal {
  const { pc, top, deferred } = step;
  const bottom = (step.to = op < OP_COUNT ? top - popsAt(image.code, pc) : top);
  const isCall = op >= Op.Call && op <= Op.CallNamed;
  const leftSlot = isCall ? bottom + 1 : top - 2;
  step.first = bottom;
  step.left = leftSlot;
  step.right = top - 1;
  step.leftConstant = step.constant = undefined;
  let isConstantCalled = false;
  let push: Deferred | undefined = deferred;
  for (; push && push.to >= bottom; push = push.below) {
    const { to, from, constant } = push;
    if (to === top - 1) {
      step.right = from;
      step.constant = constant;
    }
    if (to === leftSlot) {
      step.left = from;
      step.leftConstant = constant;
    }
    if (to === bottom && constant === undefined) step.first = from;
    else if (to === bottom) isConstantCalled = true;
  }
  step.kept = push;
  if (!isCall) return op;

  const count = step.a;
  step.names = op === Op.Call ? undefined : op === Op.CallAssign ? assigningNames(count) : image.names[step.b];
  // An item is read or written with a key and perhaps a fallback.
  const keys = op === Op.Call ? count : op === Op.CallAssign ? count - 1 : 0;
  if (keys < 1 || keys > 2 || isConstantCalled || !holds(step.first)) return Internal.Invoke;
  const name = step.leftConstant;
  // Comparing a longer name would have to be charged for.
  const isField = keys === 1 && typeof name === 'string' && name.length <= ALLOCATION_COST;
  if (op === Op.Call) return isField ? Internal.GetField : Internal.GetItem;
  return isField ? Internal.SetField : Internal.SetItem;
}

/** Gives a step its successors. `use`, at `at`, is the first instruction that it has not done, and it may take that in. */
function connect(step: Step, program: Program, at: number, use: Op | Internal): void {
  const { code } = program;
  const { op } = step;
  let pc = at;
  let ifFalse: number | undefined;
  if (isOperator(op) || READS.includes(op) || RESULTS.includes(op)) {
    const operand = code[pc + 1];
    // Defining a function is more than a store, but the fast path of an operator never gives one.
    const stores = use === Op.SetLocal || (use === Op.DefineLocal && isOperator(op));
    if (stores) step.to = operand;
    if (stores || USES.includes(use)) pc += sizeOf(use as Op);
    if (use === Op.Or) [ifFalse, pc] = [pc, operand];
    // Nil and false are no return values, so they need no test for one.
    else if (use === Op.Discard) ifFalse = pc + 1;
    else if (use === Op.JumpIfFalse || use === Op.And || use === Op.JumpUnlessReturn) ifFalse = operand;
  }
  // Only a jump that is near can be taken in, or `replaceOpcode` would not find the step.
  if (code[pc] === Op.Jump && pc > step.start && pc <= step.chainStart + LONGEST_CHAIN) pc = code[pc + 1];
  step.next = stepAt(program, pc);
  step.ifFalse = ifFalse === undefined ? step.next : stepAt(program, ifFalse);
}

function isPush(op: Op | Internal): boolean {
  return (op > Op.Nil && op <= Op.String) || op === Op.GetLocal;
}

function isOperator(op: Op | Internal): boolean {
  return op >= Op.Add && op <= Op.Not;
}

function constantOf(program: Program, op: Op | Internal, word: number): Constant {
  return op === Op.String ? program.string(word) : [undefined, word !== 0, word, program.image.numbers[word]][op];
}
