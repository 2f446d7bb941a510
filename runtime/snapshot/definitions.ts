/** Which definitions a scope or a paused call has been through. */
import { cached } from '../../vm/base/cached.ts';
import { findLastIndex } from '../../vm/base/search.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { Op, sizeOf, type SymbolFlag } from '../../vm/code/instructions.ts';
import type { Layout } from '../../vm/code/layout.ts';
import { isNameOf } from '../../vm/code/library-names.ts';
import type { Program, Routine } from '../../vm/code/program.ts';

/** Beside `:x = …`, these define variables: `(:a, :b) = …`, `f.:x = …` and `import`. */
const DEFINING_CALLS = ['_=_', '_._', 'import'];
const SYMBOLS = [Op.Symbol, Op.CheckedSymbol];

const DEFINITIONS = new WeakMap<Statement, Statement[]>();

/** Those in a statement's block, if that block is part of the routine. */
function definitionsIn(block: Statement, routine: Routine): Statement[] {
  const { program } = routine;
  const defines = (statement: Statement): boolean =>
    statement.role >= Role.Definition ||
    (isNameOf(statement.name, ...DEFINING_CALLS) && namesDefinedBy(program, statement).length > 0);
  const all = cached(DEFINITIONS, block, () =>
    block.children.filter((at) => program.heights[at.start] > 0 && defines(at)),
  );
  return all.length > 0 && program.routineAt(all[0].start) === routine ? all : [];
}

/** Those of a scope whose code is no longer running. A function's parameters have a scope without any. */
export function definitionsOf(layout: Layout): Statement[] {
  const routine = layout.routine!;
  const { program } = routine;
  return definitionsIn(program.debugInfo.statementAt(layout.start), routine).filter(
    ({ start }) => program.layoutAt(start) === layout,
  );
}

/** The address after the last statement of a file. */
export function endOfFile({ debugInfo }: Program): number {
  return debugInfo.root.children.at(-1)?.end ?? 0;
}

/** Those that come before an address, in the blocks of its routine that are still open there. */
export function definitionsAbove(routine: Routine, pc: number): Statement[] {
  let above: Statement[] = [];
  for (let at: Statement | undefined = routine.program.debugInfo.statementAt(pc - 1); at; at = at.parent) {
    const isOpen = at.children[0]?.start < pc && pc <= at.children.at(-1)!.end;
    if (isOpen) {
      const all = definitionsIn(at, routine);
      above = all.slice(0, findLastIndex(all, ({ end }) => end <= pc) + 1).concat(above);
    }
    if (at.start < routine.entry) break;
  }
  return above;
}

/** The addresses at which a statement has one of these instructions, outside any function or block in it. */
export function findOps(program: Program, { start, end }: Statement, ops: readonly Op[]): number[] {
  const { code } = program.image;
  const found: number[] = [];
  for (
    let pc = start;
    pc < end;
    pc = code[pc] === Op.Function || code[pc] === Op.Block ? code[pc + 1] : pc + sizeOf(code[pc])
  )
    if (ops.includes(code[pc])) found.push(pc);
  return found;
}

/** The variables that a statement defines. */
export function namesDefinedBy(program: Program, statement: Statement): string[] {
  const { code } = program.image;
  const nameAt = (pc: number): string =>
    code[pc] === Op.DefineCell ? program.layoutAt(pc)!.names[code[pc + 1]] : program.string(code[pc + 1]);
  return statement.role === Role.Other
    ? findOps(program, statement, [Op.DefineCell, ...SYMBOLS]).map(nameAt)
    : [statement.name];
}

/** Whether a definition makes an alias, or an export. */
export function hasFlag(program: Program, definition: Statement, flag: SymbolFlag): boolean {
  const { code } = program.image;
  return findOps(program, definition, SYMBOLS).some(
    (pc) => program.string(code[pc + 1]) === definition.name && code[pc + 2] & flag,
  );
}
