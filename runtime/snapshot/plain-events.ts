/** The events that show no text, to and from the fields of a snapshot. */
import { Boxed } from '../../vm/values/boxed.ts';
import { expect } from '../../vm/base/envelope.ts';
import { ScriptError, type TraceEntry } from '../../vm/base/errors.ts';
import type { Stop } from '../../vm/exec/machine.ts';
import { asArray, asString, asValue, inGroups } from '../storage/fields.ts';

export function writePlainEvent(stop: Stop): unknown[] {
  if (stop.type === 'custom') return [stop.type, stop.name, writeData(stop.data)];
  if (stop.type === 'error') return [stop.type, stop.error.message, writeData(stop.error.trace)];
  return stop.type === 'return' ? [stop.type, stop.value] : [stop.type];
}

export function readPlainEvent(fields: unknown): Stop {
  const [type, a, b] = asArray(fields);
  if (type === 'custom') return { type, name: asString(a), data: readData(b) };
  if (type === 'return') return { type, value: asValue(a) };
  if (type === 'error') return { type, error: new ScriptError(asString(a), asArray(readData(b)) as TraceEntry[]) };
  expect(type === 'pause' || type === 'interrupt', 'event');
  return { type };
}

/** What a host gave to `emit`, with arrays and objects as lists that start with whether they are arrays. */
function writeData(data: unknown, made = new Map<unknown, unknown>()): unknown {
  if (made.get(data) === null || ['function', 'symbol', 'bigint'].includes(typeof data)) {
    throw new Error('the data of the current event is not plain data');
  }
  if (typeof data !== 'object' || data === null || data instanceof Boxed) return data;
  if (!made.has(data)) {
    // Null marks what is being converted, and so a cycle.
    made.set(data, null);
    made.set(data, [
      Array.isArray(data),
      ...Object.entries(data).flatMap(([key, item]) => [key, writeData(item, made)]),
    ]);
  }
  return made.get(data);
}

function readData(field: unknown, made = new Map<unknown, unknown>()): unknown {
  if (!Array.isArray(field) || made.has(field)) return made.get(field) ?? field;
  const entries = inGroups(field.slice(1), 2, (key, value) => [asString(key), readData(value, made)] as const);
  return made.set(field, field[0] ? entries.map(([, value]) => value) : Object.fromEntries(entries)).get(field);
}
