/** Rebuilds a paused call for its routine as it is now, whose variables may have other slots and cells. */
import { expect } from '../../vm/base/envelope.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { Closure, type Outcome } from '../../vm/values/functions.ts';
import { Scope } from '../../vm/values/scope.ts';
import { Variable } from '../../vm/values/store.ts';
import { Tags } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';
import { asA, asArray, asOptional, asString, asValue, inGroups } from '../storage/fields.ts';
import { RESTORED_AS_CHANGED } from './locals.ts';
import { Place } from './places.ts';
import { OpenScopes } from './scopes.ts';
import { changedTags } from './wrappers.ts';

export interface RestoredCall {
  readonly vm: Machine;
  readonly frame: Frame;
  readonly place: Place;
  readonly open: OpenScopes;
}

/** `pc` is its own place, or with `restarts` the start of a statement. */
export function restoreCall(vm: Machine, fields: readonly unknown[], pc: number, restarts: boolean): RestoredCall {
  const [callee, at, outer, own, tags, args, named, stacked, unlinked] = fields;
  const place = asA(Place, at);
  const { program } = place.source;
  if (!(callee instanceof Closure) || callee.routine !== program.routineAt(pc)) return place.refuse();
  const { routine } = callee;

  // The last statement of a block may leave the block's value behind.
  const operands = valuesOf(stacked);
  if (restarts && program.heights[pc] - 1 > operands.length) operands.push(null);
  const awaited = program.heights[pc] - 1 - operands.length;
  if (program.heights[pc] === 0 || (awaited !== 0 && awaited !== 1)) place.refuse();

  const oldScopes = asArray(own).map((scope) => asA(Scope, scope));
  expect(
    oldScopes.every((scope) => !scope.takesExports && scope !== outer),
    'scope',
  );
  const oldLocals = inGroups(asArray(named), 3, (name, isChanged, value) => {
    const variable = new Variable(asString(name), vm.generation, asA(Scope, outer).definedAt);
    return Object.assign(variable, { value: asOptional(value, asValue), changed: isChanged !== false });
  });
  const open = new OpenScopes(asA(Scope, outer), oldScopes, routine, pc, vm.generation, oldLocals);
  const { innermost } = open;
  vm.enter(withOwnLinks(callee, innermost, open.outer, asOptional(unlinked, asArray)), valuesOf(args), innermost);
  for (const operand of operands) vm.stack[vm.sp++] = operand;
  const frame = Object.assign(vm.frames[vm.top], { pc, tags: asA(Tags, tags) });
  return { vm, frame, place, open };
}

/** Does what has to wait until the patch's definitions have run. */
export function finishCall({ vm, frame, place, open }: RestoredCall): void {
  for (const [local, holder] of open.locals) {
    const name = place.source.program.string(local.name);
    const variable = holder.own(name);
    if (!variable && name[0] !== '?') refuseUncomputable(place, name);
    vm.stack[frame.base + local.slot] = variable ? vm.branch.peek(variable) : null;
    if (variable?.changed && place.source.isEdited) RESTORED_AS_CHANGED.add(local);
  }
  frame.tags = changedTags(vm, place, frame.pc, frame.scope) ?? frame.tags;
}

export function refuseUncomputable(place: Place, name: string): never {
  return place.refuse(`"${name}" is now defined above the place where it paused, with a value that is not a constant`);
}

function valuesOf(field: unknown): Outcome[] {
  return asArray(field).map((value) => asOptional<Value>(value, asValue));
}

/** What the host defined with `defineLocal` hides the free name that the compiler linked. */
function withOwnLinks(callee: Closure, innermost: Scope, outer: Scope, unlinked?: readonly unknown[]): Closure {
  const links = callee.links.slice();
  let isOwn = false;
  const stop = outer === callee.definitionScope ? outer : outer.parent;
  for (let scope = innermost; scope !== stop; scope = scope.parent!) {
    scope.extras?.forEach((variable, name) => {
      const link = callee.routine.linkNames.indexOf(name);
      if (link < 0 || unlinked?.includes(name) || links[link] !== callee.links[link]) return;
      links[link] = variable;
      isOwn = true;
    });
  }
  return isOwn ? callee.variation(callee.keepsReturn, links) : callee;
}
