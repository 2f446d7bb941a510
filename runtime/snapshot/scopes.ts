/** Fits restored scopes to code that may have been edited, so that its blocks open other scopes than they did. */
import type { Layout } from '../../vm/code/layout.ts';
import { Scope } from '../../vm/values/scope.ts';
import type { Generation, Variable } from '../../vm/values/store.ts';

/** Moves the variables of a scope to where code with this layout expects them. */
export function layOut(scope: Scope, layout: Layout): Scope {
  const variables = scope.variables();
  Object.assign(scope, { layout, cells: layout.names.map(() => undefined), extras: undefined });
  for (const variable of variables) scope.add(variable.name as string, variable);
  return scope;
}

/** The scopes and variables that one routine had at some place, arranged for the layouts that are open there now. */
export class OpenScopes {
  /** Both lists start with the outermost. */
  readonly scopes: Scope[];
  /** The variables that have no cell in the code as it is now. */
  readonly loose: Variable[];

  /** A variable that was on the stack, or in a scope that is gone, finds its cell by name. */
  constructor(
    readonly outer: Scope,
    old: readonly Scope[],
    layouts: readonly Layout[],
    locals: readonly Variable[],
    owner: Generation,
  ) {
    const spare = old.filter(({ layout }) => !layouts.includes(layout));
    const cellless = old.flatMap((scope) =>
      spare.includes(scope) ? scope.variables() : [...(scope.extras?.values() ?? [])],
    );
    this.loose = [...cellless, ...locals];
    let parent = outer;
    this.scopes = layouts.map((layout) => {
      const scope = old.find((known) => known.layout === layout) ?? new Scope(parent, layout, owner, parent.definedAt);
      for (const name of layout.names) {
        const variable = scope.own(name) ? undefined : this.take(name);
        if (variable) scope.add(name, variable);
      }
      return (parent = Object.assign(scope, { parent }));
    });
    // Those that were defined at run time have to stay in sight.
    for (const variable of spare.flatMap((scope) => scope.variables())) {
      const name = variable.name as string;
      if (parent !== outer && this.loose.includes(variable) && !parent.own(name)) parent.add(name, variable);
    }
  }

  get innermost(): Scope {
    return this.scopes.at(-1) ?? this.outer;
  }

  take(name: string): Variable | undefined {
    const index = this.loose.findIndex((variable) => variable.name === name);
    return index < 0 ? undefined : this.loose.splice(index, 1)[0];
  }
}
