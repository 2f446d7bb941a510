/** The core tree: what a front end hands to the rest of the compiler. Operators are already plain calls. */

/** Both count from 1; columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type Node =
  | NilNode
  | NumberNode
  | StringNode
  | TextNode
  | NameNode
  | SymbolNode
  | AnchorNode
  | TupleNode
  | StructNode
  | CallNode
  | FunctionNode
  | QuoteNode
  | TranslatableNode
  | SequenceNode
  | FlushNode;

/** One line of a block, or one part of a sequence. */
export interface Statement {
  readonly expression: Node;
  /** The attached block: the lines indented under this one. An empty block is not the same as none. */
  readonly block?: Block;
}

export type Block = readonly Statement[];

/** A run of characters, an escape, or an interpolation. */
export type Piece = string | Node;

export interface NilNode extends Position {
  readonly kind: 'nil';
}

export interface NumberNode extends Position {
  readonly kind: 'number';
  readonly value: number;
}

export interface StringNode extends Position {
  readonly kind: 'string';
  readonly pieces: readonly Piece[];
}

/** Always translatable, without a `TranslatableNode` around it. Each piece, even an empty one, becomes a part. */
export interface TextNode extends Position {
  readonly kind: 'text';
  readonly pieces: readonly Piece[];
  /** The value of its `speaker` tag, if the option `speakers` has taken a name off its start. */
  readonly speaker?: string;
}

export interface NameNode extends Position {
  readonly kind: 'name';
  readonly name: string;
}

export interface SymbolNode extends Position {
  readonly kind: 'symbol';
  readonly name: string;
  readonly alias: boolean;
  readonly exported: boolean;
  readonly check?: Node;
}

export interface AnchorNode extends Position {
  readonly kind: 'anchor';
  readonly name: string;
}

export interface TupleNode extends Position {
  readonly kind: 'tuple';
  readonly items: readonly Node[];
  /** Written without brackets. */
  readonly bare: boolean;
}

export interface StructNode extends Position {
  readonly kind: 'struct';
  readonly items: readonly Node[];
}

export interface Argument {
  readonly name?: string;
  readonly value: Node;
}

/** `_` is a call of the name `_` without arguments. */
export interface CallNode extends Position {
  readonly kind: 'call';
  readonly callee: Node;
  readonly args: readonly Argument[];
  /** The `v` of `f(…) = v`. */
  readonly assigned?: Node;
  /** For a call that a front end has generated, the source that it stands for. It is printed in its place. */
  readonly source?: string;
}

export interface Parameter extends Position {
  readonly name: string;
  readonly check?: Node;
  readonly default?: Node;
}

export interface FunctionNode extends Position {
  readonly kind: 'function';
  readonly parameters: readonly Parameter[];
  /** The `v` of `$(…) = v`. */
  readonly assigned?: Parameter;
  readonly body: Node;
}

/** Code that is passed unevaluated, such as the right side of `&`. It has the position of its body. */
export interface QuoteNode extends Position {
  readonly kind: 'quote';
  readonly body: Node;
}

/** `%body`, positioned at the `%`. */
export interface TranslatableNode extends Position {
  readonly kind: 'translatable';
  readonly body: Node;
}

/** `a; b`. Its statements have no block of their own: they share that of the line. */
export interface SequenceNode extends Position {
  readonly kind: 'sequence';
  readonly statements: Block;
}

export interface FlushNode extends Position {
  readonly kind: 'flush';
}

/** The direct subexpressions of a node, in the order they are written after desugaring. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'string':
    case 'text':
      return node.pieces.filter((piece) => typeof piece !== 'string');
    case 'symbol':
      return node.check ? [node.check] : [];
    case 'tuple':
    case 'struct':
      return node.items;
    case 'call':
      return [node.callee, ...node.args.map((arg) => arg.value), ...(node.assigned ? [node.assigned] : [])];
    case 'function':
      return [...parametersOf(node).flatMap((p) => [p.check ?? [], p.default ?? []].flat()), node.body];
    case 'quote':
    case 'translatable':
      return [node.body];
    case 'sequence':
      return node.statements.map((statement) => statement.expression);
    default:
      return [];
  }
}

/** All parameters, the assignment parameter last. */
export function parametersOf(node: FunctionNode): readonly Parameter[] {
  return node.assigned ? [...node.parameters, node.assigned] : node.parameters;
}

/** The name that a node calls, if it is a call of a plain name. */
export function calleeName(node: Node): string | undefined {
  return node.kind === 'call' && node.callee.kind === 'name' ? node.callee.name : undefined;
}
