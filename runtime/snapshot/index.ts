import { SnapshotError } from '../../vm/errors.ts';
import type { LiveState } from '../state.ts';

export function takeSnapshot(_state: LiveState): Uint8Array {
  throw new SnapshotError('snapshots are not available yet');
}

export function restoreSnapshot(_root: LiveState, ..._rest: unknown[]): LiveState {
  throw new SnapshotError('snapshots are not available yet');
}
