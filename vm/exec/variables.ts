/** Reading, assigning and defining variables, with their aliases, checks and overloads. */
import { charge } from '../base/limits.ts';
import { fail } from '../base/errors.ts';
import { explainUndefined } from '../base/suggest.ts';
import { SOUGHT } from '../code/hidden-names.ts';
import { CLOCK_FRENCH_NAMES } from '../code/library-names.ts';
import type { Program } from '../code/program.ts';
import { assigningNames } from '../code/signature.ts';
import { Kind } from '../values/boxed.ts';
import { overloadOf } from '../values/dispatch.ts';
import { describe } from '../values/format.ts';
import { type Callable, isCallable, type Outcome, UNLINKED, variantsOf } from '../values/functions.ts';
import { existing, lookUp, nearest, type Scope } from '../values/scope.ts';
import { Variable } from '../values/store.ts';
import { is, isTruthy, type SymbolValue, type Value } from '../values/values.ts';
import { call } from './calls.ts';
import { continuation, thenGive } from './continuation.ts';
import { isSpecialName, noteBinding, protectInlined } from './guards.ts';
import type { Machine } from './machine.ts';

export function readVariable(vm: Machine, variable: Variable): Outcome {
  const { value, symbol } = vm.branch.see(variable);
  return symbol?.alias ? call(vm, value!) : value;
}

export function readName(vm: Machine, scope: Scope, name: string): Outcome {
  charge(30);
  const variable = lookUp(scope, name, vm.branch);
  return variable ? readVariable(vm, variable) : (vm.world.fallback(name) ?? failUndefined(vm, scope, name));
}

/** The variable that a name denotes, which must exist. */
export function variableNamed(vm: Machine, scope: Scope, name: string): Variable {
  return lookUp(scope, name, vm.branch) ?? failUndefined(vm, scope, name);
}

function failUndefined(vm: Machine, from: Scope, name: string): never {
  const frame = vm.site();
  const program = frame?.callee.routine.program;
  const locals = program?.debugInfo.localsAt(frame!.pc - 1, frame!.callee.routine.entry) ?? [];
  const known = locals.map((local) => program!.string(local.name));
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    for (const other of [...scope.layout.names, ...(scope.extras?.keys() ?? [])]) {
      if (existing(scope, other, vm.branch)) known.push(other);
    }
  }
  const { fallbacks, options } = vm.world;
  known.push(...fallbacks.keys(), ...(options.fallbacks?.layout.names ?? []));
  const isOfClock = Object.entries(CLOCK_FRENCH_NAMES).some(
    ([french, english]) => name === english || (name === french && options.language === 'fr'),
  );
  if (isOfClock) fail(`"${name}" is not defined: call createClock`);
  return fail(options.explainAbsent?.(name, options.language) ?? explainUndefined(name, known));
}

/** Assigns to a variable, running its check or its alias's setter. Then returns `result`. */
export function assign(vm: Machine, variable: Variable, value: Value, result: Outcome): Outcome {
  const check = vm.branch.see(variable).symbol?.check;
  if (check === undefined) return store(vm, variable, value, result);
  vm.pushContinuation(afterCheck, variable, value, result);
  return call(vm, check, [value]);
}

const afterCheck = continuation('assign', (vm, passed, variable: Variable, value: Value, result: Outcome): Outcome => {
  if (isTruthy(passed)) return store(vm, variable, value, result);
  const isConstant = vm.branch.see(variable).symbol?.check === vm.world.original('constant');
  const reason = isConstant ? 'it is a constant' : `its check refuses this ${describe(value)}`;
  return fail(`cannot assign to "${variable.name}": ${reason}`);
});

function store(vm: Machine, variable: Variable, value: Value, result: Outcome): Outcome {
  const { value: old, symbol } = vm.branch.see(variable);
  if (symbol?.alias) {
    vm.pushContinuation(thenGive, result);
    return call(vm, old!, [value], assigningNames(1));
  }
  if (value !== old) protectInlined(vm.world, variable.name as string, variable);
  set(vm, variable, value, symbol, true);
  return result;
}

function set(vm: Machine, variable: Variable, value: Value, symbol: SymbolValue | undefined, changed: boolean): void {
  const { branch, world } = vm;
  const name = variable.name as string;
  branch.write(variable, value, symbol, changed);
  if (isSpecialName(name)) noteBinding(world, name, symbol?.alias ? undefined : value);
  else if (world.watched.has(name)) world.onAssign?.();
  else if (!symbol) variable.reader = variable.writer = branch.stamp;
}

/**
 * The fast path of `declare`, for a new cell of a scope that the branch has just made. It needs no version or journal,
 * and no guard or watcher has to hear of it. Returns whether it applied.
 */
