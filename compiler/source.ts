/** Turns a file, however an editor saved it, into the text that the parser reads. */
import { CompileError, withSourceLines, type DiagnosticCode } from './diagnostics.ts';

export interface SourceOptions {
  readonly file: string;
  /** A WHATWG encoding label, such as `windows-1252`. A byte order mark takes precedence. */
  readonly encoding?: string;
  /** In bytes or characters. The default suits a script. */
  readonly maxSize?: number;
}

/** The tree of a larger file might not fit in memory. This is the size of some fifty long novels. */
const MAX_SOURCE_SIZE = 32 * 1024 * 1024;

/** How much of a file is looked at to tell UTF-16 and binary data from UTF-8. */
const SAMPLE_SIZE = 4096;

/** The text without a byte order mark, its lines ended by LF. */
export function decodeSource(source: string | Uint8Array, options: SourceOptions): string {
  if (source.length > (options.maxSize ?? MAX_SOURCE_SIZE)) {
    const message = `This file is larger than ${MAX_SOURCE_SIZE / 2 ** 20} MB. If it is a script, split it into several files.`;
    throw fileError('file-too-large', message, options.file);
  }
  return normalize(typeof source === 'string' ? source : decodeBytes(source, options));
}

/** `decodeSource` for a script. Rich text is refused here, since its markup would only get errors about syntax. */
export function decodeScript(source: string | Uint8Array, options: SourceOptions): string {
  const text = decodeSource(source, options);
  if (!text.startsWith('{\\rtf')) return text;
  const message = 'This file is a rich text (RTF) document, not a script. Save it as plain text, in UTF-8.';
  throw fileError('binary-file', message, options.file);
}

function normalize(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

function decodeBytes(bytes: Uint8Array, { file, encoding: declared }: SourceOptions): string {
  const label = markedEncoding(bytes) ?? declared ?? unmarkedUtf16(bytes) ?? 'utf-8';
  const { encoding } = decoderOf(label, file);
  if (looksBinary(decoderOf(encoding, file).decode(bytes.subarray(0, SAMPLE_SIZE)))) {
    const message =
      'This file holds binary data, not a script. It may be compiled already, or be a word processor document or ' +
      'UTF-32: use the script saved as plain UTF-8 text.';
    throw fileError('binary-file', message, file);
  }
  const text = decodeStrictly(bytes, encoding, file, false);
  if (text === undefined) throw encodingError(bytes, encoding, file);
  if (text.includes('\0')) {
    const message = 'There is an invisible NUL character here, so the file may be damaged. Delete it.';
    throw errorAfter(text.slice(0, text.indexOf('\0')), text, { code: 'binary-file', message, file });
  }
  return text;
}

export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return undefined;
}

/** Detects UTF-16 without a byte order mark, by the zero high byte of blanks, line breaks and operators. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const end = Math.min(bytes.length, SAMPLE_SIZE);
  const isSyntax = (byte: number): boolean => /[\t\n\r -/:-@|]/.test(String.fromCharCode(byte));
  let little = 0;
  let big = 0;
  for (let i = 0; i + 1 < end; i += 2) {
    if (bytes[i + 1] === 0 && isSyntax(bytes[i])) little++;
    if (bytes[i] === 0 && isSyntax(bytes[i + 1])) big++;
  }
  if (bytes.length % 2 !== 0 || Math.max(little, big) * 100 <= end) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

function decoderOf(label: string, file: string, fatal = false): TextDecoder {
  if (typeof TextDecoder === 'undefined') {
    const message = 'This JavaScript engine has no TextDecoder to read bytes with. Pass the script as a string.';
    throw fileError('unknown-encoding', message, file);
  }
  try {
    return new TextDecoder(label, { fatal });
  } catch {
    const message = `There is no encoding named "${label}". Try utf-8, utf-16le, windows-1252, windows-1251, shift_jis or gbk.`;
    throw fileError('unknown-encoding', message, file);
  }
}

/** Text has few control characters, and never has both a NUL and bytes that do not decode. */
function looksBinary(sample: string): boolean {
  const controls = [...sample].filter((character) => character < '\t' || (character > '\r' && character < '\x1a'));
  return (sample.includes('\0') && sample.slice(0, -1).includes('\ufffd')) || controls.length > 1 + sample.length / 50;
}

/** `partial` allows the bytes to stop in the middle of a character. */
function decodeStrictly(bytes: Uint8Array, encoding: string, file: string, partial: boolean): string | undefined {
  const decoder = decoderOf(encoding, file, true);
  try {
    // Always as a stream: some versions of Node otherwise read windows-1252 as Latin-1, and lose its curly quotes.
    const text = decoder.decode(bytes, { stream: true }) + (partial ? '' : decoder.decode());
    // Node's decoder lacks the syllables that Windows added to euc-kr, and gives control characters for many of them.
    return encoding === 'euc-kr' && /[\x80-\x9f]/.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

function encodingError(bytes: Uint8Array, encoding: string, file: string): CompileError {
  // A decoder does not say where it failed, so look for the longest start that it accepts.
  let [accepted, refused] = [0, bytes.length + 1];
  while (refused - accepted > 1) {
    const middle = (accepted + refused) >>> 1;
    if (decodeStrictly(bytes.subarray(0, middle), encoding, file, true) === undefined) refused = middle;
    else accepted = middle;
  }
  const before = decodeStrictly(bytes.subarray(0, accepted), encoding, file, true) ?? '';
  return invalidEncoding(before, decoderOf(encoding, file).decode(bytes), encoding, file);
}

/** The error for a file whose bytes are valid only as far as `before`. */
export function invalidEncoding(before: string, text: string, encoding: string, file: string): CompileError {
  const message =
    encoding === 'utf-8'
      ? 'This is not valid UTF-8: the file was probably saved in a legacy code page. Save it as UTF-8, or name its ' +
        'encoding, as in --encoding windows-1252.'
      : `This is not valid ${encoding}. The file is damaged or has another encoding: save it as UTF-8, or name the ` +
        'right one with --encoding.';
  return errorAfter(before, text, { code: 'invalid-encoding', message, file });
}

/** An error at the position in `text` just after its prefix `before`. */
function errorAfter(
  before: string,
  text: string,
  fault: { code: DiagnosticCode; message: string; file: string },
): CompileError {
  const lines = normalize(before).split('\n');
  const place = { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
  return new CompileError(withSourceLines([{ ...fault, severity: 'error', ...place }], normalize(text)));
}

function fileError(code: DiagnosticCode, message: string, file: string): CompileError {
  return new CompileError([{ code, severity: 'error', message, file, line: 1, column: 1 }]);
}
