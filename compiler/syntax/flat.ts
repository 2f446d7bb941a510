/**
 * The output of the grammar. Brackets are nested, but operands and operators are still a flat list, called a row.
 * Tokens appear as their indices in the line, so that lines with the same token types can share one parse.
 */

export type TokenIndex = number;

/** Operands and operators in the order they are written. */
export type Row = readonly Item[];

export type Item = Single | Named | Group | Literal | Head;

/** A number, a name, `_`, `---` or an operator. */
export interface Single {
  readonly kind: 'single';
  readonly token: TokenIndex;
}

/** A symbol or an anchor. Its name is the next token. */
export interface Named {
  readonly kind: 'named';
  readonly token: TokenIndex;
  readonly check: Row | null;
}

/** Brackets, as an operand or as a call. */
export interface Group {
  readonly kind: 'group';
  readonly token: TokenIndex;
  readonly content: Row | null;
}

export interface Literal {
  readonly kind: 'literal';
  readonly token: TokenIndex;
  readonly pieces: readonly (TokenIndex | Row)[];
}

/** The head of a function or a definition: all that comes before its body. It acts as a prefix operator on the body. */
export interface Head {
  readonly kind: 'head';
  readonly token: TokenIndex;
  /** The name or the operator that a definition defines. */
  readonly defines?: TokenIndex;
  readonly parameters?: readonly FlatParameter[];
  readonly assigned?: FlatParameter | null;
}

export interface FlatParameter {
  readonly token: TokenIndex;
  readonly check: Row | null;
  readonly default?: Row | null;
}

/** A list under construction. nearley shares partial results, and copying an array at each step would be quadratic. */
export type LinkedList<T> = { readonly rest: LinkedList<T>; readonly last: T } | null;

export function link<T>(rest: LinkedList<T>, last: T): LinkedList<T> {
  return { rest, last };
}

export function toArray<T>(chain: LinkedList<T>): T[] {
  const items: T[] = [];
  for (let each = chain; each; each = each.rest) items.push(each.last);
  return items.reverse();
}
