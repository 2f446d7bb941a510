/** Parses hand-written JSON, and gives the line and column of a mistake. */
import type { Position } from '../../compiler/tree.ts';

export function parseJson(text: string, refuse: (message: string, place: Position) => never): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const at = firstMistake(text);
    return refuse(
      `This is not valid JSON: ${explain(text.slice(0, at).trimEnd(), text.slice(at))}.`,
      placeOf(text, at),
    );
  }
}

/** Where a key of the outer object is written. */
export function findKey(text: string, key: string): Position {
  let depth = 0;
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (!string) depth += token === '{' ? 1 : -1;
    else if (depth === 1 && colon && JSON.parse(string) === key) return placeOf(text, index);
  }
  return placeOf(text, 0);
}

/**
 * Finds the offset by a binary search for the longest valid prefix, since not every `JSON.parse` error has a position.
 */
function firstMistake(text: string): number {
  let [valid, invalid] = [0, text.length + 1];
  while (invalid - valid > 1) {
    const middle = (valid + invalid) >>> 1;
    if (isValidPrefix(text.slice(0, middle))) valid = middle;
    else invalid = middle;
  }
  return valid;
}

function isValidPrefix(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return message.startsWith('Unexpected end') || Number(/at position (\d+)/.exec(message)?.[1]) >= start.length;
  }
}

function explain(before: string, rest: string): string {
  if (rest === '')
    return before === '' ? 'the file is empty, and {} is the least that it can hold' : 'it ends too soon';
  if (before.endsWith('\\')) return 'a backslash must be doubled, and a path can use / instead';
  if (/^(\/[/*]|#)/.test(rest)) return 'it cannot have comments';
  if (/^['‘’“”„«]/.test(rest)) return 'a string goes between straight double quotes (")';
  if (before === '') return 'it must begin with {';
  if (before.endsWith(':') && /^\p{L}/u.test(rest)) return 'a word other than true or false needs double quotes';
  if (before.endsWith(',') && /^[\]}]/.test(rest)) return 'there is a comma too many before this bracket';
  if (/^[^\S\n\t ]/.test(rest)) return 'this is a no-break or other special space';
  if (rest.startsWith('\n')) return 'a string or a word is cut short by the end of this line';
  return 'a comma, a colon, a bracket or double quotes are missing here';
}

function placeOf(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}
