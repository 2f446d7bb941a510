/** Renames and quick fixes. The server only proposes edits: the client makes them, and can undo them. */
import { join } from 'node:path';
import * as lsp from 'vscode-languageserver/node.js';
import { CompileError } from '../../../compiler/diagnostics.ts';
import { lockAfter } from '../../editor/rename-lock.ts';
import { Refusal, renamableAt, rename, type Renaming } from '../../editor/rename.ts';
import { LOCK_NAME, parseLock } from '../../lock/index.ts';
import { FileError, isFile, readBytes } from '../../shared/files.ts';
import { rangeOf, textEditOf } from '../client.ts';
import { invalid, offsetOf, type Session, type Target } from '../session.ts';

export function prepareRename(session: Session, params: lsp.PrepareRenameParams): unknown {
  const place = session.placeOf(params);
  const mention = place && refusing(() => renamableAt(place.project, place.script, place.offset));
  return mention && { range: rangeOf(mention.script.text, mention), placeholder: mention.name };
}

export function renameSymbol(session: Session, params: lsp.RenameParams): lsp.WorkspaceEdit | undefined {
  const place = session.placeOf(params);
  if (typeof params.newName !== 'string') throw invalid('newName must be a string.');
  if (!place) return undefined;
  const { documents } = session.workspace;
  return refusing(() => {
    const renaming = rename(place.project, place.script, place.offset, params.newName);
    const edits = Array.from(renaming.edits, ([{ path, text }, list]) => {
      return [path, list.map((edit) => textEditOf(text, edit))] as const;
    });
    const all = [...edits, ...lockEdits(session, place, renaming)];
    return { changes: Object.fromEntries(all.map(([path, list]) => [documents.uriOf(path), list])) };
  });
}

function lockEdits(session: Session, { folder, project }: Target, renaming: Renaming): [string, lsp.TextEdit[]][] {
  const path = join(folder, LOCK_NAME);
  if (!isFile(path)) return [];
  const old = session.workspace.documents.get(path)?.getText() ?? new TextDecoder().decode(readBytes(path));
  const newText = lockAfter(parseLock(old, path), project, renaming);
  if (newText === undefined) return [];
  // The client may hold the unsaved lock of an earlier rename, so the edit replaces all of it, however long it is.
  const line = Math.max(...[old, newText].map((text) => text.split('\n').length - 1));
  const end = { line, character: old.length - old.lastIndexOf('\n') - 1 };
  return [[path, [{ range: { start: { line: 0, character: 0 }, end }, newText }]]];
}

function refusing<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof CompileError || error instanceof FileError)) throw error;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
  }
}

export function codeActions(session: Session, params: lsp.CodeActionParams): lsp.CodeAction[] {
  const found = session.scriptOf(params);
  const isWanted = params.context?.only?.some((kind) => lsp.CodeActionKind.QuickFix.startsWith(kind)) ?? true;
  if (!found || !isWanted || !session.client.can.codeAction?.codeActionLiteralSupport) return [];
  const { publisher, workspace } = session;
  const { project, script } = found;
  const { path, text } = script;
  const [from, to] = [params.range?.start, params.range?.end].map((end) => text.lineAround(offsetOf(script, end)));
  const lineBreak = /\r\n?/.exec(workspace.documents.get(path)?.getText() ?? '')?.[0] ?? '\n';
  return publisher
    .problemsOf(project.storyOf(script), script)
    .filter(({ start, end }) => start <= to.end && end >= from.start)
    .flatMap((problem) =>
      problem.fixes.map((fix) => {
        const edit = textEditOf(text, { ...fix, text: fix.text.replaceAll('\n', lineBreak) });
        return {
          title: fix.title,
          kind: lsp.CodeActionKind.QuickFix,
          diagnostics: [publisher.diagnosticOf(text, problem)],
          isPreferred: problem.fixes.length === 1,
          edit: { changes: { [workspace.documents.uriOf(path)]: [edit] } },
        };
      }),
    );
}
