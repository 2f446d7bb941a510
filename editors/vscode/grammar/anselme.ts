/**
 * The TextMate grammar of Anselme 2. It keeps the two pieces of state that compiler/syntax/scanner.ts keeps:
 *
 * - Whether an operand or an operator comes next, since `|` starts a text or is "or". Each operand opens a region
 *   without a scope, which holds its suffixes and ends at the next infix operator.
 * - The innermost bracket, whose closer also ends a text or a `//` comment. The rules exist once for each `Context`.
 *
 * Repetition is possessive, and a name always matches where it starts, so a line takes linear time.
 */
import { COMPOUND_OPERATORS, INFIX_LEVELS, OPERATOR_NAMES, PREFIX_LEVELS } from '../../../compiler/syntax/operators.ts';
import { KEYWORDS } from '../../../tools/shared/keywords.ts';
import { CONTROL_FRENCH_NAMES, FRENCH_NAMES, WRITER_FRENCH_NAMES } from '../../../vm/code/library-names.ts';
import { anyOf, CHOICE_PROSE, type Grammar, groups, include, LINE_END, PROSE, type Rule } from './textmate.ts';

const { raw } = String;

interface Context {
  readonly id: string;
  /** As a pattern. */
  readonly closer?: string;
  /** Whether a line break is only spacing. */
  readonly isMultiline?: boolean;
}

const LINE: Context = { id: 'line' };
const PARENTHESES: Context = { id: 'parentheses', closer: raw`\)`, isMultiline: true };
const BRACKETS: Context = { id: 'brackets', closer: raw`\]`, isMultiline: true };
const BRACES: Context = { id: 'braces', closer: raw`\}`, isMultiline: true };
const TEXT_BRACES: Context = { id: 'text-braces', closer: raw`\}` };

const BLANKS = raw`[ \t]*+`;
const RESERVED = raw`\-+*/%^=<>\[\]{}()|\\_.,\x60!?;:~"@&$#\n`;
const NAME = raw`(?:[^${RESERVED}0-9'\x20\t\v\f\r\x{FEFF}](?:${BLANKS}[^${RESERVED} \t]++)*+)`;
const NAME_END = `(?=${BLANKS}[${RESERVED}])`;
const ANY_NAME = `(?:${NAME}|${anyOf(OPERATOR_NAMES)})`;
const INFIX = anyOf([...INFIX_LEVELS.keys(), ...COMPOUND_OPERATORS]);
const PREFIX = anyOf(PREFIX_LEVELS.keys());
const DEFINITION = raw`:&?@?\$`;

const OPERATOR = 'keyword.operator.anselme';
const STORAGE = 'storage.type.anselme';
const FUNCTION = 'entity.name.function.anselme';
const PARAMETER = 'variable.parameter.anselme';
const CHOICE = 'keyword.control.choice.anselme';

/** A pattern for these names of the library, in English and in French. */
function libraryNames(...names: string[]): string {
  const translations = Object.entries({ ...CONTROL_FRENCH_NAMES, ...FRENCH_NAMES, ...WRITER_FRENCH_NAMES });
  return anyOf([...names, ...translations.flatMap(([french, english]) => (names.includes(english) ? french : []))]);
}

const CONTROL = libraryNames(...KEYWORDS);

/** The operands that hold no other. */
const ATOMS: readonly Rule[] = [
  {
    match: [
      `(${CONTROL}${NAME_END}(?!${BLANKS}:(?!:)))`,
      `(${libraryNames('true', 'false')}${NAME_END})`,
      // `the widow!` is a call, but in `shelf!find` the function is `find`.
      raw`(${ANY_NAME}(?=${BLANKS}(?:[(\[{]|!(?!=|${BLANKS}${NAME}))))`,
      `(${NAME}(?=${BLANKS}:(?![:=])))`,
      `(${ANY_NAME})`,
    ].join('|'),
    captures: groups(
      'keyword.control.anselme',
      'constant.language.anselme',
      'entity.name.function.call.anselme',
      'variable.other.property.anselme',
      'variable.other.anselme',
    ),
  },
  { match: raw`[0-9]*+\.[0-9]++|[0-9]++`, name: 'constant.numeric.anselme' },
  { match: '---', name: 'keyword.control.flush.anselme' },
  { match: '_', name: 'variable.language.block.anselme' },
  { match: `#${BLANKS}${ANY_NAME}`, name: 'entity.name.tag.anchor.anselme' },
  { match: `(:&?@?)${BLANKS}(${ANY_NAME})`, captures: groups(STORAGE, 'variable.other.declaration.anselme') },
];

/** An operand in the signature of an operator: `a`, `a::is text` or `(a::is text)`. */
const SIGNATURE_OPERAND = raw`(?:${NAME}(?:${BLANKS}::${BLANKS}${NAME})?+|\(${BLANKS}${NAME}(?:[^()]++|\([^()]*+\))*+\))`;
const SIGNATURE = [
  PREFIX + BLANKS + SIGNATURE_OPERAND,
  `${SIGNATURE_OPERAND}${BLANKS}(?:${anyOf(INFIX_LEVELS.keys())}${BLANKS}${SIGNATURE_OPERAND}|!)`,
].join('|');

