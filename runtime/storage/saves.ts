/**
 * Saves, which hold the persistent variables, and single serialized values.
 *
 * This folder turns values into records and back, for these two formats and for snapshots. These invariants hold:
 *
 * - Sharing and cycles survive, and a value of any depth can be written and read.
 * - A reader trusts no field, and changes no state until it has read the whole file.
 * - Record tags and the order of their fields are stored, so they are only ever added to.
 */
import { persistedEntries, persistentVariable } from '../../stdlib/persistence.ts';
import { magicOf, unseal, writeSealed } from '../../vm/base/envelope.ts';
import type { World } from '../../vm/exec/world.ts';
import type { Branch } from '../../vm/values/store.ts';
import { Pair, type Value } from '../../vm/values/values.ts';
import { asArray, asInteger, asValue, inGroups } from './fields.ts';
import { SAVE, SERIALIZED, SNAPSHOT } from './formats.ts';
import { ValueReader } from './value-reader.ts';
import { ValueWriter } from './value-writer.ts';

export function serialize(world: World, branch: Branch, value: Value): Uint8Array {
  return writeSealed(SERIALIZED, () => new ValueWriter(world, branch).write([value]));
}

export function deserialize(world: World, branch: Branch, bytes: Uint8Array): Value {
  return unseal(SERIALIZED, bytes, (document) => asValue(readValues(world, branch, document)[0]));
}

export function save(world: World, branch: Branch): Uint8Array {
  return writeSealed(SAVE, () => writeSave(new ValueWriter(world, branch)));
}

/** A snapshot's document starts with that of a save. */
export function load(world: World, branch: Branch, bytes: Uint8Array): void {
  const isSnapshot = magicOf(bytes) === SNAPSHOT.magic;
  const entries = unseal(isSnapshot ? SNAPSHOT : SAVE, bytes, (document) =>
    readSave(world, branch, isSnapshot ? document[0] : document),
  );
  for (const { name } of persistedEntries(branch)) branch.write(persistentVariable(branch, name), undefined);
  for (const { name, value } of entries) branch.write(persistentVariable(branch, name), value ?? undefined);
}

export function writeSave(writer: ValueWriter): unknown[] {
  return writer.write(persistedEntries(writer.branch).flatMap(({ name, value }) => [name, value]));
}

function readSave(world: World, branch: Branch, document: unknown): Pair[] {
  return inGroups(readValues(world, branch, document), 2, (name, value) => {
    // A key too deep to hash has to fail now, before anything is written.
    persistentVariable(branch, asValue(name));
    return new Pair(name as Value, asValue(value));
  });
}

function readValues(world: World, branch: Branch, document: unknown): unknown[] {
  const [root, records, code] = asArray(document);
  return asArray(new ValueReader(world, [branch], code).read(records)[asInteger(root)]);
}
