/** Shows a run-time error as a compile error is shown, followed by the calls that led to it. */
import { CompileError, type ScriptError } from '../../index.ts';
import { ExitStatus, reportDiagnostics } from './failure.ts';
import type { Story } from '../project/story.ts';
import { writeNote } from './terminal.ts';

/** Endless recursion leaves thousands of frames, of which only the two ends tell anything. */
const FRAMES_AT_EACH_END = 8;

export function reportScriptError({ message, trace, cause }: ScriptError, story: Story): void {
  process.exitCode = ExitStatus.Fault;
  const sources = new Map([...new Set(trace.map(({ file }) => file))].map((file) => [file, story.sourceOf(file)]));
  const pathOf = (file: string): string => sources.get(file)?.path ?? file;

  if (cause instanceof CompileError) {
    reportDiagnostics(cause.diagnostics);
    message = 'the file loaded here does not compile';
  }
  if (trace.length === 0) return writeNote(`anselme: ${message}`);

  const { file, line, column } = trace[0];
  const sourceLine = sources.get(file)?.lines[line - 1];
  // A diagnostic's heading is one line, and a message may have more, such as a list of variants.
  const [heading, ...details] = message.split('\n');
  reportDiagnostics([
    { code: 'run-time', severity: 'error', message: heading, file: pathOf(file), line, column, sourceLine },
  ]);
  details.forEach(writeNote);
  if (trace.length === 1) return;

  const calls = trace.map(({ name, file, line, column }) => {
    const place = `${pathOf(file)}:${line}:${column}`;
    return name ? `  in ${name}, at ${place}` : `  at ${place}`;
  });
  const hidden = calls.length - 2 * FRAMES_AT_EACH_END;
  if (hidden > 1) calls.splice(FRAMES_AT_EACH_END, hidden, `  … ${hidden} more calls`);
  writeNote(calls.join('\n'));
}
