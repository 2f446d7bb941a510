import { INSTRUCTIONS } from './instructions.ts';

/** The names that instructions use without reading a variable, for as long as their guards hold. */
export const GUARDED_NAMES: ReadonlySet<string> = new Set([
  ...Object.values(INSTRUCTIONS).flatMap((instruction) => instruction.operator ?? []),
  '_!',
  'format',
  'iter',
]);
