/**
 * Fuses common sequences of instructions when a routine is prepared, and marks those whose results a switch of
 * language needs.
 *
 * A fused opcode replaces only the first opcode of its sequence, and reads the operands where they are. The rest stays
 * valid code. So no address moves, a jump may land in the middle, and a fused instruction whose guard fails just does
 * what the first instruction did. None of this is in the file format, so it may change in any release.
 */
import { Op, OP_COUNT, sizeOf } from './instructions.ts';
import type { Program, Routine } from './program.ts';

/** Numbered right after `Op`, so that the interpreter's `switch` stays a dense jump table. */
export const enum Fused {
  /** The first three stand for no sequence: see `markRecorded`, and exec/breakpoints.ts for the other two. */
  Recorded = 82,
  Breakpoint,
  EndOfStep,
  Step,
  LocalBranch,
  LocalLocalArithmetic,
  IntegerArithmetic,
  IntegerBranch,
  LocalReturn,
  /** The forms that the interpreter gives to `Call` and `CallAssign` when it first runs them. */
  GetItem,
  SetItem,
  Invoke,
  InvokeAssign,
}

const STEP = [Op.Add, Op.Subtract];
const ARITHMETIC = [Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Modulo];
const COMPARISON = [Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual, Op.Equal, Op.NotEqual];

/** The first pattern that matches is used, so a sequence comes before any prefix of it. */
const PATTERNS: readonly (readonly [Fused, ...(Op | Op[])[]])[] = [
  [Fused.Step, Op.GetLocal, Op.Integer, STEP],
  [Fused.LocalBranch, Op.GetLocal, [Op.GetLocal, Op.Integer], COMPARISON, Op.JumpIfFalse],
  [Fused.LocalLocalArithmetic, Op.GetLocal, Op.GetLocal, ARITHMETIC],
  [Fused.IntegerArithmetic, Op.Integer, ARITHMETIC],
  [Fused.IntegerBranch, Op.Integer, COMPARISON, Op.JumpIfFalse],
  [Fused.LocalReturn, Op.GetLocal, Op.Return],
];

/** An upper bound on the words of a sequence. */
export const LONGEST_SEQUENCE = 7;

const BY_FIRST = Array.from({ length: OP_COUNT }, (): { fused: Fused; sequence: Op[][] }[] => []);
for (const [fused, ...steps] of PATTERNS) {
  const sequence = steps.map((step) => [step].flat());
  for (const first of sequence[0]) BY_FIRST[first].push({ fused, sequence });
}

export const READS: readonly Op[] = [Op.GetCell, Op.GetLink, Op.GetName];
export const CALLS: readonly Op[] = [Op.Call, Op.CallAssign, Op.CallNamed];

export function fuse({ program, entry, end }: Routine): void {
  const { code, image } = program;
  for (let pc = entry; pc < end;) {
    const op: Op = image.code[pc];
    if (op === Op.StartText || op === Op.Translate) markRecorded(program, pc, code[pc + 2]);
    // The translation of a `%"string"` is a quote of a string.
    else if (op === Op.Quote && image.strings[code[pc + 3]] === 'string') markRecorded(program, pc, code[pc + 1]);
    // A routine inside this one is fused when it is prepared.
    if (op === Op.Function || op === Op.Quote || op === Op.Block) pc = code[pc + 1];
    else pc = BY_FIRST[op].length > 0 && code[pc] === op ? fuseAt(code, pc) : pc + sizeOf(op);
  }
}

/** Marks the reads and calls of a translatable, and the texts in it, unless it is a text that only shows variables. */
function markRecorded(program: Program, start: number, end: number): void {
  const { code } = program;
  let pc = start + sizeOf(code[start]);
  while (READS.includes(code[pc]) && code[pc + sizeOf(code[pc])] === Op.FormatPart) pc += sizeOf(code[pc]) + 1;
  if (code[pc] === Op.Text) return;
  program.scanExpression(start, end, (op, at) => {
    if (op === Op.StartText || READS.includes(op) || CALLS.includes(op)) code[at] = Fused.Recorded;
  });
}

/** Fuses the sequence that starts at `pc`, if there is one. Returns the next address to try. */
function fuseAt(code: Int32Array, pc: number): number {
  for (const { fused, sequence } of BY_FIRST[code[pc]]) {
    const end = endOfMatch(code, pc, sequence);
    if (end < 0) continue;
    code[pc] = fused;
    return end;
  }
  return pc + sizeOf(code[pc]);
}

function endOfMatch(code: Int32Array, start: number, sequence: readonly Op[][]): number {
  let pc = start;
  for (const choices of sequence) {
    if (!choices.includes(code[pc])) return -1;
    pc += sizeOf(code[pc]);
  }
  return pc;
}
