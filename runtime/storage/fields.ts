/** Checks on the fields of a record, which may have been altered. */
import { Boxed } from '../../vm/values/boxed.ts';
import { expect } from '../../vm/base/envelope.ts';
import { Variable } from '../../vm/values/store.ts';
import type { Value } from '../../vm/values/values.ts';

export function asValue(field: unknown): Value {
  const isBoxed = field instanceof Boxed && !(field instanceof Variable);
  expect(isBoxed || field === null || ['boolean', 'number', 'string'].includes(typeof field), 'value');
  return field as Value;
}

export function asOptional<T>(field: unknown, as: (field: unknown) => T): T | undefined {
  return field === undefined ? undefined : as(field);
}

export function asString(field: unknown): string {
  expect(typeof field === 'string', 'string');
  return field;
}

export function asInteger(field: unknown): number {
  expect(Number.isSafeInteger(field), 'number');
  return field as number;
}

export function asArray(field: unknown): unknown[] {
  expect(Array.isArray(field), 'list');
  return field;
}

export function asA<T>(type: abstract new (...args: never[]) => T, field: unknown): T {
  expect(field instanceof type, 'reference');
  return field;
}

/** Reads a flat list a few fields at a time. */
export function inGroups<Field, T>(fields: readonly Field[], size: number, read: (...group: Field[]) => T): T[] {
  return Array.from({ length: fields.length / size }, (_, i) => read(...fields.slice(i * size, (i + 1) * size)));
}
