/**
 * Guards, which say whether the interpreter may do an operator's work itself instead of calling the operator.
 *
 * Each fast path has a guard, which holds until some variable of the operator's name gets a value that would not pick
 * the library's variant for the operands that the path handles. Overloading `+` for a type of one's own breaks nothing.
 */
import { selectByType } from '../values/dispatch.ts';
import { fail } from '../base/errors.ts';
import { type Callable, isCallable } from '../values/functions.ts';
import { GUARDED_NAMES, PERSIST_NAMES } from '../code/guard-names.ts';
import { INLINABLE } from '../code/inlinable.ts';
import type { Program } from '../code/program.ts';
import { lookUp, type Scope, scopeWhere } from '../values/scope.ts';
import { type Branch, SHARED_OWNER, type Variable } from '../values/store.ts';
import { Text } from '../values/text.ts';
import { EMPTY_STRUCT, List, Table, Tuple, Typed, type Value } from '../values/values.ts';
import type { World } from './world.ts';

export const enum Guard {
  Arithmetic = 1 << 0,
  Comparison = 1 << 1,
  Not = 1 << 2,
  Pair = 1 << 3,
  Index = 1 << 4,
  Write = 1 << 5,
  /** Offering a choice, and making a list or table from a literal. */
  Star = 1 << 6,
  Format = 1 << 7,
  Iterate = 1 << 8,
  /** Writes to collections, and reads with a default. Their values may have any type, so there are no samples. */
  Store = 1 << 9,
  /** Comparing a primitive with any other value. */
  Equality = 1 << 10,
  Join = 1 << 11,
  /** Using `Variable.target`. A story that has renamed something breaks this guard too. */
  Persist = 1 << 12,
  All = (1 << 13) - 1,
}

const PRIMITIVES = [null, true, false, 0, ''];
const TEXT = new Text([]);
const TUPLE = new Tuple([]);
const COLLECTIONS = [TUPLE, new List([], SHARED_OWNER), EMPTY_STRUCT, new Table(EMPTY_STRUCT.entries, SHARED_OWNER)];

/** Each guard, its operators, and samples of the operands that its fast path handles. No samples means any operands. */
const GUARDS: readonly [Guard, string, Value[][]?][] = [
  [Guard.Arithmetic, '_+_ _-_ _*_ _/_ _%_ _^_', [[0, 0]]],
  [Guard.Arithmetic, '-_', [[0]]],
  [Guard.Join, '_+_', [['', '']]],
  [Guard.Comparison, '_<_ _<=_ _>_ _>=_', [[0, 0]]],
  [Guard.Comparison, '_==_ _!=_', PRIMITIVES.flatMap((a) => PRIMITIVES.map((b) => [a, b]))],
  [Guard.Equality, '_==_ _!=_'],
  [Guard.Not, '!_'],
  [Guard.Pair, '_:_'],
  [Guard.Index, '_!', COLLECTIONS.flatMap((collection) => [0, ''].map((key) => [collection, key]))],
  [Guard.Store, '_!'],
  [Guard.Write, '_!', [[TEXT]]],
  [Guard.Star, '*_', [[TEXT], [TUPLE], [EMPTY_STRUCT]]],
  [Guard.Format, 'format', [[0], ['']]],
  [Guard.Persist, PERSIST_NAMES.join(' ')],
  [Guard.Iterate, 'iter', [...COLLECTIONS, new Typed(TUPLE, 'range')].map((source) => [source])],
];

/** Whether every assignment to this name must take the slow path, so that guards and inlining can be checked. */
export function isSpecialName(name: string): boolean {
  return GUARDED_NAMES.has(name) || INLINABLE.has(name);
}

/** Breaks the guards that binding `name` to `value` invalidates. An alias is passed as undefined: its value is unknown. */
export function noteBinding(world: World, name: string, value: Value | undefined): void {
  if (!GUARDED_NAMES.has(name)) return;
  const original = world.original(name) as Callable;
  if (value === original) return;
  world.rebound.add(name);
  for (const [guard, operators, samples] of GUARDS) {
    if (!operators.split(' ').includes(name)) continue;
    const agrees = (args: Value[]): boolean =>
      isCallable(value) && selectByType(value, args) === selectByType(original, args);
    if (!samples?.every(agrees)) world.brokenGuards |= guard;
  }
}

/** Fails if code that can see this variable has inlined its name, since that code would ignore the new value. */
export function protectInlined(world: World, name: string, variable: Variable | undefined, scope?: Scope): void {
  if (!INLINABLE.has(name)) return;
  const isShared = [world.globals, world.exports].some((at) => at === scope || (variable && at.own(name) === variable));
  const program = scope?.closure?.routine.program;
  const file = isShared ? world.inlinedBy.get(name) : program?.image.inlined.includes(name) && program.file;
  if (typeof file === 'string') failInlined(name, file);
}

/** Readies a program to run. Each name that it has inlined must still mean the library's function where it will. */
export function link(world: World, program: Program, scope: Scope, branch: Branch): void {
  for (const name of program.image.inlined) {
    // A function of the library that has not been made has not been replaced, and making it would slow a cold start.
    const variable = scopeWhere(scope, (at) => at.made(name)) && lookUp(scope, name, branch);
    if (variable && branch.read(variable) !== world.original(INLINABLE.get(name) ?? name))
      failInlined(name, program.file);
    world.inlinedBy.set(name, program.file);
  }
  world.adoptNames(program);
  world.options.onProgram?.(world, program);
}

function failInlined(name: string, file: string): never {
  return fail(
    `"${name}" cannot be rebound, because ${file} inlines it; compile that with noInline (--no-inline-for "${name}")`,
  );
}
