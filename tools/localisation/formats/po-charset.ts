/** The charsets that a PO file's header names, where gettext reads them otherwise than browsers and Windows do. */
import { decodeExactly, standardName } from '../../shared/code-pages.ts';

/** The charsets that gettext calls by another name than the WHATWG Encoding Standard does. */
const LABELS = new Map([
  ['CP874', 'windows-874'],
  ['CP932', 'shift_jis'],
  ['CP936', 'gbk'],
  ['CP949', 'euc-kr'],
  ['CP950', 'big5'],
]);

/** The charsets that follow JIS X 0208 itself. CP932 is Microsoft's variant, which is the one that Node decodes. */
const JIS_CHARSET = /^(shift[-_]jis|sjis|euc-jp)$/i;

/** Microsoft's forms of six characters, and those of JIS X 0208. They look alike, so they are given as escapes. */
const JIS_FORMS = new Map([
  ['\uff5e', '\u301c'], // wave dash
  ['\u2225', '\u2016'], // double vertical line
  ['\uff0d', '\u2212'], // minus sign
  ['\uffe0', '\u00a2'], // cent sign
  ['\uffe1', '\u00a3'], // pound sign
  ['\uffe2', '\u00ac'], // not sign
]);

/** EUC-JP also has a true full-width tilde, which Node decodes as it does the wave dash. */
const EUC_TILDE = '\x8f\xa2\xb7';

/** The name by which the decoders know a charset. */
export function encodingOf(charset: string): string {
  return LABELS.get(charset.toUpperCase()) ?? charset;
}

/** The text of some bytes, or undefined if they are not whole characters of the charset. */
export function decodeCharset(bytes: Uint8Array, charset: string): string | undefined {
  const encoding = encodingOf(charset);
  if (!JIS_CHARSET.test(charset)) return decodeExactly(bytes, encoding);
  const raw = Buffer.from(bytes).toString('latin1');
  const runs = standardName(encoding) === 'euc-jp' ? raw.split(EUC_TILDE) : [raw];
  const texts = runs.map((run) =>
    decodeExactly(Buffer.from(run, 'latin1'), encoding)?.replace(/[^\0-\x7f]/g, (form) => JIS_FORMS.get(form) ?? form),
  );
  return texts.includes(undefined) ? undefined : texts.join('\uff5e');
}

/**
 * The Japanese charsets have one byte for both the backslash and the yen sign. It is a backslash where it starts an
 * escape of the notation, except before a placeholder of the entry's `source`, as in `¥{price}`.
 */
export function restoreYenSigns(notation: string, charset: string, source = ''): string {
  if (!notation.includes('\\') || !['shift_jis', 'euc-jp'].includes(standardName(encodingOf(charset)) ?? ''))
    return notation;
  const placeholders: string[] = source.replace(/\\[^]/g, '').match(/\{[^{}]*\}/g) ?? [];
  return notation.replace(/\\([\\{}"nt])?/g, (escape, escaped: string | undefined, at: number) => {
    const isYen = !escaped || placeholders.some((placeholder) => notation.startsWith(placeholder, at + 1));
    return isYen ? `¥${escaped ?? ''}` : escape;
  });
}
