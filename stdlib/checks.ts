/** Checks and typed values. */
import { fail } from '../vm/base/errors.ts';
import { ALLOCATION_COST, charge, chargeReading } from '../vm/base/limits.ts';
import { once } from '../vm/base/once.ts';
import { call } from '../vm/exec/calls.ts';
import { continuation } from '../vm/exec/continuation.ts';
import { Kind } from '../vm/values/boxed.ts';
import { equal } from '../vm/values/equality.ts';
import { describe } from '../vm/values/format.ts';
import type { Quote } from '../vm/values/functions.ts';
import { is, isTruthy, Typed, typeOf, type Value } from '../vm/values/values.ts';
import { CHECKS, type Declared, factory, native, type Topic } from './natives.ts';

const TYPES =
  'nil number string boolean symbol anchor pair text list struct table environment function overload range script';

function typeTest(declaration: string, test: (value: Value) => boolean): Declared {
  const check = native(declaration, (_, value: Value) => test(value), test);
  CHECKS.set(...check);
  return check;
}

export const TYPE_TESTS = [
  ...TYPES.split(' ').map((type) => typeTest(`is ${type}(x)`, (x) => typeOf(x) === type)),
  typeTest('is sequence(x)', (x) => typeOf(x) === 'tuple' || typeOf(x) === 'list'),
  typeTest('is map(x)', (x) => typeOf(x) === 'struct' || typeOf(x) === 'table'),
  typeTest('is true(x)', isTruthy),
  typeTest('is false(x)', (x) => !isTruthy(x)),
  typeTest('is tuple(exp)', (x) => is(x, Kind.Tuple)),
  typeTest('is quote(exp)', (x) => is(x, Kind.Quote)),
  typeTest('is typed(value)', (x) => is(x, Kind.Typed)),
  typeTest('constant(exp)', () => false),
];

const isType = factory(
  'is',
  '(x)',
  (type: Value) => (_, x: Value) => equal(typeOf(x), type),
  (type) => (typeof type === 'string' ? (x): boolean => equal(typeOf(x), type) : undefined),
);

const isEqual = factory('is equal', '(y)', (x: Value) => (_, y: Value) => equal(x, y));

const isQuoted = factory(
  'is quoted',
  '(quote::is quote)',
  (sort: Value) => (_, quote: Quote) => quote.routine.sort === sort,
);

CHECKS.set(
  'is("quote")',
  once(() => isType('quote')),
);
for (const sort of ['identifier', 'symbol', 'tuple'])
  CHECKS.set(
    `is quoted("${sort}")`,
    once(() => isQuoted(sort)),
  );

const checked = continuation('::', (_, passed, value: Value) =>
  isTruthy(passed) ? value : fail(`this ${describe(value)} does not pass the check`),
);

export const checks: Topic = {
  'type(value)': (_, value: Value) => typeOf(value),
  'type(value, type)'(vm, value: Value, label: Value) {
    charge(ALLOCATION_COST);
    return new Typed(value, typeof label === 'string' ? chargeReading(label) : label);
  },
  'value(value)': (_, value: Value) => (is(value, Kind.Typed) ? value.value : value),
  'is(t)': (_, type: Value) => isType(type),
  'is equal(x)': (_, x: Value) => isEqual(x),
  'is quoted(type::is string)': (_, sort: string) => isQuoted(sort),
  '_::_(value, check)'(vm, value: Value, check: Value) {
    vm.pushContinuation(checked, value);
    return call(vm, check, [value]);
  },
};
