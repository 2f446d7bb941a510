/** Snapshots as a feature. */
import { Feature } from '../core/shared-runtime.ts';
import { switching } from '../features/switching.ts';
import { takeSnapshot } from './capture.ts';
import { restoreSnapshot } from './restore.ts';

export const snapshots = new Feature('snapshots', { take: takeSnapshot, restore: restoreSnapshot, switching });
