/**
 * The VS Code extension. This folder runs in the extension host: it starts the language server, and sends the scripts
 * to a panel. The panel (../panel/) plays them with the playground's worker and views, so no story can stall the editor.
 */
import { commands, type ExtensionContext, type Uri, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node.js';
import type { Pane } from '../messages.ts';
import { followDialects, LANGUAGE_IDS } from './dialects.ts';
import { StoryPanel } from './story-panel.ts';

const ONLY_ANSELME_2 = 'The panel shows only Anselme 2. Play an Anselme 1 story with anselme run, in a terminal.';

let client: LanguageClient | undefined;
let panel: StoryPanel | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  /** A button above an editor passes its file, which need not be the active one. */
  async function show(pane: Pane, uri?: Uri): Promise<void> {
    const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
    if (document?.languageId === LANGUAGE_IDS[1]) return void window.showInformationMessage(ONLY_ANSELME_2);
    const script = document?.languageId === LANGUAGE_IDS[2] ? document : undefined;
    if (!script && !panel) return void window.showInformationMessage('Open an Anselme script first.');
    panel ??= new StoryPanel(context.extensionUri, () => (panel = undefined));
    panel.show(pane, script);
  }

  // The server runs on VS Code's own Node.
  const server = { module: context.asAbsolutePath('dist/lsp.js') };
  client = new LanguageClient('anselme', 'Anselme', server, {
    documentSelector: Object.values(LANGUAGE_IDS),
    initializationOptions: { hasGrammar: true },
  });
  context.subscriptions.push(
    ...followDialects(),
    commands.registerCommand('anselme.play', (uri?: Uri) => show('story', uri)),
    commands.registerCommand('anselme.showGraph', (uri?: Uri) => show('graph', uri)),
    commands.registerCommand('anselme.restartServer', () => client?.restart()),
  );
  return client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
