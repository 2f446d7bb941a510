/**
 * Scopes on the heap, and what a name denotes in them.
 *
 * A name in a function binds early: it means the variable that was visible when the function was created, if there was
 * one. A closure copies nothing for that. Scopes and variables record the world's count of definitions in `definedAt`,
 * and comparing those "times" at the name's first use tells which variables the closure could see.
 */
import { Layout } from '../code/layout.ts';
import { Boxed, Kind } from './boxed.ts';
import type { Closure } from './functions.ts';
import { type Branch, forget, type Generation, SHARED_OWNER, Variable } from './store.ts';
import type { Value } from './values.ts';

export const EMPTY_LAYOUT = new Layout([]);
/** Marks a scope that takes exports, which is also the value of `load`. */
export const EXPORT_LAYOUT = new Layout([]);

const NO_CELLS: (Variable | undefined)[] = [];

export class Scope extends Boxed {
  readonly kind = Kind.Environment;
  /** Its variables, in the order of the layout. */
  cells: (Variable | undefined)[];
  /** Variables that the compiler could not foresee. Names that no script can write start with `?`. */
  extras: Map<string, Variable> | undefined = undefined;
  /** The function whose definition scope this is. */
  closure: Closure | undefined = undefined;

  constructor(
    readonly parent: Scope | undefined,
    readonly layout: Layout,
    public owner: Generation,
    readonly definedAt: number,
  ) {
    super();
    this.cells = layout.names.length === 0 ? NO_CELLS : new Array<Variable | undefined>(layout.names.length);
  }

  get takesExports(): boolean {
    return this.layout === EXPORT_LAYOUT || !this.parent;
  }

  /** The variable of that name in this very scope, whether or not it exists in a given branch. */
  own(name: string): Variable | undefined {
    return this.made(name);
  }

  /** The same as `own`, except that it does not make a variable of the library that nothing has looked up yet. */
  made(name: string): Variable | undefined {
    const index = this.layout.indexOf(name);
    return index === undefined ? this.extras?.get(name) : this.cells[index];
  }

  add(name: string, variable: Variable): Variable {
    const index = this.layout.indexOf(name);
    if (index !== undefined) return (this.cells[index] = variable);
    (this.extras ??= new Map()).set(name, variable);
    dropFallbackLink(name);
    return variable;
  }

  variables(): Variable[] {
    const variables = this.cells.filter((variable) => variable !== undefined);
    return this.extras ? [...variables, ...this.extras.values()] : variables;
  }
}

const fallbackLinks = new Map<string, Variable>();

/**
 * A nameless variable with the value of a fallback, for a closure to link to. It is in no scope and no branch: it holds
 * only while its `reader` does, which an unforeseen variable of that name ends. There is none if one is foreseen.
 */
export function fallbackLink(from: Scope, name: string, value: Value): Variable | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.layout.indexOf(name) !== undefined || scope.extras?.has(name)) return undefined;
  }
  if (fallbackLinks.get(name)?.value !== value) {
    dropFallbackLink(name);
    fallbackLinks.set(name, Object.assign(new Variable('', SHARED_OWNER, 0), { value }));
  }
  return fallbackLinks.get(name);
}

function dropFallbackLink(name: string): void {
  const link = fallbackLinks.get(name);
  if (link) forget(link);
  fallbackLinks.delete(name);
}

/** The scope `hops` levels further out. */
export function outerScope(from: Scope, hops: number): Scope {
  let scope = from;
  for (let left = hops; left > 0; left--) scope = scope.parent!;
  return scope;
}

/** Where code that runs in a scope puts its exports. */
export function exportScopeOf(scope: Scope): Scope {
  return scope.takesExports ? scope : exportScopeOf(scope.parent!);
}

/** The innermost scope, from this one outwards, that passes a test. */
export function scopeWhere(from: Scope | undefined, test: (scope: Scope) => unknown): Scope | undefined {
  let scope = from;
  while (scope && !test(scope)) scope = scope.parent;
  return scope;
}

/** The variable of that name in this very scope, if it exists. Without a branch, it may exist in any. */
export function existing(scope: Scope, name: string, branch?: Branch): Variable | undefined {
  const variable = scope.own(name);
  return variable && (!branch || branch.read(variable) !== undefined) ? variable : undefined;
}

/** The innermost variable of that name that was defined by the time `until`. */
export function nearest(
  from: Scope | undefined,
  name: string,
  branch?: Branch,
  until = Infinity,
): Variable | undefined {
  for (let scope = from; scope; scope = scope.parent) {
    const variable = existing(scope, name, branch);
    if (variable && variable.definedAt <= until) return variable;
  }
  return undefined;
}

/** The variable that `name` denotes for code standing in `from`. */
export function lookUp(from: Scope, name: string, branch?: Branch): Variable | undefined {
  let oldestClosure = Infinity;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const variable = existing(scope, name, branch);
    if (variable) {
      // Early binding only matters if a closure is older than this variable, and there is another further out.
      const isPlain = variable.definedAt <= oldestClosure || !nearest(scope.parent, name, branch);
      return isPlain ? variable : lookUpAsOf(from, name, branch, Infinity);
    }
    if (scope.closure) oldestClosure = scope.definedAt;
  }
  return undefined;
}

/** `lookUp` as it would have answered at `time`. A closure that mentions the name looks as of its own creation. */
function lookUpAsOf(from: Scope, name: string, branch: Branch | undefined, time: number): Variable | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const variable = existing(scope, name, branch);
    if (variable && variable.definedAt <= time) return variable;
    if (scope.closure?.routine.mentions().has(name)) {
      return lookUpAsOf(scope.parent!, name, branch, scope.definedAt) ?? nearest(scope.parent, name, branch, time);
    }
  }
  return undefined;
}
