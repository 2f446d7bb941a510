/** Puts a merge's conflicts to the host's handler, as plain data. */
import { charge } from '../../vm/base/limits.ts';
import { persistedEntries } from '../../stdlib/persistence.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { Entries } from '../../vm/values/entries.ts';
import { display } from '../../vm/values/format.ts';
import { Slots } from '../../vm/values/slots.ts';
import { type Branch, type BranchPolicy, SHARED_OWNER, Variable, type Versioned } from '../../vm/values/store.ts';
import { is, List, Pair, Struct, Tuple, type Value } from '../../vm/values/values.ts';
import type { ConflictHandler } from '../core/api.ts';
import { Exporter, fromPlain } from '../core/convert.ts';
import { Feature } from '../core/shared-runtime.ts';

export const conflicts = new Feature('conflicts', { resolverOf });

function resolverOf(world: World, branch: Branch, onConflict: ConflictHandler): BranchPolicy['resolveConflict'] {
  return (versioned, ...contents) => {
    const name = versioned instanceof Variable ? versioned.name : holderOf(world, branch, versioned);
    const isKey = versioned instanceof Variable && versioned.owner === SHARED_OWNER;
    // Hidden variables are the library's own bookkeeping.
    if (typeof name === 'string' && name[0] === '?' && !isKey) return contents[1];

    contents[0] ??= world.dialect?.firstValue(branch, name);
    const exporter = new Exporter(branch);
    const values = contents.map((content) => asValue(versioned, content));
    const given = [name, ...values].map((value) => (value === undefined ? value : exporter.convert(value)));
    const answer = onConflict(...(given as Parameters<ConflictHandler>));
    // A list inside the answer stays that list, rather than becoming a tuple copied from it. That does not go for the
    // values that only stand for the content of the list or table in question, which the handler may have changed.
    const originals = new Map(
      [...exporter.copies]
        .filter(([value]) => versioned instanceof Variable || !values.includes(value))
        .map(([a, b]) => [b, a]),
    );
    const kept = fromPlain(answer, originals);

    if (versioned instanceof Variable) return isKey && kept === null ? undefined : kept;
    if (versioned instanceof List && is(kept, Kind.Tuple)) return new Slots([...kept.items]);
    if (!(versioned instanceof List) && is(kept, Kind.Struct))
      return contentOfTable(kept, contents as Entries[], branch);
    throw new TypeError(
      `onConflict must return ${versioned instanceof List ? 'an array for a list' : 'an object for a table'}`,
    );
  };
}

function asValue(versioned: Versioned, content: unknown): Value {
  if (versioned instanceof Variable) return (content ?? null) as Value;
  return versioned instanceof List
    ? new Tuple((content as Slots<Value>).view().slice())
    : new Struct(new Entries((content as Entries).values()));
}

/** The keys of a plain object are all strings, so the others are looked up by their print form. */
function contentOfTable(answer: Struct, versions: readonly Entries[], branch: Branch): Entries {
  const keys = new Map(
    versions.flatMap((entries) => entries.values().map(({ name }) => [display(name, branch), name])),
  );
  return new Entries(
    answer.entries.values().map(({ name, value }) => new Pair(keys.get(name as string) ?? name, value)),
  );
}

/** The global variable or persistent key whose value is this list or table. */
function holderOf(world: World, branch: Branch, versioned: Versioned): Value | undefined {
  const variables = [world.globals, world.exports].flatMap((scope) => [...(scope.extras?.values() ?? [])]);
  charge(16 * variables.length);
  const holder = variables.find((variable) => branch.parent!.peek<unknown>(variable) === versioned);
  return (holder ?? persistedEntries(branch.parent!).find((entry) => entry.value === versioned))?.name;
}
