/** Parses hand-written JSON, and gives the line and column of a mistake, which `JSON.parse` does not always have. */
import type { ParseError } from 'jsonc-parser';
import type { Position } from '../../compiler/tree.ts';
import { jsonc } from '../shared/libraries.ts';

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

/** Where a key of the outer object is written. If it is there twice, the last one counts. */
export function findKey(text: string, key: string): Position {
  const properties = jsonc().parseTree(text)?.children ?? [];
  return placeOf(text, properties.filter(({ children }) => children?.[0]?.value === key).at(-1)?.offset ?? 0);
}

/** The part of a string before its first mistake. */
const SOUND_START = /^"(?:[^"\\\n\t]|\\["\\/bfnrt]|\\u[\da-f]{4})*\\?/i;

function firstMistake(text: string): number {
  const errors: ParseError[] = [];
  try {
    jsonc().parse(text, errors, { disallowComments: true });
  } catch (error) {
    // Brackets that are nested thousands deep overflow the library's stack.
    if (!(error instanceof RangeError)) throw error;
  }
  if (errors.length === 0) return text.length;
  const [{ error, offset }] = errors;
  // The library points at the start of a string that has a mistake inside.
  const isInside = /String|Unicode|Character/.test(jsonc().printParseErrorCode(error));
  return offset + ((isInside && SOUND_START.exec(text.slice(offset))?.[0].length) || 0);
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
