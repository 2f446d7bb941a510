/** Rebuilds a paused call for its routine as it is now, whose variables may have other slots and cells. */
import { expect } from '../../vm/base/envelope.ts';
import type { Local } from '../../vm/code/debug-info.ts';
import type { Routine } from '../../vm/code/program.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { Closure, type Outcome } from '../../vm/values/functions.ts';
import { existing, Scope } from '../../vm/values/scope.ts';
import { Variable } from '../../vm/values/store.ts';
import { Tags } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';
import { asA, asArray, asOptional, asValue, inGroups } from '../storage/fields.ts';
import { Place } from './places.ts';
import { layOut } from './reader.ts';
import { SavedSibling } from './statements.ts';

/** The stack variables that exist on either side of an address. */
export function liveLocals(routine: Routine, pc: number): Local[] {
  if (routine.slots === 0) return [];
  const { program } = routine;
  const isLive = ({ start, end }: Local): boolean => start <= pc && pc <= end && start >= routine.entry;
  return program.debugInfo.locals.filter((local) => isLive(local) && local.slot < routine.slots);
}

export interface RestoredCall {
  readonly frame: Frame;
  readonly place: Place;
  /** The scopes that it has open on the heap, outermost first. */
  readonly scopes: readonly Scope[];
  /** The stack variables that the snapshot has no value for. */
  readonly unset: Set<Local>;
}

/** With `restart`, it goes on from that statement's start instead of its own place. */
export function restoreCall(vm: Machine, fields: readonly unknown[], restart: number | undefined): RestoredCall {
  const [callee, at, outer, own, tags, args, named, stacked, unlinked] = fields;
  const place = asA(Place, at);
  const { program } = place.source;
  const pc = restart ?? place.find() ?? place.refuse();
  if (!(callee instanceof Closure) || callee.routine !== program.routineAt(pc)) return place.refuse();
  const { routine } = callee;

  // The last statement of a block may leave the block's value behind.
  const operands = valuesOf(stacked);
  if (restart !== undefined && program.heights[pc] - 1 > operands.length) operands.push(null);
  const awaited = program.heights[pc] - 1 - operands.length;
  if (program.heights[pc] === 0 || (awaited !== 0 && awaited !== 1)) place.refuse();

  const oldScopes = asArray(own).map((scope) => asA(Scope, scope));
  const locals = inGroups(asArray(named), 3, (name, depth, value) => ({
    name,
    depth,
    value: asOptional(value, asValue),
  }));
  let scope = asA(Scope, outer);
  const scopes = routine.program.layoutsAt(pc).map((layout, depth) => {
    if (depth < oldScopes.length) {
      expect(oldScopes[depth].parent === scope && !oldScopes[depth].takesExports, 'scope');
      return (scope = layOut(oldScopes[depth], layout));
    }
    scope = new Scope(scope, layout, vm.generation, scope.definedAt);
    for (const name of layout.names) {
      const value = locals.find((local) => local.name === name && local.depth === depth)?.value;
      if (value !== undefined)
        vm.branch.write(scope.add(name, new Variable(name, scope.owner, scope.definedAt)), value);
    }
    return scope;
  });

  const slots = valuesOf(args);
  const unset = new Set<Local>();
  for (const local of liveLocals(routine, pc)) {
    const name = program.strings[local.name];
    const old = locals.findLast((known) => known.name === name && known.depth === local.depth);
    const variable = oldScopes[local.depth] && existing(oldScopes[local.depth], name, vm.branch);
    slots[local.slot] = old ? old.value : variable ? vm.branch.read(variable) : null;
    if (!old && !variable && name[0] !== '?') unset.add(local);
  }

  vm.enter(withOwnLinks(callee, scope, asA(Scope, outer), asOptional(unlinked, asArray)), slots, scope);
  for (const operand of operands) vm.stack[vm.sp++] = operand;
  const frame = Object.assign(vm.frames[vm.top], { pc, tags: asA(Tags, tags) });
  return { frame, place, scopes, unset };
}

function valuesOf(field: unknown): Outcome[] {
  return asArray(field).map((value) => asOptional<Value>(value, asValue));
}

/**
 * A line or choice that only made the event before it appear is no part of the paused place. If it has moved, or has
 * something new before it, the script goes on from whatever now follows that event.
 */
export function restartOf({ statement, source }: Place, isMenu: boolean): number | undefined {
  if (!source.isEdited || !(statement instanceof SavedSibling) || !statement.isWrite()) return undefined;
  const [block, index] = statement.successor(isMenu) ?? [];
  if (!block || block.children.length === 0) return undefined;
  const next = block.children.at(index!);
  if (next && next === statement.find()) return undefined;
  const pc = next?.start ?? block.children.at(-1)!.end;
  return source.program.heights[pc] > 0 ? pc : undefined;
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
