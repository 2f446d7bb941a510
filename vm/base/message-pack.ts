/**
 * MessagePack, as far as our documents need it: arrays, bytes and primitives.
 *
 * msgpackr reads it. Its writer would add 8 kB to what a game ships, gzipped, for types that no document holds.
 */
import msgpackr from 'msgpackr/unpack-no-eval';

/** Extension types. The first is msgpackr's own. */
const UNDEFINED = 0;
const JSON_STRING = 0x41;

/** UTF-8 cannot hold half a surrogate pair, and a decoder drops a leading byte order mark. */
const NEEDS_ESCAPING = /^\uFEFF|\p{Surrogate}/u;

/** A list that holds one long string many times is small in memory, and not in a file. */
const LARGEST_DOCUMENT = 2 ** 27;

const encoder = new TextEncoder();
const unpackr = new msgpackr.Unpackr({ useRecords: false, structuredClone: false });

msgpackr.addExtension({ type: JSON_STRING, unpack: (bytes) => String(JSON.parse(new TextDecoder().decode(bytes))) });

export function unpack(bytes: Uint8Array): unknown {
  return unpackr.unpack(bytes);
}

/** Leaves `offset` bytes free at the start. */
export function pack(document: unknown, offset: number): Uint8Array {
  let bytes = new Uint8Array(offset + 1024);
  let view = new DataView(bytes.buffer);
  let at = offset;

  function reserve(size: number): void {
    if (at + size <= bytes.length) return;
    if (at + size > LARGEST_DOCUMENT) throw new RangeError('it would take more than 128 MB');
    const old = bytes;
    (bytes = new Uint8Array(Math.min(2 * (at + size), LARGEST_DOCUMENT))).set(old);
    view = new DataView(bytes.buffer);
  }

  /** A number in the type byte `short` if it is below `limit`, else after the type for 16 bits or the next, for 32. */
  function head(count: number, short: number, limit: number, long: number): void {
    const size = count < limit ? 0 : count < 2 ** 16 ? 2 : 4;
    bytes[at++] = size === 0 ? short + count : size === 2 ? long : long + 1;
    for (let shift = 8 * size - 8; shift >= 0; shift -= 8) bytes[at++] = count >>> shift;
  }

  function append(content: Uint8Array): void {
    reserve(content.length);
    bytes.set(content, at);
    at += content.length;
  }

  function writeNumber(value: number): void {
    if (value >>> 0 === value) return head(value, 0, 128, 0xcd);
    const isInteger = (value | 0) === value;
    bytes[at++] = isInteger ? 0xd2 : 0xcb;
    if (isInteger) view.setInt32(at, value);
    else view.setFloat64(at, value);
    at += isInteger ? 4 : 8;
  }

  function writeString(value: string): void {
    const isEscaped = NEEDS_ESCAPING.test(value);
    const encoded = encoder.encode(isEscaped ? JSON.stringify(value) : value);
    head(encoded.length, 0xa0, isEscaped ? 0 : 32, isEscaped ? 0xc8 : 0xda);
    if (isEscaped) bytes[at++] = JSON_STRING;
    append(encoded);
  }

  function write(value: unknown): void {
    reserve(9);
    if (typeof value === 'number') writeNumber(value);
    else if (typeof value === 'string') writeString(value);
    else if (Array.isArray(value)) {
      head(value.length, 0x90, 16, 0xdc);
      for (const item of value) write(item);
    } else if (value instanceof Uint8Array) {
      head(value.length, 0, 0, 0xc5);
      append(value);
    } else if (value === undefined) append(Uint8Array.of(0xd4, UNDEFINED, 0));
    else bytes[at++] = value === null ? 0xc0 : value ? 0xc3 : 0xc2;
  }

  write(document);
  return bytes.slice(0, at);
}
