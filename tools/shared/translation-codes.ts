/** What can be wrong with a translation, and how badly. Each is described in docs/localisation.md. */
export const TRANSLATION_CODES = {
  'malformed-translation': 'error',
  'broken-translation': 'error',
  'duplicate-translation': 'error',
  'damaged-translation': 'error',
  'missing-translation': 'warning',
  'changed-translation': 'warning',
  'unused-translation': 'warning',
  'doubtful-translation': 'warning',
  'retyped-cell': 'warning',
  'guessed-encoding': 'warning',
  'unknown-language': 'warning',
} as const;

export type TranslationCode = keyof typeof TRANSLATION_CODES;
