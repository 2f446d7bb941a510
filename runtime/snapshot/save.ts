/** The save that a snapshot starts with, which `load` can read without the story. */
import { Branch } from '../../vm/values/store.ts';
import { writeSave } from '../storage/saves.ts';
import { contentEntry, type ValueWriter } from '../storage/value-writer.ts';

/**
 * Its last item is for `load` with `merged`. It has the keys that `store` has changed, as its parent sees them, and the
 * records that, read after the others, give each object the content that it has there.
 */
export function writeSnapshotSave(writer: ValueWriter, store: Branch): unknown[] {
  const save = writeSave(writer);
  const { parent, keys = [], versions } = store;
  if (!parent) return [...save, []];
  const earlier: unknown[] = [];
  for (const [key, { name }] of keys) {
    const variable = parent.findKey(key);
    if (store.affectsKey(key)) earlier.push(name, (variable && parent.peek(variable)) ?? null);
  }
  const { records } = writer;
  const { length } = records;
  const changed = [...(versions?.keys() ?? [])].filter((versioned) => writer.references.has(versioned));
  writer.branch = new Branch(parent);
  for (const versioned of changed) writer.add(contentEntry(versioned, writer.branch.see(versioned)));
  const [root] = writer.write(earlier);
  return [...save, [root, records.splice(length)]];
}
