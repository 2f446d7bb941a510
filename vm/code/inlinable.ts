/** The library functions that the compiler can inline, which means compiling their calls to jumps. */
import { CONTROL_FRENCH_NAMES } from './library-names.ts';

const OPERATORS = ['_&_', '_|_', '_=_', '_#_'] as const;

export type Inlinable = (typeof CONTROL_FRENCH_NAMES)[keyof typeof CONTROL_FRENCH_NAMES] | (typeof OPERATORS)[number];

/** From each name of such a function, in either language, to its English name. */
export const INLINABLE: ReadonlyMap<string, Inlinable> = new Map<string, Inlinable>([
  ...Object.entries(CONTROL_FRENCH_NAMES),
  ...[...Object.values(CONTROL_FRENCH_NAMES), ...OPERATORS].map((name) => [name, name] as const),
]);
