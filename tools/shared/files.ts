/**
 * File access for the tools: failures are told in a user's words, and no file is ever left half written.
 *
 * tools/shared/ holds the small helpers that several tools need, and imports no other tool. Only this file,
 * code-pages.ts and libraries.ts use Node; the others also run in the playground's page.
 */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { missingPathHint } from './near-paths.ts';

export class FileError extends Error {
  override readonly name = 'FileError';
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EEXIST: 'it exists already',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of that path is a file, not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

function fileError(action: 'read' | 'write', path: string, cause: unknown): FileError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const hint = action === 'read' && code === 'ENOENT' ? missingPathHint(path, namesIn) : '';
  return new FileError(`cannot ${action} ${path}: ${REASONS[code] ?? message}${hint}`, { cause });
}

export function readBytes(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (cause) {
    throw fileError('read', path, cause);
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/** Whether a path to write to is a folder, or ends as that of one does. */
export const namesFolder = (path: string): boolean => isFolder(path) || /[/\\]$/.test(path);

/** The paths, from a folder, of the files in it and below it. Hidden ones and installed packages are left out. */
export function listFiles(folder: string): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (cause) {
    throw fileError('read', folder, cause);
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return listFiles(path).map((name) => `${entry.name}/${name}`);
    return isFile(path) ? entry.name : [];
  });
}

/** The names of all that a folder holds, or none if it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether both paths lead to one existing file, through links or a difference of case if need be. */
export function isSameFile(a: string, b: string): boolean {
  if (!fs.existsSync(a) || !fs.existsSync(b)) return false;
  const [first, second] = [a, b].map((path) => fs.statSync(path, { bigint: true }));
  return first.dev === second.dev && first.ino === second.ino;
}

/**
 * Writes a whole file or nothing, making its folder if there is none. An existing file keeps its mode and its owner.
 *
 * write-file-atomic 7 is not used because it ignores a short write: on a full disk, it replaces a file with a part of
 * the new one and reports success.
 */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (!existing) {
      const target = linkTarget(path);
      fs.mkdirSync(dirname(target), { recursive: true });
      replace(target, data);
    } else if (existing.isFile()) {
      replace(fs.realpathSync(path), data, existing);
    } else {
      // A device or a pipe, such as /dev/null, is to be written to and never replaced.
      fs.writeFileSync(path, data);
    }
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}

/** Creates all of these files, with their folders, or else leaves nothing behind. It overwrites none. */
export function createFiles(files: ReadonlyMap<string, string>): void {
  const created: string[] = [];
  const makeFolder = (folder: string): void => {
    if (fs.existsSync(folder) || folder === dirname(folder)) return;
    makeFolder(dirname(folder));
    fs.mkdirSync(folder);
    created.push(folder);
  };
  for (const [path, text] of files) {
    try {
      makeFolder(dirname(path));
      fs.closeSync(fs.openSync(path, 'wx'));
      created.push(path);
      fs.writeFileSync(path, text);
    } catch (cause) {
      for (const made of created.reverse()) (isFolder(made) ? fs.rmdirSync : fs.unlinkSync)(made);
      throw new FileError(`${fileError('write', path, cause).message}. Nothing was written.`, { cause });
    }
  }
}

/** Where a path leads when nothing is there yet. It may be a link to a file that is still to be written. */
function linkTarget(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path))) : path;
}

function replace(path: string, data: string | Uint8Array, old?: fs.Stats): void {
  // A rename is atomic only within one file system, so the temporary file goes in the target's folder.
  const temporary = join(dirname(path), `.${basename(path).slice(0, 32)}.${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, data, { flag: 'wx', mode: old?.mode, flush: true });
    if (old) copyPermissions(old, temporary);
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Each step may be refused: only root gives a file away, and some file systems have no owners or modes. */
function copyPermissions({ uid, gid, mode }: fs.Stats, path: string): void {
  // The mode comes last, since a change of owner clears some of its bits.
  const steps = [() => fs.chownSync(path, -1, gid), () => fs.chownSync(path, uid, -1), () => fs.chmodSync(path, mode)];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EINVAL', 'ENOSYS', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code!))
        throw error;
    }
  }
}

/** A string that changes whenever the file does. */
export function stampOf(path: string): string {
  try {
    const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : 'missing';
  } catch {
    return 'unreadable';
  }
}
