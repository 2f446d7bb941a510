/** The life of a server: its start, the documents and the disk that it follows, and its end. */
import * as lsp from 'vscode-languageserver/node.js';
import { CONFIG_NAME } from '../project/config.ts';
import { Client } from './client.ts';
import { filePathOf } from './documents.ts';
import { Publisher } from './publisher.ts';
import { capabilitiesFor, REQUESTS } from './requests.ts';
import { Session } from './session.ts';
import { Workspace } from './workspace.ts';

/** How often the files in use are looked at, in milliseconds. */
const POLL_INTERVAL = 1000;

export function serve(connection: lsp.Connection): void {
  let session: Session | undefined;
  let isShutDown = false;

  connection.onInitialize((params) => {
    if (session) throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, 'The server is initialized already.');
    session = start(connection, params);
    follow(connection, session);
    return { capabilities: capabilitiesFor(session.client), serverInfo: { name: 'anselme' } };
  });
  connection.onShutdown(() => void (isShutDown = true));

  connection.onRequest((method, params, token) => {
    if (!session) throw new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, 'Send initialize first.');
    if (isShutDown) throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (!Object.hasOwn(REQUESTS, method)) {
      throw new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `There is no method ${method}.`);
    }
    session.refresh();
    return REQUESTS[method](session, params as never) ?? null;
  });
  connection.listen();
}

function start(connection: lsp.Connection, params: lsp.InitializeParams): Session {
  const { capabilities, initializationOptions, workspaceFolders, rootUri } = params;
  const workspace = new Workspace();
  workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
  workspace.documents.home = workspace.folders.at(0) ?? process.cwd();
  const client = new Client(capabilities ?? {}, initializationOptions ?? {}, workspace.documents);
  return new Session(workspace, client, new Publisher(connection, workspace, client));
}

function follow(connection: lsp.Connection, session: Session): void {
  const { workspace, client, publisher } = session;
  const { documents } = workspace;
  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.add(textDocument);
    workspace.forget();
    publisher.schedule(documents.pathOf(textDocument.uri));
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    documents.change(uri, contentChanges, version);
    workspace.forget(documents.pathOf(uri));
    publisher.schedule(documents.pathOf(uri));
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    documents.remove(textDocument.uri);
    workspace.forget();
    publisher.schedule();
  });

  connection.onDidSaveTextDocument(() => session.refresh());
  connection.onDidChangeWatchedFiles(() => session.refresh());
  setInterval(() => session.refresh(), POLL_INTERVAL).unref();
  connection.onInitialized(() => {
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      workspace.folders = [...workspace.folders.filter((path) => !pathsOf(removed).includes(path)), ...pathsOf(added)];
      workspace.forget();
      publisher.schedule();
    });
    if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = ['**/*.ans', `**/${CONFIG_NAME}`].map((globPattern) => ({ globPattern }));
    // If the client refuses, polling still finds the changes.
    connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
  });
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => filePathOf(uri) ?? []);
}
