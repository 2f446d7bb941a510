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

/** A buffer up to this size is kept for the next document, since making one takes as long as writing a small one. */
const LARGEST_KEPT_BUFFER = 2 ** 16;

let buffer = new Uint8Array(0);
let bufferView: DataView;

/** Leaves `offset` bytes free at the start. */
export function pack(document: unknown, offset: number): Bytes {
  try {
    const end = write(document, offset);
    return buffer.slice(0, end);
  } finally {
    if (buffer.length > LARGEST_KEPT_BUFFER) newBuffer(0);
  }
}

function newBuffer(size: number): Bytes {
  buffer = new Uint8Array(size);
  bufferView = new DataView(buffer.buffer);
  return buffer;
}

function reserve(end: number): void {
  if (end <= buffer.length) return;
  if (end > LARGEST_DOCUMENT) throw new RangeError('it would take more than 128 MB');
  const old = buffer;
  newBuffer(Math.min(2 * end, LARGEST_DOCUMENT)).set(old);
}

/** Writes a value at an offset of the buffer. This and the functions below give the offset after what they wrote. */
function write(value: unknown, at: number): number {
  reserve(at + LONGEST_INLINE);
  if (typeof value === 'number') return writeNumber(value, at);
  if (typeof value === 'string') return writeString(value, at);
  if (Array.isArray(value)) {
    at = writeHead(value.length, 0x90, 16, 0xdc, at);
    for (let i = 0; i < value.length; i++) at = write(value[i], at);
    return at;
  }
  if (value === undefined) {
    bufferView.setInt32(at, (0xd4 << 24) | (UNDEFINED << 16));
    return at + 3;
  }
  // Bytes from another realm, as Node's are in Jest, would fail `instanceof`.
  if (ArrayBuffer.isView(value)) return append(value as Uint8Array, writeHead(value.byteLength, 0, 0, 0xc5, at));
  buffer[at] = value === null ? 0xc0 : value ? 0xc3 : 0xc2;
  return at + 1;
}

/** Writes a type and a count: one byte `short + count` below `limit`, else `long` and 16 bits, or `long + 1` and 32. */
function writeHead(count: number, short: number, limit: number, long: number, at: number): number {
  if (count < limit) {
    buffer[at] = short + count;
    return at + 1;
  }
  const isWide = count >= 2 ** 16;
  buffer[at] = isWide ? long + 1 : long;
  bufferView.setInt32(at + 1, isWide ? count : count << 16);
  return at + (isWide ? 5 : 3);
}

function append(content: Uint8Array, at: number): number {
  reserve(at + content.length);
  buffer.set(content, at);
  return at + content.length;
}

function writeNumber(value: number, at: number): number {
  if (value >>> 0 === value) return writeHead(value, 0, 128, 0xcd, at);
  const isInteger = (value | 0) === value;
  buffer[at] = isInteger ? 0xd2 : 0xcb;
  if (isInteger) bufferView.setInt32(at + 1, value);
  else bufferView.setFloat64(at + 1, value);
  return at + (isInteger ? 5 : 9);
}

function writeString(value: string, at: number): number {
  // Most strings are short names in ASCII, for which a call of the encoder takes far longer than this.
  const { length } = value;
  let copied = 0;
  while (length < 32 && copied < length && value.charCodeAt(copied) < 128)
    buffer[at + 1 + copied] = value.charCodeAt(copied++);
  if (copied === length) return writeHead(length, 0xa0, 32, 0xda, at) + length;

  const isEscaped = NEEDS_ESCAPING.test(value);
  const encoded = encodeUtf8(isEscaped ? JSON.stringify(value) : value);
  at = writeHead(encoded.length, 0xa0, isEscaped ? 0 : 32, isEscaped ? 0xc8 : 0xda, at);
  if (isEscaped) buffer[at++] = JSON_STRING;
  return append(encoded, at);
}
