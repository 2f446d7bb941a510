/** Writes values. This class writes self-contained copies, for saves and `serialize`; snapshots extend it. */
import { Kind } from '../../vm/values/boxed.ts';
import type { Entries } from '../../vm/values/entries.ts';
import type { Closure, Native, Quote } from '../../vm/values/functions.ts';
import { Routine } from '../../vm/code/program.ts';
import { EMPTY_LAYOUT, lookUp, Scope } from '../../vm/values/scope.ts';
import type { Slots } from '../../vm/values/slots.ts';
import { Branch, SHARED_OWNER, type Version, type Versioned, Variable } from '../../vm/values/store.ts';
import { Tags, type Text } from '../../vm/values/text.ts';
import { type BoxedValue, List } from '../../vm/values/values.ts';
import type { World } from '../../vm/exec/world.ts';
import { excerpt } from './excerpt.ts';
import { Tag } from './formats.ts';
import { type Entry, GraphWriter } from './graph.ts';

export function worldScopes({ exports, globals, translations }: World): Scope[] {
  return [exports, globals, translations];
}

export class ValueWriter extends GraphWriter {
  private readonly padding: Scope[] = [];
  /** Where each routine's copy is in `code`. */
  readonly excerpts = new Map<Routine, number>();
  /** A child of the branch being saved. Reading through it pins nothing in a repeatable-read branch. */
  branch: Branch;

  constructor(
    readonly world: World,
    branch: Branch,
    /** The bytecode that records refer to by its index. */
    readonly code: Uint8Array[] = [],
  ) {
    super();
    this.branch = new Branch(branch);
  }

  /** The document whose first record is the array of these values. It also gives that record's index. */
  write(values: readonly unknown[]): [root: number, records: unknown[], code: Uint8Array[]] {
    this.add([Tag.Array, ...values]);
    const root = this.records.length - 1;
    this.drain();
    return [root, this.records, this.code];
  }

  protected describe(object: object): Entry {
    if (Array.isArray(object)) return [Tag.Array, ...object];
    if (object instanceof Variable) return this.describeVersioned(object, Tag.Variable);
    if (object instanceof Routine) return this.describeRoutine(object);
    if (object instanceof Tags) return [Tag.Tags, object.struct, object.outer];
    const value = object as BoxedValue;
    switch (value.kind) {
      case Kind.Tuple:
        return [Tag.Tuple, value.bare, ...value.items];
      case Kind.Pair:
        return [Tag.Pair, value.name, value.value];
      case Kind.Struct:
        return withEntries([Tag.Struct], value.entries);
      case Kind.Symbol:
        return [Tag.Symbol, value.name, value.alias, value.exported, value.check];
      case Kind.Anchor:
        return [Tag.Anchor, value.name];
      case Kind.Return:
        return [Tag.Return, value.value, value.returnKind];
      case Kind.Typed:
        return [Tag.Typed, value.value, value.label];
      case Kind.Text:
        return [Tag.Text, this.originOf(value), ...value.parts.flatMap((part) => [part.text, part.tags])];
      case Kind.List:
        return this.describeVersioned(value, Tag.List);
      case Kind.Table:
        return this.describeVersioned(value, Tag.Table);
      case Kind.Native:
        return describeNative(value);
      case Kind.Overload: {
        const name = (value.variants[0] as Partial<Native> | undefined)?.name;
        return name && this.world.original(name) === value
          ? [Tag.LibraryValue, name]
          : [Tag.Overload, ...value.variants];
      }
      case Kind.Closure:
        return [
          Tag.Closure,
          value.routine,
          value.definitionScope,
          this.tagsOf(value),
          value.keepsReturn,
          ...value.checks,
        ];
      case Kind.Quote:
        return [Tag.Quote, value.routine, this.scopeOf(value), this.tagsOf(value), ...value.parts];
      case Kind.Environment: {
        const index = worldScopes(this.world).indexOf(value);
        return index < 0 ? this.describeScope(value) : [Tag.WorldScope, index];
      }
    }
  }

  protected describeVersioned(versioned: Versioned, tag: Tag): Entry {
    this.later(() => this.add(contentEntry(versioned, this.branch.see(versioned))));
    return versioned instanceof Variable ? [tag, 0, versioned.name, 0] : [tag, 0];
  }

  protected describeRoutine(routine: Routine): Entry {
    this.excerpts.set(routine, this.code.length);
    return [Tag.Excerpt, this.code.push(excerpt(routine)) - 1];
  }

  protected describeScope(scope: Scope): Entry {
    const { closure, takesExports } = scope;
    const variables = scope.variables().filter((variable) => this.branch.read(variable) !== undefined);
    this.later(() => this.add([Tag.Members, scope, closure, ...variables]));
    const outer = scope.owner === SHARED_OWNER ? scope.parent : this.world.globals;
    return [Tag.Scope, closure ? this.captures(closure.routine, scope) : outer, 0, 0, takesExports];
  }

  protected scopeOf(quote: Quote): Scope {
    return this.captures(quote.routine, quote.scope);
  }

  protected tagsOf(_: Closure | Quote): Tags | undefined {
    return undefined;
  }

  protected originOf(_: Text): unknown {
    return undefined;
  }

  /** A scope of just the variables that some code mentions. */
  private captures(routine: Routine, from: Scope): Scope {
    // Nesting settles ties in an overload, so empty scopes, which all copies share, keep each as deep as it was.
    let outer = this.world.globals;
    for (let at = from.parent?.parent, i = 0; at?.parent?.parent; at = at.parent, i++) {
      outer = this.padding[i] ??= new Scope(outer, EMPTY_LAYOUT, SHARED_OWNER, 0);
    }
    const scope = new Scope(outer, EMPTY_LAYOUT, SHARED_OWNER, 0);
    for (const name of routine.mentions()) {
      const variable = lookUp(from, name, this.branch);
      if (variable) scope.add(name, variable);
    }
    return scope;
  }
}

function describeNative({ id, bound, fromHost }: Native): Entry {
  return bound ? [Tag.Made, id, ...bound] : [fromHost ? Tag.HostFunction : Tag.Native, id];
}

/**
 * An object's content in one branch. `level` is that branch's depth below the root. Only a snapshot has an `isolation`,
 * which tells how the branch has used the object.
 */
export function contentEntry(versioned: Versioned, version: Version, level = 0, isolation: unknown = null): Entry {
  return withItems([Tag.Content, versioned, level, version.symbol ?? null, isolation], versioned, version.value);
}

/** Adds the content of a variable, list or table to an entry. */
export function withItems(entry: Entry, versioned: Versioned, content: unknown): Entry {
  if (versioned instanceof List) return [...entry, ...(content as Slots<unknown>).view()];
  if (!(versioned instanceof Variable)) return withEntries(entry, content as Entries);
  entry.push(content);
  return entry;
}

function withEntries(entry: Entry, entries: Entries): Entry {
  for (const { name, value } of entries.values()) entry.push(name, value);
  return entry;
}
