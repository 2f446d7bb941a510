/** Finds and reads a project's lock. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Lock, LOCK_NAME, parseLock } from '../lock/index.ts';
import { isFile, readBytes } from '../shared/files.ts';
import type { ProjectLock } from './bundle.ts';
import type { Settings } from './settings.ts';

export const lockPath = ({ root }: Settings): string => join(root, LOCK_NAME);

/** Throws a `CompileError` if it is damaged, and a `FileError` if it cannot be read. */
export function readLock(settings: Settings): Lock | undefined {
  const path = lockPath(settings);
  return existsSync(path) ? parseLock(readBytes(path), path) : undefined;
}

export function projectLock(settings: Settings): ProjectLock | undefined {
  const lock = readLock(settings);
  return lock && { lock, exists: (name) => isFile(join(settings.root, name)) };
}
