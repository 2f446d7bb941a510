/** The variables that the host defines. */
import { findLast } from '../../vm/base/search.ts';
import { isDefinableName } from '../../vm/code/written-signature.ts';
import { localsOf, openLayouts } from '../../vm/exec/call-site.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { declare, unlinkFrames } from '../../vm/exec/variables.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { sameSignature } from '../../vm/values/dispatch.ts';
import { isCallable, Overload, variantsOf } from '../../vm/values/functions.ts';
import { EMPTY_LAYOUT, existing, lookUp, Scope } from '../../vm/values/scope.ts';
import { is, type Value } from '../../vm/values/values.ts';

export function checkName(name: string): string {
  if (typeof name === 'string' && isDefinableName(name)) return name;
  throw new TypeError(`${JSON.stringify(name)} is not a name that a script can write`);
}

/** A function joins the variants that its name already has, replacing one with the same parameters. */
function extended(vm: Machine, scope: Scope, name: string, value: Value): Value {
  const variable = lookUp(scope, name, vm.branch);
  const old = variable && vm.branch.see(variable);
  if (!is(value, Kind.Native) || !isCallable(old?.value) || old.symbol?.alias) return value;
  const others = variantsOf(old.value).filter((variant) => !sameSignature(variant, value));
  return others.length > 0 ? new Overload([value, ...others]) : value;
}

export function defineGlobal(vm: Machine, name: string, value: Value): void {
  const { globals } = vm.world;
  declare(vm, globals, name, extended(vm, globals, name, value));
  unlinkFrames(vm);
}

/** Defines a variable where a script is paused. One that the running function already has is replaced. */
export function defineLocal(vm: Machine, name: string, value: Value): void {
  const frame = vm.site();
  if (!frame) return defineGlobal(vm, name, value);
  const { callee } = frame;
  const local = findLast(localsOf(frame), (known) => callee.routine.program.string(known.name) === name);
  if (local) return void (vm.stack[frame.base + local.slot] = value);

  let target: Scope | undefined;
  for (let at = frame.scope, left = openLayouts(frame).length; left > 0 && !target; at = at.parent!, left--) {
    if (existing(at, name, vm.branch)) target = at;
  }
  // A call that has no scope on the heap runs in its function's, which other calls share.
  if (frame.scope === callee.definitionScope)
    frame.scope = new Scope(frame.scope, EMPTY_LAYOUT, vm.generation, vm.definitionCount);
  target ??= frame.scope;
  declare(vm, target, name, extended(vm, target, name, value));

  // The compiler took the name for a free one, so this call gets links of its own.
  const link = callee.routine.linkNames.indexOf(name);
  if (link < 0) return;
  const links = [...callee.links];
  links[link] = target.own(name)!;
  frame.callee = callee.variation(callee.keepsReturn, links);
}
