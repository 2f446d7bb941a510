/** Near misses of this language's own syntax. */
import { type Habit, pattern } from './habit.ts';

/** Lines in which the bar of a text is there, but in the wrong place. */
// prettier-ignore
export const MISPLACED_BARS: readonly Habit[] = [
  [pattern`^\|\|\s*(\p{L}.*)`, (words) => `A text starts with a single bar. Write "| ${words}".`],
  [pattern`^\*?\|(?:[^|⟦]|⟦[^⟧]*⟧)+\|\s*[\p{L}\d]`, () => 'A second | ends the text, and what follows it is read as code. To show the bar itself, write \\|.'],
  [pattern`^(\p{Lu}[\p{L}\p{M}'’]*(?: \p{L}+)?)\s*:\s*\|([^|]*)$`,
    (speaker, words) => `The | goes first. Write "| ${speaker}: ${words.trim()}", and list "${speaker}" under "speakers" in the config.`],
  [pattern`^(\p{Lu}[\p{L}\p{M}'’]*(?: \p{L}+)?)\s*:$`,
    (speaker) => `This names no speaker. To tag the lines indented under it, write: speaker: "${speaker}" #`],
];
