/** Fast, non-cryptographic hashes. They are stored in files, so they must never change. */

export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashString(text: string, seed = 1): number {
  let hash = mix(seed, text.length);
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/**
 * Each step is reversible, so a change within any four aligned bytes always changes the result. Four independent sums
 * let the processor overlap their multiplications.
 */
export function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [a, b, c, d] = [bytes.length, 1, 2, 3];
  let at = 0;
  for (const end = bytes.length - 16; at <= end; at += 16) {
    a = mix(a, view.getInt32(at, true));
    b = mix(b, view.getInt32(at + 4, true));
    c = mix(c, view.getInt32(at + 8, true));
    d = mix(d, view.getInt32(at + 12, true));
  }
  let hash = mix(mix(mix(a, b), c), d);
  for (; at < bytes.length; at++) hash = mix(hash, bytes[at]);
  return hash;
}
