/** The edges of the heap, for code that walks it. */
import { Kind } from './boxed.ts';
import type { Branch } from './store.ts';
import type { BoxedValue, Value } from './values.ts';

/** The values that a value refers to directly, as a branch sees them. For a scope, this leaves out its variables. */
export function referencesOf(value: BoxedValue, branch: Branch): Iterable<Value | undefined> {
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
      return branch.read(value).view();
    case Kind.Struct:
      return value.entries.values();
    case Kind.Table:
      return branch.read(value).values();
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
