import { SnapshotError } from '../../vm/base/errors.ts';

/** Takes or reads a save or a snapshot, and gives the error as a value if that is refused. */
export function orRefusal<T>(attempt: () => T): T | SnapshotError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SnapshotError) return error;
    throw error;
  }
}
