/** Which of a story's functions are scenes, and which scenes each call leads to. */
import { printNode } from '../../compiler/print.ts';
import { calleeName, type Node } from '../../compiler/tree.ts';
import type { Analysis } from '../check/analysis.ts';
import { type Call, ownerOf, type Routine } from '../check/model.ts';
import { argument, literalString } from '../check/nodes.ts';
import { isChoice } from '../check/takers.ts';
import { withCallers } from '../check/callers.ts';

/** The library functions that take a function or script and do not run it. */
const INSPECTING = new Set(['_=_', '_._', '_==_', '_!=_', 'defined', 'type', 'import']);

/** The functions, scripts and files that a call may run: its callee, and those that it is handed, as by `cycle[a, b]`. */
export function targetsOf({ values }: Analysis, { node, library }: Call): Routine[] {
  if (library === 'load') return [values.of(node)?.routine ?? []].flat();
  if (library !== undefined && INSPECTING.has(library)) return [];
  return [node.callee, ...node.args.map(({ value }) => value)]
    .flatMap(itemsOf)
    .flatMap((item) => values.routinesOf(item));
}

function itemsOf(node: Node): readonly Node[] {
  if (node.kind === 'tuple' || node.kind === 'struct') return node.items.flatMap(itemsOf);
  return node.kind === 'call' && calleeName(node) === '_:_' ? itemsOf(argument(node, 1) ?? node.callee) : [node];
}

/** Each scene, with its name. A function without a name is part of the scene around it. */
export function findScenes(analysis: Analysis): Map<Routine, string> {
  const { texts, calls, variables, routines } = analysis.reading;
  const names = new Map<Routine, string>();
  for (const { node, library } of calls.values()) {
    const routine = library === 'script' && routines.get(node);
    const name = argument(node, 0);
    if (routine && name) names.set(routine, literalString(name) ?? printNode(name));
  }
  for (const { name, definitions } of variables) {
    for (const { kind, value, symbol } of definitions) {
      const routine = kind === 'plain' && value && !symbol?.alias && routines.get(value);
      if (routine && (routine.kind === 'function' || routine.kind === 'script')) names.set(routine, name);
    }
  }

  const isNamed = (routine: Routine): boolean => names.has(routine);
  const speaking = [
    ...texts.filter(({ isWritten }) => isWritten),
    ...[...calls.values()].filter(({ node, library }) =>
      isChoice(library) ? routines.has(node) || argument(node, 0)?.kind === 'text' : node.callee.kind === 'text',
    ),
  ].map(({ site }) => ownerOf(site, isNamed));
  const scripts = [...names.keys()].filter(({ kind }) => kind === 'script');
  const links = [...calls.values()].flatMap((call) =>
    targetsOf(analysis, call).map((callee) => ({ caller: ownerOf(call.site, isNamed), callee })),
  );
  const scenes = withCallers([...speaking, ...scripts], links);
  return new Map([...names].filter(([routine]) => scenes.has(routine)).sort(([a], [b]) => a.start - b.start));
}