export function declareFresh({ branch, world }: Machine, scope: Scope, index: number, value: Value): boolean {
  const { layout, cells, owner } = scope;
  const name = layout.names[index];
  if (cells[index] !== undefined || owner !== branch.generation) return false;
  layout.isPlain ??= !layout.names.some(isSpecialName);
  if (!layout.isPlain || (world.watched.size > 0 && world.watched.has(name))) return false;
  const variable = (cells[index] = new Variable(name, owner, ++world.definitionCount));
  variable.value = value;
  variable.reader = variable.writer = branch.stamp;
  return true;
}

/** The fast path of `declare` for a variable that the branch has written before. Returns whether it applied. */
export function overwrite({ branch }: Machine, variable: Variable | undefined, value: Value): boolean {
  // As in the interpreter, this stamp means that the variable exists, and that nothing watches or guards it.
  if (variable?.writer !== branch.stamp) return false;
  variable.current.value = value;
  variable.current.changed = true;
  return true;
}

/** Creates a variable in `scope` itself, or overwrites it. Unlike `define`, it does not export, overload or refuse. */
export function declare(vm: Machine, scope: Scope, name: string, value: Value, symbol?: SymbolValue): void {
  const { world } = vm;
  let variable = scope.own(name);
  if (!symbol && overwrite(vm, variable, value)) return;
  protectInlined(world, name, undefined, scope);
  const overwrites = variable !== undefined && vm.branch.peek(variable) !== undefined;
  if (!variable) variable = scope.add(name, new Variable(name, scope.owner, ++world.definitionCount));
  // A variable whose definition was rewound counts as new. In the world's scopes, another branch may still have it.
  else if (scope.parent?.parent && !overwrites) variable.definedAt = ++world.definitionCount;
  // Only a new variable can hide one that the function has linked.
  if (!overwrites) scope.closure?.links.fill(UNLINKED);
  set(vm, variable, value, restrictionOf(symbol), overwrites);
}

/** A variable keeps the symbol that defined it only if that makes it an alias or gives it a check. */
export function restrictionOf(symbol: SymbolValue | undefined): SymbolValue | undefined {
  return symbol?.alias || symbol?.check !== undefined ? symbol : undefined;
}

/** The program that defined each exported variable. Nothing else ties a file that has ended to what it left behind. */
export const EXPORTERS = new WeakMap<Variable, Program>();

/** Runs the definition `:name = value` in `scope`. Then returns `result`. */
export function define(vm: Machine, scope: Scope, symbol: SymbolValue, value: Value, result: Outcome): Outcome {
  const { branch } = vm;
  const { name } = symbol;
  if (vm.interceptsDefinition?.(scope, symbol, value)) return result;
  let target = scope;
  let previous = existing(target, name, branch);
  while (symbol.exported && !target.takesExports) {
    target = target.parent!;
    previous ??= existing(target, name, branch);
  }
  // After a jump back to a label, a definition runs again. It assigns, or finds its function there already.
  if (previous && existing(scope, SOUGHT, branch)) {
    const old = branch.read(previous);
    if (!is(value, Kind.Closure) || value.definitionScope.parent !== scope || !isCallable(old)) {
      declare(vm, target, name, value, symbol);
      return result;
    }
    if (variantsOf(old).some((variant) => is(variant, Kind.Closure) && variant.routine === value.routine))
      return result;
  }
  const extended =
    isCallable(value) && !symbol.alias && overloadOver(vm, previous ?? lookUp(scope, name, branch), value);
  if (previous)
    return extended ? assign(vm, previous, extended, result) : fail(`"${name}" is already defined in this scope`);
  declare(vm, target, name, extended || value, symbol);
  const site = symbol.exported && vm.site();
  if (site) EXPORTERS.set(target.own(name)!, site.callee.routine.program);
  // Running code outside any function binds late, and may have linked the variable that this one now hides.
  if (target !== scope && nearest(target.parent, name)) unlinkFrames(vm);
  return result;
}

export function unlinkFrames(vm: Machine): void {
  for (let i = 0; i <= vm.top; i++) if (!vm.frames[i].continuation) vm.frames[i].callee.links.fill(UNLINKED);
}

/** The overload of `added` and the function that `variable` holds, or undefined if it holds none. */
export function overloadOver(vm: Machine, variable: Variable | undefined, added: Callable): Callable | undefined {
  if (!variable) return undefined;
  const { value, symbol } = vm.branch.see(variable);
  if (!isCallable(value) || symbol?.alias) return undefined;
  const variants = variantsOf(added);
  return overloadOf([...variants, ...variantsOf(value)], `"${variable.name}"`, variants.length);
}
