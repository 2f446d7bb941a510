import { type Lock, parseLock, printLock, updateLock, type UpdateOptions } from '../../../tools/lock/index.ts';
import { memoryFileSource } from '../../../tools/project/file-source.ts';
import { Scripts, type ScriptsOptions } from '../../../tools/project/scripts.ts';
import type { Program } from '../../../vm/code/program.ts';

/** The text of story.ans, or several files of which the first is the main one. */
export type Sources = string | Record<string, string>;

function open(sources: Sources, options: ScriptsOptions) {
  const texts = new Map(Object.entries(typeof sources === 'string' ? { 'story.ans': sources } : sources));
  return new Scripts([...texts.keys()][0], memoryFileSource(texts), options);
}

export const build = (sources: Sources, lock?: Lock, options: ScriptsOptions = {}) =>
  open(sources, { ...options, lock: lock && { lock } }).build();

/** Goes through the lock's text, as the command does. */
export function update(previous: Lock | undefined, sources: Sources, options: UpdateOptions & ScriptsOptions = {}) {
  const result = updateLock(previous, open(sources, options).compile(), options);
  return { ...result, lock: parseLock(printLock(result.lock)) };
}

/** The build of each version, locked in turn. */
export function releases(...versions: Sources[]): Program[] {
  let lock: Lock | undefined;
  return versions.map((sources) => build(sources, (lock = update(lock, sources).lock)));
}

/** The wording and id of each text, in order. */
export const textsOf = (program: Program) =>
  [...program.project.values()].flatMap((file) =>
    Array.from(file.debugInfo.texts().values(), ({ pc, id }) => [file.string(file.code[pc + 1]), id] as const),
  );

export const idsOf = (program: Program) => Object.fromEntries(textsOf(program));
