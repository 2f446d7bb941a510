/** Writes an edited script the way that its file was written. */
import { CompileError } from '../../compiler/diagnostics.ts';
import { decodeSource } from '../../compiler/source.ts';

type Encoder = (text: string) => Buffer;

const UNICODE: readonly Encoder[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** Node has no legacy encoders. Inverting its decoder works for the encodings that have one byte for each character. */
function legacyEncoder(encoding: string): Encoder {
  const decode = (byte: number): string => new TextDecoder(encoding).decode(Uint8Array.of(byte), { stream: true });
  const bytes = new Map(Array.from({ length: 256 }, (_, byte) => [decode(byte), byte]));
  return (text) => Buffer.from(Array.from(text, (character) => bytes.get(character) ?? '?'.charCodeAt(0)));
}

/**
 * The text with the encoding, byte order mark and line ends of the old bytes, or undefined if they cannot hold it.
 * A file that mixes its line ends gets line feeds.
 */
export function encodeLike(old: Uint8Array, text: string, encoding: string | undefined): Uint8Array | undefined {
  const decode = (bytes: Uint8Array): string | undefined => {
    try {
      return decodeSource(bytes, { file: '', encoding });
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  };
  const encoders = encoding === undefined ? UNICODE : [...UNICODE, legacyEncoder(encoding)];
  const styles = encoders.flatMap((encode) =>
    ['', '\ufeff'].flatMap((mark) =>
      ['\n', '\r\n', '\r'].map((end) => (text: string) => encode(mark + text.replaceAll('\n', end))),
    ),
  );
  const oldText = decode(old) ?? '';
  const fitting = styles.filter((style) => style(oldText).equals(old));
  const candidates = fitting.length > 0 ? fitting : styles;
  return candidates.map((style) => style(text)).find((bytes) => decode(bytes) === text);
}
