/** Brings a project's lock up to date, or checks that it is. */
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Doubt, MatchError, type Place, printLock, type Update, updateLock } from '../lock/index.ts';
import { filesToLock } from '../project/files-to-lock.ts';
import { lockPath, readLock } from '../project/lock-file.ts';
import { nameOf } from '../project/project.ts';
import type { Settings } from '../project/settings.ts';
import { isFile, writeAtomically } from '../shared/files.ts';
import { ExitStatus, reportDiagnostics, UsageError } from './failure.ts';
import { LockReport } from './lock-report.ts';
import { printable, writeNote, writeOutput } from './terminal.ts';

/** A place as it is typed, with a path from the working folder. */
export type TypedPlace = Omit<Place, 'file'> & { readonly path: string };

export interface LockOptions {
  check?: true;
  match?: (TypedPlace & { readonly id: string })[];
  new?: TypedPlace[];
  ask: boolean;
}

export async function lockStory(settings: Settings & { main: string }, options: LockOptions): Promise<void> {
  const path = lockPath(settings);
  const previous = readLock(settings);
  const { files, diagnostics } = filesToLock(settings, previous);
  reportDiagnostics(diagnostics);
  const placeOf = <T extends TypedPlace>(place: T): T & Place => ({
    ...place,
    file: isFile(place.path) ? nameOf(place.path, settings.root) : place.path,
  });
  const same: (Place & { id: string })[] = (options.match ?? []).map(placeOf);
  const added = (options.new ?? []).map(placeOf);
  const update = (): Update => {
    try {
      return updateLock(previous, files, { same, added });
    } catch (cause) {
      throw cause instanceof MatchError ? new UsageError(cause.message, { cause }) : cause;
    }
  };

  const report = new LockReport((name) => join(settings.root, name));
  let result = update();
  const declined = new Set<string>();
  const openDoubts = (): Doubt[] => result.doubts.filter(({ id }) => !declined.has(id));
  if (options.ask && !options.check && process.stdin.isTTY && process.stderr.isTTY && result.doubts.length > 0) {
    const questions = new Questions();
    try {
      // A yes may settle other doubts, as that of a scene does for its lines.
      for (let doubt; (doubt = openDoubts().at(0));) {
        const isSame = await questions.ask(report.question(doubt));
        if (isSame === undefined) return fail(`Stopped. ${path} is as it was.`);
        if (!isSame) declined.add(doubt.id);
        else result = (same.push(doubt), update());
      }
    } finally {
      questions.close();
    }
  }

  const text = printLock(result.lock);
  if (previous && text === printLock(previous)) return writeNote(`${path} is up to date.`);
  if (options.check && !previous) return fail(`There is no ${path}. Run anselme lock, and commit it.`);
  // The lock is written first, since a reader of the output may leave early.
  if (!options.check) writeAtomically(path, text);
  if (previous) await writeOutput(printable(report.details(result.changes, openDoubts())));
  if (options.check) fail(`${path} is stale. Run anselme lock, and commit it.`);
  else writeNote(`Wrote ${path}: ${report.summary(result, !previous)}.`);
}

function fail(message: string): void {
  writeNote(message);
  process.exitCode = ExitStatus.Fault;
}

class Questions {
  private readonly reader = createInterface({ input: process.stdin, output: process.stderr, prompt: '[y/n] ' });
  private readonly lines = this.reader[Symbol.asyncIterator]();

  /** Gives undefined if the writer presses Ctrl+C or Ctrl+D. */
  async ask(question: string): Promise<boolean | undefined> {
    writeNote(question);
    for (;;) {
      this.reader.prompt();
      const { done, value } = await this.lines.next();
      if (done) return void writeNote('');
      if (/^(y(es)?|no?)$/i.test(value.trim())) return /^y/i.test(value.trim());
    }
  }

  close(): void {
    this.reader.close();
  }
}
