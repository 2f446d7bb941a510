/** Carries the ids of a lock through a rename. It is known which statement is which, so nothing is left to a guess. */
import { CompileError } from '../../compiler/diagnostics.ts';
import { type CompiledFile, type Lock, printLock, updateLock } from '../lock/index.ts';
import { itemsIn } from '../lock/items.ts';
import { liveEntries } from '../lock/lock.ts';
import { sourceOf } from '../lock/update.ts';
import { compileFiles } from '../project/bundle.ts';
import type { Project } from './project.ts';
import { Refusal, type Renaming } from './rename.ts';
import type { Script } from './script.ts';

/** The new text of the lock, or undefined if it holds none of the edited scripts. Throws a `Refusal`. */
export function lockAfter(lock: Lock, project: Project, { edits, renamed }: Renaming): string | undefined {
  const nameOf = ({ path }: Script): string => project.files.nameOf(path);
  const locked = new Set(lock.files.flatMap(({ name, retired }) => (retired ? [] : name)));
  const edited = [...edits.keys()].filter((script) => locked.has(nameOf(script)));
  if (edited.length === 0) return undefined;

  const exists = (): boolean => true;
  let current = updateLock(lock, compiled(project, edited), { exists });
  if (current.changes.length > 0) {
    // Edits since the last lock may have moved lines between files.
    const scripts = new Set(edited.flatMap((script) => project.storyOf(script).scripts));
    const all = new Set(project.files.scripts().map(project.files.nameOf));
    current = updateLock(lock, compiled(project, [...scripts]), { exists: (name) => all.has(name) });
  }
  if (current.doubts.length > 0) {
    throw new Refusal('The lock is out of date, and only you can tell which lines are new. Run anselme lock first.');
  }

  const files = compiled(renamed, edited);
  const same = files.flatMap((file) => {
    const { root } = sourceOf(file).outline;
    const entries = liveEntries(current.lock.files.find(({ name, retired }) => name === root.code && !retired)!);
    return itemsIn([root]).flatMap(({ at, code, wording }, i) => {
      const { id, ...entry } = entries[i];
      return code === entry.code && wording === entry.wording ? [] : { id, file: root.code, ...at };
    });
  });
  return printLock(updateLock(current.lock, files, { same, exists }).lock);
}

function compiled(project: Project, scripts: readonly Script[]): CompiledFile[] {
  const refusal = (file: string, line: number): Refusal =>
    new Refusal(`The lock cannot follow this rename while ${file}:${line} has a mistake. Mend it first.`);
  const files = scripts.map(({ path }) => {
    const { parsed, links, errors } = project.script(path)!;
    const name = project.files.nameOf(path);
    if (errors.length > 0) throw refusal(name, errors[0].line);
    return { name, parsed, links, loads: new Map<string, string>() };
  });
  try {
    return compileFiles(files, project.settings);
  } catch (error) {
    throw error instanceof CompileError ? refusal(error.diagnostics[0].file, error.diagnostics[0].line) : error;
  }
}
