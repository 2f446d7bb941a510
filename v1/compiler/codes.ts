/** The diagnostics that only Anselme 1 has. It shares the other codes with Anselme 2. docs/anselme1.md explains them. */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import type { Position } from '../syntax/tree.ts';

export const LOAD_ERRORS = [
  'undefined-name',
  'no-matching-variant',
  'already-defined',
  'invalid-assignment',
  'misplaced-checkpoint',
  'invalid-namespace',
] as const;

export const WARNINGS = ['comma-after-tag', 'pair-as-test', 'stray-decorator', 'hidden-function'] as const;

export type Code = (typeof LOAD_ERRORS)[number] | (typeof WARNINGS)[number];

export function diagnostic(code: string, message: string, file: string, { line, column }: Position): Diagnostic {
  const severity = (WARNINGS as readonly string[]).includes(code) ? 'warning' : 'error';
  return { code, severity, message, file, line, column };
}
