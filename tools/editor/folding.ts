/** The runs of lines that an editor can fold: blocks, brackets over several lines, and comments. */
import type { Block } from '../../compiler/tree.ts';
import { flatOutlineOf } from './outline.ts';
import type { Script } from './script.ts';
import type { Span } from './text.ts';

/** Lines count from 0, and the last is included. */
export interface Fold {
  readonly first: number;
  readonly last: number;
  readonly isComment: boolean;
}

export function foldsOf(script: Script): Fold[] {
  const { syntax, text } = script;
  const fold = ({ start, end }: Span, isComment = false): Fold => ({
    first: text.pointAt(start).line,
    last: text.pointAt(end).line,
    isComment,
  });
  const inBlock = (block: Block): Fold[] =>
    block.flatMap((statement) => [fold(syntax.extentOf(statement)), ...inBlock(statement.block ?? [])]);

  const comments: Span[] = [];
  for (const { start, end } of syntax.lines.filter(({ expression }) => !expression)) {
    const continues = comments.at(-1)?.end === start - 1;
    comments.push({ start: continues ? comments.pop()!.start : start, end });
  }
  const blocks = script.isAnselme1 ? flatOutlineOf(script).map(({ heading }) => fold(heading)) : inBlock(syntax.tree);
  return [...blocks, ...comments.map((span) => fold(span, true))]
    .filter(({ first, last }) => last > first)
    .sort((a, b) => a.first - b.first);
}
