/** Works out the encoding of a translator's file. */
import { isAscii, isUtf8 } from 'node:buffer';
import { decodeSource, markedEncoding } from '../../compiler/source.ts';
import { decodeFile, standardName } from '../shared/code-pages.ts';
import { decodeCharset, encodingOf } from './formats/po-charset.ts';
import { declaredCharset } from './formats/po-header.ts';
import { codePageOf, languageOfPath, languageTag } from './language.ts';

export interface Decoded {
  readonly text: string;
  /** The warning to give if the encoding is a guess. */
  readonly doubt?: string;
  /** Whether the guess is between UTF-8 and the charset of a PO file's header. */
  readonly isAmbiguous?: boolean;
}

/** `given` is the encoding for bytes that are not Unicode and name no charset. */
export function decodeTranslation(file: string, bytes: Uint8Array, given?: string): Decoded {
  // Zero bytes mean UTF-16, which the decoder tells by itself.
  if (isAscii(bytes) || markedEncoding(bytes) || bytes.includes(0)) return { text: decodeFile(bytes, { file }) };
  const raw = Buffer.from(bytes).toString('latin1');
  const charset = declaredCharset(raw);
  if (charset) return decodeDeclared(file, bytes, charset);
  if (isMostlyUtf8(bytes)) return { text: decodeFile(bytes, { file }) };

  const declared = /(?:^\s*"Language:|translation ?\() *([\w@-]+)/im.exec(raw)?.[1];
  const language = languageTag(declared) ?? languageOfPath(file);
  const usual = language && codePageOf(language, bytes);
  const encoding = given ?? usual;
  const text = decodeFile(bytes, { file, encoding });
  // The encoding that was given may be meant for the scripts alone.
  if (!usual || (given && usual === standardName(given))) return { text };
  const doubt = `This file is not Unicode, and is read as ${encoding}. If this line looks wrong, save the file as UTF-8, or name its encoding with --encoding.`;
  return { text, doubt };
}

/** The charsets with two bytes to a character. A short text in one of these is often valid UTF-8 by chance. */
const DOUBLE_BYTE = /^(gb|big5|euc-|shift_jis)/i;

/** An editor may save a file as UTF-8 under its old header. */
function decodeDeclared(file: string, bytes: Uint8Array, charset: string): Decoded {
  const looksUtf8 = isMostlyUtf8(bytes);
  const encoding = encodingOf(charset);
  if (looksUtf8 && !DOUBLE_BYTE.test(standardName(encoding) ?? '')) return { text: decodeFile(bytes, { file }) };
  // The decoder takes ASCII to mean Windows-1252, but a file that is truly ASCII does not get here.
  const legacy = /^(us-)?ascii$/i.test(charset) ? undefined : decodeCharset(bytes, charset);
  if (legacy === undefined) return { text: decodeFile(bytes, { file, encoding: looksUtf8 ? undefined : encoding }) };
  if (!looksUtf8) return { text: decodeSource(legacy, { file }) };
  const [source, chosen] = isUtf8(bytes) ? [bytes, 'UTF-8'] : [legacy, charset];
  const doubt = `The header says ${charset}, but this file also looks like UTF-8. It is read as ${chosen}. If the file is in ${charset}, convert it with msgconv --to-code=UTF-8. If it is in UTF-8, write charset=UTF-8 in its header.`;
  return { text: decodeSource(source, { file }), doubt, isAmbiguous: true };
}

/**
 * Whether a file is UTF-8 but for a few stray bytes. A code page would garble every accent of such a file.
 */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const letters = new TextDecoder().decode(bytes).match(/[^\0-\x7f]/gu) ?? [];
  return 3 * letters.filter((letter) => letter === '\ufffd').length <= letters.length;
}
