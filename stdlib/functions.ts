/** Working with functions as values. */
import { Kind } from '../vm/boxed.ts';
import { call } from '../vm/calls.ts';
import { overloadOf } from '../vm/dispatch.ts';
import { fail } from '../vm/errors.ts';
import { describe } from '../vm/format.ts';
import { closeOver, isCallable, type Outcome, type Quote, type Variant, variantsOf } from '../vm/functions.ts';
import { ASSIGNED } from '../vm/instructions.ts';
import { itemsOf } from '../vm/loops.ts';
import type { Machine } from '../vm/machine.ts';
import { is, type Tuple, type Value } from '../vm/values.ts';
import type { Sequence } from './collections.ts';
import type { Topic } from './natives.ts';

function callWith(vm: Machine, callee: Value, { items }: Tuple, assigned: Outcome, probe: boolean): Outcome {
  const args: Value[] = [];
  const names: string[] = [];
  for (const item of items) {
    const isNamed = is(item, Kind.Pair) && typeof item.name === 'string';
    // No parameter has a name that ends in a blank, so adding one keeps these two from passing for the markers.
    const name = isNamed ? (item.name as string).replace(/^=?$/, '$& ') : '';
    if (isNamed && names.includes(name)) fail(`the argument "${name}" is given twice`);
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
    const variants = itemsOf(vm, members).flatMap((member) =>
      isCallable(member) ? variantsOf(member) : fail(`an overload holds functions, not a ${describe(member)}`),
    );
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
    return is(setter, Kind.Closure) ? overloadOf([getter, setter], 'this overload') : getter;
  },
};
