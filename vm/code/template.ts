/** The template of a text literal: its words, with a placeholder for each interpolation. */

/** An interpolation, `{…}`, identified by its printed code. */
export interface Placeholder {
  readonly printed: string;
}

export type Template = readonly (string | Placeholder)[];

// A program keeps a template as one string. No literal can hold a carriage return, so that separates the pieces.
// A piece at an odd index is an escape (one character at most) or a placeholder (a brace followed by its code).
const SEPARATOR = '\r';
const NO_PIECES = '\r\r';

/** Whether an encoded template is a single piece of text, without escapes or placeholders. */
export function isPlainText(encoded: string): boolean {
  return !encoded.includes(SEPARATOR);
}

export function encodeTemplate(template: Template): string {
  if (template.length === 0) return NO_PIECES;
  return template.map((piece) => (typeof piece === 'string' ? piece : `{${piece.printed}`)).join(SEPARATOR);
}

export function decodeTemplate(encoded: string): Template {
  if (encoded === NO_PIECES) return [];
  return encoded
    .split(SEPARATOR)
    .map((piece, i) => (i % 2 === 1 && piece.length > 1 && piece[0] === '{' ? { printed: piece.slice(1) } : piece));
}

/** The key by which `->` finds a text literal. Two literals share it if they are the same code, empty pieces aside. */
export function translationKey(template: Template): string {
  return `|${encodeTemplate(template.filter((piece) => piece !== ''))}`;
}

export function placeholdersOf(template: Template): string[] {
  return template.flatMap((piece) => (typeof piece === 'string' ? [] : piece.printed));
}
