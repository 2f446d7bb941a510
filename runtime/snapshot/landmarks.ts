/** The instructions of one statement that a snapshot can refer to, and how they are found after an edit of it. */
import { hashString, mix } from '../../vm/base/hash.ts';
import { startsText, type Statement } from '../../vm/code/debug-info.ts';
import { INSTRUCTIONS, Op, sizeOf } from '../../vm/code/instructions.ts';
import type { Program } from '../../vm/code/program.ts';
import { hashOfCode } from '../features/expressions.ts';

/** Which instructions are counted. These numbers are part of the snapshot format. */
export const enum LandmarkKind {
  Any,
  Text,
  Scope,
  Function,
  Quote,
  Block,
  /** Just after an instruction that may call. The first kind leaves out interpolations, which are part of the wording. */
  Call,
  CallInText,
}

/** What tells a function or text from others in its statement: its parameters, the key before it, and its code. */
export type Traits = readonly [parameters: number, label: number, content: number];

export interface Landmarks {
  readonly addresses: number[];
  /** A hash of their opcodes and parameters. While it stays the same, so do their ordinals. */
  readonly digest: number;
  readonly traits: Traits[];
  /** A hash of the code if its calls stand side by side, as in `a! + b!`, since an edit may swap those. Otherwise 0. */
  readonly order: number;
}

// prettier-ignore
const CALLING = [
  Op.Call, Op.CallAssign, Op.CallNamed, Op.RunBlock, Op.ForStart, Op.ForNext,
  Op.Format, Op.FormatPart, Op.Line, Op.Say, Op.AutoCall, Op.Flush, Op.FlushChoices,
];

/** Looks at a statement's own code, without the statements of its block. */
export function landmarksOf(program: Program, statement: Statement, kind: LandmarkKind): Landmarks {
  const { code, signatures } = program.image;
  const addresses: number[] = [];
  const traits: Traits[] = [];
  let digest = 0;
  let textEnd = 0;
  let previous = statement.start;
  program.scanOwn(statement, (op, pc) => {
    const isInText = pc < textEnd;
    const label = code[previous] === Op.String ? hashString(program.string(code[previous + 1])) : 0;
    previous = pc;
    if (op === Op.StartText && !isInText) textEnd = code[pc + 2];
    if (!isOfKind(op, kind) || (isInText && (kind === LandmarkKind.Call || kind === LandmarkKind.Text))) return;
    addresses.push(kind >= LandmarkKind.Call ? pc + sizeOf(op) : pc);
    if (kind === LandmarkKind.Scope) return;
    const parameters = op === Op.Function ? signatures[code[pc + 3]].parameters : [];
    const withParameters = (seed: number): number =>
      parameters.reduce((hash, { name, checked }) => hashString(name, hash + Number(checked)), seed);
    digest = withParameters(mix(digest + 1, kind === LandmarkKind.Text ? 0 : op === Op.Line ? Op.Say : op));
    if (kind === LandmarkKind.Any || kind >= LandmarkKind.Block) return;
    const content = kind === LandmarkKind.Text ? program.string(code[pc + 1]) : program.routineFrom(pc)?.printed;
    traits.push([withParameters(0), label, hashString(content ?? '')]);
  });
  const heights = addresses.flatMap((pc) =>
    kind === LandmarkKind.Call && code[pc - 2] === Op.Call ? program.heights[pc] : [],
  );
  const order = heights.some((height, i) => height > heights[i - 1])
    ? hashOfCode(program, statement.start, statement.end)
    : 0;
  return { addresses, digest, traits, order };
}

function isOfKind(op: Op, kind: LandmarkKind): boolean {
  if (kind >= LandmarkKind.Call) return CALLING.includes(op) || INSTRUCTIONS[op].operator !== undefined;
  if (kind >= LandmarkKind.Function) return op - Op.Function === kind - LandmarkKind.Function;
  if (kind === LandmarkKind.Scope) return op === Op.OpenScope || op === Op.OpenEmptyScope;
  return kind === LandmarkKind.Any || startsText(op);
}
