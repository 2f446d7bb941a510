/** The full meaning of every instruction that the interpreter does not always finish itself. */
import { cached } from '../base/cached.ts';
import { fail } from '../base/errors.ts';
import { ALLOCATION_COST, charge } from '../base/limits.ts';
import { explainUndefined } from '../base/suggest.ts';
import { INSTRUCTIONS, Op, type ReturnKind, SymbolFlag } from '../code/instructions.ts';
import type { Routine } from '../code/program.ts';
import { assigningNames } from '../code/signature.ts';
import { Internal, type Step } from '../code/steps.ts';
import { Kind } from '../values/boxed.ts';
import { describe } from '../values/format.ts';
import { closeOver, isCallable, linkCells, NO_CHECKS, type Outcome, Quote, UNLINKED } from '../values/functions.ts';
import { existing, fallbackLink, lookUp, outerScope } from '../values/scope.ts';
import type { Variable } from '../values/store.ts';
import {
  Anchor,
  entriesFrom,
  is,
  List,
  Return,
  Struct,
  SymbolValue,
  Table,
  Tuple,
  unwrap,
  type Value,
} from '../values/values.ts';
import { attachedRoutine, exposeLocals, keepScope, localsOf, reachAnchor, soughtAnchor } from './call-site.ts';
import { call, callOperator, runInPlace } from './calls.ts';
import { DIALOG_PATHS, pairOf } from './dialog-paths.ts';
import { Guard } from './guards.ts';
import { nextItem, startLoop } from './loops.ts';
import type { Frame, Machine } from './machine.ts';
import { assign, declare, define, overloadOver, readName, readVariable, variableNamed } from './variables.ts';

/** Runs the instruction at `pc`, with operands `a` and `b`. `frame.pc` is already past it. Returns what to push. */
export type SlowPath = (vm: Machine, frame: Frame, a: number, b: number, pc: number) => Outcome;

export function runSlowPath(vm: Machine, frame: Frame, step: Step): Outcome {
  const { pc } = step;
  const { code, image } = frame.callee.routine.program;
  const op: Op = image.code[pc];
  frame.pc = step.end;
  const { switching, dialect } = vm.world;
  if (dialect && image.anselme1) return dialect.paths[op](vm, frame, step.a, step.b, pc);
  const path = switching ? switching.paths[code[pc] === Internal.Recorded ? Internal.Recorded : op] : slowPaths()[op];
  return path(vm, frame, step.a, step.b, pc);
}

let paths: SlowPath[] | undefined;

/** The slow paths by opcode. */
export function slowPaths(): readonly SlowPath[] {
  return (paths ??= allPaths());
}

function allPaths(): SlowPath[] {
  const all: SlowPath[] = [];
  for (const [op, { operator, pops }] of Object.entries(INSTRUCTIONS)) {
    if (operator) all[Number(op)] = (vm): Outcome => callOperator(vm, operator, vm.popMany(pops));
  }
  return Object.assign(all, VALUE_PATHS, VARIABLE_PATHS, CONTROL_PATHS, DIALOG_PATHS);
}

function stringAt(frame: Frame, index: number): string {
  return frame.callee.routine.program.string(index);
}

/** The routine whose code follows the instruction that makes it. */
function routineAfter({ callee, pc }: Frame): Routine {
  return callee.routine.program.routineOutsideScopes(pc);
}

function symbolOf(name: string, flags: number, check?: Value): SymbolValue {
  return new SymbolValue(name, (flags & SymbolFlag.Alias) !== 0, (flags & SymbolFlag.Exported) !== 0, check);
}

function popElements(vm: Machine, count: number): Value[] {
  charge(ALLOCATION_COST + 8 * count);
  return vm.popMany(count);
}

/**
 * Takes in the `*` after a tuple or struct literal, if there is one and it is the library's. The list or table then gets
 * the literal's items without a call or a copy.
 */
function takesStar({ world }: Machine, frame: Frame): boolean {
  if (frame.callee.routine.program.code[frame.pc] !== Op.Choice || world.brokenGuards & Guard.Star) return false;
  charge(2 * ALLOCATION_COST);
  frame.pc++;
  return true;
}

