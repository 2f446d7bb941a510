import { persistedEntries } from '../../stdlib/persistence.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Branch } from '../../vm/values/store.ts';
import { BOOKMARK, REACHED, SEEN, VariableKind } from '../names/definitions.ts';
import type { Names } from '../names/names.ts';

const COUNTERS = [SEEN, BOOKMARK, REACHED];

function split(fullName: string): [namespace: string, name: string] {
  const dot = fullName.lastIndexOf('.');
  return [fullName.slice(0, Math.max(dot, 0)), fullName.slice(dot + 1)];
}

/**
 * Values go by full name, so a variable that a patch renames or moves would start afresh. This refuses a restore if a
 * saved variable is gone, and one without a value has its namespace or its name.
 */
export function refuseLostVariables({ variables }: Names, branch: Branch): void {
  const saved = new Set(persistedEntries(branch).map(({ name }) => name));
  const isOwn = (name: unknown): name is string => typeof name === 'string' && !COUNTERS.includes(split(name)[1]);
  const gone = [...saved].filter(isOwn).filter((name) => !variables.has(name));
  if (gone.length === 0) return;
  const unread = [...variables.values()]
    .filter(({ name, kind, scope }) => kind === VariableKind.Ordinary && !scope && isOwn(name) && !saved.has(name))
    .map(({ name }) => split(name));
  // The root namespace always has unread variables, which are the library's.
  const namespaces = new Set(unread.map(([namespace]) => namespace).filter(Boolean));
  const names = new Set(unread.map(([, name]) => name));
  const lost = gone.find((name) => namespaces.has(split(name)[0]) || names.has(split(name)[1]));
  if (lost === undefined) return;
  throw new SnapshotError(
    `this snapshot no longer fits the story: the variable "${lost}" may have been renamed or moved, and would lose its value`,
  );
}
