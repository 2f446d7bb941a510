/**
 * Saves, which hold the persistent variables, and single serialized values.
 *
 * This folder turns values into records and back, for these two formats and for snapshots. These invariants hold:
 *
 * - Sharing and cycles survive, and a value of any depth can be written and read.
 * - A reader trusts no field, and changes no state until it has read the whole file.
 * - Record tags and the order of their fields are stored, so they are only ever added to.
 */
import type { Bytes } from '../../vm/base/bytes.ts';
import { persistedEntries, persistentVariable } from '../../stdlib/persistence.ts';
import { magicOf, unseal, writeSealed } from '../../vm/base/envelope.ts';
import type { World } from '../../vm/exec/world.ts';
import type { Branch } from '../../vm/values/store.ts';
import { Pair, type Value } from '../../vm/values/values.ts';
import type { LoadOptions } from '../core/api.ts';
import { findMergedEntries } from './old-snapshots.ts';
import { keyOf } from '../../vm/values/equality.ts';
import { asArray, asInteger, asValue, inGroups } from './fields.ts';
import { SAVE, SERIALIZED, SNAPSHOT } from './formats.ts';
import { ValueReader } from './value-reader.ts';
import { ValueWriter } from './value-writer.ts';

export function serialize(world: World, branch: Branch, value: Value): Bytes {
  return writeSealed(SERIALIZED, () => new ValueWriter(world, branch).write([value]));
}

export function deserialize(world: World, branch: Branch, bytes: Uint8Array): Value {
  return unseal(SERIALIZED, bytes, (document) => asValue(readValues(world, branch, asArray(document))[0]));
}

export function save(world: World, branch: Branch): Bytes {
  return writeSealed(SAVE, () => writeSave(new ValueWriter(world, branch)));
}

/** A snapshot's document starts with that of a save. */
export function load(world: World, branch: Branch, bytes: Uint8Array, { merged }: LoadOptions = {}): void {
  const isSnapshot = magicOf(bytes) === SNAPSHOT.magic;
  const entries = unseal(isSnapshot ? SNAPSHOT : SAVE, bytes, (document) => {
    const save = asArray(isSnapshot ? document[0] : document);
    if (!isSnapshot || !merged) return readSave(world, branch, save);
    if (save[3] === undefined) return findMergedEntries(world, branch, document, readSave(world, branch, save));
    return readSave(world, branch, save, asArray(save[3]));
  });
  for (const { name } of persistedEntries(branch)) branch.write(persistentVariable(branch, name), undefined);
  for (const { name, value } of entries) branch.write(persistentVariable(branch, name), value ?? undefined);
  branch.sweepKeys();
}

export function writeSave(writer: ValueWriter): unknown[] {
  return writer.write(persistedEntries(writer.branch).flatMap(({ name, value }) => [name, value]));
}

/** The values that a document lists. `merged` is the last item of a snapshot's save, if its values are to follow. */
function readValues(world: World, branch: Branch, [root, records, code]: unknown[], merged: unknown[] = []): unknown[] {
  const [mergedRoot, mergedRecords = []] = merged;
  const objects = new ValueReader(world, [branch], code).read(asArray(records).concat(asArray(mergedRecords)));
  const roots = mergedRoot === undefined ? [root] : [root, mergedRoot];
  return roots.flatMap((index) => asArray(objects[asInteger(index)]));
}

/** Entries later in the result replace those with the same key. */
function readSave(world: World, branch: Branch, save: unknown[], merged?: unknown[]): Pair[] {
  return inGroups(readValues(world, branch, save, merged), 2, (name, value) => {
    // A key too deep to hash has to fail now, before anything is written.
    keyOf(asValue(name));
    return new Pair(name as Value, asValue(value));
  });
}
