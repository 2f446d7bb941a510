/** Converts values on their way to and from the game. */
import { ALLOCATION_COST, charge, DEFAULT_LIMITS } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { type Conversion, FOREIGN_TYPES } from '../../vm/values/foreign.ts';
import { Pair, Struct, Tuple, type Typed, type Value } from '../../vm/values/values.ts';
import { asKey } from './equality.ts';
import { printIn } from './print.ts';
import { box, entriesOf, LABELS, listOf, newTable, sidesOf, toStored, typeOf } from './values.ts';

export function registerTypes(): void {
  for (const label of LABELS.values()) FOREIGN_TYPES.set(label, { print: printIn, toPlain });
}

function toPlain(value: Typed, conversion: Conversion): unknown {
  switch (typeOf(value)) {
    case 'list':
      return conversion.convert(value.value);
    case 'annotated':
      return conversion.convert(sidesOf(value).name);
    case 'pair':
      return toObject(value, [sidesOf(value)], conversion);
    case 'map': {
      const entries = entriesOf(value, conversion.branch).values();
      return toObject(
        value,
        entries.filter((entry) => entry.value !== false),
        conversion,
      );
    }
    default:
      return value;
  }
}

/** A key that is a string wins over another that prints the same. */
function toObject(original: Typed, entries: readonly Pair[], conversion: Conversion): object {
  const object: Record<string, unknown> = Object.create(null);
  conversion.copies.set(original, object);
  charge(ALLOCATION_COST * entries.length);
  for (const { name, value } of entries) {
    const key = printIn(name, conversion.branch, DEFAULT_LIMITS.stringLength);
    if (key === name || !(key in object)) object[key] = conversion.convert(value);
  }
  return object;
}

/** What the core has made of the game's data, as a value of Anselme 1. */
export function importValue(vm: Machine, data: Value, known = new Map<Value, Value>()): Value {
  if (typeof data === 'boolean') return Number(data);
  if (!(data instanceof Tuple || data instanceof Struct)) return data;
  if (!known.has(data)) {
    const convert = (item: Value): Value => importValue(vm, item, known);
    const entryOf = ({ name, value }: Pair): Pair => new Pair(asKey(convert(name)), toStored(convert(value)));
    const isList = data instanceof Tuple;
    known.set(
      data,
      isList ? listOf(vm, data.items.map(convert)) : box('map', newTable(vm, data.entries.values().map(entryOf))),
    );
  }
  return known.get(data)!;
}
