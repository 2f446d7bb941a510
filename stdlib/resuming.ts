/** Running a function from an anchor. */
import { SOUGHT } from '../vm/code/hidden-names.ts';
import { fitsCount } from '../vm/code/signature.ts';
import { siteAtLevel, soughtAnchor } from '../vm/exec/call-site.ts';
import { call } from '../vm/exec/calls.ts';
import { continuation } from '../vm/exec/continuation.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { declare } from '../vm/exec/variables.ts';
import { Kind } from '../vm/values/boxed.ts';
import type { Outcome } from '../vm/values/functions.ts';
import { EMPTY_LAYOUT, Scope } from '../vm/values/scope.ts';
import { type Anchor, is, type Value } from '../vm/values/values.ts';
import type { Topic } from './natives.ts';

/** When a resumed call returns, choices stop being discarded, unless they already were before the call. */
export const resumed = continuation('resumed', (vm, result, wasDiscarding: boolean) => {
  vm.discarding &&= wasDiscarding;
  return result;
});

export function resume(vm: Machine, fn: Value, anchor: Anchor | null = null): Outcome {
  if (!anchor || !is(fn, Kind.Closure) || !fitsCount(fn.signature, 0, undefined)) return call(vm, fn);
  // The anchor goes in a scope between the function and this call, so only code written inside the function seeks it.
  const scope = new Scope(fn.definitionScope, EMPTY_LAYOUT, vm.generation, vm.definitionCount);
  declare(vm, scope, SOUGHT, anchor);
  vm.world.seeks = true;
  vm.pushContinuation(resumed, vm.discarding);
  return vm.enter(fn, [], scope);
}

export const resuming: Topic = {
  'from(function::is function, anchor::is anchor)': resume,
  'from(function::is function, anchor::is nil=())': resume,
  'resuming(level::is number=0)'(vm, level = 0) {
    const site = siteAtLevel(vm, level);
    return site !== undefined && soughtAnchor(vm, site.scope) !== undefined;
  },
  'resume target()': (vm) => soughtAnchor(vm) ?? null,
};
