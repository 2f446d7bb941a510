/** Which lines, choices and functions have been reached. */
import { linesByAddress, trace } from '../../runtime/inspect.ts';
import { Role, startsText, type Statement } from '../../vm/code/debug-info.ts';
import { Op, sizeOf } from '../../vm/code/instructions.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import type { Program } from '../../vm/code/program.ts';
import { functionName } from '../shared/function-names.ts';

export interface CoveredLine {
  readonly line: number;
  readonly kind: 'text' | 'choice' | 'code';
  /** A line with several texts counts as reached only when all of them were. */
  readonly isReached: boolean;
  /** Its first text that was not reached, or else its first, with `{…}` as written. */
  readonly wording: string;
}

export interface FileCoverage {
  readonly file: string;
  /** In order. Lines that only hold a comment, or compile to no instruction with a position, are left out. */
  readonly lines: readonly CoveredLine[];
  /** The lines in the blocks of checkpoints that were not reached. They are for a game that has loaded a save. */
  readonly resumeLines: readonly number[];
  readonly functions: readonly { readonly name: string; readonly line: number; readonly isReached: boolean }[];
}

export class Coverage {
  private readonly watched: { program: Program; ran: Uint8Array; stop: () => void }[] = [];

  watch(program: Program): void {
    const ran = new Uint8Array(program.code.length);
    this.watched.push({ program, ran, stop: trace(program, (_, pc) => (ran[pc] = 1), true) });
  }

  stop(): FileCoverage[] {
    return this.watched.map(({ program, ran, stop }) => {
      stop();
      return { file: program.file, ...linesOf(program, ran), functions: functionsOf(program, ran) };
    });
  }
}

function linesOf(program: Program, ran: Uint8Array): Pick<FileCoverage, 'lines' | 'resumeLines'> {
  const { debugInfo, positions, image } = program;
  const lines = new Map<number, CoveredLine>();
  const resumeLines = new Set<number>();
  for (const { pc, line } of positions.slice(1)) {
    const statement = debugInfo.statementAt(pc);
    const isText = startsText(image.code[pc]);
    if ((isText && isOriginal(statement)) || (image.anselme1 && isGenerated(program, pc, statement))) continue;
    const known = lines.get(line);
    const isReached = ran[pc] === 1;
    if (!isReached && isForResuming(program, statement, ran)) resumeLines.add(line);
    else if (!isText) {
      if (!known || (known.kind === 'code' && isReached))
        lines.set(line, { line, kind: 'code', isReached, wording: '' });
    } else if (!known || known.kind === 'code' || (known.isReached && !isReached)) {
      const pieces = program.templateAt(pc).map((piece) => (typeof piece === 'string' ? piece : `{${piece.printed}}`));
      lines.set(line, {
        line,
        kind: isChoice(program, pc, statement) ? 'choice' : 'text',
        isReached,
        wording: pieces.join(''),
      });
    }
  }
  return { lines: [...lines.values()].sort((a, b) => a.line - b.line), resumeLines: [...resumeLines] };
}

/** Whether a statement is in the block of a checkpoint that was passed, but never resumed from. */
function isForResuming(program: Program, { parent }: Statement, ran: Uint8Array): boolean {
  if (!parent) return false;
  const { anselme1, code } = program.image;
  const isCheckpoint = anselme1 ? code[parent.children[0].start] === Op.Anchor : parent.name === 'checkpoint';
  const isPassed = isCheckpoint && ran[parent.start] === 1;
  return isPassed ? ran[parent.children[0].start] === 0 : isForResuming(program, parent, ran);
}

/**
 * In Anselme 1 a file's main routine only starts the story, a definition never runs, and each function ends with a nil that
 * is no line of it.
 */
function isGenerated(program: Program, pc: number, { start, end }: Statement): boolean {
  const { main, image } = program;
  const routine = program.routineAt(pc);
  return routine === main || routine === main.inner![0] || (end === start + 1 && image.code[start] === Op.Nil);
}

/** Whether a statement is the left side of a translation (`->`), which is only matched and never shown. */
function isOriginal({ name, role }: Statement): boolean {
  return name === '_->_' && role !== Role.Replacement;
}

function isChoice(program: Program, pc: number, statement: Statement): boolean {
  const { code, anselme1 } = program.image;
  const { role, name } = statement;
  // The tail of a choice in Anselme 1 comes between its text and the instruction that offers it.
  if (anselme1) return offers(program, statement);
  const after = code[pc] === Op.StartText ? code[pc + 2] : pc + sizeOf(code[pc]);
  const taker = code[after] === Op.PopTags ? after + 1 : after;
  return code[taker] === Op.Choice || role === Role.Choice || factsOf(name).writes === 'choice';
}

function offers(program: Program, statement: Statement): boolean {
  let found = false;
  program.scanOwn(statement, (op) => (found ||= op === Op.Choice));
  return found;
}

function functionsOf(program: Program, ran: Uint8Array): FileCoverage['functions'] {
  const lines = linesByAddress(program);
  return [...program.routines.values()].flatMap((routine) => {
    const [name, line] = [functionName(routine), lines[routine.start]];
    return name && line ? { name, line, isReached: ran[routine.entry] === 1 } : [];
  });
}

/** The tracefile format of lcov. A count is 1 for what was reached, since a search plays a line any number of times. */
export function formatLcov(coverage: readonly FileCoverage[], pathOf: (file: string) => string): string {
  const records = coverage.flatMap(({ file, lines, functions }) => {
    const oneLine = (text: string): string => text.replace(/[\r\n]/g, ' ');
    const counts = new Map<string, number>();
    // Overloads share a name, and lcov knows a function by its name alone.
    const names = functions.map(({ name }) => {
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return oneLine(name).replaceAll(',', ' ') + (counts.get(name)! > 1 ? ` (${counts.get(name)})` : '');
    });
    return [
      'TN:',
      `SF:${oneLine(pathOf(file))}`,
      ...functions.map(({ line }, i) => `FN:${line},${names[i]}`),
      ...functions.map(({ isReached }, i) => `FNDA:${Number(isReached)},${names[i]}`),
      `FNF:${functions.length}`,
      `FNH:${functions.filter(({ isReached }) => isReached).length}`,
      ...lines.map(({ line, isReached }) => `DA:${line},${Number(isReached)}`),
      `LF:${lines.length}`,
      `LH:${lines.filter(({ isReached }) => isReached).length}`,
      'end_of_record',
    ];
  });
  return `${records.join('\n')}\n`;
}
