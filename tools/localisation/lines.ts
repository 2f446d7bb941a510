/** Finds in a built story what there is to translate. */
import { CompileError } from '../../compiler/diagnostics.ts';
import { printNode } from '../../compiler/print.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import { hashString } from '../../vm/base/hash.ts';
import { Role, startsText, type Statement } from '../../vm/code/debug-info.ts';
import { Op, sizeOf } from '../../vm/code/instructions.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Template } from '../../vm/code/template.ts';
import { withoutClashSuffix } from '../shared/id-clashes.ts';
import { notationOf } from './notation.ts';

export interface StoryLine {
  readonly id: string;
  /** Its key in a pack: its id, or the translation key of a `%"string"`. */
  readonly key: string;
  /** `text` is a text that is stored or passed on, instead of being shown as a line or a choice where it stands. */
  readonly kind: 'line' | 'choice' | 'text' | 'string';
  readonly template: Template;
  /** Its template as translators see it. */
  readonly source: string;
  /** Whether the code in its source is as the writer typed it. */
  readonly isAsTyped?: boolean;
  /** Whether a lock has given its id, which then outlives a rewording. */
  readonly isLocked: boolean;
  readonly scene: string;
  readonly speaker: string;
  /** The writer's `///` comment. */
  readonly comment: string;
  readonly program: Program;
  readonly pc: number;
  readonly line: number;
  readonly column: number;
}

/** The lines of each file, in source order. Bytecode has no speakers, comments or exact kinds, so annotate.ts adds those. */
export function storyLines(story: Program): StoryLine[] {
  const keys = new Set<string>();
  return [...story.project.values()]
    .flatMap((program) => linesOf(program).sort((a, b) => a.line - b.line || a.column - b.column))
    .filter(({ key, source }) => source.trim() !== '' && !keys.has(key) && keys.add(key));
}

export function placeOf({ program, line }: StoryLine): string {
  return `${program.file}:${line}`;
}

function linesOf(program: Program): StoryLine[] {
  const { debugInfo, image } = program;
  const { code } = image;
  const replacements = new Map(replacementsIn(debugInfo.root).map(({ start, end }) => [start, end]));
  const carried = new Set(image.renamedIds?.map(([, id]) => id).filter((id) => id === withoutClashSuffix(id)));
  const lines: StoryLine[] = [];
  let skipUntil = 0;

  function add(pc: number, found: Pick<StoryLine, 'id' | 'key' | 'kind' | 'template'>): void {
    const { line, column } = program.positionAt(pc);
    const scene = debugInfo.sceneOf(debugInfo.statementAt(pc));
    const isLocked = image.lineage !== undefined || carried.has(found.id);
    lines.push({
      ...found,
      isLocked,
      source: notationOf(found.template),
      scene,
      speaker: '',
      comment: '',
      program,
      pc,
      line,
      column,
    });
    // A text inside a placeholder is translated as a part of the one around it, unless it is a subtext of Anselme 1.
    if (image.anselme1) return;
    if (code[pc] === Op.StartText || code[pc] === Op.Translate) skipUntil = code[pc + 2];
  }

  program.scan(0, code.length, (op, pc) => {
    // Neither side of a `->` is itself translated. Its left side is the quote just before that of the replacement.
    const replacementEnd = replacements.get(op === Op.Quote ? code[pc + 1] + sizeOf(Op.Quote) : pc);
    skipUntil = Math.max(skipUntil, replacementEnd ?? replacements.get(pc) ?? 0);
    if (pc < skipUntil) return;
    if (startsText(op)) {
      const { id } = debugInfo.texts().get(pc)!;
      add(pc, { id, key: id, kind: 'text', template: program.templateAt(pc) });
    } else if (op === Op.Translate) {
      const key = program.string(code[pc + 1]);
      const template = stringTemplate(key);
      if (template) add(pc, { id: `s${(hashString(key) >>> 0).toString(36)}`, key, kind: 'string', template });
    }
  });
  return lines;
}

function replacementsIn(statement: Statement): Statement[] {
  return statement.role === Role.Replacement ? [statement] : statement.children.flatMap(replacementsIn);
}

/** The pieces of the string that a translation key prints, if it is that of a `%"string"`. */
function stringTemplate(key: string): Template | undefined {
  if (!/^%"[^]*"$/.test(key)) return undefined;
  try {
    const [{ expression }] = parse(key.slice(1), '');
    if (expression.kind !== 'string') return undefined;
    return expression.pieces.map((piece) => (typeof piece === 'string' ? piece : { printed: printNode(piece) }));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // A key does not escape the braces of its string, so one that fails to parse is plain text.
    return [key.slice(2, -1)];
  }
}
