/** A client that drives the built server over standard input and output, as an editor does. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection, type Diagnostic, type Range } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, folderWith } from '../../support/command.ts';

const MODERN = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { documentationFormat: ['markdown'] } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    publishDiagnostics: { tagSupport: { valueSet: [1] }, codeDescriptionSupport: true },
  },
};

/** Marks the cursor in a text. */
const CURSOR = '‸';

export class Editor {
  readonly server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  readonly connection = createMessageConnection(this.server.stdout, this.server.stdin);
  readonly published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>();
  readonly documents = new Map<string, TextDocument>();
  readonly log: string[] = [];

  constructor(readonly folder: string) {
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.set(params.uri, params);
    });
    this.connection.onNotification('window/logMessage', ({ message }) => void this.log.push(message));
    this.connection.listen();
    const ended = once(this.server, 'exit');
    onTestFinished(async () => {
      this.connection.dispose();
      this.server.kill();
      await ended;
    });
  }

  /** Takes a file's name, or a URI. */
  uri(name: string) {
    return /^[a-z]+:/.test(name) ? name : pathToFileURL(join(this.folder, name)).href;
  }

  nameOf(uri: string) {
    return uri.startsWith('file:') ? fileURLToPath(uri).slice(this.folder.length + 1) : uri;
  }

  document(name: string) {
    const uri = this.uri(name);
    const onDisk = () => readFileSync(fileURLToPath(uri), 'utf8').replace(/^\ufeff/, '');
    return this.documents.get(uri) ?? TextDocument.create(uri, 'anselme', 0, onDisk());
  }

  request(method: string, params?: object) {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params?: object) {
    void this.connection.sendNotification(method, params);
  }

  /** Opens a file, or replaces all its text. Gives the parameters of a request at the cursor. */
  write(name: string, marked = this.document(name).getText()) {
    const [uri, text] = [this.uri(name), marked.replace(CURSOR, '')];
    const version = (this.documents.get(uri)?.version ?? 0) + 1;
    if (version > 1)
      this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    else this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'anselme', version, text } });
    const document = TextDocument.create(uri, 'anselme', version, text);
    this.documents.set(uri, document);
    return { textDocument: { uri }, position: document.positionAt(Math.max(0, marked.indexOf(CURSOR))) };
  }

  /** Replaces the first `old` by an incremental change. */
  replace(name: string, old: string, text: string) {
    const document = this.document(name);
    const start = document.getText().indexOf(old);
    const range = { start: document.positionAt(start), end: document.positionAt(start + old.length) };
    const { uri, version } = TextDocument.update(document, [{ range, text }], document.version + 1);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ range, text }] });
  }

  close(name: string) {
    this.documents.delete(this.uri(name));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** The parameters of a request at the cursor in an excerpt of a file. */
  at(name: string, excerpt: string) {
    const document = this.document(name);
    const start = document.getText().indexOf(excerpt.replace(CURSOR, ''));
    expect(start, excerpt).toBeGreaterThanOrEqual(0);
    return { textDocument: { uri: document.uri }, position: document.positionAt(start + excerpt.indexOf(CURSOR)) };
  }

  /** As `file:line text`. */
  show({ uri, range }: { uri: string; range: Range }) {
    return `${this.nameOf(uri)}:${range.start.line + 1} ${this.document(uri).getText(range)}`;
  }

  /** The diagnostics of a file's present version. */
  diagnostics(name: string) {
    const uri = this.uri(name);
    const current = () => {
      expect(this.published.get(uri)).toBeDefined();
      expect(this.published.get(uri)!.version).toBe(this.documents.get(uri)?.version);
      return this.published.get(uri)!.diagnostics;
    };
    return vi.waitFor(current, { timeout: 20_000, interval: 5 });
  }

  /** Waits until a file has just these problems, each as `code: marked text`. */
  shows(name: string, expected: string[]) {
    const shown = async () =>
      (await this.diagnostics(name)).map(({ code, range }) => `${code}: ${this.document(name).getText(range)}`);
    return expect.poll(shown, { timeout: 10_000, interval: 10 }).toEqual(expected);
  }

  /** The new text of each file that an edit changes. */
  applied({ changes }) {
    const texts = Object.entries(changes).map(([uri, edits]) => [
      this.nameOf(uri),
      TextDocument.applyEdits(this.document(uri), edits),
    ]);
    return Object.fromEntries(texts);
  }
}

export async function editorOn(files = {}, capabilities: object = MODERN, initializationOptions?: object) {
  const editor = new Editor(folderWith(files));
  const rootUri = pathToFileURL(editor.folder).href;
  await editor.request('initialize', { processId: null, rootUri, capabilities, initializationOptions });
  editor.notify('initialized', {});
  return editor;
}

export const config = (settings = {}) => ({ 'anselme.config.json': JSON.stringify({ main: 'main.ans', ...settings }) });
