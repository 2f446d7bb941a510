/** The branch that a fork plays in. runtime/inspect/forks.ts explains forks. */
import type { World } from '../exec/world.ts';
import { Branch, Variable, type Versioned } from '../values/store.ts';
import type { SymbolValue } from '../values/values.ts';

/**
 * When one fork defined a variable, in a scope that other forks share. That time decides what closures bind to, but a
 * variable has only one `definedAt`. So each fork keeps its own times, and sets them while it plays.
 */
export type DefinitionTime = readonly [variable: Variable, definedAt: number];

/** Collects the writes of one stretch of play, such as from one menu to the next. */
export class ForkBranch extends Branch {
  readonly definitionTimes: DefinitionTime[] = [];

  constructor(
    parent: Branch,
    private readonly world: World,
  ) {
    super(parent);
    // All forks use the same variable for a persistent key, so that they can be compared.
    this.keys = world.root.keys ??= new Map();
  }

  /** A merge would change what other forks see. Skipping it is safe, as a script that runs alone cannot tell. */
  override merge(): void {}

  /** Other forks may use any of the shared keys. */
  override sweepKeys(): boolean {
    return false;
  }

  override write<T>(versioned: Versioned<T>, value: T, symbol?: SymbolValue, changed?: boolean): void {
    const variable = versioned as Versioned;
    if (
      variable instanceof Variable &&
      variable.definedAt !== 0 &&
      !this.owns(versioned) &&
      this.read(versioned) === undefined
    ) {
      this.definitionTimes.push([variable, (variable.definedAt = ++this.world.definitionCount)]);
    }
    super.write(versioned, value, symbol, changed);
  }

  /** Really merges its writes into its parent. */
  commit(): void {
    this.keys = undefined;
    this.definitionTimes.length = 0;
    super.merge();
  }
}

export function applyDefinitionTimes(times: readonly DefinitionTime[]): void {
  for (const [variable, definedAt] of times) variable.definedAt = definedAt;
}

/** Marks the variables as not yet defined, for the next fork that plays. */
export function clearDefinitionTimes(times: readonly DefinitionTime[]): void {
  for (const [variable] of times) variable.definedAt = Infinity;
}
