/**
 * The frozen heap: the objects that a story has created before anything can differ between two plays, which are mostly
 * its functions and variables. All forks share these objects, so two forks differ only in those that either has written.
 */
import type { Machine } from '../exec/machine.ts';
import { Kind } from '../values/boxed.ts';
import { referencesOf } from '../values/references.ts';
import type { Scope } from '../values/scope.ts';
import { type Branch, SHARED_OWNER, type Variable, type Versioned } from '../values/store.ts';
import type { BoxedValue, Value } from '../values/values.ts';

export interface FrozenHeap {
  /** Holds the values as they were when frozen. It must not be written again. */
  readonly root: Branch;
  /** The variable through which each list and table was reached. */
  readonly holders: ReadonlyMap<Versioned, Variable>;
  /** The variables that `isIgnored` chose. What they hold is not frozen, unless another variable holds it too. */
  readonly ignored: readonly Variable[];
}

/**
 * Freezes all that the main file's outermost scope can reach, by making `SHARED_OWNER` its owner. A variable takes its
 * owner from its scope, so those defined there later count as frozen too, as do the library's and the persistent ones.
 */
export function freezeHeap(vm: Machine, isIgnored: (variable: Variable, root: Branch) => boolean): FrozenHeap {
  const { root, globals, translations } = vm.world;
  const holders = new Map<Versioned, Variable>();
  const ignored: Variable[] = [];
  const reached = new Map<BoxedValue, Variable | undefined>();

  function reach(value: Value | undefined, holder?: Variable): void {
    if (typeof value === 'object' && value !== null && !reached.has(value)) reached.set(value, holder);
  }

  function reachVariable(variable: Variable): void {
    variable.owner = SHARED_OWNER;
    const { value, symbol } = root.see(variable);
    reach(symbol, variable);
    if (isIgnored(variable, root)) ignored.push(variable);
    else reach(value, variable);
  }

  let outermost: Scope | undefined = vm.frames.slice(0, vm.top + 1).find((frame) => !frame.continuation)?.scope;
  while (outermost && outermost.parent !== globals) outermost = outermost.parent;
  for (const scope of [globals, translations, outermost]) reach(scope);
  root.keys?.forEach(reachVariable);

  // Iterating a Map also visits the entries added meanwhile, so this is a breadth-first walk.
  for (const [value, holder] of reached) {
    if ('owner' in value) value.owner = SHARED_OWNER;
    if (value.kind === Kind.Environment) value.variables().forEach(reachVariable);
    if (value.kind === Kind.List || value.kind === Kind.Table) holders.set(value, holder!);
    for (const reference of referencesOf(value, root)) reach(reference, holder);
  }
  return { root, holders, ignored };
}
