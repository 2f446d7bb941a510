/**
 * MessagePack, as far as our documents need it: arrays, bytes and primitives.
 *
 * This is not left to msgpackr because every game ships it. Gzipped, msgpackr's reader is 7 kB and its writer 8 kB, nearly
 * all for types that no document holds, and the two here are 1 kB together. The spec checks both against msgpackr.
 */
import type { Bytes } from './bytes.ts';
import { decodeUtf8, encodeUtf8 } from './utf8.ts';

/** Extension types. The first is the one that msgpackr uses too. */
const UNDEFINED = 0;
const JSON_STRING = 0x41;

/** UTF-8 cannot hold half a surrogate pair, and a decoder drops a leading byte order mark. */
const NEEDS_ESCAPING = /^\uFEFF|[\ud800-\udfff]/u;

/** A list can hold one long string many times at no cost in memory, but a document repeats the string each time. */
const LARGEST_DOCUMENT = 2 ** 27;

const SHORT_ASCII = /^[ -~]{0,31}$/;
/** The most bytes that a number, a header or a short string takes. */
const LONGEST_INLINE = 32;

/** Throws if the bytes are not exactly one document. The byte strings in it are views of `bytes`. */
export function unpack(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;

  /** Moves past `size` bytes, and gives the offset of the first. */
  function skip(size: number): number {
    if (size > bytes.length - at) throw new Error('the document ends early');
    return (at += size) - size;
  }
  /** A big-endian number of 1, 2 or 4 bytes, for a `width` of 0, 1 or 2. */
  function unsigned(width: number): number {
    return width === 0 ? bytes[skip(1)] : width === 1 ? view.getUint16(skip(2)) : view.getUint32(skip(4));
  }
  function readBytes(size: number): Uint8Array {
    return bytes.subarray(skip(size), at);
  }
  function readString(size: number): string {
    return decodeUtf8(readBytes(size));
  }
  function readArray(length: number): unknown[] {
    const items: unknown[] = [];
    while (items.length < length) items.push(read());
    return items;
  }
  function readExtension(size: number): string | undefined {
    const type = unsigned(0);
    const content = readString(size);
    if (type !== UNDEFINED && type !== JSON_STRING) throw new Error('the document has an unknown type');
    return type === UNDEFINED ? undefined : String(JSON.parse(content));
  }
  function read(): unknown {
    const type = unsigned(0);
    if (type < 0x80) return type;
    if (type >= 0xe0) return type - 0x100;
    if (type >= 0x90 && type < 0xa0) return readArray(type - 0x90);
    if (type >= 0xa0 && type < 0xc0) return readString(type - 0xa0);
    if (type === 0xc0) return null;
    if (type === 0xc2 || type === 0xc3) return type === 0xc3;
    if (type >= 0xc4 && type <= 0xc6) return readBytes(unsigned(type - 0xc4));
    if (type >= 0xc7 && type <= 0xc9) return readExtension(unsigned(type - 0xc7));
    if (type === 0xcb) return view.getFloat64(skip(8));
    if (type >= 0xcc && type <= 0xce) return unsigned(type - 0xcc);
    if (type >= 0xd0 && type <= 0xd2) {
      const unusedBits = 32 - (8 << (type - 0xd0));
      return (unsigned(type - 0xd0) << unusedBits) >> unusedBits;
    }
    if (type === 0xd4) return readExtension(1);
    if (type >= 0xd9 && type <= 0xdb) return readString(unsigned(type - 0xd9));
    if (type === 0xdc || type === 0xdd) return readArray(unsigned(type - 0xdb));
    throw new Error('the document has a type that no file holds');
  }

  const document = read();
  if (at < bytes.length) throw new Error('there is more after the document');
  return document;
}

/** Leaves `offset` bytes free at the start. */
export function pack(document: unknown, offset: number): Bytes {
  let bytes = new Uint8Array(offset + 4096);
  let view = new DataView(bytes.buffer);
  let at = offset;

  function reserve(size: number): void {
    if (at + size <= bytes.length) return;
    if (at + size > LARGEST_DOCUMENT) throw new RangeError('it would take more than 128 MB');
    const old = bytes;
    (bytes = new Uint8Array(Math.min(2 * (at + size), LARGEST_DOCUMENT))).set(old);
    view = new DataView(bytes.buffer);
  }

  /**
   * Writes a type and a count: one byte `short + count` below `limit`, else `long` and 16 bits, or `long + 1` and 32.
   */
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
    // Most strings are short names, for which a call of the encoder takes far longer than this.
    if (SHORT_ASCII.test(value)) {
      bytes[at++] = 0xa0 + value.length;
      for (let i = 0; i < value.length; i++) bytes[at++] = value.charCodeAt(i);
      return;
    }
    const isEscaped = NEEDS_ESCAPING.test(value);
    const encoded = encodeUtf8(isEscaped ? JSON.stringify(value) : value);
    head(encoded.length, 0xa0, isEscaped ? 0 : 32, isEscaped ? 0xc8 : 0xda);
    if (isEscaped) bytes[at++] = JSON_STRING;
    append(encoded);
  }

  function write(value: unknown): void {
    reserve(LONGEST_INLINE);
    if (typeof value === 'number') writeNumber(value);
    else if (typeof value === 'string') writeString(value);
    else if (Array.isArray(value)) {
      head(value.length, 0x90, 16, 0xdc);
      for (const item of value) write(item);
    } else if (ArrayBuffer.isView(value)) {
      // Bytes from another realm, as Node's are in Jest, would fail `instanceof`.
      head(value.byteLength, 0, 0, 0xc5);
      append(value as Uint8Array);
    } else if (value === undefined) {
      bytes[at++] = 0xd4;
      bytes[at++] = UNDEFINED;
      bytes[at++] = 0;
    } else bytes[at++] = value === null ? 0xc0 : value ? 0xc3 : 0xc2;
  }

  write(document);
  return bytes.slice(0, at);
}
