/** Follows the story of a script through edits, saved or not, and knows the document of each of its files. */
import { dirname } from 'node:path';
import { type Disposable, RelativePattern, type TextDocument, Uri, workspace } from 'vscode';
import { CompileError, formatDiagnostic } from '../../../compiler/diagnostics.ts';
import type { Story } from '../../../tools/playground/protocol.ts';
import { CONFIG_NAME } from '../../../tools/project/config.ts';
import { FileError } from '../../../tools/shared/files.ts';
import type { ToPanel } from '../messages.ts';
import { StoryReader } from './story-reader.ts';

/** The pause in typing after which the story is read again. */
const DEBOUNCE_MILLISECONDS = 200;

function unsavedText(path: string): string | undefined {
  const { fsPath } = Uri.file(path);
  const isAtPath = ({ uri }: TextDocument): boolean => uri.scheme === 'file' && uri.fsPath === fsPath;
  return workspace.textDocuments.find((document) => document.isDirty && isAtPath(document))?.getText();
}

export class StorySource implements Disposable {
  /** A file stays when an edit hides its `load`, since the panel may still be playing the version before. */
  readonly uris = new Map<string, Uri>();
  private readonly reader = new StoryReader(unsavedText);
  /** By folder. */
  private readonly watchers = new Map<string, Disposable>();
  private readonly edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && this.nameOf(document.uri) !== undefined) this.readSoon();
  });
  private main: string | undefined;
  private debounce: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly script: TextDocument,
    private readonly send: (message: ToPanel) => void,
  ) {}

  nameOf(uri: Uri): string | undefined {
    return [...this.uris].find(([, known]) => known.toString() === uri.toString())?.[0];
  }

  /** Sends the story as it is now, or the reason that it cannot be read. */
  read(): void {
    try {
      this.send({ type: 'story', story: this.script.uri.scheme === 'file' ? this.readProject() : this.readAlone() });
    } catch (error) {
      if (!(error instanceof FileError || error instanceof CompileError)) throw error;
      const [fault] = error instanceof CompileError ? error.diagnostics : [];
      // Mending that file must bring the story back, even if it has never been read.
      if (fault) this.watch(dirname(fault.file));
      const reason = fault ? formatDiagnostic({ ...fault, sourceLine: undefined }) : error.message;
      this.send({ type: 'trouble', message: `The story cannot be read: ${reason}` });
    }
  }

  dispose(): void {
    clearTimeout(this.debounce);
    for (const each of [this.edits, ...this.watchers.values()]) each.dispose();
  }

  private readProject(): Story {
    this.main ??= this.reader.mainFor(this.script.uri.fsPath);
    const { story, paths, dependencies } = this.reader.read(this.main);
    for (const [name, path] of paths) this.uris.set(name, Uri.file(path));
    for (const path of dependencies) this.watch(dirname(path));
    return story;
  }

  /** A document that is not on disk has no config, and can load nothing. */
  private readAlone(): Story {
    const { uri } = this.script;
    const name = uri.path.replace(/.*\//, '');
    this.uris.set(name, uri);
    return { id: uri.toString(), title: name, scripts: [{ name, text: this.script.getText() }], settings: {} };
  }

  private watch(folder: string): void {
    if (this.watchers.has(folder)) return;
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.file(folder), `{*.ans,${CONFIG_NAME}}`));
    for (const on of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) on(() => this.readSoon());
    this.watchers.set(folder, watcher);
  }

  private readSoon(): void {
    clearTimeout(this.debounce);
    this.debounce = setTimeout(() => this.read(), DEBOUNCE_MILLISECONDS);
  }
}
