/** Collects the nodes and edges of a graph. */
import type { Graph, GraphEdge, GraphNode } from './model.ts';

/** The node that play last passed. It is undefined in unreachable code, as after a `return`. */
export type Place = GraphNode | undefined;

export type Extent = Pick<GraphNode, 'line' | 'endLine'>;

export class GraphBuilder implements Graph {
  readonly nodes: GraphNode[] = [];
  readonly edges: GraphEdge[] = [];

  add(node: Omit<GraphNode, 'id'>): GraphNode {
    const added = { id: `n${this.nodes.length}`, ...node };
    this.nodes.push(added);
    return added;
  }

  addInScene(scene: GraphNode, kind: GraphNode['kind'], label: string, extent: Extent): GraphNode {
    return this.add({ kind, label, file: scene.file, ...extent, scene: scene.id });
  }

  addJunction(scene: GraphNode): GraphNode {
    return this.addInScene(scene, 'junction', '', { line: scene.line, endLine: scene.line });
  }

  link(from: Place, to: GraphNode, kind: GraphEdge['kind'] = 'next'): void {
    if (from) this.edges.push({ from: from.id, to: to.id, kind });
  }
}
