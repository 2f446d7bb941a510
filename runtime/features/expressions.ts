/** Finds the expressions in a literal's braces, and gives each a key that is the same for the same code anywhere. */
import { hashString } from '../../vm/base/hash.ts';
import type { Span } from '../../vm/code/debug-info.ts';
import { CALLS, READS } from '../../vm/code/recorded.ts';
import { INSTRUCTIONS, Op, Operand, popsAt, sizeOf } from '../../vm/code/instructions.ts';
import type { Program } from '../../vm/code/program.ts';
import { placeholdersOf } from '../../vm/code/template.ts';
import type { Origin } from '../../vm/values/text.ts';

/** The read of a variable, a call with its arguments, or a whole `{…}` with its conversion to a string. */
export interface Expression extends Span {
  readonly key: number;
  /** For a whole `{…}`, the address of its text literal. */
  readonly literal?: number;
}

/** The key of each `{…}` of a literal. Snapshots hold these. */
export function placeholderHashes({ program, pc }: Pick<Origin, 'program' | 'pc'>): number[] {
  return placeholdersOf(program.templateAt(pc)).map((code) => hashString(code));
}

/** Reads and calls come in the order that they end, and a literal's `{…}` where the literal ends. */
export function expressionsIn(program: Program, span: Span): Expression[] {
  const found: Expression[] = [];
  /** For each routine and stack height, the last instruction that began a value there. */
  const starts = new Map<string, number>();
  /** For each text literal that is open, where its braces start and end. */
  const bounds: number[][] = [];
  program.scanExpression(span.start, span.end, (op, pc) => {
    const end = pc + sizeOf(op);
    const slot = (below: number): string => `${program.routineAt(pc).start} ${program.heights[pc] - below}`;
    starts.set(slot(0), pc);
    if (READS.includes(op) || CALLS.includes(op)) {
      const start = starts.get(slot(popsAt(program.image.code, pc))) ?? pc;
      found.push({ start, end, key: hashOfCode(program, start, end) });
    } else if (op === Op.StartText) bounds.push([end]);
    else if (op === Op.FormatPart) bounds.at(-1)?.push(end);
    else if (op === Op.Text) {
      const literal = program.code[pc + 2];
      const edges = bounds.pop() ?? [];
      const keys = placeholderHashes({ program, pc: literal });
      edges.slice(1).forEach((edge, i) => found.push({ start: edges[i], end: edge, key: keys[i], literal }));
    }
  });
  return found;
}

/** A hash of code, without what depends on where it was compiled: addresses, table indexes, how a name is found. */
export function hashOfCode(program: Program, start: number, end: number): number {
  const { code, numbers, names } = program.image;
  let key = 1;
  program.scan(start, end, (op, pc) => {
    const words = INSTRUCTIONS[op].operands.map((operand, i) => {
      const word = code[pc + 1 + i];
      if (operand === Operand.String || operand === Operand.Link) return program.string(word);
      if (operand === Operand.Cell)
        return program.layoutsAt(pc).at(op === Op.GetCell ? -1 - code[pc + 1] : -1)?.names[word];
      if (operand === Operand.Names) return names[word];
      return operand === Operand.Number ? numbers[word] : operand <= Operand.Count ? word : '';
    });
    key = hashString(`${READS.includes(op) ? '' : op} ${words.join('')}`, key);
  });
  return key >>> 0;
}
