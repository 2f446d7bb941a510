/** What a word processor makes of punctuation. */
import { codePointOf } from '../../../vm/base/characters.ts';
import { choice, goTo, type Habit, pattern } from './habit.ts';
import { rewrite } from './rewrites.ts';

const SIGNS: Readonly<Record<string, string>> = {
  '–': '-', '—': '-', '−': '-', '‐': '-', '‑': '-', '×': '*', '÷': '/', '≥': '>=', '≤': '<=', '≠': '!=',
}; // prettier-ignore
const SIGN = new RegExp(`[${Object.keys(SIGNS).join('')}]`, 'g');
const SPECIAL_SPACE = /[\u00a0\u2000-\u200a\u202f]/g;
const TURN_OFF = 'Turn off automatic replacements in your editor, or use a plain text editor.';

/** The marks that start a line. They are tried before the line is taken for prose. */
// prettier-ignore
export const TYPESET_MARKS: readonly Habit[] = [
  [pattern`^(?!-(?: -)?$|---$)(?:[-‐‑‒–—―−─] ?)+$|^_{3,}$|^(?:\* ?){3,}$`,
    () => `To offer the choices that wait, write exactly three plain hyphens: "${rewrite('---')}". ${TURN_OFF}`],
  [pattern`^(?:[→⟶➔⇒]|[–—]>)\s*(.*)`, (target) => `An arrow is no jump here. ${goTo(target)} A choice starts with "*|".`],
  [pattern`^([•◦▪▫‣⁃●○■·∗＊]|\d+[.)](?= *\|))\s*\|?(.*)`, (mark, words) => `A list's ${mark} makes no choice. ${choice(words)} ${TURN_OFF}`],
  [pattern`^(\d{1,2}[.)]|[a-d]\)) +(\p{L}.*)`, (mark, words) => `A list's ${mark} makes no choice. ${choice(words)} A line of text starts with |.`],
  [pattern`^\*?\s*([｜¦│ǀ∣丨])`, (bar) => `This ${bar} (${codePointOf(bar)}) only looks like the | that starts a text. Type that one.`],
];

/** Characters that take the place of code within a line. */
// prettier-ignore
export const TYPESET_CODE: readonly Habit[] = [
  [pattern`^(.*?)(?<![\p{L}\d])[“”„‘‚«]\s*([^“”‘’«»"]*?)\s*[“”‘’»"](.*)`,
    (before, words, after) => `Curly quotes do not make a string. Use straight quotes, and turn off smart quotes in your editor: ${rewrite(`${before}"${words}"${after.replace(/[“”„«»]/g, '"')}`)}`],
  [new RegExp(`^(?::@?(?<defines>[^=]*?)\\s*=)?.*?(${SPECIAL_SPACE.source})`),
    (_, space) => `This line holds a no-break space or the like (${codePointOf(space)}), which is read as part of a name. Type ordinary spaces in its place.`],
  [new RegExp(`^(.*?(${SIGN.source}).*)`),
    (line, sign) => `The ${sign} (${codePointOf(sign)}) only looks like ${SIGNS[sign]}. Write: ${rewrite(line.replace(SIGN, (each) => SIGNS[each]))}`],
];
