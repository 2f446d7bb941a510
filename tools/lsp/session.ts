/** What the handler of a request works with. */
import * as lsp from 'vscode-languageserver/node.js';
import type { Script } from '../editor/script.ts';
import type { Client } from './client.ts';
import type { Publisher } from './publisher.ts';
import type { Root, Workspace } from './workspace.ts';

export interface Target extends Root {
  readonly script: Script;
}

export class Session {
  constructor(
    readonly workspace: Workspace,
    readonly client: Client,
    readonly publisher: Publisher,
  ) {}

  /** Takes in the changes on disk. */
  refresh(): void {
    if (this.workspace.refresh()) this.publisher.schedule();
  }

  /** The script that a request is about. It need not be open. */
  scriptOf(params: { textDocument: lsp.TextDocumentIdentifier } | undefined): Target | undefined {
    const uri = params?.textDocument?.uri;
    if (typeof uri !== 'string') throw invalid('textDocument.uri must be a string.');
    return this.workspace.find(this.workspace.documents.pathOf(uri));
  }

  /** The same, with the offset of the request's position. */
  placeOf(params: lsp.TextDocumentPositionParams): (Target & { readonly offset: number }) | undefined {
    const target = this.scriptOf(params);
    return target && { ...target, offset: offsetOf(target.script, params.position) };
  }
}

export function offsetOf({ text }: Script, position: lsp.Position | undefined): number {
  if (!Number.isInteger(position?.line) || !Number.isInteger(position?.character)) {
    throw invalid('A position must have a line and a character, both whole numbers.');
  }
  return text.offsetAt(position!);
}

export function invalid(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
}