export function joinStrings(vm: Machine, a: string, b: string): string {
  vm.allowString(a.length + b.length);
  charge(32);
  return a + b;
}

const VALUE_PATHS: Partial<Record<Op, SlowPath>> = {
  [Op.Anchor](vm, frame, name) {
    reachAnchor(vm, frame, stringAt(frame, name));
    return new Anchor(stringAt(frame, name));
  },
  [Op.Symbol]: (_, frame, name, flags) => symbolOf(stringAt(frame, name), flags),
  [Op.CheckedSymbol]: (vm, frame, name, flags) => symbolOf(stringAt(frame, name), flags, popElements(vm, 1)[0]),
  [Op.Add](vm) {
    const operands = vm.popMany(2);
    const [a, b] = operands;
    const joins = typeof a === 'string' && typeof b === 'string' && (vm.world.brokenGuards & Guard.Join) === 0;
    return joins ? joinStrings(vm, a, b) : callOperator(vm, '_+_', operands);
  },
  [Op.Tuple](vm, frame, count, bare) {
    const items = popElements(vm, count);
    return takesStar(vm, frame) ? new List(items, vm.generation) : new Tuple(items, bare !== 0);
  },
  [Op.Struct](vm, frame, count) {
    charge(ALLOCATION_COST * (count + 1));
    const entries = entriesFrom(popElements(vm, count));
    return takesStar(vm, frame) ? new Table(entries, vm.generation) : new Struct(entries);
  },
  [Op.Pair](vm) {
    charge(ALLOCATION_COST);
    if (vm.world.brokenGuards & Guard.Pair) return callOperator(vm, '_:_', vm.popMany(2));
    const value = vm.pop();
    return pairOf(vm, vm.pop(), value);
  },
  [Op.Function](vm, frame, end, checkCount) {
    const routine = routineAfter(frame);
    const values = checkCount > 0 && vm.popMany(checkCount);
    const checks = values
      ? routine.signature.parameters.map((p) => (p.checked ? values.shift() : undefined))
      : NO_CHECKS;
    charge(3 * ALLOCATION_COST + 8 * checkCount);
    frame.pc = end;
    const closure = closeOver(routine, frame, vm, false, checks);
    if (routine.first) closure.links = linkCells(closure);
    return closure;
  },
  [Op.Quote](vm, frame, end, partCount) {
    const routine = routineAfter(frame);
    frame.pc = end;
    return new Quote(routine, frame.scope, frame.tags, popElements(vm, partCount));
  },
};

/** Resolves a free name and caches the link. Another branch's variable is cached too, since it may be merged. */
function linked(vm: Machine, { callee, scope }: Frame, index: number): Variable | undefined {
  const { routine } = callee;
  let variable = callee.links[index];
  // `UNLINKED` and the link of a fallback are nameless.
  if (variable.name === '')
    variable = callee.ownLinks()[index] = lookUp(callee.definitionScope, routine.linkNames[index]) ?? UNLINKED;
  const exists = variable !== UNLINKED && vm.branch.read(variable) !== undefined;
  return exists ? variable : lookUp(scope, routine.linkNames[index], vm.branch);
}

