/**
 * Brings the checkpoints that a save holds for a script up to the names that they have in the story.
 *
 * Scripts handle anchors as values, so a save cannot keep them under other names, as it does keys. It records instead
 * which renames were in force when it was written.
 */
import { perName } from '../vm/base/cached.ts';
import { ALLOCATION_COST, charge } from '../vm/base/limits.ts';
import { Stored } from '../vm/code/stored-names.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { Kind } from '../vm/values/boxed.ts';
import { Entries } from '../vm/values/entries.ts';
import { keyOf } from '../vm/values/equality.ts';
import { Anchor, is, Pair, Table, type Value } from '../vm/values/values.ts';
import { getPersistent, setPersistent } from './persistence.ts';

const pairsIn = (renames: string): [string, string][] =>
  renames.split(',').map((pair) => pair.split('=') as [string, string]);

const renamesKey = perName((script) => `${script}.renames`);

export function updateCheckpoints(vm: Machine, script: string): void {
  const { storedNames } = vm.world;
  const present = storedNames.find(Stored.Checkpoints, script) ?? storedNames.find(Stored.Checkpoints, '') ?? '';
  const key = renamesKey(script);
  if (!present && !vm.branch.persistent(keyOf(key))) return;
  const saved = getPersistent(vm, key, null) ?? '';
  if (saved === present || typeof saved !== 'string') return;

  const [toStored, renamed] = [saved, present].map((renames) => new Map(pairsIn(renames)));
  const toPresent = new Map(pairsIn(present).map(([name, stored]) => [stored, name]));
  const update = (value: Value): Value => {
    if (!is(value, Kind.Anchor)) return value;
    const stored = toStored.get(value.name) ?? value.name;
    // A checkpoint that is gone must not pass for the one that has taken its name.
    return new Anchor(toPresent.get(stored) ?? (renamed.has(stored) ? `${stored}~` : stored));
  };
  const [checkpoint, reached] = ['checkpoint', 'reached'].map((field) => getPersistent(vm, `${script}.${field}`, null));
  setPersistent(vm, key, present || null);
  setPersistent(vm, `${script}.checkpoint`, update(checkpoint));
  if (!is(reached, Kind.Table)) return;
  const entries = new Entries();
  for (const { name, value } of vm.branch.read(reached).values()) {
    charge(ALLOCATION_COST);
    entries.set(new Pair(update(name), value));
  }
  setPersistent(vm, `${script}.reached`, new Table(entries, vm.generation));
}
