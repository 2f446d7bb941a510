/** Hashes values by what they hold and how they share it, and not by where they lie in memory. */
import type { FrozenHeap } from '../../../runtime/inspect/heap.ts';
import type { Saved } from '../../../vm/exec/continuation.ts';
import { Machine } from '../../../vm/exec/machine.ts';
import { Boxed, Kind } from '../../../vm/values/boxed.ts';
import { Entries } from '../../../vm/values/entries.ts';
import type { Scope } from '../../../vm/values/scope.ts';
import type { Slots } from '../../../vm/values/slots.ts';
import { type Branch, SHARED_OWNER, Variable, type Versioned } from '../../../vm/values/store.ts';
import { Tags } from '../../../vm/values/text.ts';
import { type BoxedValue, is, kindOf, type Value } from '../../../vm/values/values.ts';
import type { Counters } from '../counters/index.ts';
import type { Usage } from '../counters/usage.ts';
import { Hasher } from './hasher.ts';

/** Markers in the hashed stream. Their numbers differ from every `Kind`. */
const enum Mark {
  Absent = 100,
  Seen,
  Frozen,
  Array,
  Tags,
  Variable,
}

/**
 * A script cannot tell whether immutable values are shared, so sharing is ignored up to this many values. Past that, it
 * is tracked, or a value that shares much would take exponential time.
 */
const MOST_UNSHARED = 10_000;
const HAS_IDENTITY = [Kind.List, Kind.Table, Kind.Closure, Kind.Environment].reduce(
  (set, kind) => set | (1 << kind),
  0,
);

type Composite = Exclude<Saved, undefined | null | boolean | number | string> | Machine;

/** An object of the frozen heap (vm/debug/frozen-heap.ts) is the same in all states, so only its identity is hashed. */
export abstract class HeapHasher extends Hasher {
  branch!: Branch;
  /** The variables, lists and tables that were met. The fork of the state has to keep their versions. */
  reachable: Versioned[] = [];
  /** Called with each variable's value. */
  observer: ((name: string, value: Value) => void) | undefined = undefined;
  private readonly seen = new Map<object, number>();
  /** A queue, since values can nest deeper than JavaScript recurses. */
  private pending: Composite[] = [];
  private done = 0;
  private unhashed: Saved[] = [];

  constructor(
    protected readonly counters: Counters,
    protected readonly frozen: FrozenHeap,
  ) {
    super();
  }

  /** Hashes the machine of a block that a timer has paused. */
  protected abstract machine(vm: Machine): void;

  start(branch: Branch): void {
    this.reset();
    this.branch = branch;
    if (this.seen.size > 0) this.seen.clear();
    this.reachable = [];
    this.pending = [];
    this.unhashed = [];
    this.done = 0;
  }

  /** Gives the hash. The values given to `keepUnhashed` are walked afterwards, only to complete `reachable`. */
  finish(): number {
    this.drain();
    const { result } = this;
    while (this.unhashed.length > 0) {
      this.value(this.unhashed.pop());
      this.drain();
    }
    return result;
  }

  keepUnhashed(value: Saved): void {
    if (typeof value === 'object' && value !== null) this.unhashed.push(value);
  }

  /** Hashes the value of a variable, as far as the story can tell it from other values. */
  held(name: string, value: Value | undefined, usage: Usage): void {
    if (usage.isIgnored) return this.keepUnhashed(value);
    const abstracted = typeof value === 'number' ? usage.abstractValue(value) : value;
    if (abstracted !== undefined) this.observer?.(name, abstracted);
    this.value(abstracted);
  }

  value(value: Saved): void {
    if (value === undefined) return this.word(Mark.Absent);
    if (typeof value !== 'object' || value === null) {
      this.word(kindOf(value));
      if (typeof value === 'number') this.number(value);
      else if (typeof value === 'string') this.string(value);
      return;
    }
    if (this.isFrozen(value)) {
      this.word(Mark.Frozen);
      return this.identity(value);
    }
    const kind = (value as Partial<BoxedValue>).kind ?? 0;
    if (HAS_IDENTITY & (1 << kind) || this.pending.length > MOST_UNSHARED) {
      const index = this.seen.get(value);
      if (index !== undefined) {
        this.word(Mark.Seen);
        return this.word(index);
      }
      this.seen.set(value, this.pending.length);
    }
    this.word(kind);
    this.pending.push(value);
  }

