/** Reads the disk through a cache, and notices what has changed in it since. Not every client reports changes. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../vm/base/cached.ts';
import { stampOf } from '../shared/files.ts';

interface Entry {
  readonly stamp: string;
  readonly facts: Map<string, unknown>;
}

/** Bounds the search for scripts, since a workspace may be a whole home folder. */
const MOST_FOLDERS = 1000;

export class Disk {
  private readonly entries = new Map<string, Entry>();

  /** What `find` gives, until the file or folder at the path changes. */
  remember<T>(path: string, fact: string, find: () => T): T {
    const { facts } = cached(this.entries, path, () => ({ stamp: stampOf(path), facts: new Map() }));
    if (!facts.has(fact)) facts.set(fact, find());
    return facts.get(fact) as T;
  }

  /** Forgets what has changed, and tells whether anything has. */
  refresh(): boolean {
    const changed = [...this.entries].filter(([path, { stamp }]) => stamp !== stampOf(path));
    for (const [path] of changed) this.entries.delete(path);
    return changed.length > 0;
  }

  /** The scripts in a folder and below it, the nearest first. Hidden folders and installed packages are left out. */
  scriptsUnder(root: string): string[] {
    const [folders, scripts] = [[root], [] as string[]];
    for (const folder of folders) {
      for (const entry of this.remember(folder, 'entries', () => entriesOf(folder))) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const path = join(folder, entry.name);
        if (!entry.isDirectory()) scripts.push(...(/\.ans$/i.test(entry.name) ? [path] : []));
        else if (folders.length < MOST_FOLDERS) folders.push(path);
      }
    }
    return scripts;
  }
}

function entriesOf(folder: string): { name: string; isDirectory(): boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
