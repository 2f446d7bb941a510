/** Gives out ids, marks and lineages that nothing in a lock has ever had. */
import { type CompiledFile, compileFile } from '../../compiler/compile.ts';
import { hashString } from '../../vm/base/hash.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { withDistinctIds } from '../shared/id-clashes.ts';
import { type Item, labelOf } from './items.ts';
import type { Lock } from './lock.ts';
import type { Outline } from './outline.ts';
import { Sites } from './sites.ts';

export interface Source {
  readonly compiled: CompiledFile;
  readonly outline: Outline;
}

/** An id in the form of the default ones. */
export function hashedId(key: string): string {
  return [1, 2].map((seed) => (hashString(key, seed) >>> 7).toString(36).padStart(5, '0')).join('');
}

export class NewIds {
  private readonly used: Set<string>;
  private readonly lineages: Set<number>;
  /** What each file would have without a lock: in this build, and in one that no definition has dropped anything from. */
  private readonly builds: Map<Item, Sites>[];
  private readonly unlockedLineages = new Map<Item, number>();

  constructor(previous: Lock, sources: readonly Source[]) {
    const entries = previous.files.flatMap((file) => file.entries);
    this.used = new Set(entries.flatMap(({ id, mark }) => (mark === undefined ? id : [id, mark])));
    this.lineages = new Set(previous.files.map(({ lineage }) => lineage));
    const builds = [sources.map(({ compiled }) => compiled)];
    if (builds[0].some((file) => file.hasDefinitions)) builds.push(builds[0].map(withoutDefinitions));
    this.builds = builds.map((files) => {
      const programs = withDistinctIds(files.map(({ program }) => program));
      return new Map(
        sources.map(({ outline }, i) => {
          if (files === builds[0]) this.unlockedLineages.set(outline.root, statementIdsOf(programs[i]).lineage);
          return [outline.root, new Sites({ ...files[i], program: programs[i] }, outline)];
        }),
      );
    });
  }

  /** Gives as many of the items as possible the id that they would have without a lock. */
  defaultIds(items: readonly Item[]): Map<Item, string> {
    return this.defaults(items, (sites) => sites.ids);
  }

  defaultMarks(items: readonly Item[]): Map<Item, string> {
    return this.defaults(items, (sites) => sites.marks);
  }

  /** It follows from the item's neighbour too, so that two branches that add the same line give it different ids. */
  freshId(item: Item, idBefore: string): string {
    for (let n = 0; ; n++) {
      const id = hashedId(`${item.file.code}\r${idBefore}\r${labelOf(item)}\r${n}`);
      if (this.take(id)) return id;
    }
  }

  /** Default marks are numbered from 1, so that none is like this one. */
  freshMark(id: string): string {
    let mark = `${id}.0`;
    while (!this.take(mark)) mark += '0';
    return mark;
  }

  /** A file keeps the lineage that it has without a lock only if its ids are unchanged too. */
  lineage(file: Item, ids: ReadonlyMap<Item, string>): number {
    const isUnchanged = [...this.builds[0].get(file)!.ids].every(([item, id]) => ids.get(item) === id);
    let lineage = this.unlockedLineages.get(file)!;
    if (!isUnchanged)
      lineage = hashString(
        file
          .descendants()
          .map((item) => ids.get(item))
          .join(),
        lineage,
      );
    while (this.lineages.has(lineage)) lineage = hashString(file.code, lineage);
    this.lineages.add(lineage);
    return lineage;
  }

  private defaults(items: readonly Item[], tableOf: (sites: Sites) => Map<Item, string>): Map<Item, string> {
    const given = new Map<Item, string>();
    for (const build of this.builds) {
      for (const item of items) {
        const id = tableOf(build.get(item.file)!).get(item);
        if (id !== undefined && !given.has(item) && this.take(id)) given.set(item, id);
      }
    }
    return given;
  }

  private take(id: string): boolean {
    return !this.used.has(id) && Boolean(this.used.add(id));
  }
}

function withoutDefinitions({ written, program }: CompiledFile): CompiledFile {
  return compileFile({ text: '', tree: written }, { file: program.file });
}