/** What comes before a function's body, which is an operand. */
const HEADS: readonly Rule[] = [
  {
    match: `(${DEFINITION})${BLANKS}(${SIGNATURE})`,
    captures: groups(STORAGE, { patterns: [include(LINE.id)] }),
  },
  {
    begin: raw`(?:(${DEFINITION})${BLANKS}(${ANY_NAME})${BLANKS}|(\$))\(`,
    beginCaptures: groups(STORAGE, FUNCTION, STORAGE),
    end: raw`\)(?:${BLANKS}(=)${BLANKS}(${NAME}))?`,
    endCaptures: groups(OPERATOR, PARAMETER),
    patterns: [{ match: `(?<=[(,])${BLANKS}(${NAME})`, captures: groups(PARAMETER) }, include(PARENTHESES.id)],
  },
  { match: `(${DEFINITION})${BLANKS}(${ANY_NAME})?`, captures: groups(STORAGE, FUNCTION) },
  { match: raw`\$`, name: STORAGE },
];

const ESCAPE: Rule = { match: raw`\\(?m:.)`, name: 'constant.character.escape.anselme' };

/** Where all that a context holds must end. */
function endOf({ closer, isMultiline }: Context): string {
  return [closer && `(?=${closer})`, !isMultiline && LINE_END].filter(Boolean).join('|');
}

function interpolation(context: Context): Rule {
  return {
    name: 'meta.embedded.line.anselme',
    begin: raw`(\{)`,
    beginCaptures: groups('punctuation.definition.template-expression.begin.anselme'),
    end: raw`(\})|${endOf(context)}`,
    endCaptures: groups('punctuation.definition.template-expression.end.anselme'),
    patterns: [include(context.id)],
  };
}

function comments(context: Context): Rule[] {
  const end = `//|${endOf({ ...context, isMultiline: false })}`;
  const patterns = [include('block-comment')];
  return [
    { name: 'comment.line.documentation.anselme', begin: '///(?![/*])', end, patterns },
    { name: 'comment.line.double-slash.anselme', begin: '//', end, patterns },
    ...patterns,
  ];
}

function texts(context: Context): Rule[] {
  const text: Rule = {
    begin: raw`\G(\|)`,
    beginCaptures: groups('keyword.control.text.begin.anselme'),
    contentName: PROSE,
    end: raw`(\|)|${endOf({ ...context, isMultiline: false })}`,
    endCaptures: groups('keyword.control.text.end.anselme'),
    patterns: [ESCAPE, interpolation(TEXT_BRACES)],
  };
  const afterChoiceMark = raw`(?<=\*|\*\x20|once choice\(|choix unique\()`;
  return [{ ...text, begin: afterChoiceMark + text.begin, contentName: CHOICE_PROSE }, text];
}

/** The rules of a context, for where an operand comes next. */
function expression(context: Context): Rule[] {
  const suffixes = [...comments(context), include('suffixes')];
  const operand = {
    end: `(${INFIX}|;)|(,)|${endOf(context)}`,
    endCaptures: groups(OPERATOR, 'punctuation.separator.anselme'),
    applyEndPatternLast: true,
    patterns: suffixes,
  };
  return [
    ...comments(context),
    ...ATOMS.map(({ match, name, captures = { 0: { name } } }) => ({
      ...operand,
      begin: match,
      beginCaptures: captures,
    })),
    { ...operand, begin: raw`(?=[|"(\[{])`, patterns: [...texts(context), ...suffixes] },
    include('heads'),
    { match: raw`\*(?=${BLANKS}\|)`, name: CHOICE },
    // An infix operator comes here after a parameter or a suffix `;`, and in a line that is half typed.
    { match: `${INFIX}|[!;,]`, name: OPERATOR },
  ];
}

const CONTEXTS = [LINE, PARENTHESES, BRACKETS, BRACES, TEXT_BRACES];

export const ANSELME_GRAMMAR: Grammar = {
  name: 'Anselme',
  scopeName: 'source.anselme',
  patterns: [include(LINE.id)],
  repository: {
    ...Object.fromEntries(CONTEXTS.map((context) => [context.id, { patterns: expression(context) }])),
    heads: { patterns: HEADS },
    'block-comment': {
      name: 'comment.block.anselme',
      begin: raw`/\*`,
      end: raw`\*/`,
      patterns: [include('block-comment')],
    },
    // A string or a bracket that is the operand itself is matched here too.
    suffixes: {
      patterns: [
        { name: 'string.quoted.double.anselme', begin: '"', end: '"', patterns: [ESCAPE, interpolation(BRACES)] },
        { begin: raw`\(`, end: raw`\)`, patterns: [include(PARENTHESES.id)] },
        { begin: raw`\[`, end: raw`\]`, patterns: [include(BRACKETS.id)] },
        { begin: raw`\{`, end: raw`\}`, patterns: [include(BRACES.id)] },
        {
          match: `(!)(?!=)(?:${BLANKS}(?:(${CONTROL}${NAME_END})|(${ANY_NAME})))?`,
          captures: groups(OPERATOR, 'keyword.control.anselme', 'entity.name.function.call.anselme'),
        },
        { match: NAME, name: 'variable.other.anselme' },
      ],
    },
  },
};
