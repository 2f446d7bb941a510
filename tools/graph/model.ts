/** The nodes and edges of a story graph. */
export interface GraphNode {
  readonly id: string;
  /** A scene is a function or script that has dialog, or leads to some. A junction is a dot where paths meet. */
  readonly kind: 'file' | 'scene' | 'choice' | 'checkpoint' | 'label' | 'junction';
  readonly label: string;
  readonly file: string;
  /** The first and last source lines of the node. */
  readonly line: number;
  readonly endLine: number;
  /** The id of the file or scene that holds the node. Files and scenes have none. */
  readonly scene?: string;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** Play moves on along a `next` or `jump` edge. Along the others, it returns when the target is done. */
  readonly kind: 'next' | 'jump' | 'call' | 'resume' | 'load' | 'include';
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** The innermost node that holds a line. */
export function nodeAt({ nodes }: Graph, file: string, line: number): GraphNode | undefined {
  let found: GraphNode | undefined;
  for (const node of nodes) {
    if (node.kind === 'junction' || node.file !== file || line < node.line || line > node.endLine) continue;
    if (!found || found.kind === 'file' || node.line >= found.line) found = node;
  }
  return found;
}
