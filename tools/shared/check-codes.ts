/** The codes of the checks, each with its severity. An error in code that may never run is given as a warning. */
export const CHECK_CODES = {
  'undefined-name': 'error',
  'no-matching-variant': 'error',
  'constant-assignment': 'error',
  'refused-value': 'error',
  'already-defined': 'error',
  'missing-block': 'error',
  'missing-sign': 'error',
  'unknown-anchor': 'warning',
  'unreachable-code': 'warning',
  'unused-variable': 'warning',
  'defined-too-late': 'warning',
  'skipped-definition': 'warning',
  'french-name': 'warning',
  'unwritten-text': 'warning',
  'text-with-block': 'warning',
  'ignored-block': 'warning',
  'missing-call': 'warning',
  'unused-result': 'warning',
  'tags-not-passed': 'warning',
  'mixed-operators': 'warning',
  'body-in-name': 'warning',
  'loop-variable-in-choice': 'warning',
  'read-before-choice': 'warning',
  'exit-in-choice': 'warning',
} as const;

export type CheckCode = keyof typeof CHECK_CODES;
