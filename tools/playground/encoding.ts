/** Writes an edited script the way that its file was written. */
import { CompileError } from '../../compiler/diagnostics.ts';
import { decodeFile, encodeText } from '../shared/code-pages.ts';

const UNICODE = ['utf-8', 'utf-16le', 'utf-16be'];

/**
 * The text with the encoding, byte order mark and line ends of the old bytes, or undefined if they cannot hold it.
 * A file that mixes its line ends gets line feeds.
 */
export function encodeLike(old: Uint8Array, text: string, encoding: string | undefined): Uint8Array | undefined {
  const decode = (bytes: Uint8Array): string | undefined => {
    try {
      return decodeFile(bytes, { file: '', encoding });
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  };
  const styles = [...UNICODE, ...(encoding ? [encoding] : [])].flatMap((name) =>
    ['', '\ufeff'].flatMap((mark) =>
      ['\n', '\r\n', '\r'].map((end) => (text: string) => encodeText(mark + text.replaceAll('\n', end), name)),
    ),
  );
  const oldText = decode(old) ?? '';
  const fitting = styles.filter((style) => style(oldText)?.equals(old));
  const candidates = fitting.length > 0 ? fitting : styles;
  return candidates.map((style) => style(text)).find((bytes) => bytes && decode(bytes) === text);
}
