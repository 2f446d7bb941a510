/**
 * What bytecode, saves, snapshots and serialized values have in common:
 *
 *     magic (4 bytes) | format version (2) | checksum of the rest (4) | one MessagePack document
 *
 * Numbers in the header are little-endian.
 */
import type { Bytes } from './bytes.ts';
import { messageOf, MissingFeatureError } from './errors.ts';
import { checksum } from './hash.ts';
import { DEFAULT_LIMITS, metered } from './limits.ts';
import { pack, unpack } from './message-pack.ts';

export const HEADER_SIZE = 10;
const VERSION_AT = 4;
const CHECKSUM_AT = 6;

const CONTENTS = { ANSC: 'bytecode', ANSV: 'save', ANSS: 'snapshot', ANSD: 'serialized value' };

/** The newest version of each format. A release reads every earlier one too. */
export const FORMAT_VERSIONS = { bytecode: 2, save: 1, snapshot: 2, value: 1 };

export interface Format {
  readonly magic: keyof typeof CONTENTS;
  readonly version: number;
  readonly Error: new (message: string, options?: ErrorOptions) => Error;
}

export function seal(format: Format, document: unknown): Bytes {
  const bytes = pack(document, HEADER_SIZE);
  bytes.set([...format.magic].map((letter) => letter.charCodeAt(0)));
  viewOf(bytes).setUint16(VERSION_AT, format.version, true);
  viewOf(bytes).setInt32(CHECKSUM_AT, checksum(bytes.subarray(HEADER_SIZE)), true);
  return bytes;
}

/** Seals the document that `write` returns. Any failure is rethrown as the format's error class. */
export function writeSealed(format: Format, write: () => unknown): Bytes {
  try {
    return seal(format, write());
  } catch (cause) {
    throw new format.Error(`cannot make this ${CONTENTS[format.magic]}: ${messageOf(cause)}`, { cause });
  }
}

/** Opens a file and hands its document to `read`. Any failure is rethrown as the format's error class. */
export function unseal<T>(format: Format, bytes: Uint8Array, read: (document: unknown[]) => T): T {
  const what = CONTENTS[format.magic];
  const refuse = (reason: string, cause?: unknown): never => {
    throw new format.Error(`cannot load this ${what}: ${reason}`, { cause });
  };
  if (!isBytes(bytes)) refuse('expected a Uint8Array');
  const magic = magicOf(bytes);
  if (!format.magic.startsWith(magic)) {
    refuse(magic in CONTENTS ? `it holds Anselme ${CONTENTS[magic as Format['magic']]} data` : 'it is something else');
  }
  if (bytes.length <= HEADER_SIZE) refuse('it is cut short');
  const version = viewOf(bytes).getUint16(VERSION_AT, true);
  if (version > format.version) {
    refuse(`its format version is ${version}, newer than the ${format.version} of this release; upgrade anselme-vm`);
  }
  const body = bytes.subarray(HEADER_SIZE);
  if (version < 1 || checksum(body) !== checksumOf(bytes)) refuse('it is damaged or cut short (wrong checksum)');
  // Reading is metered too, since a few crafted records can describe a key that takes exponential time to hash.
  try {
    return metered(DEFAULT_LIMITS.instructions + 1000 * bytes.length, () => read(unpack(body) as unknown[]));
  } catch (error) {
    if (error instanceof format.Error || error instanceof MissingFeatureError) throw error;
    return refuse(`it is damaged (${messageOf(error)})`, error);
  }
}

/** A host without types may pass anything, and bytes from another realm would fail `instanceof`. */
function isBytes(bytes: Uint8Array | undefined): boolean {
  return bytes?.BYTES_PER_ELEMENT === 1;
}

export function magicOf(bytes: Uint8Array): string {
  return isBytes(bytes) ? String.fromCharCode(...bytes.subarray(0, VERSION_AT)) : '';
}

export function checksumOf(bytes: Uint8Array): number {
  return viewOf(bytes).getInt32(CHECKSUM_AT, true);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Asserts something of a document that is being read. `unseal` reports the failure as damage. */
export function expect(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`bad ${what}`);
}

/** Asserts that a field of a document is a list whose items all pass a test. */
export function listWhere<T>(list: unknown, test: (item: T) => boolean, what: string): T[] {
  expect(Array.isArray(list) && list.every(test), what);
  return list;
}
