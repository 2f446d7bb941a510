/** What library functions and the host can see of their call site: its block, variables, `else` flag and anchor. */
import { ALLOCATION_COST, charge, chargeUnchecked } from '../base/limits.ts';
import { findLast, findLastIndex } from '../base/search.ts';
import type { Local } from '../code/debug-info.ts';
import { FLAG, LEFT, SOUGHT } from '../code/hidden-names.ts';
import { RoutineKind } from '../code/instructions.ts';
import type { Layout } from '../code/layout.ts';
import type { Program, Routine } from '../code/program.ts';
import { Kind } from '../values/boxed.ts';
import { closeOver, type Closure } from '../values/functions.ts';
import { EMPTY_LAYOUT, existing, nearest, Scope, scopeWhere } from '../values/scope.ts';
import type { Variable } from '../values/store.ts';
import { Text } from '../values/text.ts';
import { type Anchor, is, type Value } from '../values/values.ts';
import type { Frame, Machine } from './machine.ts';
import { declare } from './variables.ts';

/** The frame of a call site. Level 0 is the running call, 1 is the call of the function that contains it, and so on. */
export function siteAtLevel(vm: Machine, level: number): Frame | undefined {
  charge(4 * vm.top);
  const frames = vm.frames.slice(0, vm.top + 1).filter((frame) => !frame.continuation);
  let at = frames.length - 1;
  for (let left = level; left > 0 && at >= 0; left--, at--) {
    // A block or quote run in place belongs to the call whose scope it runs in.
    while (at >= 0 && !frames[at].callee.isFunction) {
      const { definitionScope, routine } = frames[at].callee;
      if (routine.kind === RoutineKind.File) return undefined;
      charge(frames.length);
      at = findLastIndex(frames, (frame, i) => i < at && frame.scope === definitionScope);
    }
  }
  return frames[at];
}

/** Where the running call stands in the story. One in a translation stands where the translated text does. */
export function placeOfCall(vm: Machine): { readonly program: Program; readonly pc: number } {
  const { callee, pc } = vm.site()!;
  const { program, entry } = callee.routine;
  const translating = program.isTranslation(entry) && findLast(vm.frames, ({ saved }) => saved?.[0] instanceof Text);
  return (translating && (translating.saved![0] as Text).origin) || { program, pc: pc - 1 };
}

export function attachedRoutine(frame: Frame | undefined): Routine | undefined {
  return frame?.callee.routine.program.blockAt(frame.pc - 1);
}

/** The block attached to the line of a call, as a function. */
export function attachedBlock(vm: Machine, keepsReturn: boolean, frame = vm.site()): Closure | undefined {
  const block = attachedRoutine(frame);
  return block && closeOver(block, frame!, vm, keepsReturn);
}

export function localsOf({ callee: { routine }, pc }: Frame): Local[] {
  // Most frames have none, and need not unpack the debug info to find that out.
  if (routine.slots === 0) return [];
  return routine.program.debugInfo.localsAt(pc - 1, routine.entry).filter((local) => local.slot < routine.slots);
}

/**
 * Copies the stack variables of the running call (or `only` one) into a heap scope, so that they can be found by name. `writeBack`
 * copies changes back. This serves lookups that the compiler cannot foresee, such as the host's `evalLocal`.
 */
export function exposeLocals(vm: Machine, only?: string): { scope: Scope; writeBack: () => void } {
  const frame = vm.site();
  const copies: [slot: number, variable: Variable][] = [];
  let scope = vm.scope;
  let depth = -1;
  for (const local of frame ? localsOf(frame) : []) {
    const name = frame!.callee.routine.program.string(local.name);
    if (name[0] === '?' || name !== (only ?? name)) continue;
    if (local.depth !== depth) scope = new Scope(scope, EMPTY_LAYOUT, vm.generation, vm.definitionCount);
    depth = local.depth;
    const slot = frame!.base + local.slot;
    chargeUnchecked(ALLOCATION_COST);
    declare(vm, scope, name, vm.stack[slot] ?? null);
    copies.push([slot, scope.own(name)!]);
  }
  return { scope, writeBack: () => copies.forEach(([slot, variable]) => (vm.stack[slot] = vm.branch.read(variable))) };
}

