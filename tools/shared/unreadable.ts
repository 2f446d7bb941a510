import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { FileError } from './files.ts';

/** The diagnostics of an error that reading a file threw. Any other error is thrown again. */
export function asDiagnostics(error: unknown, file: string | undefined): readonly Diagnostic[] {
  if (error instanceof CompileError) return error.diagnostics;
  if (!(error instanceof FileError) || file === undefined) throw error;
  return [{ code: 'unreadable-file', severity: 'error', message: error.message, file, line: 1, column: 1 }];
}