  values(values: readonly Saved[]): void {
    this.word(values.length);
    for (const value of values) this.value(value);
  }

  /** Hashes what a list or table holds in this branch. */
  contents(versioned: Versioned): void {
    const contents = this.branch.read(versioned) as Slots<Value>;
    this.values(contents instanceof Entries ? contents.values() : contents.view());
  }

  variable(variable: Variable, usage: Usage): void {
    const { value, symbol } = this.branch.see(variable);
    const name = variable.name as string;
    // The library takes a hidden variable that is nil for one that is missing.
    this.held(name, value === null && name[0] === '?' ? undefined : value, usage);
    if (symbol) this.value(symbol);
  }

  protected isFrozen(value: Composite | Versioned): boolean {
    const boxed = value as Value;
    if (is(boxed, Kind.Closure))
      return boxed.definitionScope.owner === SHARED_OWNER && boxed.definitionScope.closure === boxed;
    if (is(boxed, Kind.Native)) return boxed.bound === undefined;
    // The owner does not tell for a list: each new timer's handle holds one that has the shared owner too.
    if (is(boxed, Kind.List)) return this.frozen.holders.has(boxed);
    return (value as Partial<Versioned>).owner === SHARED_OWNER;
  }

  private drain(): void {
    while (this.done < this.pending.length) {
      const next = this.pending[this.done++];
      if (next instanceof Tags) {
        this.word(Mark.Tags);
        this.value(next.struct);
        this.value(next.outer);
      } else if (next instanceof Variable) {
        this.word(Mark.Variable);
        this.value(next.name);
        this.member(next);
      } else if (next instanceof Boxed) {
        this.boxed(next);
      } else if (next instanceof Machine) {
        this.machine(next);
      } else {
        this.word(Mark.Array);
        this.values(next);
      }
    }
  }

  private boxed(value: BoxedValue): void {
    switch (value.kind) {
      case Kind.Text:
        this.place(value.origin);
        this.word(value.parts.length);
        for (const { text, tags } of value.parts) this.values([text, tags]);
        return;
      case Kind.Symbol:
        return this.values([value.name, value.alias, value.exported, value.check]);
      case Kind.Anchor:
        return this.string(value.name);
      case Kind.Pair:
        this.value(value.name);
        return this.value(value.value);
      case Kind.Tuple:
        this.value(value.bare);
        return this.values(value.items);
      case Kind.Struct:
        this.word(value.entries.size);
        for (const entry of value.entries.values()) this.value(entry);
        return;
      case Kind.List:
      case Kind.Table:
        this.reachable.push(value);
        return this.contents(value);
      case Kind.Closure:
        this.identity(value.routine);
        this.value(value.definitionScope);
        this.value(value.tags);
        this.value(value.keepsReturn);
        return this.values(value.checks);
      case Kind.Native:
        this.string(value.id);
        return this.values(value.bound!);
      case Kind.Overload:
        return this.values(value.variants);
      case Kind.Environment:
        return this.scope(value);
      case Kind.Quote:
        this.identity(value.routine);
        return this.values([value.scope, value.tags, value.parts]);
      case Kind.Return:
        return this.values([value.returnKind, value.value]);
      case Kind.Typed:
        return this.values([value.label, value.value]);
      default:
        return value satisfies never;
    }
  }

  place(place: { readonly program: object; readonly pc: number } | undefined): void {
    this.word(place?.pc ?? -1);
    if (place) this.identity(place.program);
  }

  private scope({ parent, layout, closure, cells, extras }: Scope): void {
    this.identity(layout);
    this.value(parent);
    this.value(closure !== undefined);
    // States share a scope, so it also lists variables that only other states have defined. Those count as absent.
    for (const variable of cells) {
      if (variable) this.member(variable);
      else this.word(Mark.Absent);
    }
    extras?.forEach((variable, name) => {
      if (this.branch.read(variable) === undefined) return;
      this.string(name);
      this.member(variable);
    });
    this.word(Mark.Absent);
  }

  private member(variable: Variable): void {
    if (this.branch.read(variable) === undefined) return this.word(Mark.Absent);
    this.reachable.push(variable);
    this.variable(variable, this.counters.ofVariable(variable.name as string));
  }
}
