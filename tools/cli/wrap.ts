/** Fits a transcript to the width of a terminal. */
import wrapAnsi from 'wrap-ansi';

/** Breaks lines between words, and indents each row as its line is. A word that is too long is left to the terminal. */
export function wrap(text: string, columns: number): string {
  return text.replace(/^( *)(.+)/gm, (_, indent: string, words: string) =>
    wrapAnsi(words, columns - indent.length).replace(/^/gm, indent),
  );
}
