/** Copying values to and from the host's plain data. */
import { Boxed, Kind } from '../../vm/values/boxed.ts';
import { Entries } from '../../vm/values/entries.ts';
import { FOREIGN_TYPES } from '../../vm/values/foreign.ts';
import { display } from '../../vm/values/format.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import type { Branch } from '../../vm/values/store.ts';
import type { Text } from '../../vm/values/text.ts';
import { Pair, Struct, Tuple, type Value } from '../../vm/values/values.ts';
import type { Part } from './api.ts';

/**
 * An object without a prototype. V8 makes `Object.create(null)` a hash table, which is larger and slower to iterate.
 */
const smallObject = (): Record<string, unknown> => Object.setPrototypeOf({}, null);

const hasText = ({ text }: { text: string }): boolean => text !== '';

/** One conversion to plain data. A container that it meets again gives the same copy. */
export class Exporter {
  readonly copies = new Map<Value, unknown>();
  private lastTags: Struct | undefined = undefined;
  private lastCopy: Part['tags'] | undefined = undefined;

  constructor(readonly branch: Branch) {}

  convert(value: Value): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const known = this.copies.get(value);
    if (known) return known;
    switch (value.kind) {
      case Kind.Tuple:
        return this.fillArray(value.items, this.remember(value, []));
      case Kind.List:
        return this.fillArray(this.branch.read(value).view(), this.remember(value, []));
      case Kind.Struct:
        return this.fillObject(value.entries, this.remember(value, Object.create(null)));
      case Kind.Table:
        return this.fillObject(this.branch.read(value), this.remember(value, Object.create(null)));
      case Kind.Symbol:
        return value.name;
      case Kind.Text:
        return this.remember(value, this.partsOf(value));
      case Kind.Return:
        return this.convert(value.value);
      case Kind.Typed: {
        const foreign = FOREIGN_TYPES.get(value.label);
        return foreign ? foreign.toPlain(value, this) : value;
      }
      default:
        return value;
    }
  }

  partsOf({ parts }: Text): Part[] {
    charge(16 * parts.length);
    const shown = parts.every(hasText) ? parts : parts.filter(hasText);
    return shown.map(({ text, tags }) => ({ text, tags: this.tagsOf(tags) }));
  }

  /** Neighbouring lines mostly have the same tags, which is quicker to test than to look up. */
  private tagsOf(tags: Struct): Part['tags'] {
    if (tags !== this.lastTags) {
      this.lastCopy = (this.copies.get(tags) ??
        this.fillObject(tags.entries, this.remember(tags, smallObject()))) as Part['tags'];
      this.lastTags = tags;
    }
    return this.lastCopy!;
  }

  private remember<T>(value: Value, copy: T): T {
    this.copies.set(value, copy);
    return copy;
  }

  private fillArray(items: readonly Value[], array: unknown[]): unknown[] {
    charge(ALLOCATION_COST + 4 * items.length);
    for (const item of items) array.push(this.convert(item));
    return array;
  }

  private fillObject(entries: Entries, object: Record<string, unknown>): Record<string, unknown> {
    charge(ALLOCATION_COST * entries.size);
    for (const { name, value } of entries.values()) {
      const key = typeof name === 'string' ? name : display(name, this.branch);
      if (key === name || !entries.get(key)) object[key] = this.convert(value);
    }
    return object;
  }
}

export function toPlain(value: Value, branch: Branch): unknown {
  return typeof value === 'object' && value !== null ? new Exporter(branch).convert(value) : value;
}

/** Converts plain data. `known` maps containers to their values, and to undefined while they are being converted. */
export function fromPlain(data: unknown, known?: Map<unknown, Value | undefined>): Value {
  if (data === null || data === undefined) return null;
  if (typeof data === 'boolean' || typeof data === 'number' || typeof data === 'string') return data;
  if (data instanceof Boxed) return data as Value;
  const values = known ?? new Map<unknown, Value | undefined>();
  if (!values.has(data)) values.set(data, undefined).set(data, convertContainer(data, values));
  const value = values.get(data);
  if (value === undefined) throw new TypeError('data that contains itself cannot become a value');
  return value;
}

type AnyMap = Map<unknown, unknown>;

function convertContainer(data: unknown, known: Map<unknown, Value | undefined>): Value {
  charge(ALLOCATION_COST + (Array.isArray(data) ? 16 * data.length : 0));
  if (Array.isArray(data)) return new Tuple(Array.from(data, (item) => fromPlain(item, known)));
  const entries = new Entries();
  // Unlike `instanceof`, the tag also tells a map from another realm.
  for (const [key, value] of (data as AnyMap)[Symbol.toStringTag] === 'Map'
    ? (data as AnyMap)
    : Object.entries(asPlainObject(data))) {
    charge(ALLOCATION_COST);
    entries.set(new Pair(fromPlain(key, known), fromPlain(value, known)));
  }
  return new Struct(entries);
}

function asPlainObject(data: unknown): object {
  const prototype = typeof data === 'object' && (Object.getPrototypeOf(data) as object | null);
  // Asking for the prototype's own prototype also accepts plain objects from another realm.
  if (prototype === null || (prototype && Object.getPrototypeOf(prototype) === null)) return data as object;
  const what = prototype ? prototype.constructor.name : typeof data;
  throw new TypeError(`a script cannot hold a JavaScript ${what}: give it plain objects, arrays, maps and primitives`);
}
