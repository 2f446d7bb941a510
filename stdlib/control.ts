/** Control flow as ordinary functions, for where the compiler has not turned it into jumps. */
import { fail } from '../vm/base/errors.ts';
import { ReturnKind } from '../vm/code/instructions.ts';
import { attachedBlock, getFlag, leadsToAnchor, setFlag, siteAtLevel } from '../vm/exec/call-site.ts';
import { call } from '../vm/exec/calls.ts';
import { type Continuation, continuation } from '../vm/exec/continuation.ts';
import { hasMore, iterate } from '../vm/exec/loops.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { assign, declare } from '../vm/exec/variables.ts';
import { Kind } from '../vm/values/boxed.ts';
import type { Outcome } from '../vm/values/functions.ts';
import { is, isTruthy, Return, type SymbolValue, type Value } from '../vm/values/values.ts';
import { BLOCK, type Topic } from './natives.ts';

/** The value of a parameter that defaults to the attached block. */
export function orBlock(vm: Machine, given: Outcome, keepsReturn = true): Value {
  return given === undefined ? (attachedBlock(vm, keepsReturn) ?? failWithoutBlock()) : given;
}

function failWithoutBlock(): never {
  return fail('this call needs an indented block under its line');
}

/**
 * Calls the body if its condition holds or it contains the anchor being sought, and sets the flag that `else` reads.
 */
function branch(vm: Machine, isDue: boolean, body: Value): Outcome {
  if (!isDue && !leadsToAnchor(vm, body)) return null;
  setFlag(vm, true);
  return call(vm, body);
}

/** Handles the result of one iteration: `break` and `return` end the loop, and anything else is passed to `goOn`. */
function afterTurn(turn: Value, goOn: (value: Value) => Outcome): Outcome {
  if (!is(turn, Kind.Return)) return goOn(turn);
  if (turn.returnKind === ReturnKind.Continue) return goOn(turn.value);
  return turn.returnKind === ReturnKind.Break ? turn.value : turn;
}

function test(vm: Machine, condition: Value, body: Value, last: Outcome): Outcome {
  vm.pushContinuation(whileTested, condition, body, last);
  return call(vm, condition);
}

const whileTested = continuation('while', (vm, passed, condition: Value, body: Value, last: Outcome): Outcome => {
  if (last === undefined) setFlag(vm, isTruthy(passed));
  if (!isTruthy(passed)) return last ?? null;
  vm.pushContinuation(whileTurned, condition, body);
  return call(vm, body);
});

const whileTurned = continuation('while turn', (vm, turn, condition: Value, body: Value): Outcome =>
  afterTurn(turn, (value) => test(vm, condition, body, value)),
);

type Loop = readonly [symbol: SymbolValue, body: Value, iterator: Value];

function fetch(vm: Machine, loop: Loop, last: Outcome): Outcome {
  vm.pushContinuation(forFetched, loop, hasMore(vm, loop[2]), last);
  return call(vm, loop[2]);
}

const forStarted = continuation('for', (vm, iterator, symbol: SymbolValue, body: Value) =>
  fetch(vm, [symbol, body, iterator], undefined),
);

const forFetched = continuation('for item', (vm, item, loop: Loop, mayBeNil: boolean, last: Outcome): Outcome => {
  const [symbol, body] = loop;
  if (item === null && !mayBeNil) return last ?? null;
  if (!is(body, Kind.Closure)) return fail('the body of a for must be a function written in a script');
  vm.pushContinuation(forAssigned, loop);
  if (last !== undefined) return assign(vm, body.definitionScope.own(symbol.name)!, item, null);
  declare(vm, body.definitionScope, symbol.name, item, symbol);
  return null;
});

const forAssigned = continuation('for body', (vm, _, loop: Loop): Outcome => {
  vm.pushContinuation(forTurned, loop);
  return call(vm, loop[1]);
});

const forTurned: Continuation<[Loop]> = continuation('for turn', (vm, turn, loop: Loop) =>
  afterTurn(turn, (value) => fetch(vm, loop, value)),
);

function blockAtLevel(vm: Machine, level = 1, keepsReturn: Value = false, fallback?: Value): Value {
  const site = siteAtLevel(vm, level);
  const block = (site && attachedBlock(vm, isTruthy(keepsReturn), site)) ?? fallback;
  return block === undefined ? failWithoutBlock() : block;
}

export const control: Topic = {
  [`if(condition, expression=${BLOCK})`](vm, condition: Value, body: Outcome) {
    setFlag(vm, false);
    return branch(vm, isTruthy(condition), orBlock(vm, body));
  },
  'if(condition, if true, if false)'(vm, condition: Value, ifTrue: Value, ifFalse: Value) {
    const takesFirst = leadsToAnchor(vm, ifTrue, false) || (isTruthy(condition) && !leadsToAnchor(vm, ifFalse, false));
    setFlag(vm, takesFirst);
    return call(vm, takesFirst ? ifTrue : ifFalse);
  },
  [`else if(condition, expression=${BLOCK})`]: (vm, condition: Value, body: Outcome) =>
    branch(vm, !getFlag(vm) && isTruthy(condition), orBlock(vm, body)),
  [`else(expression=${BLOCK})`]: (vm, body: Outcome) => branch(vm, !getFlag(vm), orBlock(vm, body)),
  [`while(condition, expression=${BLOCK})`](vm, condition: Value, body: Outcome) {
    // Only a variant of `_!` can make a primitive callable.
    if ((condition === null || typeof condition !== 'object') && !vm.world.rebound.has('_!')) {
      fail('while needs a function to test at each turn: put $ before the condition');
    }
    return test(vm, condition, orBlock(vm, body), undefined);
  },
  [`for(symbol::is symbol, var, block=${BLOCK})`](vm, symbol: SymbolValue, source: Value, body: Outcome) {
    vm.pushContinuation(forStarted, symbol, orBlock(vm, body));
    return iterate(vm, source);
  },

  'return(value=())': (_, value: Value = null) => new Return(value, ReturnKind.Return),
  'break(value=())': (_, value: Value = null) => new Return(value, ReturnKind.Break),
  'continue(value=())': (_, value: Value = null) => new Return(value, ReturnKind.Continue),

  'attached block(level::is number=1, keep return=false)': blockAtLevel,
  'attached block(level::is number=1, keep return=false, default)': blockAtLevel,
};
