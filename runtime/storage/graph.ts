/**
 * Objects that share and refer to each other, as a flat list of records.
 *
 * A record is a tag and fields. A field is a primitive, bytes, or `[n]` for the object that record n made, which always comes
 * earlier. So whatever can be part of a cycle is made empty by one record and filled by a later one.
 */
import { expect, listWhere } from '../../vm/base/envelope.ts';
import type { Tag } from './formats.ts';

/** A record whose fields are still the objects themselves. Writing it replaces those in place. */
export type Entry = [tag: Tag, ...fields: unknown[]];

/** MessagePack would lose its sign. */
const NEGATIVE_ZERO: readonly never[] = [];

function isReference(field: unknown): field is object {
  return typeof field === 'object' && field !== null && !ArrayBuffer.isView(field);
}

/** An entry that is being written, and the one that waits for it. */
interface OpenEntry {
  readonly entry: Entry;
  /** The first field that is not written yet. */
  next: number;
  readonly outer?: OpenEntry;
}

export abstract class GraphWriter {
  readonly records: unknown[][] = [];
  /** The field that stands for each object that has been written. */
  readonly references = new Map<unknown, number[]>();
  private readonly postponed: (() => void)[] = [];

  protected abstract describe(object: object): Entry;

  /** Writes a record, after those of the objects in it. It uses no recursion, since values nest without bound. */
  add(root: Entry): void {
    const { records, references } = this;
    let open: OpenEntry | undefined = { entry: root, next: 1, outer: undefined };
    while (open) {
      const { entry, next, outer }: OpenEntry = open;
      const field = entry[next];
      if (next === entry.length) {
        const reference = [records.push(entry) - 1];
        if (outer) {
          references.set(outer.entry[outer.next], reference);
          outer.entry[outer.next++] = reference;
        }
        open = outer;
      } else if (!isReference(field)) entry[open.next++] = Object.is(field, -0) ? NEGATIVE_ZERO : field;
      else {
        const reference = references.get(field);
        if (reference) entry[open.next++] = reference;
        else open = { entry: this.describe(field), next: 1, outer: open };
      }
    }
  }

  /** Puts off the records that fill an object until its own is written. */
  protected later(write: () => void): void {
    this.postponed.push(write);
  }

  drain(): void {
    for (const write of this.postponed) write();
    this.postponed.length = 0;
  }
}

export abstract class GraphReader {
  protected abstract build(tag: Tag, fields: unknown[]): unknown;

  /** Gives what each record made. */
  read(records: unknown): unknown[] {
    const objects: unknown[] = [];
    const decode = (field: unknown): unknown => {
      if (!isReference(field)) return field;
      expect(
        Array.isArray(field) && (field.length === 0 || (Number.isInteger(field[0]) && field[0] in objects)),
        'reference',
      );
      return field.length === 0 ? -0 : objects[field[0]];
    };
    for (const record of listWhere<unknown[]>(records, Array.isArray, 'records'))
      objects.push(this.build(record[0] as Tag, record.slice(1).map(decode)));
    return objects;
  }
}
