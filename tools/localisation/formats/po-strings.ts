/** The quoted strings of a PO file, whose escapes are those of C. */
import { Malformed } from '../catalog.ts';
import { decodeCharset } from './po-charset.ts';

/** What stands between one pair of quotes, and its offset in the file. */
export interface Quoted {
  readonly raw: string;
  readonly start: number;
}

export interface Unescaped {
  readonly value: string;
  /** The value, cut where its strings end. */
  readonly pieces: readonly string[];
  /** The offset in the file of each UTF-16 unit of the value, and then that of its end. */
  readonly offsets: readonly number[];
}

const UNIT = /\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\u([\da-fA-F]{4})|\\([^])|[^]/g;
/** The most bytes that a character has in any charset. */
const LONGEST_CHARACTER = 4;

// prettier-ignore
const ESCAPED: Readonly<Record<string, string | undefined>> = {
  n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', '\\': '\\', '"': '"', "'": "'", '?': '?',
  '\n': '',
};
const ESCAPES = new Map([...'ntrabfv\\"'].map((letter) => [ESCAPED[letter], `\\${letter}`]));

export function escape(text: string): string {
  const octal = (control: string): string => `\\${control.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return text.replace(/[\\"]|[^ -\uffff]/g, (character) => ESCAPES.get(character) ?? octal(character));
}

/**
 * Joins the strings of one statement. An octal or hexadecimal escape is a byte in the file's `encoding`, and the bytes
 * of one character may be spread over several strings. Two things that gettext refuses are read as they were meant:
 * `\u00e9`, and an escape of the notation such as `\{`, which keeps its backslash.
 */
export function unescape(strings: readonly Quoted[], encoding: string): Unescaped {
  const offsets: number[] = [];
  let value = '';
  const pieces: string[] = [];
  let bytes: number[] = [];
  /** The offset of the first byte of a character that is not yet complete. */
  let pending: number | undefined;

  function append(text: string, offset: number): void {
    value += text;
    while (offsets.length < value.length) offsets.push(offset);
  }

  function appendByte(byte: number, offset: number): void {
    pending ??= offset;
    const text = decodeCharset(Uint8Array.from((bytes = [...bytes, byte])), encoding);
    if (text !== undefined) {
      append(text, pending);
      [pending, bytes] = [undefined, []];
    } else if (bytes.length === LONGEST_CHARACTER) throw badBytes(encoding, pending);
  }

  for (const { raw, start } of strings) {
    const before = value.length;
    for (const { 0: unit, 1: octal, 2: hex, 3: unicode, 4: letter, index } of raw.matchAll(UNIT)) {
      const number = octal ? parseInt(octal, 8) : parseInt(hex || unicode, 16);
      const text = Number.isNaN(number) ? (ESCAPED[letter] ?? unit) : String.fromCharCode(number);
      const code = text.charCodeAt(0);
      // In Shift JIS, Big5 and GBK, the second byte of a character may be one of ASCII, which is not escaped.
      const isByte = octal || hex ? code > 0x7f || pending !== undefined : pending !== undefined;
      if (!isByte) append(text, start + index);
      else if (text.length > 1 || code > (octal || hex ? 0xff : 0x7f))
        throw badBytes(encoding, pending ?? start + index);
      else if (text !== '') appendByte(code, start + index);
    }
    pieces.push(value.slice(before));
  }
  if (pending !== undefined) throw badBytes(encoding, pending);
  const last = strings.at(-1);
  return { value, pieces, offsets: [...offsets, last ? last.start + last.raw.length : 0] };
}

function badBytes(encoding: string, offset: number): Malformed {
  const message = `This escape is no character in ${encoding}. Type the character itself, or correct the charset in the header.`;
  return new Malformed(message, offset);
}
