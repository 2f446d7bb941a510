/** Places a story's graph on a plane. */
import { Graph as Dagre, layout } from '@dagrejs/dagre';
import type { Graph, GraphEdge, GraphNode } from '../../graph/index.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A node's rectangle. `x` and `y` are its centre. */
export interface Box extends Point, Size {
  readonly node: GraphNode;
  readonly rows: readonly string[];
}

export interface Drawing extends Size {
  readonly boxes: readonly Box[];
  readonly arrows: readonly { readonly edge: GraphEdge; readonly points: readonly Point[] }[];
}

/** More nodes than this cannot be read at once, and take dagre seconds to place. */
const MOST_NODES = 80;
const MOST_EDGES = 4 * MOST_NODES;
/** Keeps a hub that leads to every scene from filling the whole drawing with its neighbours. */
const MOST_NEIGHBOURS = 10;
export const ROW_HEIGHT = 15;
const WIDEST_ROW = 112;
const MOST_ROWS = 2;

/** The nodes that are nearest to one of them, in either direction. */
export function neighbourhood(graph: Graph, centre = graph.nodes[0].id): Graph {
  const { nodes, edges } = graph;
  if (nodes.length <= MOST_NODES) return { nodes, edges: edges.slice(0, MOST_EDGES) };
  const neighbours = new Map(nodes.map(({ id }) => [id, [] as string[]]));
  for (const { from, to } of edges) {
    neighbours.get(from)!.push(to);
    neighbours.get(to)!.push(from);
  }
  const asWritten = nodes.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  const order = new Map(asWritten.map(({ id }, i) => [id, i]));
  const distance = (id: string): number => Math.abs(order.get(id)! - order.get(centre)!);
  const near = new Set([centre]);
  for (const id of near) {
    const nearest = neighbours.get(id)!.sort((a, b) => distance(a) - distance(b));
    for (const next of nearest.slice(0, MOST_NEIGHBOURS)) if (near.size < MOST_NODES) near.add(next);
  }
  return {
    nodes: nodes.filter(({ id }) => near.has(id)),
    edges: edges.filter(({ from, to }) => near.has(from) && near.has(to)).slice(0, MOST_EDGES),
  };
}

/** `widthOf` measures a row of a node's label. */
export function draw({ nodes, edges }: Graph, widthOf: (row: string, node: GraphNode) => number): Drawing {
  const dagre = new Dagre({ multigraph: true });
  dagre.setGraph({ nodesep: 14, edgesep: 10, ranksep: 30, marginx: 16, marginy: 16 });
  for (const node of nodes) {
    const rows = wrap(node.label, (row) => widthOf(row, node));
    const width = Math.max(...rows.map((row) => widthOf(row, node))) + 20;
    const size = node.kind === 'junction' ? { width: 7, height: 7 } : { width, height: rows.length * ROW_HEIGHT + 12 };
    dagre.setNode(node.id, { ...size, node, rows });
  }
  // dagre puts the last edge leftmost, and choices should read from the left.
  for (const edge of edges.toReversed()) dagre.setEdge(edge.from, edge.to, { edge }, edge.kind);
  layout(dagre);
  const { width, height } = dagre.graph() as Size;
  return {
    width,
    height,
    boxes: nodes.map(({ id }) => dagre.node(id) as Box),
    arrows: edges.map(({ from, to, kind }) => dagre.edge(from, to, kind) as Drawing['arrows'][number]),
  };
}

/** Breaks a label between words, or within one that fills a row. It measures pixels, where wrap-ansi counts cells. */
function wrap(label: string, widthOf: (row: string) => number): string[] {
  const rows = [''];
  for (const character of label) {
    const row = rows.pop()!;
    if (widthOf(row + character) <= WIDEST_ROW) rows.push(row + character);
    else if (rows.length + 1 === MOST_ROWS) return [...rows, `${row.trimEnd()}…`];
    else {
      const cut = character === ' ' ? row.length : (/^.*[ /-]/.exec(row)?.[0] ?? row).length;
      rows.push(row.slice(0, cut).trimEnd(), (row.slice(cut) + character).trimStart());
    }
  }
  return rows;
}
