/** What other files can see of a file: its definitions, its loads and its anchors, without the story between them. */
import { eachNodeOfBlock, isOperatorName, literalString, nodesOf } from '../../compiler/tree-utils.ts';
import { type Block, calleeName, type Node, type Statement } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { once } from '../../vm/base/once.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { predefinedNames } from '../analysis/predefined-names.ts';
import { meantIn } from '../check/rules/suggester.ts';
import { suggestion } from '../shared/wording.ts';
import { declaredAnchorOf } from './anchors.ts';

/** A top-level statement, cut down. It keeps the nodes of the tree, and so their positions. */
interface Part {
  readonly statement: Statement;
  readonly defines: readonly string[];
  readonly uses: ReadonlySet<string>;
  /** It matters to a file that names nothing of it. */
  readonly isGeneral: boolean;
}

const PARTS = new WeakMap<Block, readonly Part[]>();
const MOST_MISSPELT = 8;
const library = once(() => predefinedNames('fr'));

export function summaryOf(tree: Block): Block {
  return partsOf(tree).map(({ statement }) => statement);
}

/** Gives a function that summarizes each of the `others` down to what `focus` depends on. */
export function summariesFor(focus: Block, others: readonly Block[]): typeof summaryOf {
  const parts = others.flatMap(partsOf);
  const definers = new Map<string, Part[]>();
  for (const part of parts) for (const name of part.defines) cached(definers, name, () => []).push(part);

  const own = namesIn(focus);
  // A message about a misspelt name suggests the right one.
  const misspelt = [...own.free].filter((name) => !definers.has(name) && !library().has(name));
  const meant = misspelt.slice(0, MOST_MISSPELT).flatMap((name) => meantIn(suggestion(name, definers.keys())));
  const kept = new Set(parts.filter(({ isGeneral }) => isGeneral));
  const keep = (names: Iterable<string>): void => {
    for (const name of names) for (const part of definers.get(name) ?? []) kept.add(part);
  };
  for (const names of [own.all, meant]) keep(names);
  for (const part of kept) keep(part.uses);
  return (tree) => partsOf(tree).flatMap((part) => (kept.has(part) ? part.statement : []));
}

function partsOf(tree: Block): readonly Part[] {
  return cached(PARTS, tree, () =>
    summarize(tree, true).map((statement) => {
      const { defined, all } = namesIn([statement]);
      const loads = [...all].some((name) => /^(load|include)$/.test(inEnglish(name)));
      const isGeneral =
        loads || defined.size === 0 || [...defined].some((name) => isOperatorName(name) || name === 'format');
      return { statement, defines: [...defined], uses: all, isGeneral };
    }),
  );
}

/** `all` has the strings too, since a member's name is one. */
function namesIn(block: Block): Record<'defined' | 'free' | 'all', Set<string>> {
  const [defined, read, strings, parameters] = Array.from({ length: 4 }, () => new Set<string>());
  eachNodeOfBlock(block, (node) => {
    if (node.kind === 'symbol') defined.add(node.name);
    else if (node.kind === 'name') read.add(node.name);
    else if (node.kind === 'string') strings.add(literalString(node) ?? '');
    else if (node.kind === 'function') for (const { name } of node.parameters) parameters.add(name);
  });
  const free = [...read].filter((name) => !defined.has(name) && !parameters.has(name));
  return { defined, free: new Set(free), all: new Set([...defined, ...read, ...strings]) };
}

function summarize(lines: Block, isTop: boolean): Block {
  return lines.flatMap(({ expression, block }): Statement | [] => {
    const kept = block && summarize(block, false);
    const isSeen = declaredAnchorOf(expression) || nodesOf(expression).some((node) => reachesOut(node, isTop));
    return isSeen || kept?.length ? { expression, block: kept } : [];
  });
}

function reachesOut(node: Node, isTop: boolean): boolean {
  if (node.kind === 'symbol') return isTop || node.exported;
  const callee = inEnglish(calleeName(node) ?? '');
  // `f.:name = …` defines a variable of something else.
  const definesMember = callee === '_._' && node.kind === 'call' && node.assigned !== undefined;
  return callee === 'load' || callee === 'include' || definesMember;
}
