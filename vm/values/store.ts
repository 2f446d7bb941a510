/**
 * The copy-on-write store.
 *
 * A versioned object (a variable, list or table) holds one value itself, which only the branch that owns it changes.
 * Any other branch's first write makes a private version, kept by that branch. So branching is O(1), merging is
 * O(writes), and a dropped branch is plain garbage.
 */
import { ALLOCATION_COST, chargeUnchecked } from '../base/limits.ts';
import { Boxed } from './boxed.ts';
import type { Key } from './equality.ts';
import type { Journal, MergeRecord } from './journal.ts';
import type { SymbolValue, Value } from './values.ts';

/** A branch with fewer persistent keys than this does not look for unused ones. */
const FEWEST_SWEPT_KEYS = 1000;

let lastStamp = 0;

/**
 * Ownership token for the objects that a branch creates. Setting `successor` transfers them all in O(1), as a merge
 * does.
 */
export class Generation {
  /** Unique. Objects cache their current version under it, so a new generation invalidates a branch's caches. */
  readonly stamp = ++lastStamp;
  successor: Generation | undefined = undefined;

  /** The generation that now owns this one's objects. */
  latest(): Generation {
    return this.successor ? this.successor.latest() : this;
  }
}

/** Owns what no branch may change in place, such as the library, which all states share. */
export const SHARED_OWNER = new Generation();

export interface Version<T = unknown> {
  value: T;
  /** The symbol that defined a variable, if it made it an alias or gave it a check. */
  symbol: SymbolValue | undefined;
  /** False as long as the object is as its definition made it. A patch of the story may then give it a new value. */
  changed: boolean;
}

export interface PrivateVersion<T = unknown> extends Version<T> {
  /** False for a value that a repeatable-read branch has only read. */
  written: boolean;
  /** What the branch saw before it wrote. Kept only if the branch has a conflict handler. */
  base: T | undefined;
}

export abstract class Versioned<T = unknown> extends Boxed implements Version<T> {
  symbol: SymbolValue | undefined = undefined;
  changed = false;
  /** The version last used. The branch whose stamp is in `reader` or `writer` may use it without a lookup. */
  current: Version<T> = this;
  reader = 0;
  writer = 0;

  constructor(
    public value: T,
    public owner: Generation,
  ) {
    super();
  }

  abstract copy(value: T): T;
  abstract same(a: T, b: T): boolean;
}

/** Its value is undefined in a branch where it does not exist. */
export class Variable extends Versioned<Value | undefined> {
  /** For an alias: the persistent variable that it stands for in the branch that `reader` names, if that is known. */
  target: Variable | undefined = undefined;

  constructor(
    /** For a persistent variable, its key. */
    readonly name: Value,
    owner: Generation,
    /** When it was first defined, which decides whether a closure binds it early. */
    public definedAt: number,
  ) {
    super(undefined, owner);
  }

  copy(value: Value | undefined): Value | undefined {
    return value;
  }

  same(a: Value | undefined, b: Value | undefined): boolean {
    return Object.is(a, b);
  }
}

export interface BranchPolicy {
  readonly repeatableRead?: boolean;
  /** Gives the content to keep when a branch and its parent have both changed an object. */
  readonly resolveConflict?: (versioned: Versioned, base: unknown, own: unknown, theirs: unknown) => unknown;
}

/** What a merge writes to the parent. A persistent variable comes with its key. */
export type Change = [versioned: Versioned, version: Version, key: Key | undefined];

export class Branch {
  generation = new Generation();
  stamp = this.generation.stamp;
  versions: Map<Versioned, PrivateVersion> | undefined = undefined;
  /** The persistent keys used here. Each branch keeps its own, so that a dropped branch leaves none in the root. */
  keys: Map<Key, Variable> | undefined = undefined;
  /** While set, collects what undoes each change. */
  journal: Journal | undefined = undefined;
  /** The number of keys at which `sweepKeys` next looks. Doubling it keeps the cost per key constant. */
  private nextSweep = FEWEST_SWEPT_KEYS;
  /** For an object whose value here came from a merge that can be rewound, the record of that merge. */
  merges: WeakMap<Versioned, MergeRecord | undefined> | undefined = undefined;
  /** The common successor of its past generations, which would otherwise form an ever longer chain. */
  private pastGenerations: Generation | undefined = undefined;

