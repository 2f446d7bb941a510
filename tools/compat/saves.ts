/** Tries the files of real players on a new version of their story. */
import { join } from 'node:path';
import { SnapshotError } from '../../runtime/index.ts';
import { magicOf } from '../../vm/base/envelope.ts';
import { FileError, listFiles, readBytes } from '../shared/files.ts';
import { placeOf } from './places.ts';
import { type Refusal, Refusals } from './refusals.ts';
import type { Version } from './version.ts';

export interface FileNote {
  readonly file: string;
  readonly reason: string;
}

export interface SavesComparison {
  /** The files that the new story takes. */
  readonly accepted: readonly string[];
  /** Those that only the old story takes. */
  readonly refusals: readonly Refusal[];
  /** Those that neither takes: they are damaged or unreadable, or come from some other story or version. */
  readonly unusable: readonly FileNote[];
  /** Those that hold neither a snapshot nor a save. */
  readonly skipped: readonly string[];
}

const SNAPSHOT = 'ANSS';
const SAVE = 'ANSV';

export function compareSaves(
  old: Version,
  next: Version,
  folder: string,
  onProgress?: (done: number, total: number) => void,
): SavesComparison {
  const accepted: string[] = [];
  const refusals = new Refusals();
  const unusable: FileNote[] = [];
  const skipped: string[] = [];

  function tryFile(file: string): unknown {
    const bytes = savedBytes(readBytes(join(folder, file)));
    if (!bytes) return skipped.push(file);
    const openOn = (version: Version): ReturnType<Version['restore' | 'load']> =>
      magicOf(bytes) === SAVE ? version.load(bytes) : version.restore(bytes);
    const now = openOn(next);
    if (!(now instanceof SnapshotError)) return accepted.push(file);
    const before = openOn(old);
    if (before instanceof SnapshotError) return unusable.push({ file, reason: now.message });
    return refusals.note(before ? placeOf(before) : undefined, now.message, file);
  }

  const files = listFiles(folder).sort();
  for (const [index, file] of files.entries()) {
    onProgress?.(index, files.length);
    try {
      tryFile(file);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      unusable.push({ file, reason: error.message });
    }
  }
  return { accepted, refusals: refusals.all, unusable, skipped };
}

/** The snapshot or save in a file, which holds its bytes, or those in Base64 as `anselme serve` gives them. */
function savedBytes(content: Uint8Array): Uint8Array | undefined {
  const isSaved = (bytes: Uint8Array): boolean => [SNAPSHOT, SAVE].includes(magicOf(bytes));
  const fromBase64 = (text: Uint8Array): Uint8Array => Buffer.from(new TextDecoder().decode(text), 'base64');
  if (isSaved(content)) return content;
  // The folder may hold a large file of some other kind, so its start is decoded first.
  return isSaved(fromBase64(content.subarray(0, 64))) ? fromBase64(content) : undefined;
}
