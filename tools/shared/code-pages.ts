/**
 * Reads and writes legacy code pages. iconv-lite does what Node cannot: all writing, the charsets that only gettext
 * names, and two that Node reads in part. The other code pages are read by Node, whose Mac Roman is the newer.
 */
import { decodeSource, invalidEncoding, markedEncoding, type SourceOptions } from '../../compiler/source.ts';
import { iconv } from './libraries.ts';

/** Node's decoders lack most Korean syllables, and the characters of Hong Kong. */
const INCOMPLETE = ['euc-kr', 'big5'];

/** The standard names that iconv-lite knows by another. */
const LIBRARY_NAMES = new Map([
  ['x-mac-cyrillic', 'maccyrillic'],
  ['iso-8859-8-i', 'iso-8859-8'],
]);

/** The name that the WHATWG Encoding Standard gives to an encoding, if Node has a decoder for it. */
export function standardName(encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    return undefined;
  }
}

/** Decodes with U+FFFD for each bad byte, unless the encoding is one to leave to Node. */
function decodeWithLibrary(bytes: Uint8Array, encoding: string): string | undefined {
  const standard = standardName(encoding);
  if (standard && !INCOMPLETE.includes(standard)) return undefined;
  const name = standard ?? encoding;
  return iconv().encodingExists(name) ? iconv().decode(Buffer.from(bytes), name) : undefined;
}

/** The text of some bytes, or undefined if they are not whole characters of the encoding. */
export function decodeExactly(bytes: Uint8Array, encoding: string): string | undefined {
  const text = decodeWithLibrary(bytes, encoding);
  if (text !== undefined) return text.includes('\ufffd') ? undefined : text;
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** `decodeSource` for every code page. */
export function decodeFile(bytes: Uint8Array, options: SourceOptions): string {
  const { file, encoding } = options;
  const text = encoding && !markedEncoding(bytes) && decodeWithLibrary(bytes, encoding);
  if (!text) return decodeSource(bytes, options);
  if (text.includes('\ufffd')) throw invalidEncoding(text.slice(0, text.indexOf('\ufffd')), text, encoding, file);
  return decodeSource(text, options);
}

/** A script for the compiler: its text if the compiler could not decode it, or else its bytes, damaged ones too. */
export function forCompiler(bytes: Uint8Array, encoding: string | undefined): string | Uint8Array {
  const text = encoding && !markedEncoding(bytes) && decodeWithLibrary(bytes, encoding);
  return text && !/[\0\ufffd]/.test(text) ? text : bytes;
}

/** Gives undefined if the encoding cannot be written. A character that it lacks becomes a question mark. */
export function encodeText(text: string, encoding: string): Buffer | undefined {
  const standard = standardName(encoding) ?? encoding;
  const name = LIBRARY_NAMES.get(standard) ?? standard;
  // The library's Mac Roman has the currency sign where the euro sign now is, and the ohm sign for omega.
  const spelt = name === 'macintosh' ? text.replaceAll('€', '¤').replaceAll('\u03a9', '\u2126') : text;
  return iconv().encodingExists(name) ? iconv().encode(spelt, name) : undefined;
}