  constructor(
    readonly parent?: Branch,
    public policy?: BranchPolicy,
  ) {}

  read<T>(versioned: Versioned<T>): T {
    return (versioned.reader === this.stamp ? versioned.current : this.see(versioned)).value;
  }

  /** Reads without pinning the value in a repeatable-read branch. */
  peek<T>(versioned: Versioned<T>): T {
    return (this.ownVersion(versioned) ?? this.inherited(versioned)).value;
  }

  /** The content of a list or table, ready to be changed in place. */
  edit<T>(versioned: Versioned<T>): T {
    if (versioned.writer !== this.stamp) {
      this.claim(versioned);
      versioned.reader = versioned.writer = this.stamp;
    }
    return versioned.current.value;
  }

  /** The version that this branch sees. */
  see<T>(versioned: Versioned<T>): Version<T> {
    if (Math.abs(versioned.reader) === this.stamp) return versioned.current;
    const version =
      this.ownVersion(versioned) ?? (this.policy?.repeatableRead ? this.adopt(versioned) : this.inherited(versioned));
    versioned.current = version;
    versioned.writer = 0;
    if (versioned instanceof Variable) versioned.target = undefined;
    // A missing variable and an alias both need more than a load, so they get a stamp that the interpreter refuses.
    versioned.reader = version.value === undefined || version.symbol?.alias ? -this.stamp : this.stamp;
    return version;
  }

  /** The version that this branch may change. */
  claim<T>(versioned: Versioned<T>): Version<T> {
    const existing = this.ownVersion(versioned);
    const version: Version<T> & { written?: boolean } = existing ?? this.adopt(versioned);
    if (existing) this.journal?.noteChange(versioned, version);
    if (version !== versioned) version.written = true;
    version.changed = true;
    versioned.current = version;
    this.touch(versioned);
    return version;
  }

  write<T>(versioned: Versioned<T>, value: T, symbol?: SymbolValue, changed = true): void {
    const version = this.claim(versioned);
    version.value = value;
    version.symbol = symbol;
    version.changed = changed;
  }

  ownVersion<T>(versioned: Versioned<T>): Version<T> | undefined {
    const version = this.versions?.get(versioned) as Version<T> | undefined;
    return version ?? (this.owns(versioned) ? versioned : undefined);
  }

  owns(thing: { readonly owner: Generation }): boolean {
    return thing.owner.latest() === this.generation;
  }

  /** The variable behind a persistent key, if this branch or an ancestor has ever used the key. */
  persistent(key: Key): Variable | undefined {
    const variable = this.findKey(key);
    // Its own version must stay in reach when a merge further up puts another variable behind the key.
    if (variable) (this.keys ??= new Map()).set(key, variable);
    else chargeUnchecked(5 * ALLOCATION_COST);
    return variable;
  }

  /** The variables behind all its persistent keys. Some may have no value. */
  persistentVariables(): Map<Key, Variable> {
    const variables = this.parent?.persistentVariables() ?? new Map<Key, Variable>();
    this.keys?.forEach((_, key) => variables.set(key, this.findKey(key)!));
    return variables;
  }

  /**
   * Starts a generation, so that the next write to each object takes the slow path. `successor` takes over what it
   * owns.
   */
  renew(successor?: Generation): void {
    const next = new Generation();
    this.generation.successor = successor ?? (this.pastGenerations ??= new Generation());
    if (successor) this.pastGenerations = undefined;
    else this.pastGenerations!.successor = next;
    this.generation = next;
    this.stamp = next.stamp;
  }

