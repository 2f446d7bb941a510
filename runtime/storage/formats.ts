/** The three formats that hold values, and the records that they are made of. docs/bytecode.md describes them. */
import { type Format, FORMAT_VERSIONS } from '../../vm/base/envelope.ts';
import { SnapshotError } from '../../vm/base/errors.ts';

export const SAVE: Format = { magic: 'ANSV', version: FORMAT_VERSIONS.save, Error: SnapshotError };
export const SNAPSHOT: Format = { ...SAVE, magic: 'ANSS', version: FORMAT_VERSIONS.snapshot };
export const SERIALIZED: Format = { ...SAVE, magic: 'ANSD', version: FORMAT_VERSIONS.value };

/** The first item of a record. These numbers are part of the formats: add new ones at the end. */
// prettier-ignore
export const enum Tag {
  Array, Tuple, Pair, Struct, Symbol, Anchor, Return, Typed, Text, Tags,
  Native, Made, HostFunction, LibraryValue, Overload, Closure, Quote,
  List, Table, Variable, Content, Scope, WorldScope, Members, Excerpt,
  // Only in snapshots.
  WorldVariable, Key, Program, File, Definition, Block, Statement, Place, Routine, Machine, Outline,
}
