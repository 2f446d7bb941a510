/** Fits restored scopes to code that may have been edited, so that its blocks open other scopes than they did. */
import type { Local } from '../../vm/code/debug-info.ts';
import type { Layout } from '../../vm/code/layout.ts';
import type { Routine } from '../../vm/code/program.ts';
import { EMPTY_LAYOUT, Scope } from '../../vm/values/scope.ts';
import type { Generation, Variable } from '../../vm/values/store.ts';
import { liveLocals } from './locals.ts';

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
  /** Each stack variable stands in a scope of its own, which is empty if the snapshot has no value for it. */
  readonly locals = new Map<Local, Scope>();

  /** A variable that was on the stack, or in a scope that is gone, finds its cell by name. */
  constructor(
    readonly outer: Scope,
    old: readonly Scope[],
    routine: Routine,
    pc: number,
    owner: Generation,
    oldLocals: readonly Variable[] = [],
  ) {
    const { program } = routine;
    const layouts = program.layoutsAt(pc);
    const spare = old.filter(({ layout }) => !layouts.includes(layout));
    const cellless = old.flatMap((scope) =>
      spare.includes(scope) ? scope.variables() : [...(scope.extras?.values() ?? [])],
    );
    this.loose = [...cellless, ...oldLocals];
    let parent = outer;
    this.scopes = layouts.map((layout) => {
      const scope = old.find((known) => known.layout === layout) ?? new Scope(parent, layout, owner, parent.definedAt);
      for (const name of layout.names) this.moveTo(scope, name);
      return (parent = Object.assign(scope, { parent }));
    });
    for (const local of liveLocals(routine, pc))
      this.locals.set(local, this.moveTo(new Scope(undefined, EMPTY_LAYOUT, owner, 0), program.string(local.name)));
    // Those that were defined at run time have to stay in sight.
    for (const variable of spare.flatMap((scope) => scope.variables())) {
      const name = variable.name as string;
      if (parent !== outer && this.loose.includes(variable) && !parent.own(name)) parent.add(name, variable);
    }
  }

  get innermost(): Scope {
    return this.scopes.at(-1) ?? this.outer;
  }

  private moveTo(scope: Scope, name: string): Scope {
    const index = this.loose.findIndex((variable) => variable.name === name);
    if (index >= 0 && !scope.own(name)) scope.add(name, this.loose.splice(index, 1)[0]);
    return scope;
  }
}
