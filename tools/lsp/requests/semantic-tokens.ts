/** Highlights in the protocol's encoding. */
import * as lsp from 'vscode-languageserver/node.js';
import { type Colour, highlightsOf } from '../../editor/highlighting.ts';
import { offsetOf, type Session } from '../session.ts';

/** Only the protocol's own types, which every theme has a colour for. */
// prettier-ignore
const TYPES: Record<Colour, string> = {
  function: 'function', scene: 'function', variable: 'variable', constant: 'variable', parameter: 'parameter',
  anchor: 'enumMember', keyword: 'keyword', tag: 'property', speaker: 'class', string: 'string', number: 'number',
  operator: 'operator', comment: 'comment',
};

export const LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary'],
};

export function semanticTokens(
  session: Session,
  params: lsp.SemanticTokensParams & { range?: lsp.Range },
): lsp.SemanticTokens | undefined {
  const found = session.scriptOf(params);
  if (!found) return undefined;
  const { project, script } = found;
  const { range } = params;
  const [from, to] = range ? [offsetOf(script, range.start), offsetOf(script, range.end)] : [0, Infinity];
  const builder = new lsp.SemanticTokensBuilder();
  for (const { start, end, colour, ...facts } of highlightsOf(project, script, !session.client.hasGrammar)) {
    if (end <= from || start >= to) continue;
    const { line, character } = script.text.pointAt(start);
    const modifiers = [facts.isDefinition, colour === 'constant', facts.isPredefined];
    const bits = modifiers.reduce((sum, isSet, i) => (isSet ? sum | (1 << i) : sum), 0);
    builder.push(line, character, end - start, LEGEND.tokenTypes.indexOf(TYPES[colour]), bits);
  }
  return { data: builder.build().data };
}
