/** Names that are made with a character that nobody can see, so that typing them again gives another name. */
import { nodesOf } from '../../../compiler/tree-utils.ts';
import { calleeName, type Node, parametersOf, type Position } from '../../../compiler/tree.ts';
import { cached } from '../../../vm/base/cached.ts';
import { codePointOf } from '../../../vm/base/characters.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { StoryFile } from '../../analysis/model.ts';
import type { Finding } from './rule.ts';

/** An invisible character, or a space other than the ordinary one. */
const HIDDEN = /\p{DI}|[^\S \t\n]/u;

/** Persian, Indic scripts and emoji are spelled with joiners and variation selectors. */
const SPELLING = /(?<=[^\0-\x7f])(?:\p{Variation_Selector}|\p{Join_Control}(?=[^\0-\x7f]))/gu;

type Named = Position & { readonly name: string };

export function* invisibleCharacters({ model }: Analysis): Iterable<Finding> {
  const isSuspect = new Map<StoryFile, boolean>();
  for (const { node: line, site } of model.lines) {
    if (!cached(isSuspect, site.file, () => HIDDEN.test(site.file.text))) continue;
    for (const named of nodesOf(line).flatMap(namesMadeBy)) {
      const hidden = HIDDEN.exec(named.name.replace(SPELLING, ''))?.[0];
      if (!hidden) continue;
      const what = /\s/.test(hidden) ? 'a special space' : 'an invisible character';
      const shown = named.name.replace(/\s/g, ' ');
      const message = `The name "${shown}" holds ${what} (${codePointOf(hidden)}), so it differs from the name that it looks like. Delete it and type it again.`;
      yield {
        code: 'invisible-character',
        at: { node: named, site },
        message,
        isCertain: true,
        accountsFor: shown.trim(),
      };
    }
  }
}

/** The definitions, parameters, anchors and keys of a node. A use of a variable is for the check of undefined names. */
function namesMadeBy(node: Node): readonly Named[] {
  if (node.kind === 'symbol' || node.kind === 'anchor') return [node];
  if (node.kind === 'function') return parametersOf(node);
  if (node.kind !== 'call') return [];
  const callee = calleeName(node);
  const key = callee === '_:_' ? node.args.at(0)?.value : callee === '_._' ? node.args.at(1)?.value : undefined;
  const argumentNames = node.args.flatMap(({ name, value }) => (name ? { ...value, name } : []));
  const name = key?.kind === 'string' && key.pieces.length === 1 ? key.pieces[0] : undefined;
  return key && typeof name === 'string' ? [{ ...key, name }] : argumentNames;
}
