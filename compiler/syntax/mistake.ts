import { CompileError, withSourceLines, type Diagnostic, type DiagnosticCode, type Fix } from '../diagnostics.ts';
import type { Position } from '../tree.ts';

/** A syntax error. Throwing it abandons the current line, and it is later turned into a diagnostic. */
export class Mistake extends Error {
  readonly code: DiagnosticCode;
  readonly at: Position;
  readonly fixes: readonly Fix[] | undefined;

  constructor(code: DiagnosticCode, message: string, at: Position, fixes?: readonly Fix[]) {
    super(message);
    this.code = code;
    this.at = at;
    this.fixes = fixes;
  }
}

/** Narrows a caught value to a `Mistake`, and rethrows anything else. */
export function asMistake(thrown: unknown): Mistake {
  if (thrown instanceof Mistake) return thrown;
  throw thrown;
}

export function compileError(mistakes: readonly Mistake[], file: string, text?: string): CompileError {
  const diagnostics = mistakes.map(({ code, message, at: { line, column }, fixes }): Diagnostic => {
    return { code, severity: 'error', message, file, line, column, ...(fixes && { fixes }) };
  });
  return new CompileError(text === undefined ? diagnostics : withSourceLines(diagnostics, text));
}
