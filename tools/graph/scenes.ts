/** Which of a story's functions are scenes. */
import { printNode } from '../../compiler/print.ts';
import { argument, literalString } from '../../compiler/tree-utils.ts';
import type { CallNode } from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { isChoice } from '../analysis/block-consumers.ts';
import { withCallers } from '../analysis/callers.ts';
import { ownerOf, type Routine } from '../analysis/model.ts';
import type { Targets } from './targets.ts';

/** Whether a call writes a text, as `| A line |!` and `once(| A line)` do. */
export function writesText(node: CallNode, library: string | undefined): boolean {
  return (library === 'once' ? argument(node, 0) : node.callee)?.kind === 'text';
}

/** Each scene, with its name. A function without a name is part of the scene around it. */
export function findScenes(analysis: Analysis, targets: Targets): Map<Routine, string> {
  const { texts, calls, variables, routines } = analysis.model;
  const names = new Map<Routine, string>();
  for (const { node, library } of calls.values()) {
    const routine = (library === 'script' || library === 'storylet') && routines.get(node);
    const name = argument(node, 0);
    if (routine && name) names.set(routine, literalString(name) ?? printNode(name));
  }
  for (const { name, definitions } of variables) {
    for (const { kind, value, symbol } of definitions) {
      const routine = kind === 'plain' && value && !symbol?.alias && routines.get(value);
      if (routine && (routine.kind === 'function' || names.has(routine))) names.set(routine, name);
    }
  }

  const isNamed = (routine: Routine): boolean => names.has(routine);
  const withDialog = [
    ...texts.filter(({ isWritten }) => isWritten),
    ...[...calls.values()].filter(({ node, library }) =>
      isChoice(library) ? routines.has(node) || argument(node, 0)?.kind === 'text' : writesText(node, library),
    ),
  ].map(({ site }) => ownerOf(site, isNamed));
  const scripts = [...names.keys()].filter(({ kind }) => kind !== 'function');
  const links = [...calls.values()].flatMap((call) =>
    targets.of(call).map((callee) => ({ caller: ownerOf(call.site, isNamed), callee })),
  );
  const withJumps = [...calls.values()]
    .filter(({ library }) => factsOf(library).evaluation === 'after flush')
    .map(({ site }) => ownerOf(site, isNamed));
  const scenes = withCallers([...withDialog, ...withJumps, ...scripts], links);
  return new Map([...names].filter(([routine]) => scenes.has(routine)).sort(([a], [b]) => a.start - b.start));
}