  merge(): void {
    const { parent, versions, keys } = this;
    if (!parent) return;
    // Conflicts are settled before anything moves, so that a handler that throws leaves both sides whole.
    const changes = this.changesFor(parent);
    const log = this.journal?.noteMerge();
    this.versions = this.keys = this.merges = undefined;
    this.nextSweep = FEWEST_SWEPT_KEYS;
    this.renew(parent.generation);
    if (!versions) return;
    keys?.forEach((variable, key) => {
      if (versions.has(variable) && !parent.persistent(key)) (parent.keys ??= new Map()).set(key, variable);
    });
    versions.forEach((_, versioned) => forget(versioned));
    for (const change of changes) {
      const [versioned, { value, symbol, changed }] = change;
      if (!log?.write(change)) parent.write(versioned, value, symbol, changed);
    }
    if (keys && parent.sweepKeys()) log?.noteSweep();
  }

  /** Whether this branch has a say about one of its keys. Deleting a key that the parent lacks does not count. */
  affectsKey(key: Key): boolean {
    const version = this.versions?.get(this.keys!.get(key)!);
    if (!version) return false;
    if (version.value !== undefined || version.base !== undefined || !version.written) return true;
    const inherited = this.parent?.findKey(key);
    return inherited !== undefined && this.parent!.peek(inherited) !== undefined;
  }

  /**
   * Forgets the persistent keys that were only looked for, or set and deleted again, once there may be many. Returns
   * whether it looked. No variable that `persistent` has returned may still be waiting for its value.
   */
  sweepKeys(limit = Infinity): boolean {
    const { keys, versions } = this;
    if (!keys || keys.size < Math.min(this.nextSweep, limit)) return false;
    chargeUnchecked(ALLOCATION_COST * keys.size);
    for (const [key, variable] of keys) {
      if (this.affectsKey(key)) continue;
      const version = versions?.get(variable);
      keys.delete(key);
      versions?.delete(variable);
      forget(variable);
      if (version) this.journal?.noteSweep(key, variable, version);
    }
    this.nextSweep = Math.max(FEWEST_SWEPT_KEYS, 2 * keys.size);
    return true;
  }

  /** Removes its private version, so that it reads through again. */
  drop(versioned: Versioned): void {
    this.versions?.delete(versioned);
    this.touch(versioned);
  }

  /** Notes that its version here is another, so that no cache and no record of a merge holds for it. */
  touch(versioned: Versioned): void {
    this.merges?.delete(versioned);
    forget(versioned);
  }

  /**
   * Several branches may each have made a variable for a key. The nearest with a version wins, or else the outermost.
   */
  findKey(key: Key): Variable | undefined {
    const own = this.keys?.get(key);
    return own && this.versions?.has(own) ? own : (this.parent?.findKey(key) ?? own);
  }

  private changesFor(parent: Branch): Change[] {
    const keyOf = new Map<Versioned, Key>();
    this.keys?.forEach((variable, key) => keyOf.set(variable, key));
    const resolve = this.policy?.resolveConflict;
    const changes: Change[] = [];
    chargeUnchecked(ALLOCATION_COST * (1 + 4 * (this.versions?.size ?? 0)));
    for (const [own, version] of this.versions ?? []) {
      if (!version.written) continue;
      const key = keyOf.get(own);
      const versioned = (key !== undefined && parent.persistent(key)) || own;
      const theirs = resolve && parent.peek(versioned);
      const clashes = resolve && !versioned.same(version.base, theirs);
      changes.push([
        versioned,
        clashes ? { ...version, value: resolve(versioned, version.base, version.value, theirs) } : version,
        key,
      ]);
    }
    return changes;
  }

  private inherited<T>(versioned: Versioned<T>): Version<T> {
    for (let branch = this.parent; branch; branch = branch.parent) {
      const version = branch.versions?.get(versioned);
      if (version) return version as Version<T>;
    }
    return versioned;
  }

  /** Makes a private version from the inherited one. */
  private adopt<T>(versioned: Versioned<T>): PrivateVersion<T> {
    const { value, symbol, changed } = this.inherited(versioned);
    const base = this.policy?.resolveConflict && versioned.copy(value);
    const version = { value: versioned.copy(value), symbol, changed, written: false, base };
    this.journal?.noteAdoption(versioned);
    (this.versions ??= new Map<Versioned, PrivateVersion>()).set(versioned, version);
    return version;
  }
}

/** Invalidates an object's cached version, for every branch. */
export function forget(versioned: Versioned): void {
  versioned.reader = versioned.writer = 0;
}
