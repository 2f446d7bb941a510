/** Which source line each instruction belongs to. */
import type { Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';

const LINES = new WeakMap<Program, Int32Array>();

/**
 * The line at each address, or 0 where none is known. Only an instruction that can fail has a position. The ones before
 * it in the same statement get its line here, whereas `positionAt` gives them that of the previous statement.
 */
export function linesByAddress(program: Program): Readonly<Int32Array> {
  if (!LINES.has(program)) LINES.set(program, findLines(program));
  return LINES.get(program)!;
}

function findLines({ code, debugInfo, positions }: Program): Int32Array {
  const lines = new Int32Array(code.length);
  const latest = new Map<Statement, number>();
  const marked = new Map<number, number>();
  // The first entry only says where counting starts.
  for (const { pc, line } of positions.slice(1)) {
    marked.set(pc, line);
    const statement = debugInfo.statementAt(pc);
    if (!latest.has(statement)) latest.set(statement, line);
  }
  for (let pc = 0; pc < code.length; pc++) {
    const statement = debugInfo.statementAt(pc);
    if (marked.has(pc)) latest.set(statement, marked.get(pc)!);
    lines[pc] = latest.get(statement) ?? 0;
  }
  return lines;
}
