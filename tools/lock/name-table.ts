/** Lists the stored names of a lock as the bytecode carries them. */
import { Stored } from '../../vm/code/stored-names.ts';
import { groupBy } from '../shared/lists.ts';
import { itemsIn, lockedOutline } from './items.ts';
import type { Lock, StoredName } from './lock.ts';
import { scriptAround } from './stored-names.ts';

type Row = [name: string, stored: string];

export function nameTable({ files }: Lock): Row[] {
  const uses = itemsIn(files.map(lockedOutline)).flatMap((item) =>
    item.entry!.names.map((name) => ({
      ...name,
      script: (scriptAround(item) as StoredName | undefined)?.stored ?? '',
    })),
  );
  const renamesIn = (names: readonly StoredName[]): string =>
    [...new Set(names.filter(isRenamed).map(({ name, stored }) => `${name}=${stored}`))].sort().join();
  const checkpoints = groupBy(
    uses.filter(({ kind }) => kind === 'checkpoint'),
    ({ script }) => script,
  );
  // The renames outside any named script go for every script without a row, so the others then need an empty one.
  const needsEveryRow = renamesIn(checkpoints.get('') ?? []) !== '';
  const checkpointRows = Array.from(checkpoints, ([script, names]): Row => [
    Stored.Checkpoints + script,
    renamesIn(names),
  ]);
  return [
    ...new Map(uses.filter(isRenamed).flatMap(rowsOf)),
    ...checkpointRows.filter(([, renames]) => renames !== '' || needsEveryRow),
  ];
}

const isRenamed = ({ name, stored }: StoredName): boolean => name !== stored;

function rowsOf({ kind, name, stored }: StoredName): Row[] {
  // A story may name the library's own keys in a `persist`.
  const keys = (prefix: string, ...suffixes: string[]): Row[] =>
    suffixes.map((suffix) => [Stored.Key + prefix + name + suffix, prefix + stored + suffix]);
  switch (kind) {
    case 'script':
      return [[Stored.Script + name, stored], ...keys('', '.run', '.checkpoint', '.reached')];
    case 'storylet':
      return [
        [Stored.Storylet + name, stored],
        [Stored.StoryletName + stored, name],
        ...keys('storylet.', '.played', '.last'),
      ];
    case 'once':
      return [[Stored.Once + name, stored], ...keys('once.', '')];
    case 'persist':
      return keys('', '');
    case 'checkpoint':
      return [];
  }
}
