/** What applies to values of any type. */
import { fail } from '../../vm/base/errors.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import { distanceTo, equal } from '../runtime/equality.ts';
import { freeze } from '../runtime/freeze.ts';
import { annotate, isTrue, pairOf, sidesOf, typeOf, unannotated } from '../runtime/values.ts';
import type { Topic } from './body.ts';

export const anyValue = {
  '_==_(a, b)': (_, a: Value, b: Value) => Number(equal(a, b)),
  '_!=_(a, b)': (_, a: Value, b: Value) => Number(!equal(a, b)),
  '!_(a)': (_, a: Value) => Number(!isTrue(a)),
  '_;_(a, b)': (_, _a: Value, b: Value) => b,
  '_;(a)': () => null,
  '_=_(a, b)': (_, a: Value, b: Value) => pairOf(a, b),
  'name(p::pair)': (_, pair: Typed) => sidesOf(pair).name,
  'value(p::pair)': (_, pair: Typed) => sidesOf(pair).value,
  '_::_(a, b)': (_, a: Value, b: Value) => annotate(a, b),
  'annotation(v::annotated)': (_, value: Typed) => sidesOf(value).value,
  'unannotated(v)': (_, value: Value) => unannotated(value),
  'type(v)': (_, value: Value) => typeOf(unannotated(value)),
  'is a(v, t)': (_, value: Value, constraint: Value) => distanceTo(constraint, value),
  'constant(v)': ({ vm }, value: Value) => freeze(vm, value),
  '{}(v)': (_, value: Value) => value,
  'error(m::string)': (_, message: string) => fail(message),
} satisfies Topic;
