/**
 * Names the real mistake in a line that is wrong: prose without its bar, another language's syntax, or a word
 * processor's punctuation. The parser asks about a line that it cannot read, and the checks about one that they fault.
 *
 * Invariants:
 * - Only a line that is already known to be wrong is asked about, so a loose pattern cannot fault a correct script.
 * - The first row that applies wins, within a table and among them.
 */
import type { Fix } from '../../diagnostics.ts';
import { EXPRESSIONS } from './expressions.ts';
import { type Habit, listing } from './habit.ts';
import { INK } from './ink.ts';
import { MaskedLine } from './mask.ts';
import { adviseOnProse, asText, isSentence, mayBeProse } from './prose.ts';
import { RENPY } from './renpy.ts';
import { rewritesIn, withoutMarks } from './rewrites.ts';
import { MISPLACED_BARS, MISSHAPEN_LINES } from './slips.ts';
import { adviseOnSpelling, asCode } from './spellings.ts';
import { STATEMENTS } from './statements.ts';
import { TYPESET_CODE, TYPESET_MARKS } from './word-processor.ts';
import { YARN } from './yarn.ts';

export interface Advice {
  readonly code: 'missing-bar' | 'foreign-syntax' | 'typeset-character';
  readonly message: string;
  readonly fixes: readonly Fix[];
  /** The name that the line was meant to define. Its uses are no further mistakes. */
  readonly defines?: string;
  /** The line only ends a construct, so it is no further mistake if the construct's start was reported. */
  readonly closes?: boolean;
  /** The mistake is in a part of the line, and not in its form as a whole. */
  readonly isLocal?: boolean;
}

/** The patterns take more than linear time, so they see only this much of a line. */
const LONGEST_LINE = 240;
const FOREIGN_LINES = [...INK, ...YARN, ...RENPY, ...STATEMENTS, ...MISSHAPEN_LINES];

/** Advice on the first physical line of a statement. */
export function adviseOnLine(
  source: string,
  isDefined: (name: string) => boolean,
  speakers: readonly string[],
): Advice | undefined {
  const advice = firstAdvice(source, isDefined);
  return (
    advice && { ...advice, message: speakers.reduce((rest, name) => rest.replace(listing(name), ''), advice.message) }
  );
}

function firstAdvice(source: string, isDefined: (name: string) => boolean): Advice | undefined {
  const line = abridged(source);
  const masked = new MaskedLine(line, isDefined);
  const prose = (): Advice => {
    const fixes = [{ place: 'line', code: asText(source.trim()) } as const];
    return { code: 'missing-bar', message: withoutMarks(adviseOnProse(line)), fixes };
  };
  return (
    adviseOnComment(masked) ??
    firstOf(TYPESET_MARKS, 'typeset-character', masked, isDefined) ??
    (isSentence(line) ? prose() : undefined) ??
    firstOf(FOREIGN_LINES, 'foreign-syntax', masked, isDefined) ??
    firstOf(MISPLACED_BARS, 'missing-bar', masked, isDefined) ??
    (mayBeProse(line, isDefined) ? prose() : adviseOnCode(line, isDefined))
  );
}

/** Advice on a line that is surely code, such as one inside brackets. */
export function adviseOnCode(source: string, isDefined: (name: string) => boolean): Advice | undefined {
  const masked = new MaskedLine(abridged(source), isDefined);
  // What follows the { of an interpolation that is never closed is likely to be prose.
  if (/⟦[^⟧]*$/.test(masked.code)) return undefined;
  const advice =
    firstOf(TYPESET_CODE, 'typeset-character', masked, isDefined) ??
    firstOf(EXPRESSIONS, 'foreign-syntax', masked, isDefined);
  if (advice) return { ...advice, isLocal: true };
  const message = adviseOnSpelling(masked.code, isDefined);
  if (message === undefined) return undefined;
  const fixes = isAbridged(masked) ? [] : rewritesIn(message, masked, '', '');
  return { code: 'foreign-syntax', message: masked.restore(withoutMarks(message)), fixes, isLocal: true };
}

/** Elsewhere a comment runs to the end of its line. Here a second `//` ends it, such as that of a URL. */
function adviseOnComment({ code, comment }: MaskedLine): Advice | undefined {
  const [, words, rest] = /^\/\/+(.*?)\/\/(.*)/.exec(comment) ?? ['', '', ''];
  const scheme = /\b[a-z]+:$/.exec(words)?.[0] ?? '';
  // Code may follow a comment on purpose, so without a URL only plain words are taken for more of it.
  if (scheme ? !/^\S/.test(rest) : code !== '' || !/^\s*\p{L}+ [\p{L} ,.'?]+$/u.test(rest)) return undefined;
  const advice = `Leave out the "${scheme}//", or put the comment between /* and */.`;
  const message = `A second // ends a comment${scheme ? ', even in a URL' : ''}, and the rest is read as code. ${advice}`;
  return { code: 'foreign-syntax', message, fixes: [] };
}

/** Keeps both ends of a long line, which say the most about it. */
function abridged(source: string): string {
  const line = source.replace(/^[ \t]+/, '');
  if (line.length <= LONGEST_LINE) return line;
  return `${line.slice(0, LONGEST_LINE / 2)} ${line.slice(-LONGEST_LINE / 2)}`.replace(/\p{Cs}/gu, '');
}

function isAbridged({ line }: MaskedLine): boolean {
  return line.length >= LONGEST_LINE - 1;
}

function firstOf(
  habits: readonly Habit[],
  code: Advice['code'],
  line: MaskedLine,
  isDefined: (name: string) => boolean,
): Advice | undefined {
  for (const [pattern, advise] of habits) {
    const match = pattern.exec(line.code);
    if (!match) continue;
    const { defines, unknown, closes }: Partial<Record<string, string>> = match.groups ?? {};
    if (unknown !== undefined && isDefined(line.restore(unknown).trim())) continue;
    const message = advise(...match.slice(1).map((group: string | undefined) => group ?? ''));
    if (message === undefined) continue;
    const name = defines && line.restore(asCode(defines));
    const words = closes === undefined ? asCode(line.code) : '';
    const fixes = isAbridged(line) ? [] : rewritesIn(message, line, words, pattern.source);
    return { code, message: line.restore(withoutMarks(message)), fixes, defines: name, closes: closes !== undefined };
  }
  return undefined;
}
