/** UTF-8. `TextEncoder` and `TextDecoder` are the fastest way, but are no part of ECMAScript, so an engine may lack them. */

const encoder = typeof TextEncoder === 'function' && new TextEncoder();
const decoder = typeof TextDecoder === 'function' && new TextDecoder();

/** The text must not hold half a surrogate pair. */
export function encodeUtf8(text: string): Uint8Array {
  if (encoder) return encoder.encode(text);
  const units = encodeURIComponent(text).match(/%..|./g) ?? [];
  return Uint8Array.from(units, (unit) => (unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0)));
}

/** Bytes that are not UTF-8 give U+FFFD, or throw where there is no `TextDecoder`. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (decoder) return decoder.decode(bytes);
  return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
}
