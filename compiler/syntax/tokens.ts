/** What the scanner hands to the grammar. */
import type { Position } from '../tree.ts';

export type TokenType =
  | 'number'
  | 'name'
  | 'block' // `_`, written or implicit
  | 'flush'
  | 'anchor' // the `#` before a name
  | 'symbol' // `:` and its flags
  | 'declared' // the name of a symbol, a definition or a parameter
  | 'prefix'
  | 'infix'
  | 'suffix' // `!` or `;`
  | 'factor' // the name of an implicit multiplication
  | 'open'
  | 'close'
  | 'literal' // the `"` or `|` that opens a string or a text
  | 'piece' // a run or an escape; its value is what it stands for
  | 'dollar'
  | 'definition' // `:`, its flags and `$`
  | 'operator' // the operator that a signature defines
  | 'comma' // between parameters
  | 'check'
  | 'defaulted' // the `=` before a default
  | 'assigned' // the `=` after a parameter list
  | 'end'; // takes no room: the end of a literal, a check, a default or a function's head

export interface Token extends Position {
  readonly type: TokenType;
  readonly value: string;
  readonly offset: number;
}
