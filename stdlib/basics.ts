/** Printing, equality, logic, strings and pairs. */
import { fail } from '../vm/base/errors.ts';
import { hasSurrogates } from '../vm/base/characters.ts';
import { printLine } from '../vm/base/facilities.ts';
import { ALLOCATION_COST, charge } from '../vm/base/limits.ts';
import { call } from '../vm/exec/calls.ts';
import { continuation } from '../vm/exec/continuation.ts';
import { interpolate, print } from '../vm/exec/dialog-paths.ts';
import { joinStrings } from '../vm/exec/slow-paths.ts';
import { equal, hashOf } from '../vm/values/equality.ts';
import { display } from '../vm/values/format.ts';
import { isTruthy, Pair, type SymbolValue, type Value } from '../vm/values/values.ts';
import { callHost } from './host-calls.ts';
import type { Topic } from './natives.ts';

const log = continuation('print', (vm, text) => {
  // The game can see it, as it can a host call, so code that a restore runs again must not get here.
  vm.replay?.('print()');
  // A line on a terminal or in a browser's console takes as long as thousands of instructions.
  charge(20 * ALLOCATION_COST + 4 * (text as string).length);
  callHost('print', () => (vm.world.options.print ?? printLine)(text as string));
  return null;
});

export const basics: Topic = {
  'format(val)': print,
  'format(val::is string)': (_, text: string) => text,
  'to string(symbol::is symbol)': (_, symbol: SymbolValue) => symbol.name,
  'print(val)'(vm, value: Value) {
    vm.pushContinuation(log);
    return interpolate(vm, value);
  },
  'hash(val)': (_, value: Value) => hashOf(value),
  'error(message="error")': (vm, message: Value = 'error') => fail(display(message, vm.branch)),

  '_==_(a, b)': (_, a: Value, b: Value) => equal(a, b),
  '_!=_(a, b)': (_, a: Value, b: Value) => !equal(a, b),
  '!_(a)': (_, a: Value) => !isTruthy(a),
  '_&_(left, right)': (vm, left: Value, right: Value) => (isTruthy(left) ? call(vm, right) : left),
  '_|_(left, right)': (vm, left: Value, right: Value) => (isTruthy(left) ? left : call(vm, right)),

  '_+_(a::is string, b::is string)': joinStrings,
  'len(s::is string)'(vm, text: string) {
    charge(4 * text.length);
    return hasSurrogates(text) ? text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, '.').length : text.length;
  },

  '_:_(name, value)': (_, name: Value, value: Value) => new Pair(name, value),
  'name(pair::is pair)': (_, pair: Pair) => pair.name,
  'value(pair::is pair)': (_, pair: Pair) => pair.value,
};
