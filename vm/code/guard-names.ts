import { INSTRUCTIONS } from './instructions.ts';

/** What `persist` is called in each language. */
export const PERSIST_NAMES = ['persist', 'persister'];

/** The library functions whose work a fast path does without looking up the name. See exec/guards.ts. */
export const GUARDED_NAMES: ReadonlySet<string> = new Set([
  ...INSTRUCTIONS.flatMap((instruction) => instruction.operator ?? []),
  '_!',
  'format',
  'iter',
  ...PERSIST_NAMES,
]);
