/**
 * The persistent variables as of the last merge, for a snapshot that does not list them, as those of 0.1.0 do not.
 *
 * Such a snapshot still has each branch's version of every value. Reading those without the story's programs gives all
 * but functions, so a key that holds one takes its value from the snapshot's save, provided that it has not changed.
 */
import { cached } from '../../vm/base/cached.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import type { World } from '../../vm/exec/world.ts';
import { type Key, keyOf } from '../../vm/values/equality.ts';
import { format } from '../../vm/values/format.ts';
import { type Branch, Variable, Versioned } from '../../vm/values/store.ts';
import { Anchor, Pair, type Value } from '../../vm/values/values.ts';
import { asArray, asValue } from './fields.ts';
import { Tag } from './formats.ts';
import { reachableFrom } from './reachable.ts';
import { ValueReader } from './value-reader.ts';

/** Stands for whatever needs a program to be read. */
const CODE = new Anchor('');

class DataReader extends ValueReader {
  readonly keys = new Map<Key, Variable>();
  /** What the saved branch has written since its last merge. */
  readonly unmerged = new Set<unknown>();

  constructor(
    world: World,
    private readonly branch: Branch,
    private readonly savedLevel: number,
  ) {
    super(world, [], []);
  }

  protected override build(tag: Tag, fields: unknown[]): unknown {
    const [subject, level, , isolation] = fields;
    if (tag === Tag.Key)
      return cached(
        this.keys,
        keyOf(asValue(subject)),
        () => new Variable(subject as Value, this.branch.generation, 0),
      );
    if (tag !== Tag.Content)
      return tag <= Tag.Text || tag === Tag.List || tag === Tag.Table ? super.build(tag, fields) : CODE;
    if (!(subject instanceof Versioned)) return CODE;
    if (level !== this.savedLevel) return super.build(tag, fields);
    const wasOnlyRead = Array.isArray(isolation) && isolation[0] === false;
    return wasOnlyRead || this.unmerged.add(subject);
  }

  protected override levelAt(): Branch {
    return this.branch;
  }
}

/** `saved` holds the entries of the snapshot's save, which are the saved branch's own view. */
export function findMergedEntries(world: World, branch: Branch, document: unknown[], saved: Pair[]): Pair[] {
  const [, branches, , records] = document;
  const savedLevel = asArray(branches).length - 1;
  if (savedLevel === 0) return saved;
  const reader = new DataReader(world, branch, savedLevel);
  reader.read(records);
  const savedByKey = new Map(saved.map((entry) => [keyOf(entry.name), entry]));
  return [...reader.keys].flatMap(([key, variable]) => {
    const value = branch.peek(variable);
    const parts = reachableFrom(branch, variable.name, variable);
    if (!parts.includes(CODE)) return value === undefined ? [] : new Pair(variable.name, value);
    const entry = savedByKey.get(key);
    if (entry && !parts.some((part) => reader.unmerged.has(part))) return entry;
    const name = format(variable.name, branch);
    throw new SnapshotError(`this snapshot is too old to hold the merged value of ${name}, which has a function in it`);
  });
}
