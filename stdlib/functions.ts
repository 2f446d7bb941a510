/** Working with functions as values. */
import { ALLOCATION_COST, charge, chargeReading } from '../vm/base/limits.ts';
import { Kind } from '../vm/values/boxed.ts';
import { call } from '../vm/exec/calls.ts';
import { overloadOf } from '../vm/values/dispatch.ts';
import { fail } from '../vm/base/errors.ts';
import { describe } from '../vm/values/format.ts';
import { closeOver, isCallable, type Outcome, type Quote, type Variant, variantsOf } from '../vm/values/functions.ts';
import { ASSIGNED } from '../vm/code/instructions.ts';
import { itemsOf } from '../vm/exec/loops.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { is, type Tuple, type Value } from '../vm/values/values.ts';
import type { Sequence } from './collections.ts';
import type { Topic } from './natives.ts';
import { persistTarget } from './persist-aliases.ts';

function callWith(vm: Machine, callee: Value, { items }: Tuple, assigned: Outcome, probe: boolean): Outcome {
  const args: Value[] = [];
  const names: string[] = [];
  const given = new Set<string>();
  charge(ALLOCATION_COST + 16 * items.length);
  for (const item of items) {
    const isNamed = is(item, Kind.Pair) && typeof item.name === 'string';
    // The names '' and '=' mark positional and assignment arguments. With a space added, they match no parameter.
    const name = isNamed ? chargeReading(item.name as string).replace(/^=?$/, '$& ') : '';
    if (isNamed) {
      charge(ALLOCATION_COST / 2);
      if (given.has(name)) fail(`the argument "${name}" is given twice`);
      given.add(name);
    }
    names.push(name);
    args.push(isNamed ? item.value : item);
  }
  if (assigned !== undefined) {
    names.push(ASSIGNED);
    args.push(assigned);
  }
  return call(vm, callee, args, names.some(Boolean) ? names : undefined, probe);
}

const callNow = (vm: Machine, f: Value, args: Tuple, v: Outcome): Outcome => callWith(vm, f, args, v, false);
const canDispatch = (vm: Machine, f: Value, args: Tuple, v: Outcome): Outcome => callWith(vm, f, args, v, true);

export const functions: Topic = {
  'overload(l::is sequence)'(vm, members: Sequence) {
    const variants = itemsOf(vm, members).flatMap((member) => {
      if (!isCallable(member)) fail(`an overload holds functions, not a ${describe(member)}`);
      charge(16 * (1 + variantsOf(member).length));
      return variantsOf(member);
    });
    return overloadOf(variants, 'this overload');
  },
  'keep return(f::is function)': (_, f: Variant) => (f.kind === Kind.Closure ? f.variation(true) : f),
  'call(func, args::is tuple)': callNow,
  'call(func, args::is tuple) = v': callNow,
  'can dispatch(func, args::is tuple)': canDispatch,
  'can dispatch(func, args::is tuple) = v': canDispatch,
  '>_(q::is("quote"))'(vm, quote: Quote) {
    const getter = closeOver(quote.routine, quote, vm);
    const [setter] = quote.parts;
    if (!is(setter, Kind.Closure)) return getter;
    const alias = overloadOf([getter, setter], 'this overload');
    alias.findTarget = persistTarget(getter);
    return alias;
  },
};
