/** Tells what an update has found, in terms that can be shown to a writer. */
import type { Comparison, Place } from './comparison.ts';
import { type Item, labelOf } from './items.ts';
import type { Entry } from './lock.ts';
import { definedName } from './match/code.ts';
import type { Matching, Pair } from './match/matching.ts';

export interface Change {
  readonly type: 'added' | 'retired' | 'reworded' | 'edited' | 'renamed' | 'moved' | 'matched';
  /** A file has none. */
  readonly id?: string;
  /** How it read and reads, as in a script. */
  readonly was?: string;
  readonly now?: string;
  /** Where it is. For what was retired, only the file that it was in. */
  readonly file: string;
  readonly line?: number;
  /** The names in it that saves know by another, since this update. */
  readonly names?: Entry['names'];
}

export interface Doubt extends Place {
  readonly id: string;
  readonly was: string;
  readonly now: string;
}

export function doubtOf([was, now]: Pair): Doubt {
  const { line, column } = now.at;
  const sharesLine = [now.parent!.children[now.index - 1], now.depth > 0 ? now.parent : undefined].some(
    (item) => item?.at.line === line,
  );
  return {
    id: was.entry!.id,
    was: show(was),
    now: show(now),
    file: now.file.code,
    line,
    ...(sharesLine && { column }),
  };
}

export function changesIn({ matching, stated }: Comparison, entries: ReadonlyMap<Item, Entry>): Change[] {
  const renamedFiles = matching.files.now.flatMap((file): Change[] => {
    const was = matching.partnerOf(file)?.code ?? file.code;
    return was === file.code ? [] : [{ type: 'renamed', was, now: file.code, file: file.code }];
  });
  const present = [...entries].flatMap(([now, entry]): Change[] => {
    const was = matching.partnerOf(now);
    const isKept = was?.entry!.id === entry.id;
    const known = new Set(was?.entry!.names.map(({ name, stored }) => `${name}\r${stored}`));
    const names = entry.names.filter(({ name, stored }) => name !== stored && !known.has(`${name}\r${stored}`));
    const common = { id: entry.id, now: show(now), file: now.file.code, line: now.at.line, names };
    if (!was || !isKept) return [{ type: 'added', ...common }];
    const type = stated.has(now) ? 'matched' : (differenceOf(was, now, matching) ?? (names.length > 0 && 'edited'));
    return type ? [{ type, was: show(was), ...common }] : [];
  });
  const kept = new Set([...entries.values()].map(({ id }) => id));
  const retired = matching.all.old
    .filter(({ entry }) => !kept.has(entry!.id))
    .map((was): Change => ({ type: 'retired', id: was.entry!.id, was: show(was), file: was.file.code }));
  return [...renamedFiles, ...present, ...retired];
}

function differenceOf(was: Item, now: Item, matching: Matching): Change['type'] | undefined {
  if (now.kind === 'define' && definedName(was) !== definedName(now)) return 'renamed';
  if (was.wording !== now.wording) return 'reworded';
  if (labelOf(was) !== labelOf(now)) return 'edited';
  return matching.partnerOf(was.parent) === now.parent ? undefined : 'moved';
}

function show({ kind, wording, code, hasText }: Item): string {
  if (!hasText) return code.replace(/ _$/, '');
  const words = wording.replaceAll('\n', '\\n');
  return code ? code.replace('…', () => words) : `${kind === 'choice' ? '*' : ''}| ${words}`;
}
