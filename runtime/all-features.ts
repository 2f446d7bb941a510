/** What every entry but `anselme-vm/core` gives a state. */
import type { Feature } from './core/api.ts';
import { conflicts } from './features/conflicts.ts';
import { rewind } from './features/history.ts';
import { languagePacks } from './features/language.ts';
import { saves } from './features/saves.ts';
import { watching } from './features/watchers.ts';
import { writersLibrary } from './features/writers-library.ts';
import { snapshots } from './snapshot/index.ts';

export const ALL_FEATURES: readonly Feature[] = [
  saves,
  snapshots,
  rewind,
  watching,
  conflicts,
  languagePacks,
  writersLibrary,
];
