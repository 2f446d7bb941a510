/** Replaces a syntax error, which says where the parser stopped, with advice on what the writer meant. */
import type { DiagnosticCode } from '../diagnostics.ts';
import { adviseOnCode, adviseOnLine } from './advice/index.ts';
import { Mistake } from './mistake.ts';
import { indentationAt } from './spacing.ts';

/** These already name their cause, whatever else the line holds. */
const FINAL = new Set<DiagnosticCode>(['no-break-space', 'unclosed-comment', 'too-deep', 'too-complex']);

interface Reading {
  readonly declaredNames: ReadonlySet<string>;
  readonly firstLines: ReadonlyMap<Mistake, number>;
}

export function withAdvice(
  mistakes: readonly Mistake[],
  text: string,
  reading: Reading,
  speakers: readonly string[],
): Mistake[] {
  const lines = text.split('\n');
  const isDefined = (name: string): boolean => reading.declaredNames.has(name);
  let isForeign = false;
  return mistakes.flatMap((mistake) => {
    const { code, at } = mistake;
    const line = reading.firstLines.get(mistake);
    if (line === undefined || FINAL.has(code)) return mistake;
    const onFirstLine = adviseOnLine(lines[line - 1], isDefined, speakers);
    const advice = onFirstLine ?? (at.line > line ? adviseOnCode(lines[at.line - 1] ?? '', isDefined) : undefined);
    if (!advice || (advice.isLocal && code === 'curly-quotes')) return mistake;
    if (advice.closes && isForeign) return [];
    isForeign ||= advice.code === 'foreign-syntax';
    const start = { line, column: indentationAt(lines[line - 1], 0).length + 1 };
    return new Mistake(
      advice.code,
      advice.message,
      !onFirstLine || (advice.isLocal && at.line === line) ? at : start,
      advice.fixes,
    );
  });
}
