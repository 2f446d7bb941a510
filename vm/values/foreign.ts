/** The values of Anselme 1 are typed values that print and reach the host in ways of their own. */
import type { Branch } from './store.ts';
import type { Typed, Value } from './values.ts';

/** The conversion to plain data that a value is part of. */
export interface Conversion {
  readonly branch: Branch;
  readonly copies: Map<Value, unknown>;
  convert(value: Value): unknown;
}

export interface ForeignType {
  print(value: Typed, branch: Branch | undefined, maxLength: number): string;
  toPlain(value: Typed, conversion: Conversion): unknown;
}

/** By label. */
export const FOREIGN_TYPES = new Map<Value, ForeignType>();
