/**
 * What a story has made by the time that anything can differ between two plays: mostly its functions and variables.
 * All states share these very objects, so a digest need only look at those that a state has written.
 */
import { Kind } from '../values/boxed.ts';
import type { Machine } from '../exec/machine.ts';
import type { Scope } from '../values/scope.ts';
import { type Branch, SHARED_OWNER, type Versioned, type Variable } from '../values/store.ts';
import type { BoxedValue, Value } from '../values/values.ts';
import type { Counters } from '../../tools/explore/counters/index.ts';

export interface FrozenHeap {
  /** Has the values of the opening, and is never written again. */
  readonly root: Branch;
  /** The variable through which each list and table was reached. */
  readonly holders: ReadonlyMap<Versioned, Variable>;
  /** The variables that the user has had ignored. What they hold is not lasting, unless another variable has it too. */
  readonly ignored: readonly Variable[];
}

/**
 * Marks all that the main file's outermost scope can reach, by giving it `SHARED_OWNER` for its owner. A variable takes its
 * owner from its scope, so those defined there later are lasting too, as are the library's and the persistent ones.
 */
export function freezeHeap(vm: Machine, counters: Counters): FrozenHeap {
  const { root, globals, translations } = vm.world;
  const holders = new Map<Versioned, Variable>();
  const ignored: Variable[] = [];
  const reached = new Map<BoxedValue, Variable | undefined>();

  function reach(value: Value | undefined, holder?: Variable): void {
    if (typeof value === 'object' && value !== null && !reached.has(value)) reached.set(value, holder);
  }

  function reachVariable(variable: Variable): void {
    Object.assign(variable, { owner: SHARED_OWNER });
    const { value, symbol } = root.see(variable);
    reach(symbol, variable);
    if (counters.of(variable, root).usage.isIgnored) ignored.push(variable);
    else reach(value, variable);
  }

  let outermost: Scope | undefined = vm.frames.slice(0, vm.top + 1).find((frame) => !frame.continuation)?.scope;
  while (outermost && outermost.parent !== globals) outermost = outermost.parent;
  for (const scope of [globals, translations, outermost]) reach(scope);
  root.keys?.forEach(reachVariable);

  for (const [value, holder] of reached) {
    if ('owner' in value) Object.assign(value, { owner: SHARED_OWNER });
    if (value.kind === Kind.Environment) value.variables().forEach(reachVariable);
    if (value.kind === Kind.List || value.kind === Kind.Table) holders.set(value, holder!);
    for (const part of partsOf(value, root)) reach(part, holder);
  }
  return { root, holders, ignored };
}

function partsOf(value: BoxedValue, root: Branch): Iterable<Value | undefined> {
  switch (value.kind) {
    case Kind.Text:
      return value.parts.map(({ tags }) => tags);
    case Kind.Symbol:
      return [value.check];
    case Kind.Pair:
      return [value.name, value.value];
    case Kind.Tuple:
      return value.items;
    case Kind.List:
      return root.read(value);
    case Kind.Struct:
      return value.entries.values();
    case Kind.Table:
      return root.read(value).values();
    case Kind.Closure:
      return [value.definitionScope, value.tags.struct, ...value.checks];
    case Kind.Native:
      return value.bound ?? [];
    case Kind.Overload:
      return value.variants;
    case Kind.Environment:
      return [value.parent, value.closure];
    case Kind.Quote:
      return [value.scope, value.tags.struct, ...value.parts];
    case Kind.Return:
      return [value.value];
    case Kind.Typed:
      return [value.value, value.label];
    default:
      return [];
  }
}
