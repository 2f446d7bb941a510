/** The panel beside the editor, and the ways from it back to the scripts. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Place } from '../../../tools/playground/protocol.ts';
import { messageOf } from '../../../vm/base/errors.ts';
import type { FromPanel, Pane, ToPanel } from '../messages.ts';
import { StorySource } from './story-source.ts';

export class StoryPanel {
  private readonly panel: vscode.WebviewPanel;
  private readonly presentLine = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('anselme.presentLineBackground'),
  });
  private source: StorySource | undefined;
  private pane: Pane = 'story';
  private present: readonly Place[] = [];
  /** Where a script opens if it is not in sight, so that it does not cover the panel. */
  private scriptColumn = vscode.ViewColumn.One;

  constructor(extension: vscode.Uri, onClose: () => void) {
    const dist = vscode.Uri.joinPath(extension, 'dist');
    this.scriptColumn = vscode.window.activeTextEditor?.viewColumn ?? this.scriptColumn;
    this.panel = vscode.window.createWebviewPanel(
      'anselme.story',
      'Story',
      { viewColumn: vscode.ViewColumn.Beside },
      // The page holds the choices made so far, which would be lost behind another tab.
      { enableScripts: true, enableForms: false, localResourceRoots: [dist], retainContextWhenHidden: true },
    );
    this.panel.iconPath = vscode.Uri.joinPath(extension, 'icon.svg');
    const { webview } = this.panel;
    webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
    webview.html = pageFor(webview, dist);

    const editors = vscode.window.onDidChangeVisibleTextEditors(() => this.markPresent());
    this.panel.onDidDispose(() => {
      for (const each of [editors, this.presentLine, this.source]) each?.dispose();
      onClose();
    });
  }

  /** Turns to the story of `script`, if one is given. The page keeps its place if that is the same story. */
  show(pane: Pane, script: vscode.TextDocument | undefined): void {
    if (script) {
      this.source?.dispose();
      this.source = new StorySource(script, (message) => this.send(message));
    }
    this.pane = pane;
    this.panel.reveal();
    this.update();
  }

  private update(): void {
    this.send({ type: 'show', pane: this.pane });
    this.source?.read();
  }

  private send(message: ToPanel): void {
    if (message.type === 'story') this.panel.title = `Play ${message.story.title}`;
    void this.panel.webview.postMessage(message);
  }

  private receive(message: FromPanel): void {
    switch (message.type) {
      // VS Code also loads the page anew when its tab moves to another window.
      case 'ready':
        return this.update();
      case 'go to':
        // The file may have been deleted since it was played.
        return void this.goTo(message.place).catch((error) => vscode.window.showErrorMessage(messageOf(error)));
      case 'present':
        this.present = message.places;
        return this.markPresent();
    }
  }

  private async goTo({ file, line, column }: Place): Promise<void> {
    const uri = this.source?.uris.get(file);
    if (!uri) return;
    const document = await vscode.workspace.openTextDocument(uri);
    const row = document.lineAt(Math.min(line, document.lineCount) - 1);
    // The compiler counts code points, and VS Code UTF-16 units.
    const character = column
      ? [...row.text].slice(0, column - 1).join('').length
      : row.firstNonWhitespaceCharacterIndex;
    const position = new vscode.Position(row.lineNumber, character);
    const inSight = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    await vscode.window.showTextDocument(document, {
      viewColumn: inSight?.viewColumn ?? this.scriptColumn,
      selection: new vscode.Range(position, position),
    });
  }

  private markPresent(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const name = this.source?.nameOf(editor.document.uri);
      // The choices that a loop makes share a line, and their tints would add up.
      const lines = new Set(this.present.flatMap(({ file, line }) => (file === name ? line - 1 : [])));
      editor.setDecorations(
        this.presentLine,
        Array.from(lines, (line) => new vscode.Range(line, 0, line, 0)),
      );
    }
  }
}

/** Nothing of a story goes into the markup. It reaches the page in messages. */
function pageFor(webview: vscode.Webview, dist: vscode.Uri): string {
  return readFileSync(vscode.Uri.joinPath(dist, 'panel.html').fsPath, 'utf8')
    .replaceAll('%NONCE%', randomUUID())
    .replaceAll('%ORIGIN%', () => webview.cspSource)
    .replaceAll('%DIST%', () => webview.asWebviewUri(dist).toString());
}