const VARIABLE_PATHS: Partial<Record<Op, SlowPath>> = {
  [Op.DefineLocal](vm, frame, slot, name, pc) {
    const value = vm.pop();
    // Finding a namesake on the stack takes a search of the debug info, and nearly every definition has none.
    const mayHide = cached(frame.callee.routine.program.hidesLocal, pc, () =>
      localsOf(frame).some((local) => local.name === name),
    );
    const { scope } = mayHide ? exposeLocals(vm, stringAt(frame, name)) : frame;
    const shadowed = lookUp(scope, stringAt(frame, name), vm.branch);
    vm.stack[frame.base + slot] = (isCallable(value) && overloadOver(vm, shadowed, value)) || value;
    return undefined;
  },
  // These look the name up, because a variable whose definition was skipped does not hide an outer one.
  [Op.GetCell](vm, frame, hops, index) {
    const scope = outerScope(frame.scope, hops);
    return readName(vm, scope, scope.layout.names[index]);
  },
  [Op.SetCell](vm, frame, hops, index) {
    const scope = outerScope(frame.scope, hops);
    return assign(vm, variableNamed(vm, scope, scope.layout.names[index]), vm.pop(), undefined);
  },
  [Op.DefineCell](vm, { scope }, index) {
    return define(vm, scope, new SymbolValue(scope.layout.names[index]), vm.pop(), undefined);
  },
  [Op.BindCell](vm, { scope }, index) {
    const name = scope.layout.names[index];
    if (existing(scope, name, vm.branch)) fail(`two parameters are named "${name}"`);
    return void declare(vm, scope, name, vm.pop() ?? null);
  },
  [Op.GetLink](vm, frame, index) {
    const variable = linked(vm, frame, index);
    if (variable) return readVariable(vm, variable);
    const name = frame.callee.routine.linkNames[index];
    const value = readName(vm, frame.scope, name)!;
    const link = fallbackLink(frame.scope, name, value);
    if (link) (frame.callee.ownLinks()[index] = link).reader = vm.branch.stamp;
    return value;
  },
  [Op.SetLink](vm, frame, index) {
    const variable = linked(vm, frame, index) ?? variableNamed(vm, frame.scope, frame.callee.routine.linkNames[index]);
    return assign(vm, variable, vm.pop(), undefined);
  },
  [Op.GetName]: (vm, frame, name) => readName(vm, frame.scope, stringAt(frame, name)),
  [Op.SetName]: (vm, frame, name) =>
    assign(vm, variableNamed(vm, frame.scope, stringAt(frame, name)), vm.pop(), undefined),
  [Op.Define]: (vm, frame) => define(vm, frame.scope, vm.pop() as SymbolValue, vm.pop(), undefined),
  [Op.Unpack](vm, _, count) {
    const items = unpack(vm.pop(), count);
    for (let i = count - 1; i >= 0; i--) vm.stack[vm.sp++] = items[i];
    return undefined;
  },
};

export function unpack(value: Value, count: number): readonly Value[] {
  if (value instanceof Tuple && value.items.length === count) return value.items;
  const found = is(value, Kind.Tuple) ? `one of ${value.items.length}` : `a value of type ${describe(value)}`;
  return fail(`this assignment needs a tuple of ${count}, and got ${found}`);
}

function leave(vm: Machine, frame: Frame, kind: ReturnKind | 0): Outcome {
  const value = vm.pop() ?? null;
  vm.top--;
  vm.sp = frame.base - 1;
  if (!frame.callee.keepsReturn) return unwrap(value);
  return kind === 0 ? value : new Return(value, kind);
}

function callOnStack(vm: Machine, count: number, names?: readonly string[]): Outcome {
  const args = vm.popMany(count);
  return call(vm, vm.pop(), args, names);
}

const CONTROL_PATHS: Partial<Record<Op, SlowPath>> = {
  [Op.Catch](vm, frame, kind, target) {
    const value = vm.pop();
    if (!is(value, Kind.Return) || value.returnKind !== kind) return value;
    frame.pc = target;
    return value.value;
  },
  [Op.ForStart]: (vm) => startLoop(vm, vm.pop()),
  [Op.ForNext]: nextItem,
  [Op.Seeking](vm, frame, anchors) {
    const sought = soughtAnchor(vm, frame.scope);
    if (sought) keepScope(vm, frame);
    return sought !== undefined && frame.callee.routine.program.image.names[anchors].includes(sought.name);
  },
  [Op.Wanted](vm, _, position, count) {
    const callee = vm.stack[vm.sp - 1 - position];
    return is(callee, Kind.Native) && callee.body.wants ? callee.body.wants(vm, position, count) : true;
  },
  [Op.Wrap]: (vm, _, kind) => new Return(vm.pop(), kind),
  [Op.Discard]: (vm, frame) => leave(vm, frame, 0),
  [Op.Return]: leave,
  [Op.RunBlock](vm, frame) {
    return runInPlace(vm, attachedRoutine(frame) ?? fail(explainUndefined('_', [])), frame.scope, frame.tags);
  },
  [Op.Call]: (vm, _, count) => callOnStack(vm, count),
  [Op.CallAssign]: (vm, _, count) => callOnStack(vm, count, assigningNames(count)),
  [Op.CallNamed]: (vm, frame, count, names) => callOnStack(vm, count, frame.callee.routine.program.image.names[names]),
};
