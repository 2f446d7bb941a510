/** The syntax tree of Anselme 1: a file as it is written, with its decorators spelled out. */
import type { Position } from '../../compiler/tree.ts';

export type { Position };

export type Expression = Position &
  (
    | { readonly kind: 'nil' }
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'string'; readonly pieces: readonly Piece[] }
    | { readonly kind: 'text'; readonly pieces: readonly Piece[] }
    | { readonly kind: 'name'; readonly parts: readonly string[] }
    /** `(e)`, which hides the shape of `e` from the operators around it. */
    | { readonly kind: 'group'; readonly body: Expression }
    /** A series is a list without brackets. */
    | { readonly kind: 'series'; readonly items: readonly Expression[] }
    | { readonly kind: 'list'; readonly items: readonly Expression[] }
    | { readonly kind: 'map'; readonly items: readonly Expression[] }
    | { readonly kind: 'prefix'; readonly operator: string; readonly operand: Expression }
    | { readonly kind: 'suffix'; readonly operator: string; readonly operand: Expression }
    | { readonly kind: 'infix'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
    /** `e!f(a)`, whose first argument is `e`. */
    | { readonly kind: 'method'; readonly parts: readonly string[]; readonly args: readonly Expression[] }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** An interpolation, `{…}`, or a subtext, `[…]`. */
export interface Hole extends Position {
  readonly isSubtext: boolean;
  readonly body: Expression;
  /** What stands between the braces, or the subtext with its brackets. */
  readonly source: string;
}

export type Piece = string | Hole;

/** An expression together with the way that it is written. */
export interface Code {
  readonly body: Expression;
  readonly source: string;
}

/** What a line defines, positioned at its name. A name with dots is in its normal form. */
export interface Named extends Position {
  readonly name: string;
  readonly alias?: string;
}

export interface ParameterNode extends Named {
  readonly constraint?: Code;
  readonly default?: Code;
}

export interface Head extends Named {
  /** Undefined without a parameter list. */
  readonly parameters?: readonly ParameterNode[];
  readonly isVariadic: boolean;
  readonly assigned?: ParameterNode;
}

export type LineContent =
  | { readonly kind: 'flush' }
  | { readonly kind: 'text'; readonly body: Expression }
  | { readonly kind: 'choice'; readonly body: Expression }
  | { readonly kind: 'condition' | 'else' | 'loop'; readonly test: Expression | undefined }
  | { readonly kind: 'tag'; readonly items: readonly Expression[] }
  | { readonly kind: 'return'; readonly value: Expression | undefined }
  | { readonly kind: 'function' | 'checkpoint' | 'class'; readonly head: Head; readonly isDecorator?: boolean }
  | {
      readonly kind: 'definition';
      readonly variable: ParameterNode;
      readonly isConstant: boolean;
      readonly value: Code;
    };

export type Line = LineContent &
  Position & {
    /** The line as it is written, without its indentation and decorators. */
    readonly source: string;
    readonly children: Line[];
  };

export type LineOf<Kind extends Line['kind']> = Line & { readonly kind: Kind };

export function subexpressionsOf(node: Expression): readonly Expression[] {
  if ('pieces' in node) return node.pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.body));
  if ('items' in node) return node.items;
  if ('operand' in node) return [node.operand];
  if (node.kind === 'infix') return [node.left, node.right];
  if (node.kind === 'call') return [node.callee, ...node.args];
  return node.kind === 'method' ? node.args : node.kind === 'group' ? [node.body] : [];
}

/** The expressions of a line itself, without those of its children. */
export function expressionsOf(line: Line): readonly Expression[] {
  const ofVariable = (variable: ParameterNode): (Expression | undefined)[] => [
    variable.constraint?.body,
    variable.default?.body,
  ];
  const present = (nodes: readonly (Expression | undefined)[]): Expression[] => nodes.filter((node) => !!node);
  if ('head' in line) return present(parametersOf(line.head).flatMap(ofVariable));
  if (line.kind === 'definition') return present([...ofVariable(line.variable), line.value.body]);
  if ('items' in line) return line.items;
  return present(['body' in line ? line.body : 'test' in line ? line.test : 'value' in line ? line.value : undefined]);
}

/** All parameters, the assignment parameter last. */
export function parametersOf({ parameters = [], assigned }: Head): readonly ParameterNode[] {
  return assigned ? [...parameters, assigned] : parameters;
}

/** Some expressions and all those inside them. */
export function allExpressions(roots: readonly Expression[]): Expression[] {
  const all = [...roots];
  for (const node of all) for (const child of subexpressionsOf(node)) all.push(child);
  return all;
}

/** Some lines and all those under them, in the order of the file. */
export function allLines(lines: readonly Line[], found: Line[] = []): Line[] {
  for (const line of lines) allLines(line.children, (found.push(line), found));
  return found;
}

export function lastLineOf({ line, children }: Line): number {
  return children.length > 0 ? lastLineOf(children.at(-1)!) : line;
}
