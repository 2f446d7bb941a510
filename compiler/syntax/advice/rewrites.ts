/** Turns the code that a piece of advice shows into a quick fix, where that code can take the place of the whole line. */
import type { Fix } from '../../diagnostics.ts';
import type { MaskedLine } from './mask.ts';

/** Noncharacters, which no text holds. */
const MARKED = /\ufdd0([^\ufdd0\ufdd1]*)\ufdd1/g;
const MARKS = /[\ufdd0\ufdd1\ufdd3]/g;
const UNDER = /\ufdd1[^\ufdd0\ufdd3]*\ufdd3/g;
/** A word, or a stretch that the mask hides. */
const WORD = /[\p{L}\p{M}\d]+|[\ue000-\uf8ff]/gu;

/** Marks code in a message as what the whole line should be. */
export function rewrite(code: string): string {
  return `\ufdd0${code}\ufdd1`;
}

/** Marks code as a line to indent under the rewrite before it. */
export function indented(code: string): string {
  return `\ufdd3${code}\ufdd1`;
}

export function withoutMarks(message: string): string {
  return message.replace(MARKS, '');
}

/** The rewrites of a message that lose none of the writer's words. `keywords` holds those that are meant to go. */
export function rewritesIn(message: string, line: MaskedLine, words: string, keywords: string): Fix[] {
  const needed = (words.match(WORD) ?? []).filter((word) => !keywords.includes(word));
  return Array.from(message.replace(UNDER, '\n\t').matchAll(MARKED), ([, code]) => code)
    .filter((code) => needed.every((word) => code.includes(word)) && (!code.includes('…') || words.includes('…')))
    .map((code) => ({
      place: 'line',
      code: line
        .restore(code)
        .trim()
        .replace(/$/m, () => line.comment && ` ${line.comment}`),
    }));
}
