/** How a command fails: what it prints on standard error, and its exit status. */
import { CompileError, formatDiagnostic, type Diagnostic } from '../../compiler/diagnostics.ts';
import { FileError } from '../shared/files.ts';
import { colorsFor, writeNote } from './terminal.ts';

export const enum ExitStatus {
  Success = 0,
  /** A fault in a script or a file. */
  Fault = 1,
  Usage = 2,
}

/** The command line asks for something that cannot be done. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const color = colorsFor(process.stderr).isColorSupported;
  for (const diagnostic of diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic, { color })}\n`);
}

/** Reports a failure that the user can mend and sets the exit status. Anything else is a bug, and keeps its stack. */
export function reportFailure(error: unknown): void {
  if (error instanceof CompileError) reportDiagnostics(error.diagnostics);
  else if (error instanceof FileError || error instanceof UsageError) writeNote(`anselme: ${error.message}`);
  else throw error;
  process.exitCode = error instanceof UsageError ? ExitStatus.Usage : ExitStatus.Fault;
}
