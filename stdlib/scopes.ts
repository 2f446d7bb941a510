/** Assigning, defining and finding variables, in the caller's scope, a function's or a loaded file's. */
import { charge, chargeReading } from '../vm/base/limits.ts';
import { Kind } from '../vm/values/boxed.ts';
import { call, runQuote } from '../vm/exec/calls.ts';
import { type Continuation, continuation, thenGive } from '../vm/exec/continuation.ts';
import { fail } from '../vm/base/errors.ts';
import { describe } from '../vm/values/format.ts';
import { Closure, type Outcome, type Quote } from '../vm/values/functions.ts';
import { link } from '../vm/exec/guards.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { Program } from '../vm/code/program.ts';
import { existing, EXPORT_LAYOUT, lookUp, Scope } from '../vm/values/scope.ts';
import { exposeLocals } from '../vm/exec/call-site.ts';
import { unpack } from '../vm/exec/slow-paths.ts';
import { NO_TAGS } from '../vm/values/text.ts';
import { is, type SymbolValue, type Tuple, type Value } from '../vm/values/values.ts';
import { assign, define, readName, variableNamed } from '../vm/exec/variables.ts';
import { callHost } from './host-calls.ts';
import type { Topic } from './natives.ts';

/** The scope that `.` reaches on a function, a script or an environment. */
function scopeOf(owner: Value): Scope {
  charge(8);
  if (is(owner, Kind.Typed)) return scopeOf(owner.value);
  if (is(owner, Kind.Environment)) return owner;
  return is(owner, Kind.Closure) ? owner.definitionScope : fail(`this ${describe(owner)} has no variables of its own`);
}

/** Maps the name of a hidden variable to one that cannot exist, so that scripts cannot reach it. */
function visible(name: string): string {
  return chargeReading(name)[0] === '?' ? ` ${name}` : name;
}

export function getMember(vm: Machine, owner: Value, name: string): Outcome {
  return readName(vm, scopeOf(owner), visible(name));
}

export function setMember(vm: Machine, owner: Value, name: string, value: Value): Outcome {
  return assign(vm, variableNamed(vm, scopeOf(owner), visible(name)), value, null);
}

export function defineMember(vm: Machine, owner: Value, symbol: SymbolValue, value: Value): Outcome {
  return define(vm, scopeOf(owner), symbol, value, null);
}

function isDefined(vm: Machine, owner: Value, name: string, searchesParent = false): boolean {
  if (is(owner, Kind.Native)) return searchesParent && isDefined(vm, vm.world.exports, name);
  return (searchesParent ? lookUp : existing)(scopeOf(owner), visible(name), vm.branch) !== undefined;
}

const defineQuoted = continuation('define', (vm, symbol, scope: Scope, value: Value) =>
  define(vm, scope, symbol as SymbolValue, value, null),
);

const assignEach: Continuation<[readonly Value[], readonly Value[], number]> = continuation(
  'unpack',
  (vm, _, targets, values, index) => {
    if (index >= targets.length) return null;
    vm.pushContinuation(assignEach, targets, values, index + 1);
    return call(vm, vm.world.original('_=_')!, [targets[index], values[index]]);
  },
);

const importEach: Continuation<[Scope, readonly Value[]]> = continuation('import', (vm, _, from, symbols) => {
  if (symbols.length === 0) return from;
  charge(4 * symbols.length);
  const [symbol, ...rest] = symbols;
  if (!is(symbol, Kind.Symbol)) return fail(`import takes symbols, not a ${describe(symbol)}`);
  vm.pushContinuation(importEach, from, rest);
  vm.pushContinuation(defineImported, symbol);
  return readName(vm, from, symbol.name);
});

const defineImported = continuation('imported', (vm, value, symbol: SymbolValue) =>
  define(vm, vm.scope, symbol, value, null),
);

/** The name of the file that the build found for a path, if it followed that path. */
export function bundledName(from: Program, path: string): string | undefined {
  return from.image.loads?.find(([written]) => written === path)?.[1];
}

/** The file that a path means to the running code: one bundled with it, or else what the host resolves. */
export function resolve(vm: Machine, path: string): Program {
  chargeReading(path);
  const from = vm.site()?.callee.routine.program;
  const bundled = from?.project.get(bundledName(from, path) ?? '');
  if (bundled) return bundled;
  const { resolve } = vm.world.options;
  if (!resolve) return fail(`cannot load "${path}": the game gave createState no resolve option`);
  const program = callHost(`loading "${path}"`, () => resolve(path));
  return program instanceof Program ? program : fail(`cannot load "${path}": resolve gave no program for it`);
}

/** Runs a file as a block nested in `scope`. Then returns `result`. */
export function enterFile(vm: Machine, program: Program, scope: Scope, result: Value): Outcome {
  link(vm.world, program, scope, vm.branch);
  vm.pushContinuation(thenGive, result);
  return vm.enter(new Closure(program.main, scope, NO_TAGS));
}

export const scopes: Topic = {
  '_=_(quote::is quoted("identifier"), value)': (vm, { scope, routine }: Quote, value: Value) =>
    assign(vm, variableNamed(vm, scope, routine.printed), value, null),
  '_=_(quote::is quoted("symbol"), value)'(vm, quote: Quote, value: Value) {
    vm.pushContinuation(defineQuoted, quote.scope, value);
    return runQuote(vm, quote);
  },
  '_=_(quote::is quoted("tuple"), value::is tuple)': (vm, { parts }: Quote, values: Tuple) =>
    assignEach.resume(vm, null, parts, unpack(values, parts.length), 0),

  '_._(fn::is function, var::is string)': getMember,
  '_._(c::is environment, s::is string)': getMember,
  '_._(fn::is function, var::is string) = v': setMember,
  '_._(c::is environment, s::is string) = v': setMember,
  '_._(fn::is function, var::is symbol) = v': defineMember,
  '_._(c::is environment, s::is symbol) = v': defineMember,

  'defined(fn::is function, var::is string, search parent::is boolean=false)': isDefined,
  'defined(env::is environment, var::is string, search parent::is boolean=false)': isDefined,
  'defined(var::is string, search parent::is boolean=true)': (vm, name: string, searchesParent = true) =>
    isDefined(vm, exposeLocals(vm).scope, name, searchesParent),

  'load(path::is string)'(vm, path: string) {
    const program = resolve(vm, path);
    const exports = new Scope(vm.world.globals, EXPORT_LAYOUT, vm.generation, vm.definitionCount);
    return enterFile(vm, program, exports, exports);
  },
  'import(env::is environment, symbol::is symbol)': (vm, from: Scope, symbol: SymbolValue) =>
    importEach.resume(vm, null, from, [symbol]),
  'import(env::is environment, symbol tuple::is tuple)': (vm, from: Scope, symbols: Tuple) =>
    importEach.resume(vm, null, from, symbols.items),
};
