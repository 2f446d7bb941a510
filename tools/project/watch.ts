/**
 * Repeats a build whenever a file that it depends on changes.
 *
 * chokidar is not used because it starts to watch a path some time after it is added. A build finds its files as it
 * reads them, so a save in between would be missed. Here, a file is stamped at the moment that the build names it.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { stampOf } from '../shared/files.ts';

/** Polling sees what file events miss: a file in a folder yet to be made, a shared drive, a container's mount. */
const POLL_MILLISECONDS = 100;

/** `work` passes each path that it depends on to `watch`. The repetition never ends, unless `work` throws. */
export async function repeatOnChange(work: (watch: (path: string) => void) => void): Promise<never> {
  const stamps = new Map<string, string>();
  for (;;) {
    // Known files are stamped before the work starts, so that a save in the middle of it is not missed.
    const before = new Map([...stamps.keys()].map((path) => [path, stampOf(path)]));
    stamps.clear();
    work((path) => stamps.set(path, stamps.get(path) ?? before.get(path) ?? stampOf(path)));
    while (![...stamps].some(([path, stamp]) => stampOf(path) !== stamp)) await sleep(POLL_MILLISECONDS);
    // An editor may empty or remove a file just before it writes the new one.
    await sleep(POLL_MILLISECONDS / 2);
  }
}
