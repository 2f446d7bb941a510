/** Saves and serialized values as a feature. Snapshots use the same storage, so that lies in a folder below. */
import { Feature } from '../core/shared-runtime.ts';
import { deserialize, load, save, serialize } from '../storage/saves.ts';

export const saves = new Feature('saves', { save, load, serialize, deserialize });
