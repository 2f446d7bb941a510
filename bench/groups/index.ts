import type { Group } from '../group.ts';
import { anselme1 } from './anselme1.ts';
import { bundle } from './bundle.ts';
import { coldStart } from './cold-start.ts';
import { compute } from './compute.ts';
import { editor } from './editor.ts';
import { explore } from './explore.ts';
import { games } from './games.ts';
import { growth } from './growth.ts';
import { memory } from './memory.ts';
import { snapshots } from './snapshots.ts';
import { story } from './story.ts';
import { timers } from './timers.ts';

/** In the order that they run and are reported. */
export const GROUPS: readonly Group[] = [
  ...compute,
  ...games,
  ...story,
  coldStart,
  bundle,
  snapshots,
  ...growth,
  ...memory,
  ...timers,
  ...explore,
  ...anselme1,
  editor,
];
