/**
 * The digest is a hash of a state that waits at a menu. The search treats states with equal digests as one.
 *
 * - Whatever can affect later play goes into it, so two such states behave alike for every choice and roll. Numbers are
 *   first abstracted as counters/ allows.
 * - Its cost follows the calls in progress and what has changed since the opening, and not the story's size.
 * - This folder reads the VM's heap directly, and never changes a value in it.
 */
import type { State } from '../../../runtime/index.ts';
import { freezeHeap, machineOf } from '../../../runtime/inspect/heap.ts';
import type { Machine } from '../../../vm/exec/machine.ts';
import { Kind } from '../../../vm/values/boxed.ts';
import { keyOf } from '../../../vm/values/equality.ts';
import { Variable, type Version, type Versioned } from '../../../vm/values/store.ts';
import { is, type Table, type Value } from '../../../vm/values/values.ts';
import type { Counters, KeyRule } from '../counters/index.ts';
import { FrameHasher } from './frames.ts';
import { HeapHasher } from './heap.ts';
import type { Variety } from './variety.ts';

/** A variable, list or table of the frozen heap that some state has written. `opening` is its version when frozen. */
interface Entry extends KeyRule {
  readonly versioned: Versioned;
  readonly rank: number;
  readonly name: string;
  readonly opening: Version;
}

export class Digester extends HeapHasher {
  private readonly frames: FrameHasher;
  private readonly entries = new Map<Versioned, Entry>();

  /** Freezes the heap of a root that has played the opening. */
  constructor(counters: Counters, root: State) {
    super(
      counters,
      freezeHeap(machineOf(root), (variable, branch) => counters.of(variable, branch).usage.isIgnored),
    );
    this.frames = new FrameHasher(this, counters);
  }

  /** Afterwards, `reachable` has all that the state can still reach and may have written. */
  digest(state: State): number {
    const vm = machineOf(state);
    this.start(vm.branch);
    this.frames.hash(vm);
    // The wording of a choice is only shown, but its place names the menu in a report.
    for (const [text, body] of vm.stop?.type === 'choice' ? vm.stop.choices : []) {
      this.place(text.origin);
      this.value(body);
    }
    this.changes(vm);
    for (const keys of this.counters.cycles) this.differences(keys);
    for (const variable of this.frozen.ignored) this.keepUnhashed(vm.branch.read(variable));
    return this.finish();
  }

  /** Shows `variety` each value that goes into the digest of a state. */
  noteVariety(state: State, variety: Variety): void {
    this.observer = (name, value) => variety.note(name, value, this.branch);
    this.digest(state);
    this.observer = undefined;
  }

  protected machine(vm: Machine): void {
    this.frames.hash(vm);
    this.values([vm.lines, vm.choices, vm.discarding]);
  }

  private changes({ branch }: Machine): void {
    const written: Entry[] = [];
    const { versions, parent } = branch;
    for (const versioned of versions?.keys() ?? []) if (this.isFrozen(versioned)) written.push(this.entryOf(versioned));
    for (const versioned of parent!.versions!.keys()) {
      if (this.isFrozen(versioned) && !versions?.has(versioned)) written.push(this.entryOf(versioned));
    }
    const timestamps: Entry[] = [];
    for (const entry of written.sort((a, b) => a.rank - b.rank)) {
      this.reachable.push(entry.versioned);
      if (entry.form === 'date' && entry.versioned instanceof Variable) timestamps.push(entry);
      else this.change(entry);
    }
    const timeOf = ({ versioned }: Entry): number => branch.read(versioned) as number;
    for (const { rank } of timestamps.sort((a, b) => timeOf(a) - timeOf(b))) this.word(rank);
  }

  /** Hashes an entry only if it differs from the opening, so that writing the same value back makes no new state. */
  private change(entry: Entry): void {
    const { versioned, rank, name, usage, form, opening } = entry;
    const { value, symbol } = this.branch.see(versioned) as Version<Value | undefined>;
    if (!(versioned instanceof Variable)) {
      if (form === 'counts') return this.counts(entry, versioned as Table);
      if (versioned.same(value, opening.value)) return;
      this.word(rank);
      this.observer?.(name, versioned as Value);
      return this.contents(versioned);
    }
    if (usage.isIgnored) return this.keepUnhashed(value);
    if (form === 'counts' && value !== opening.value && is(value, Kind.Table)) {
      this.keepUnhashed(value);
      return this.counts(entry, value);
    }
    if (Object.is(normalized(entry, value), normalized(entry, opening.value)) && symbol === opening.symbol) return;
    this.word(rank);
    this.variable(versioned, usage);
  }

  /** Hashes a table of counts, ignoring the order of its keys. */
  private counts({ rank, name, usage }: Entry, table: Table): void {
    if (usage.isUnread) return;
    const counts = this.branch.read(table);
    for (const key of counts
      .values()
      .map((count) => keyOf(count.name))
      .sort()) {
      this.word(rank);
      this.value(key);
      this.held(name, counts.get(key)!.value, usage);
    }
  }

  /** Hashes the run counts of the scripts of a `cycle` relative to the first, since only their differences matter. */
  private differences(keys: readonly string[]): void {
    const counts = keys.map((key) => {
      const variable = this.branch.persistent(keyOf(key));
      return Number((variable && this.branch.read(variable)) ?? 0);
    });
    for (const count of counts) this.number(count - counts[0]);
  }

  private entryOf(versioned: Versioned): Entry {
    let entry = this.entries.get(versioned);
    if (entry) return entry;
    const { root, holders } = this.frozen;
    const holder = versioned instanceof Variable ? versioned : holders.get(versioned)!;
    const { usage, form } = this.counters.of(holder, root);
    entry = {
      versioned,
      rank: this.entries.size,
      name: String(holder.name),
      usage,
      form,
      opening: root.see(versioned),
    };
    this.entries.set(versioned, entry);
    return entry;
  }
}

/** A variable's value, normalised so that values which the story cannot tell apart are equal. */
function normalized({ usage, form, name }: Entry, value: unknown): unknown {
  if (form === 'flag') return value ?? false;
  if (typeof value === 'number') return usage.abstractValue(value);
  if (form === 'count') return value ?? usage.abstractValue(0);
  return value === null && name[0] === '?' ? undefined : value;
}
