/** The requests that the server answers, and how it announces them. */
import * as lsp from 'vscode-languageserver/node.js';
import type { Client } from './client.ts';
import { codeActions, prepareRename, renameSymbol } from './requests/edits.ts';
import { completion, hover, signatureHelp } from './requests/help.ts';
import { definition, documentHighlights, documentLinks, references } from './requests/navigation.ts';
import { LEGEND, semanticTokens } from './requests/semantic-tokens.ts';
import { documentSymbols, foldingRanges, workspaceSymbols } from './requests/structure.ts';
import type { Session } from './session.ts';

export const REQUESTS: Record<string, (session: Session, params: never) => unknown> = {
  'textDocument/completion': completion,
  'textDocument/hover': hover,
  'textDocument/signatureHelp': signatureHelp,
  'textDocument/definition': definition,
  'textDocument/references': references,
  'textDocument/documentHighlight': documentHighlights,
  'textDocument/documentLink': documentLinks,
  'textDocument/prepareRename': prepareRename,
  'textDocument/rename': renameSymbol,
  'textDocument/codeAction': codeActions,
  'textDocument/documentSymbol': documentSymbols,
  'textDocument/foldingRange': foldingRanges,
  'textDocument/semanticTokens/full': semanticTokens,
  'textDocument/semanticTokens/range': semanticTokens,
  'workspace/symbol': workspaceSymbols,
};

export function capabilitiesFor({ can }: Client): lsp.ServerCapabilities {
  return {
    positionEncoding: lsp.PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['.', '#', '"', '/', '{'] },
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: ['='] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    // The protocol allows these two options only for a client that knows them.
    renameProvider: can.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: can.codeAction?.codeActionLiteralSupport ? { codeActionKinds: ['quickfix'] } : false,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    workspaceSymbolProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
