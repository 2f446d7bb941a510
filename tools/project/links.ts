/** What ties a file to the others of its project: the files that it names, and the library names that it rebinds. */
import { eachNodeOfBlock, namesAssignedBy, namesDeclaredBy, placeOf } from '../../compiler/tree-utils.ts';
import { type Block, calleeName, type CallNode, type Node, type Position } from '../../compiler/tree.ts';
import { INLINABLE } from '../../vm/code/inlinable.ts';
import { inEnglish, isStoryName } from '../../vm/code/library-facts.ts';

/** A call of `load` or `include`. */
export interface Load extends Position {
  /** The function's name as it is written, and in English. */
  readonly callee: string;
  readonly verb: 'load' | 'include';
  /** Absent when it is computed as the story plays. */
  readonly path?: string;
  /** The path with its backslashes, which the string reads as escapes. */
  readonly typed?: string;
}

export interface Links {
  readonly loads: readonly Load[];
  /** The names that it declares. If it has a `load` of its own, `load("slot 1")` need not name a file. */
  readonly declared: ReadonlySet<string>;
  readonly exported: ReadonlySet<string>;
  /** The names that the compiler treats specially and that it rebinds, which other files see too. */
  readonly rebinds: readonly string[];
}

export function linksOf(tree: Block): Links {
  const loads: Load[] = [];
  const rebinds: string[] = [];
  const [declared, exported] = [new Set<string>(), new Set<string>()];
  eachNodeOfBlock(tree, (node) => {
    if (node.kind === 'call') loads.push(...loadsOf(node));
    if (node.kind === 'symbol' && node.exported) exported.add(node.name);
    for (const name of namesDeclaredBy(node)) declared.add(name);
    if (node.kind === 'symbol' && node.exported && isStoryName(node.name)) rebinds.push(node.name);
    rebinds.push(...namesSharedBy(node).filter((name) => INLINABLE.has(name)));
  });
  return { loads: loads.sort((a, b) => a.line - b.line || a.column - b.column), declared, exported, rebinds };
}

function loadsOf(call: CallNode): Load[] {
  const { args, assigned } = call;
  const callee = calleeName(call) ?? '';
  const verb = inEnglish(callee);
  if ((verb !== 'load' && verb !== 'include') || assigned || args.length !== 1) return [];
  const [{ name = 'path', value }] = args;
  return name === 'path'
    ? [{ ...placeOf(value), callee, verb, path: literalOf(value), typed: literalOf(value, asTyped) }]
    : [];
}

/** A definition can leave a literal within another, as in `"{"demo"}/intro.ans"`. */
function literalOf(
  node: Node | undefined,
  spell = (piece: string, _index: number): string => piece,
): string | undefined {
  if (node?.kind !== 'string') return undefined;
  const pieces = node.pieces.map((piece, i) => (typeof piece === 'string' ? spell(piece, i) : literalOf(piece, spell)));
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** The pieces of a string alternate: a run of characters, then an escape or an interpolation. */
function asTyped(piece: string, index: number): string {
  if (index % 2 === 0 || piece === '\\') return piece;
  return `\\${piece.replace('\n', 'n').replace('\t', 't')}`;
}

function namesSharedBy(node: Node): string[] {
  if (node.kind === 'symbol') return node.exported ? [node.name] : [];
  const assignsMember = node.kind === 'call' && calleeName(node) === '_._' && node.assigned;
  return assignsMember ? [literalOf(node.args.at(1)?.value) ?? ''] : namesAssignedBy(node);
}
