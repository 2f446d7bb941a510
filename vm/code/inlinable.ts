/** The library functions that compile to jumps, under each of their names. */
const FRENCH = {
  si: 'if',
  'sinon si': 'else if',
  sinon: 'else',
  'tant que': 'while',
  pour: 'for',
  renvoyer: 'return',
  casser: 'break',
  continuer: 'continue',
} as const;

const OPERATORS = ['_&_', '_|_', '_=_', '_#_'] as const;

export type Inlinable = (typeof FRENCH)[keyof typeof FRENCH] | (typeof OPERATORS)[number];

/** From a name to the English name of its function. */
export const INLINABLE: ReadonlyMap<string, Inlinable> = new Map<string, Inlinable>([
  ...Object.entries(FRENCH),
  ...[...Object.values(FRENCH), ...OPERATORS].map((name) => [name, name] as const),
]);
