/** Puts the ids of a lock into compiled programs. */
import type { CompiledFile } from '../../compiler/compile.ts';
import { type Image, writeImage } from '../../vm/code/bytecode.ts';
import { loadProgram, type Program } from '../../vm/code/program.ts';
import { withDistinctIds } from '../shared/id-clashes.ts';
import { groupBy } from '../shared/lists.ts';
import { isUnchanged, type UpdateOptions } from './comparison.ts';
import { type Item, lockedOutline } from './items.ts';
import { type Entry, liveEntries, type Lock } from './lock.ts';
import { nameTable } from './name-table.ts';
import { hashedId, type Source } from './new-ids.ts';
import { Sites } from './sites.ts';
import { sourceOf, Updater } from './update.ts';

export interface Applied {
  /** In the order of the files given. */
  readonly programs: Program[];
  /** The names of the files that the lock does not describe as they are now. */
  readonly stale: string[];
}

/**
 * A stale file gets the ids that an update would be sure of, but not the lock's lineage: the ids of its new statements
 * are recorded nowhere, so a later build might give them to others.
 */
export function applyLock(
  lock: Lock,
  files: readonly CompiledFile[],
  options: Pick<UpdateOptions, 'exists'> = {},
): Applied {
  const sources = files.map(sourceOf);
  const lineages = currentLineages(lock, sources);
  const stale = files.map(({ program }) => program.file).filter((name) => !lineages.has(name));
  const current = stale.length > 0 ? new Updater(lock, sources, options).lock : lock;
  const used = new Set(current.files.flatMap(({ entries }) => entries.map(({ id }) => id)));

  const entries = sources.map(({ outline: { root } }) => {
    const live = liveEntries(current.files.find(({ name, retired }) => name === root.code && !retired)!);
    return new Map(root.descendants().map((item, i) => [item, live[i]]));
  });
  const storedNames = nameTable(current);
  const programs = sources.map(({ compiled, outline }, i) => {
    const renamedIds = idsToRename(new Sites(compiled, outline), entries[i], used);
    return rewritten(compiled.program, { renamedIds, storedNames, lineage: lineages.get(compiled.program.file) });
  });
  // The default mark of a block follows from the id of its first line, so the marks come once the ids are final.
  return { programs: withDistinctIds(programs).map((program, i) => withMarks(program, sources[i], entries[i])), stale };
}

/** The lineage of each file that is as the lock describes it, and shares no id with another statement. */
function currentLineages(lock: Lock, sources: readonly Source[]): Map<string, number> {
  const roots = new Map(sources.map(({ outline }) => [outline.root.code, outline.root]));
  const holders = groupBy(lock.files.flatMap(liveEntries), ({ id }) => id);
  const current = lock.files.filter((file) => {
    const root = roots.get(file.name);
    if (file.retired || !root || !isUnchanged(lockedOutline(file), root)) return false;
    return liveEntries(file).every(({ id }) => holders.get(id)!.length === 1);
  });
  return new Map(current.map(({ name, lineage }) => [name, lineage]));
}

function idsToRename(sites: Sites, entries: ReadonlyMap<Item, Entry>, used: ReadonlySet<string>): [string, string][] {
  const renamed = Array.from(sites.ids, ([item, id]): [string, string] => [id, entries.get(item)!.id]);
  // What is not in the source keeps its default id, unless that is in the lock or depends on how many read the same.
  const repeats = groupBy(sites.extras.keys(), (id) => id.replace(/-\d+$/, ''));
  for (const [item, extras] of groupBy(sites.extras, ([, around]) => around)) {
    extras.forEach(([id], i) => {
      if (used.has(id) || repeats.get(id)?.length !== 1) renamed.push([id, hashedId(`${entries.get(item)?.id}\r${i}`)]);
    });
  }
  return renamed.filter(([original, id]) => original !== id);
}

function withMarks(program: Program, { compiled, outline }: Source, entries: ReadonlyMap<Item, Entry>): Program {
  if (![...entries.keys()].some(({ needsMark }) => needsMark)) return program;
  const marks = [...new Sites({ ...compiled, program }, outline).marks]
    .map(([item, mark]) => [mark, entries.get(item)!.mark!] as const)
    .filter(([original, mark]) => original !== mark);
  return marks.length > 0 ? rewritten(program, { renamedIds: [...program.image.renamedIds!, ...marks] }) : program;
}

function rewritten({ image }: Program, changes: Partial<Image>): Program {
  return loadProgram(writeImage({ ...image, ...changes }));
}
