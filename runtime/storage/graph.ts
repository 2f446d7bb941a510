/**
 * Objects that share and refer to each other, as a flat list of records.
 *
 * A record is a tag and fields. A field is a primitive, bytes, or `[n]` for the object that record n made, which always comes
 * earlier. So whatever can be part of a cycle is made empty by one record and filled by a later one.
 */
import { expect, listWhere } from '../../vm/base/envelope.ts';
import type { Tag } from './formats.ts';

/** A record whose fields are still the objects themselves. */
export type Entry = readonly [tag: Tag, ...fields: unknown[]];

/** MessagePack would lose its sign. */
const NEGATIVE_ZERO: readonly never[] = [];

function isReference(field: unknown): boolean {
  return typeof field === 'object' && field !== null && !ArrayBuffer.isView(field);
}

export abstract class GraphWriter {
  readonly records: unknown[][] = [];
  /** The field that stands for each object that has been written. */
  private readonly references = new Map<unknown, [number]>();
  private readonly postponed: (() => void)[] = [];

  protected abstract describe(object: object): Entry;

  /** Writes a record, after those of the objects in it. It uses no recursion, since values nest without bound. */
  add(root: Entry): void {
    const open = [{ object: undefined as unknown, entry: root, record: [] as unknown[] }];
    while (open.length > 0) {
      const { object, entry, record } = open[open.length - 1];
      const missing = this.encode(entry, record);
      if (missing) open.push({ object: missing, entry: this.describe(missing), record: [] });
      else {
        open.pop();
        this.references.set(object, [this.records.push(record) - 1]);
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

  isNew(field: unknown): boolean {
    return isReference(field) && !this.references.has(field);
  }

  /** Continues the record of an entry up to the first object that has yet to be written, and gives that object. */
  private encode(entry: Entry, record: unknown[]): object | undefined {
    while (record.length < entry.length) {
      const field = entry[record.length];
      if (!isReference(field)) record.push(Object.is(field, -0) ? NEGATIVE_ZERO : field);
      else {
        const reference = this.references.get(field);
        if (!reference) return field as object;
        record.push(reference);
      }
    }
    return undefined;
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
