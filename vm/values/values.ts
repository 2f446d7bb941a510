/**
 * The values of the language.
 *
 * This folder defines values, the store that holds the mutable ones, and the operations that run no script code:
 * equality, printing, name lookup and overload resolution. These invariants hold:
 *
 * - Nil is `null`, and booleans, numbers and strings are JavaScript's own. Every other value is a `Boxed` with a
 *   `kind`. `undefined` is never a value: it means "absent".
 * - A script can change only variables, lists and tables. Their content is read and written through a `Branch`.
 * - Only those three and scopes can be part of a cycle, since every other value is complete when it is created.
 */
import { charge } from '../base/limits.ts';
import type { ReturnKind } from '../code/instructions.ts';
import { Boxed, Kind } from './boxed.ts';
import { Entries, Pair } from './entries.ts';
import { keyOf } from './equality.ts';
import type { Closure, Native, Overload, Quote } from './functions.ts';
import type { Scope } from './scope.ts';
import { Slots } from './slots.ts';
import { type Generation, Versioned } from './store.ts';
import type { Text } from './text.ts';

export { Pair };

export type BoxedValue =
  | Text
  | SymbolValue
  | Anchor
  | Pair
  | Tuple
  | List
  | Struct
  | Table
  | Closure
  | Native
  | Overload
  | Scope
  | Quote
  | Return
  | Typed;

export type Value = null | boolean | number | string | BoxedValue;

export class SymbolValue extends Boxed {
  readonly kind = Kind.Symbol;
  constructor(
    readonly name: string,
    readonly alias = false,
    readonly exported = false,
    readonly check?: Value,
  ) {
    super();
  }
}

export class Anchor extends Boxed {
  readonly kind = Kind.Anchor;
  constructor(readonly name: string) {
    super();
  }
}

export class Tuple extends Boxed {
  readonly kind = Kind.Tuple;
  constructor(
    readonly items: readonly Value[],
    /** Written without brackets, which only `#` cares about. */
    readonly bare = false,
  ) {
    super();
  }
}

export class List extends Versioned<Slots<Value>> {
  readonly kind = Kind.List;
  constructor(items: Value[], owner: Generation) {
    super(new Slots(items), owner);
  }

  copy(content: Slots<Value>): Slots<Value> {
    return content.copy();
  }

  same(a: Slots<Value>, b: Slots<Value>): boolean {
    if (a.isCopyOf(b)) return true;
    const [first, second] = [a.view().slice(), b.view()];
    return first.length === second.length && first.every((item, i) => Object.is(item, second[i]));
  }
}

export class Struct extends Boxed {
  readonly kind = Kind.Struct;
  constructor(readonly entries: Entries) {
    super();
  }
}

export class Table extends Versioned<Entries> {
  readonly kind = Kind.Table;

  copy(entries: Entries): Entries {
    return entries.copy();
  }

  same(a: Entries, b: Entries): boolean {
    if (a.isCopyOf(b)) return true;
    return a.size === b.size && a.values().every(({ name, value }) => Object.is(value, b.get(keyOf(name))?.value));
  }
}

export class Return extends Boxed {
  readonly kind = Kind.Return;
  readonly value: Value;
  constructor(
    value: Value,
    readonly returnKind: ReturnKind,
  ) {
    super();
    this.value = unwrap(value);
  }
}

/**
 * A shape is a value's kind, or a number for the label of a typed value. Call plans compare shapes. Once all are taken,
 * further labels share `Kind.Typed`.
 */
export const SHAPE_COUNT = 1024;
const labelShapes = new Map<Value, number>();

export class Typed extends Boxed {
  readonly kind = Kind.Typed;
  /** Stands for the label in call plans. */
  readonly shape: number;
  /** For a script: what stdlib/scripts.ts has found out about it. */
  cache: unknown = undefined;
  constructor(
    readonly value: Value,
    readonly label: Value,
  ) {
    super();
    this.shape = labelShapes.get(label) ?? newShape(label);
  }
}

function newShape(label: Value): number {
  const shape = Kind.Typed + 1 + labelShapes.size;
  if (typeof label !== 'string' || shape >= SHAPE_COUNT) return Kind.Typed;
  labelShapes.set(label, shape);
  return shape;
}

export const EMPTY_STRUCT = new Struct(new Entries());

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false;
}

export function is<K extends BoxedValue['kind']>(
  value: Value | undefined,
  kind: K,
): value is Extract<BoxedValue, { kind: K }> {
  return typeof value === 'object' && value !== null && value.kind === kind;
}

export function unwrap(value: Value): Value {
  return is(value, Kind.Return) ? value.value : value;
}

export function kindOf(value: Value): Kind {
  if (typeof value === 'number') return Kind.Number;
  if (typeof value === 'string') return Kind.String;
  if (typeof value === 'boolean') return value ? Kind.True : Kind.False;
  return value === null ? Kind.Nil : value.kind;
}

// prettier-ignore
const TYPE_NAMES = [
  'nil', 'boolean', 'boolean', 'number', 'string', 'text', 'symbol', 'anchor', 'pair', 'tuple', 'list', 'struct',
  'table', 'function', 'function', 'overload', 'environment', 'quote', 'return',
];

export function isTypeName(label: Value): boolean {
  return TYPE_NAMES.includes(label as string);
}

/** What `type(value)` gives. */
export function typeOf(value: Value): Value {
  return is(value, Kind.Typed) ? value.label : TYPE_NAMES[kindOf(value) - Kind.Nil];
}

/** The entries that a literal with these elements gives. They keep the array. */
export function entriesFrom(elements: Value[]): Entries {
  for (let i = 0; i < elements.length; i++)
    if (!(elements[i] instanceof Pair)) elements[i] = new Pair(i + 1, elements[i]);
  return Entries.of(elements as Pair[]);
}

export function structOf(elements: readonly Value[]): Struct {
  return new Struct(entriesFrom([...elements]));
}

export function overlay(under: Struct, over: Struct): Struct {
  if (under.entries.size === 0) return over;
  if (over.entries.size === 0) return under;
  charge(60 * (under.entries.size + over.entries.size));
  return new Struct(new Entries([...under.entries.values(), ...over.entries.values()]));
}
