/** Operators and words that other languages spell differently, wherever they stand in a line. */
import { rewrite } from './rewrites.ts';

/** `replacement` is as for `String.replace`. */
type Spelling = readonly [pattern: RegExp, replacement: string, advice: string];

/** A whole word, in a name that the story does not define. */
const word = (source: string): RegExp => new RegExp(`(?<![\\p{L}\\d_␣'])(?:${source})(?![\\p{L}\\d_␣'])`, 'gu');
/** A word between two operands. */
const infix = (source: string): RegExp =>
  new RegExp(`(?<=[\\p{L}\\d)\\]"'!]) (?:${source}) (?=[-\\p{L}\\d(["'!$])`, 'gu');

// prettier-ignore
const SPELLINGS: readonly Spelling[] = [
  [/&&/g,                        '&',      '"And" is a single & here.'],
  [/(?<=[\p{L}\d)\]"!]\s*)\|\|/gu, '|',    '"Or" is a single | here.'],
  [/!==|~=|<>|=\/=/g,            '!=',     '"Not equal" is != here.'],
  [/===/g,                       '==',     '"Equal" is == here.'],
  [/(?<=[\p{L}\d)]\s*):=/gu,     '=',      'Assign with =, and define with a colon before the name.'],
  [/=</g,                        '<=',     '"At most" is <= here.'],
  [/(?<=[\p{L}\d)]\s*)\*\*(?=\s*[\p{L}\d(])/gu, '^', 'A power is ^ here.'],
  [/(?<=[\p{L}\d)"']\s*)\.\.(?=\s*[\p{L}\d("'])/gu, '+', 'Strings are joined with +, and a value goes into one in braces, as in "Hi {name}".'],
  [/(?<![\p{L}\d])'([^']*)'(?![\p{L}\d])/gu, '"$1"', 'A string takes straight double quotes.'],
  [/(?<![\p{L}\d])f(?=")/gu,     '',       'Every string fills in its {…}, with no f before it.'],
  [/(?<![:\p{L}]|:&?@|:&|while\(|until\(|when\(|as\(|, ?|= ?)\$(?=\p{L})/gu, '', 'A variable has no $ here, where $ makes a function.'],
  [infix('is not|neq'),          ' != ',   '"Not equal" is != here.'],
  [infix('is|eq|equals'),        ' == ',   '"Equal" is == here.'],
  [infix('and|AND'),             ' & ',    '"And" is & here.'],
  [infix('or|OR'),               ' | ',    '"Or" is | here.'],
  [infix('xor'),                 ' != ',   'To test that just one of two booleans holds, use !=.'],
  [infix('gte'),                 ' >= ',   '"At least" is >= here.'],
  [infix('lte'),                 ' <= ',   '"At most" is <= here.'],
  [infix('gt'),                  ' > ',    '"More than" is > here.'],
  [infix('lt'),                  ' < ',    '"Less than" is < here.'],
  [infix('mod'),                 ' % ',    'The remainder is % here.'],
  [/(?<=^|[^\p{L}\d\s]\s*)not +([\p{L}\d␣ ]+[<>=!]=?[^&|()⟧]*[^&|()⟧\s])/gu, '!($1)', '"Not" is ! here.'],
  [/(?<=^|[^\p{L}\d\s]\s*)(?:not|NOT)(?: +|(?=\())/gu, '!', '"Not" is ! here.'],
  [word('True|TRUE'),            'true',   'The booleans are true and false, in lower case.'],
  [word('False|FALSE'),          'false',  'The booleans are true and false, in lower case.'],
  [word('None|null|NULL|nil|undefined'), '()', 'Nil, the lack of a value, is () here.'],
  [/(?<=[\p{L}\d])_(?=[\p{L}\d])/gu, ' ',  'A name cannot contain _, but it can contain spaces.'],
];

/** In code that is known to be another language's, a `$` before a name is always Yarn's. */
export function asCode(foreign: string): string {
  return respell(foreign.trim().replace(/;$/, '')).replace(/\$(?=\p{L})/gu, '');
}

/** `isDefined` excuses a word that is one of the story's names. */
export function adviseOnSpelling(code: string, isDefined: (name: string) => boolean): string | undefined {
  const found = SPELLINGS.find(([pattern]) => code.match(pattern)?.some((match) => !isDefined(match)));
  return found && `${found[2]} Write: ${rewrite(respell(code))}`;
}

function respell(code: string): string {
  return SPELLINGS.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), code);
}
