import { CONTROL_FRENCH_NAMES } from '../../vm/code/library-names.ts';

/** The language has no keywords, so editors give their colour to the functions that steer a story. In English. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...Object.values(CONTROL_FRENCH_NAMES),
  ...['script', 'checkpoint', 'load', 'include', 'go to', 'end story', 'leave scene'],
  ...['menu', 'leave menu', 'once choice', 'fallback choice'],
]);
