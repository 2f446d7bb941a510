/** Tells the words of a story from code, in any script and language. It reads the line as it was typed. */
import { speech } from './habit.ts';

/** Signs that prose hardly has outside its braces: operators, a call's bracket, and `a.b` or `a!b`. */
const CODE =
  /[=_|\\^`]|[<>]|&&|^[-;:#$~@%+*{}]|^"""|[\p{L}\d][([]|\p{Ll}{2}[.!]\p{Ll}|#\s*$|\s[*/+]\s|^\/|[:,([{]$(?<!\p{Lu}.* .*[:,])/u;
/** What ink and Yarn put at the end of a line of prose: a divert, glue, a command or tags. */
const TRAILER = /(?<=[\p{L}\p{P}])\s*(?:->\s*\w+|<>|\||<<.*>>|(?<=\p{Term}\s*)#\s*\p{L}.*|\s\/\/.*)$/u;
const MARKUP =
  /<\/?\w+>|\[\/?\w+(?:=\w+)?\](?=\S)|(?<=\S)\[\/\w*\]|\{[^{}]*\}|(?<!\S)([*_]{1,2})(?=\p{L})|(?<=[\p{L}\p{Term}])[*_]{1,2}(?![\p{L}\d])/gu;
const FULL_STOP = /(?:(?![!:;,])\p{Term}|[…—–]|!!|(?<=\p{L}\s)!)[\s"'\p{Pf}\p{Pi}\p{Pe}]*$/u;
/** No line of code starts with a capitalised word and ends in a word and a full stop, whatever signs lie between. */
const CAPITAL_TO_STOP = /^\p{Lu}\p{Ll}* [^|/#]*\p{L} \p{L}+[.?]$/u;
const OPENING = /^(?:[¿¡…—–―「『（]|\.\.\.|[\p{Pi}„]|['"].*\p{Term}['"]\s*\p{L})/u;
const SPEAKER = /^([\p{L}][\p{L}\p{M}\d'’.-]*(?: [\p{L}\p{M}\d'’.-]+){0,2})(?: ?\([^)]*\))?\s*[:：](?!:)\s*(\S.*)$/u;
/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2}/u;

/** Whether a line can be nothing but prose, even if it starts with another language's keyword. */
export function isSentence(line: string): boolean {
  if (CAPITAL_TO_STOP.test(line)) return true;
  const words = wordsIn(line);
  if (words === undefined || /^(?:\p{Ll}+(?: \p{Ll}+)*|\p{L}+|"[^"]*") "[^"]*"$|^TODO/u.test(words)) return false;
  return OPENING.test(words) || (FULL_STOP.test(words) && /\p{L}[\p{L}\p{M}]|\p{Lu}|\p{Lo}/u.test(words));
}

/** Whether a line that is wrong as code reads more like prose than like a misspelt name or a call of the game's. */
export function mayBeProse(line: string, isDefined: (name: string) => boolean): boolean {
  const words = wordsIn(line)?.replace(/^[(["']|[)\]"']$/g, '');
  if (words === undefined || !/\p{L}[\p{L}\p{M}]/u.test(words) || /^\p{Ll}.* & /u.test(words)) return false;
  // A call of one of the story's scenes is code, whatever follows it.
  const name = words.replace(/;$|!.*/, '');
  if (isDefined(name) || isDefined(name.toLowerCase()) || /^\p{Ll}+: *(?:"[^"]*"?|\d+)$/u.test(words)) return false;
  if (/^[\d\s]*\p{Lu}[^]/u.test(words) || SPEAKER.test(words) || /^".*\p{Term}"$|^\(\p{L}+\)$/u.test(line)) return true;
  const count = words.split(' ').length;
  // A call of the game's is a short name and a `!`.
  return words.endsWith('!') ? count > 4 || words.includes(', ') : count > 1 || UNSPACED.test(words);
}

export function adviseOnProse(line: string): string {
  const [, speaker, words] = SPEAKER.exec(line) ?? [];
  const start = 'A line of dialog starts with |, and any other line is code.';
  if (speaker !== undefined) return `${start} ${speech(speaker, shortened(unquoted(words)))}`;
  return `${start} Write "| ${shortened(unquoted(line))}".`;
}

/** The line as a text that reads the same. */
export function asText(line: string): string {
  const [, speaker, words] = SPEAKER.exec(line) ?? [];
  return `| ${speaker === undefined ? unquoted(line) : `${speaker}: ${unquoted(words)}`}`;
}

/** The line without its markup, or undefined if it has the signs of code. */
function wordsIn(line: string): string | undefined {
  const isEmphasis = /^([*_]{1,2})\p{L}[^*_]*\1/u.test(line);
  if (/^[*{]/.test(line) && !isEmphasis && !/^\{[\p{L} ]+\},? ?\p{L}/u.test(line)) return undefined;
  const words = line
    .replace(/^> (?=\p{Lu})/u, '')
    .replace(TRAILER, '')
    .replace(MARKUP, (mark) => (mark[0] === '{' ? 'X' : ''));
  if (CODE.test(words)) return undefined;
  return isEmphasis ? `${words}.` : words;
}

function unquoted(words: string): string {
  return /^"([^"]*)"$/.exec(words)?.[1] ?? words;
}

function shortened(words: string): string {
  const start = /^.{0,40}/u.exec(words)![0];
  return start === words ? words : `${start.trimEnd()}…`;
}
