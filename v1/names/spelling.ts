/** How a name is written. */

/** The characters that end a name, for use in a character class. */
const RESERVED = String.raw`~\x60^+\-=<>/[\]*{}|\\_!?,;:()"@&$#%`;

export const BLANK = String.raw`[ \t\v\f]`;

/** A name from its first character, with the blanks after it. */
export const NAME = String.raw`[^${RESERVED}0-9 \t\v\f\n][^${RESERVED}\n]*`;

const WHOLE_NAME = new RegExp(`^${BLANK}*${NAME}$`);

export function isBlank(character: string | undefined): boolean {
  return character === ' ' || character === '\t' || character === '\v' || character === '\f';
}

export function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (isBlank(text[start])) start++;
  while (end > start && isBlank(text[end - 1])) end--;
  return text.slice(start, end);
}

/** What stands between the dots of a name. */
export function partsOf(written: string): string[] {
  return written.split('.').map(trimBlanks).filter(Boolean);
}

export function isName(written: string): boolean {
  return WHOLE_NAME.test(written) && partsOf(written).length > 0;
}
