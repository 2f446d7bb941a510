/** Both dialects end in .ans, so the `dialect` of a script's config picks its language, and with it the grammar. */
import { type Disposable, languages, type TextDocument, workspace } from 'vscode';
import { CompileError } from '../../../compiler/diagnostics.ts';
import { CONFIG_NAME } from '../../../tools/project/config.ts';
import { resolveSettings } from '../../../tools/project/settings.ts';
import { FileError } from '../../../tools/shared/files.ts';

export const LANGUAGE_IDS = { 1: 'anselme1', 2: 'anselme' };

export function followDialects(): Disposable[] {
  const updateAll = (): void => workspace.textDocuments.forEach(update);
  const configs = workspace.createFileSystemWatcher(`**/${CONFIG_NAME}`);
  updateAll();
  return [
    configs,
    configs.onDidChange(updateAll),
    configs.onDidCreate(updateAll),
    workspace.onDidOpenTextDocument(update),
  ];
}

/** Where no config names a dialect, the writer's own choice of language stands. */
function update(document: TextDocument): void {
  const { uri, languageId } = document;
  if (uri.scheme !== 'file' || !Object.values(LANGUAGE_IDS).includes(languageId)) return;
  try {
    const { dialect } = resolveSettings({ main: uri.fsPath });
    const wanted = dialect ? LANGUAGE_IDS[dialect] : languageId;
    if (wanted !== languageId) void languages.setTextDocumentLanguage(document, wanted);
  } catch (error) {
    // The language server reports a broken config.
    if (!(error instanceof CompileError || error instanceof FileError)) throw error;
  }
}
