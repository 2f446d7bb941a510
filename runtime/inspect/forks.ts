/** Playing on from one point in many ways. A fork costs a copy of the stack, however many variables the story has. */
import { LiveState } from '../core/state.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Branch, type PrivateVersion, type Versioned, Variable } from '../../vm/values/store.ts';
import type { SymbolValue } from '../../vm/values/values.ts';
import type { World } from '../../vm/exec/world.ts';

/**
 * When a variable was defined in a scope that other forks have too. The variable itself has room for one such time,
 * which decides what closures bind to, so it is given the right one for each fork that plays.
 */
type Birth = readonly [variable: Variable, definedAt: number];

/** The writes of one stretch of play, from a menu to the next. */
export class ForkBranch extends Branch {
  readonly births: Birth[] = [];

  constructor(
    parent: Branch,
    private readonly world: World,
  ) {
    super(parent);
    // One variable for each persistent key, in all forks.
    this.keys = world.root.keys ??= new Map();
  }

  /** A story that plays alone cannot tell whether it has merged. */
  override merge(): void {}

  override write<T>(versioned: Versioned<T>, value: T, symbol?: SymbolValue): void {
    const variable = versioned as Versioned;
    if (
      variable instanceof Variable &&
      variable.definedAt !== 0 &&
      !this.owns(versioned) &&
      this.read(versioned) === undefined
    ) {
      this.births.push([variable, (variable.definedAt = ++this.world.definitionCount)]);
    }
    super.write(versioned, value, symbol);
  }

  /** Makes its writes those of the root. */
  commit(): void {
    this.keys = undefined;
    this.births.length = 0;
    super.merge();
  }
}

/** A machine that is never run again, with its variables. */
export class Fork {
  private readonly store: Branch;
  private readonly births: readonly Birth[];

  /** Of the variables, lists and tables that `machine` has written, only the `reachable` are kept. */
  constructor(
    readonly machine: Machine,
    reachable: readonly Versioned[] = [],
    from?: Fork,
  ) {
    const { branch, world } = machine;
    const versions = new Map<Versioned, PrivateVersion>();
    for (const versioned of reachable) {
      const version = branch.versions?.get(versioned) ?? from?.store.versions!.get(versioned);
      if (version) versions.set(versioned, version);
    }
    this.store = new Branch(world.root);
    this.store.versions = versions;
    const births = from ? [...from.births, ...(branch as ForkBranch).births] : [];
    this.births = births.filter(([variable]) => versions.has(variable));
    // Its own copy, so that it does not keep the forks before it alive.
    this.machine = machine.copy(this.store, null);
  }

  /** Lends a state that stands at this point. It cannot be played on afterwards. */
  visit<T>(root: LiveState, play: (state: LiveState) => T): T {
    for (const [variable, definedAt] of this.births) variable.definedAt = definedAt;
    const state = forkState(root, this.machine, this.store);
    const result = play(state);
    forget(this.births);
    forget((state.store as ForkBranch).births);
    return result;
  }
}

/** A state without a parent, which goes on from a copy of the machine and leaves `store` as it is. */
export function forkState(root: LiveState, machine: Machine, store: Branch): LiveState {
  const state = new LiveState(root.runtime, undefined, root.id, new ForkBranch(store, root.world));
  state.machine = machine.copy(state.store, state);
  return state;
}

export function forget(births: readonly Birth[]): void {
  for (const [variable] of births) variable.definedAt = Infinity;
}
