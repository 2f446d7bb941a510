/** What ties a file to the others of its project: the files that it loads, and the library names that it rebinds. */
import { eachNodeOfBlock, namesAssignedBy, namesDeclaredBy, placeOf } from '../../compiler/tree-utils.ts';
import { type Block, calleeName, type CallNode, type Node, type Position } from '../../compiler/tree.ts';
import { INLINABLE } from '../../vm/code/inlinable.ts';

export interface Load extends Position {
  /** Absent when it is computed as the story plays. */
  readonly path?: string;
  /** The path with its backslashes, which the string reads as escapes. */
  readonly typed?: string;
}

export interface Links {
  readonly loads: readonly Load[];
  /** The file has a `load` of its own, so that `load("slot 1")` need not name a file. */
  readonly definesLoad: boolean;
  /** The inlinable names that it exports or assigns, which other files see too. */
  readonly rebinds: readonly string[];
}

export function linksOf(tree: Block): Links {
  const loads: Load[] = [];
  const rebinds: string[] = [];
  let definesLoad = false;
  eachNodeOfBlock(tree, (node) => {
    if (node.kind === 'call' && isLoad(node)) {
      const [{ value }] = node.args;
      loads.push({ ...placeOf(value), path: literalOf(value), typed: literalOf(value, asTyped) });
    }
    definesLoad ||= namesDeclaredBy(node).includes('load');
    rebinds.push(...namesSharedBy(node).filter((name) => INLINABLE.has(name)));
  });
  return { loads: loads.sort((a, b) => a.line - b.line || a.column - b.column), definesLoad, rebinds };
}

function isLoad(call: CallNode): boolean {
  const { args, assigned } = call;
  return calleeName(call) === 'load' && !assigned && args.length === 1 && (args[0].name ?? 'path') === 'path';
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
