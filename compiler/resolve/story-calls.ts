/**
 * The library calls that need more of the compiler than a plain call gives: jumps and `cue`, which flush before their
 * arguments are evaluated, inline words, of which only the chosen ones are, and `visits`.
 *
 * The game or another file may give such a name another meaning. So the call stays a call, and `Op.Wanted` asks the
 * function that it turns out to be.
 */
import { factsOf } from '../../vm/code/library-facts.ts';
import { SCENE_MAKERS } from '../../vm/code/library-names.ts';
import { assignmentTarget } from '../syntax/desugar.ts';
import { argument, eachNodeOfBlock, isStringOrText, literalString, namesDeclaredBy, nodesOf } from '../tree-utils.ts';
import { type Block, calleeName, type CallNode, childrenOf, type Node, type Statement } from '../tree.ts';
import type { InliningFacts } from './inlining-facts.ts';
import type { Call } from './resolved.ts';

const SAY_IF = ['condition', 'words', 'otherwise'];

/** The one argument of a call, if it is a tuple written on the spot. */
function itemsOf({ args }: CallNode): readonly Node[] {
  return args.length === 1 && args[0].value.kind === 'tuple' ? args[0].value.items : [];
}

/** How the arguments of a call are evaluated, if not simply in turn. */
export function evaluationOf(node: Node, facts: InliningFacts): Call['evaluation'] {
  if (node.kind !== 'call' || node.assigned || node.args.length === 0) return undefined;
  const { evaluation } = facts.storyFactsOf(calleeName(node));
  if (evaluation === 'one item') return itemsOf(node).some(isStringOrText) ? evaluation : undefined;
  const isInOrder = node.args.every(({ name }, i) => (name ?? SAY_IF[i]) === SAY_IF[i]);
  return evaluation !== 'one argument' || isInOrder ? evaluation : undefined;
}

/** Whether a text's braces use `say if` or an alternative. */
export function hasInlineWords(text: Node, facts: InliningFacts): boolean {
  return childrenOf(text)
    .flatMap(nodesOf)
    .some((node) => facts.storyFactsOf(calleeName(node)).evaluation?.startsWith('one'));
}

/** Whether a line is `say if` or an alternative with a text among its words. Such a line writes the text that it gives. */
export function choosesText(node: Node, facts: InliningFacts): boolean {
  const evaluation = evaluationOf(node, facts);
  if (node.kind !== 'call' || !evaluation || evaluation === 'after flush') return false;
  return (evaluation === 'one item' ? itemsOf(node) : childrenOf(node)).some(({ kind }) => kind === 'text');
}

/** The symbol that a line defines as a function, a script or a storylet. */
export function sceneDefinedBy(line: Node): Node | undefined {
  const target = assignmentTarget(line);
  if (target?.kind !== 'symbol') return undefined;
  const value = childrenOf(line).at(-1)!;
  return value.kind === 'function' || SCENE_MAKERS.includes(calleeName(value) ?? '') ? target : undefined;
}

/** The name of a label, with its `#`, if the line is one. */
export function labelOf({ expression, block }: Statement): string | undefined {
  return expression.kind === 'anchor' && !block ? `#${expression.name}` : undefined;
}

/** What a file asks `visits` and `visited` about: see `Image.asked`. */
export function askedPlaces(file: Block, facts: InliningFacts): string[] {
  if (![...facts.storyNames].some((name) => factsOf(name).countsVisits)) return [];
  const [scenes, callees] = [new Set<Node | undefined>(), new Set<Node>()];
  const variables = new Set<string>();
  const asked: (string | undefined)[] = [];
  eachNodeOfBlock(file, (node) => {
    scenes.add(sceneDefinedBy(node));
    if (!scenes.has(node)) for (const name of namesDeclaredBy(node)) variables.add(name);
    if (node.kind === 'call' && facts.storyFactsOf(calleeName(node)).countsVisits) {
      callees.add(node.callee);
      asked.push(argument(node, 1, 'label') ? '#' : nameOfPlace(argument(node, 0, 'place')));
    } else if (node.kind === 'name' && !callees.has(node) && facts.storyFactsOf(node.name).countsVisits)
      asked.push('*');
  });
  return [...new Set(asked.map((name) => (name === undefined || variables.has(name) ? '*' : name)))].sort();
}

function nameOfPlace(place: Node | undefined): string | undefined {
  if (place?.kind === 'anchor') return '#';
  if (place?.kind === 'name') return place.name;
  return place?.kind === 'call' && calleeName(place) === '_._' ? literalString(place.args.at(1)?.value) : undefined;
}
