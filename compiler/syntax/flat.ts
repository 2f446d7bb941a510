/**
 * What the grammar makes of a line: its brackets are nested, but its operators still stand in a row. Tokens appear as
 * their indices, so that all lines with the same token types can share one parse.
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

/** All of a function or a definition but its body, to which it is a prefix operator. */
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
export type Chain<T> = { readonly rest: Chain<T>; readonly last: T } | null;

export function link<T>(rest: Chain<T>, last: T): Chain<T> {
  return { rest, last };
}

export function toArray<T>(chain: Chain<T>): T[] {
  const items: T[] = [];
  for (let each = chain; each; each = each.rest) items.push(each.last);
  return items.reverse();
}
