import { fail } from '../../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Entries } from '../../vm/values/entries.ts';
import { List, Pair, Struct, Table, Tuple, Typed, type Value } from '../../vm/values/values.ts';
import { asKey } from './equality.ts';
import { isReference } from './values.ts';

/** A deep copy in which every list, map and object is constant. */
export function freeze({ branch }: Machine, root: Value): Value {
  /** A value that is being copied has undefined. */
  const copies = new Map<Value, Value | undefined>();

  function visit(value: Value): Value {
    if (typeof value !== 'object' || value === null || isReference(value)) return value;
    charge(ALLOCATION_COST);
    if (!copies.has(value)) copies.set(value, undefined).set(value, copy(value));
    return copies.get(value) ?? fail('a value that contains itself cannot be made constant');
  }

  function copy(value: Value): Value {
    if (value instanceof Typed) return new Typed(visit(value.value), value.label);
    if (value instanceof Pair) return new Pair(visit(value.name), visit(value.value));
    if (value instanceof List) return new Tuple(branch.read(value).view().map(visit));
    if (!(value instanceof Table)) return value;
    const entries = branch.read(value).values();
    return new Struct(new Entries(entries.map((entry) => new Pair(asKey(visit(entry.name)), visit(entry.value)))));
  }

  return visit(root);
}
