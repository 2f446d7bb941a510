/** Definitions, references and links. */
import * as lsp from 'vscode-languageserver/node.js';
import { definitionsAt, highlightsAt, linksIn, referencesAt } from '../../editor/navigation.ts';
import { rangeOf } from '../client.ts';
import type { Session } from '../session.ts';

export function definition(session: Session, params: lsp.DefinitionParams): lsp.Location[] {
  const place = session.placeOf(params);
  const locations = place ? definitionsAt(place.project, place.script, place.offset) : [];
  return locations.map((location) => session.client.location(location));
}

export function references(session: Session, params: lsp.ReferenceParams): lsp.Location[] {
  const place = session.placeOf(params);
  const mentions = place ? referencesAt(place.project, place.script, place.offset) : [];
  return mentions
    .filter(({ role }) => role !== 'definition' || params.context?.includeDeclaration !== false)
    .map((mention) => session.client.location(mention));
}

export function documentHighlights(session: Session, params: lsp.DocumentHighlightParams): lsp.DocumentHighlight[] {
  const place = session.placeOf(params);
  return (place ? highlightsAt(place.project, place.script, place.offset) : []).map((mention) => ({
    range: rangeOf(mention.script.text, mention),
    kind: mention.role === 'read' ? lsp.DocumentHighlightKind.Read : lsp.DocumentHighlightKind.Write,
  }));
}

export function documentLinks(session: Session, params: lsp.DocumentLinkParams): lsp.DocumentLink[] {
  const found = session.scriptOf(params);
  if (!found) return [];
  const { project, script } = found;
  return linksIn(project.storyOf(script).view(script), script).map((link) => ({
    range: rangeOf(script.text, link),
    target: session.workspace.documents.uriOf(link.target.path),
  }));
}
