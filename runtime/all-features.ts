/**
 * The features, which every entry but `anselme-vm/core` gives a state. Their code is in features/, storage/ and
 * snapshot/. These invariants hold for each:
 *
 * - It implements an interface of core/capabilities.ts, and the core reaches it in no other way.
 * - It works as the only feature. Where two need the same code, each imports it.
 * - A game that does not import it does not ship it, which spec/runtime/core.spec.ts checks.
 */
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
