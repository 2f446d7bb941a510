/** Walks what a value holds. */
import { Boxed, Kind } from '../../vm/values/boxed.ts';
import { referencesOf } from '../../vm/values/references.ts';
import { Branch, Variable } from '../../vm/values/store.ts';
import { is, type Value } from '../../vm/values/values.ts';

type Part = Value | Variable | undefined;

/** The roots and all that is in them, with the variables of any function, but not those that the function sees. */
export function reachableFrom(branch: Branch, ...roots: Part[]): Part[] {
  // Reading through a child pins nothing in a repeatable-read branch.
  const view = new Branch(branch);
  const parts = new Set(roots);
  for (const part of parts) {
    let inner: Iterable<Part> = [];
    if (part instanceof Variable) inner = [view.read(part)];
    else if (is(part, Kind.Closure)) inner = part.isFunction ? part.definitionScope.variables() : [];
    else if (part instanceof Boxed && !is(part, Kind.Environment)) inner = referencesOf(part, view);
    for (const each of inner) parts.add(each);
  }
  return [...parts];
}
