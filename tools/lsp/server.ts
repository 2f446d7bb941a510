import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Connection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { storyFilesOf } from '../analysis/scripts.ts';
import { checkStory } from '../check/index.ts';
import { diskFileSource } from '../project/project.ts';
import { Scripts } from '../project/scripts.ts';
import { resolveSettings } from '../project/settings.ts';

export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize(() => ({ capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental } }));
  documents.onDidChangeContent(({ document }) => {
    const { uri, version } = document;
    const path = uri.startsWith('file:') ? fileURLToPath(uri) : uri;
    const diagnostics = check(path, document.getText()).map(({ code, message, severity, line, column }) => ({
      range: { start: { line: line - 1, character: column - 1 }, end: { line: line - 1, character: column } },
      severity: severity === 'error' ? (1 as const) : (2 as const),
      source: 'anselme',
      code,
      message,
    }));
    void connection.sendDiagnostics({ uri, version, diagnostics });
  });
  documents.listen(connection);
  connection.listen();
}

function check(path: string, text: string): readonly Diagnostic[] {
  try {
    const settings = resolveSettings({}, dirname(path));
    const disk = diskFileSource(path, settings.root);
    const story = new Scripts(path, { ...disk, read: (file) => (file === path ? text : disk.read(file)) }, settings);
    const found = [...story.diagnostics, ...story.locate(checkStory(storyFilesOf(story), settings))];
    return found.filter(({ file }) => file === path);
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}
