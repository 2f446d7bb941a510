/** Near misses of this language's own syntax. */
import { choice, define, defineScene, type Habit, listing, pattern } from './habit.ts';
import { rewrite } from './rewrites.ts';

/** Lines in which the bar of a text is there, but in the wrong place. */
// prettier-ignore
export const MISPLACED_BARS: readonly Habit[] = [
  [pattern`^(?:>|\d+)\s*\|(.*)`, (words) => `Only a star before the | makes a choice. ${choice(words)}`],
  [pattern`^---\s*(\p{L}.*)`, (words) => `A "---" stands alone on its line. Write "${rewrite(`| ${words}`)}" under it.`],
  [pattern`^\|\|\s*(\p{L}.*)`, (words) => `A text starts with a single bar. Write "${rewrite(`| ${words}`)}".`],
  [pattern`^\*?\|(?:[^|⟦]|⟦[^⟧]*⟧)+\|\s*[\p{L}\d]`, () => 'A second | ends the text, and what follows it is read as code. To show the bar itself, write \\|.'],
  [pattern`^(\p{Lu}[\p{L}\p{M}'’]*(?: \p{L}+)?)\s*:\s*\|([^|]*)$`,
    (speaker, words) => `The | goes first. Write "${rewrite(`| ${speaker}: ${words.trim()}`)}"${listing(speaker)}.`],
  [pattern`^(\p{Lu}[\p{L}\p{M}'’]*(?: \p{L}+)?)\s*:$`,
    (speaker) => `This names no speaker. To tag the lines indented under it, write: speaker: "${speaker}" #`],
];

/** Definitions and tags in the forms that other languages give them. */
// prettier-ignore
export const MISSHAPEN_LINES: readonly Habit[] = [
  [pattern`^:(NAME(?: NAME)*)\s*([-+*/]=.*)`, (name, rest) => `A colon defines a new variable. To change one, write "${rewrite(`${name} ${rest}`)}" without the colon.`],
  [pattern`^:(?<defines>NAME(?: NAME)*)\s*(?::(?!:)|==)(.+)`, (name, value) => `A definition takes a single =. ${define(name, value)}`],
  [pattern`^:(?<defines>NAME(?: NAME)*)(?:\(.*\))?$`, (name) => `This defines nothing. For a variable, write ":${name} = …". ${defineScene(name)}`],
  [pattern`^\$(?<defines>NAME(?: NAME)*)$`, (name) => `This defines nothing. ${defineScene(name)}`],
  [pattern`^(?<defines>\p{Ll}[\p{L}\d_␣]*(?: NAME)*):$`, (name) => `A colon opens no block here. ${defineScene(name)} A label is a line of "#${name}".`],
  [pattern`^#(?<defines>NAME(?: NAME)*)\s*:$`, (name) => `A label has no colon. Write "${rewrite(`#${name}`)}", and keep its lines level with it.`],
  [pattern`^#(NAME)\s*:\s*"?([^"#]+)"?$|^(NAME)\s*=\s*"([^"]*)"\s*#$`,
    (name, value, otherName, otherValue) => `To tag lines, indent them under: ${name || otherName}: "${value || otherValue}" #`],
  [pattern`^(\p{Ll}[\p{L}\d␣]*)\s*:\s*("[^"]*"|[\d.]+|true|false)$`,
    (name, value) => `This pair does nothing by itself. To tag lines, end it with "#" and indent them under it. To set a variable, write: ${name} = ${value}`],
];
