/** A set of built-in names. A story uses few of them, so each value is made when it is first looked up. */
import { Layout } from '../code/layout.ts';
import { Scope } from './scope.ts';
import { type Generation, SHARED_OWNER, Variable } from './store.ts';
import type { Value } from './values.ts';

/** All worlds share a library's variables, so a write to one makes a private version. */
export class Library {
  readonly layout: Layout;
  /** The variables that have been made so far, in the order of the layout. */
  readonly cells: (Variable | undefined)[];

  constructor(
    names: readonly string[],
    private readonly make: (name: string) => Value,
  ) {
    this.layout = new Layout([...new Set(names)]);
    this.cells = new Array<Variable | undefined>(this.layout.names.length);
  }

  variable(name: string): Variable | undefined {
    const index = this.layout.indexOf(name);
    if (index === undefined) return undefined;
    return (this.cells[index] ??= Object.assign(new Variable(name, SHARED_OWNER, 0), { value: this.make(name) }));
  }

  get(name: string): Value | undefined {
    return this.variable(name)?.value;
  }
}

/** Makes every value of a library, and gives each with its name. */
export function allValuesOf(library: Library): [string, Value][] {
  return library.layout.names.map((name) => [name, library.get(name)!]);
}

/**
 * A world's outermost scope, which has the standard library's variables and takes exports. `variables` leaves out those
 * that nothing has looked up, which no script can have changed.
 */
export class RootScope extends Scope {
  constructor(
    private readonly library: Library,
    owner: Generation,
  ) {
    super(undefined, library.layout, owner, 0);
    this.cells = library.cells;
  }

  override own(name: string): Variable | undefined {
    return this.library.variable(name) ?? this.made(name);
  }
}