/** The scopes on the heap that a frame has opened itself, outermost first. */
export function openLayouts({ callee, pc }: Frame): Layout[] {
  return callee.routine.program.layoutsAt(pc);
}

/** The stack slot of the calling scope's `else` flag, if an inlined conditional gave it one. */
function flagSlot(frame: Frame | undefined): number | undefined {
  if (!frame) return undefined;
  const { program } = frame.callee.routine;
  const flag = findLast(localsOf(frame), (local) => program.string(local.name) === FLAG);
  return flag && flag.depth >= openLayouts(frame).length - 1 ? frame.base + flag.slot : undefined;
}

export function getFlag(vm: Machine): boolean {
  const slot = flagSlot(vm.site());
  const variable = existing(vm.scope, FLAG, vm.branch);
  return (slot === undefined ? variable && vm.branch.read(variable) : vm.stack[slot]) === true;
}

export function setFlag(vm: Machine, on: boolean): void {
  const frame = vm.site();
  const slot = flagSlot(frame);
  charge(30);
  if (slot !== undefined) vm.stack[slot] = on;
  else if (frame && (openLayouts(frame).length > 0 || frame.callee.routine.kind === RoutineKind.Quote)) {
    declare(vm, frame.scope, FLAG, on);
  }
}

/** The nearest hidden variable of a seeking that has not ended. */
function pendingVariable(vm: Machine, from: Scope | undefined, name: string): Variable | undefined {
  for (let scope = vm.world.seeks ? from : undefined; scope; scope = scope.parent) {
    const variable = existing(scope, name, vm.branch);
    if (variable && vm.branch.read(variable) !== null) return variable;
  }
  return undefined;
}

function pending(vm: Machine, scope: Scope | undefined, name: string): Value | undefined {
  const variable = pendingVariable(vm, scope, name);
  return variable && vm.branch.read(variable);
}

/** The anchor that code in this scope is seeking. The name of a label that a jump seeks has its `#`. */
export function soughtAnchor(vm: Machine, scope: Scope | undefined = vm.scope): Anchor | undefined {
  return pending(vm, scope, SOUGHT) as Anchor | undefined;
}

/** Gives a block that a jump enters again, after it has ended with a menu, the variables that it had. */
export function keepScope(vm: Machine, frame: Frame): void {
  const left = pending(vm, frame.scope, LEFT) as Scope | undefined;
  const old = scopeWhere(left, ({ layout }) => layout === frame.scope.layout);
  if (!old || old === frame.scope) return;
  frame.scope = old;
  declare(vm, old, SOUGHT, null);
}

/** Ends the seeking, if the anchor that a frame has just evaluated is the one being sought. */
export function reachAnchor(vm: Machine, { scope, callee, pc }: Frame, name: string): void {
  const sought = soughtAnchor(vm, scope)?.name;
  if (sought === undefined) return;
  const isAtLabel = sought === `#${name}` && callee.routine.program.debugInfo.statementAt(pc - 1).name === sought;
  if (sought !== name && !isAtLabel) return;
  for (const hidden of [SOUGHT, LEFT]) {
    const variable = pendingVariable(vm, scope, hidden);
    if (variable) vm.branch.write(variable, null);
  }
}

/** Whether a branch or a choice's body has to run because the anchor being sought is in it. */
export function leadsToAnchor(vm: Machine, body: Value | undefined, orItsLine = true): boolean {
  const anchor = soughtAnchor(vm);
  if (!anchor || !is(body, Kind.Closure)) return false;
  const { routine } = body;
  const line = orItsLine ? routine.program.blockAt(routine.entry) : undefined;
  const name = anchor.name.replace('#', '');
  return routine.anchors().has(name) || line?.anchors().has(name) === true;
}

/** The value of the nearest hidden variable of that name. See code/hidden-names.ts. */
export function readHidden(vm: Machine, name: string, scope = vm.scope): Value | undefined {
  const variable = nearest(scope, name, vm.branch);
  return variable && vm.branch.read(variable);
}
