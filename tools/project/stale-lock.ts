import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { LOCK_NAME } from '../lock/index.ts';
import { counted } from '../shared/wording.ts';

const CODE = 'stale-lock';

/** One warning for all the scripts that the lock does not describe as they are, or none. */
export function staleLockWarnings([file, ...others]: readonly string[], silence: readonly string[] = []): Diagnostic[] {
  if (file === undefined || silence.includes(CODE)) return [];
  const scripts = others.length > 0 ? `this script and ${counted(others.length, 'other')}` : 'this script';
  const message = `${LOCK_NAME} is out of date for ${scripts}, so saves may not carry over. Run anselme lock.`;
  return [{ code: CODE, severity: 'warning', message, file, line: 1, column: 1 }];
}
