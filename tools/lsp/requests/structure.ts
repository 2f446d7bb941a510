/** The outline, workspace symbols and folding. */
import * as lsp from 'vscode-languageserver/node.js';
import { foldsOf } from '../../editor/folding.ts';
import { flatOutlineOf, type FoundHeading, type Heading, outlineOf, searchHeadings } from '../../editor/outline.ts';
import { rangeOf } from '../client.ts';
import type { Session } from '../session.ts';

const { Function, Variable, Constant, Field } = lsp.SymbolKind;

/** Only kinds of the protocol's first version, which every client knows. */
// prettier-ignore
const KINDS: Record<Heading['kind'], lsp.SymbolKind> = {
  function: Function, scene: Function, variable: Variable, constant: Constant, parameter: Variable, anchor: Field,
};

export function documentSymbols(
  session: Session,
  params: lsp.DocumentSymbolParams,
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const script = session.scriptOf(params)?.script;
  if (!script) return [];
  const nested = (heading: Heading): lsp.DocumentSymbol => ({
    name: heading.name,
    detail: heading.detail,
    kind: KINDS[heading.kind],
    range: rangeOf(script.text, heading),
    selectionRange: rangeOf(script.text, heading.nameSpan),
    children: heading.children.map(nested),
  });
  return session.client.can.documentSymbol?.hierarchicalDocumentSymbolSupport
    ? outlineOf(script).map(nested)
    : flatOutlineOf(script).map((found) => flat(session, found));
}

export function workspaceSymbols(session: Session, params: lsp.WorkspaceSymbolParams): lsp.SymbolInformation[] {
  const query = String(params?.query ?? '');
  return session.workspace
    .allRoots()
    .flatMap(({ project }) => searchHeadings(project, query))
    .map((found) => flat(session, found));
}

function flat({ client }: Session, { script, heading, parent }: FoundHeading): lsp.SymbolInformation {
  const { name, kind, start, end } = heading;
  return { name, kind: KINDS[kind], location: client.location({ script, start, end }), containerName: parent?.name };
}

export function foldingRanges(session: Session, params: lsp.FoldingRangeParams): lsp.FoldingRange[] {
  const script = session.scriptOf(params)?.script;
  return (script ? foldsOf(script) : []).map(({ first, last, isComment }) => ({
    startLine: first,
    endLine: last,
    ...(isComment && { kind: lsp.FoldingRangeKind.Comment }),
  }));
}
