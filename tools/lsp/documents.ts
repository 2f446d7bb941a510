/** The texts that the client has open, by their paths. */
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** The path of a `file:` URI, however the client escapes it and whatever the case of its drive letter. */
export function filePathOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri)).replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase());
  } catch {
    return undefined;
  }
}

export class Documents {
  /** The folder in which a document that is no file, such as an untitled one, is taken to be. */
  home = process.cwd();
  private readonly open = new Map<string, TextDocument>();
  private readonly unsaved = new Map<string, string>();

  get paths(): string[] {
    return [...this.open.keys()];
  }

  get(path: string): TextDocument | undefined {
    return this.open.get(path);
  }

  pathOf(uri: string): string {
    const path = filePathOf(uri) ?? this.unsaved.get(uri) ?? join(this.home, uri.replace(/[^\w.-]/g, '_'));
    if (!filePathOf(uri)) this.unsaved.set(uri, path);
    return path;
  }

  /** An open document keeps the URI that the client gave it. */
  uriOf(path: string): string {
    const unsaved = [...this.unsaved].find(([, each]) => each === path)?.[0];
    return this.open.get(path)?.uri ?? unsaved ?? pathToFileURL(path).href;
  }

  add({ uri, languageId, version, text }: TextDocumentItem): void {
    if (typeof text === 'string') this.open.set(this.pathOf(uri), TextDocument.create(uri, languageId, version, text));
  }

  change(uri: string, changes: TextDocumentContentChangeEvent[], version: number): void {
    const document = this.open.get(this.pathOf(uri));
    if (document) TextDocument.update(document, changes, version);
  }

  remove(uri: string): void {
    this.open.delete(this.pathOf(uri));
  }
}
