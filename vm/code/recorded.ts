/** Marks the instructions whose results a switch of language needs, so that they take a slow path that records them. */
import { Op, sizeOf } from './instructions.ts';
import type { Program } from './program.ts';
import { Internal } from './steps.ts';

export const READS: readonly Op[] = [Op.GetCell, Op.GetLink, Op.GetName];
export const CALLS: readonly Op[] = [Op.Call, Op.CallAssign, Op.CallNamed];

/** Marks the reads and calls of a translatable, and the texts in it, unless it is a text that only shows variables. */
export function markRecorded(program: Program, start: number, end: number): void {
  const { code, image } = program;
  if (image.anselme1) return;
  let pc = start + sizeOf(code[start]);
  while (READS.includes(code[pc]) && code[pc + sizeOf(code[pc])] === Op.FormatPart) pc += sizeOf(code[pc]) + 1;
  if (code[pc] === Op.Text) return;
  program.scanExpression(start, end, (op, at) => {
    if (op === Op.StartText || READS.includes(op) || CALLS.includes(op)) code[at] = Internal.Recorded;
  });
}
