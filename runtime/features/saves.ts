/** Saves and serialized values as a feature. The code is in ../storage/, which snapshots share. */
import { Feature } from '../core/shared-runtime.ts';
import { deserialize, load, save, serialize } from '../storage/saves.ts';

export const saves = new Feature('saves', { save, load, serialize, deserialize });
