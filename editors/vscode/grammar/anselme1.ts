/** The TextMate grammar of Anselme 1, where a line is prose unless its first character says otherwise. */
import { CHOICE_PROSE, type Grammar, groups, include, LINE_END, PROSE, type Rule } from './textmate.ts';

const { raw } = String;

const BLANKS = raw`[ \t]*+`;
const RESERVED = raw`~\x60^+\-=<>/\[\]*{}|\\_!?,;:()"@&$#%\n`;
const NAME = raw`(?:[^${RESERVED}0-9 \t](?:${BLANKS}[^${RESERVED} \t]++)*+)`;

const CONTROL = 'keyword.control.anselme1';
const STORAGE = 'storage.type.anselme1';
const FUNCTION = 'entity.name.function.anselme1';

/** The `$ name` that ends a line, and makes a function of it. */
const DECORATOR = raw`(\$)${BLANKS}(${NAME})${BLANKS}${LINE_END}`;

/** A line that starts with `start`, whose groups get `scopes`. */
function line(start: string, scopes: string[], content: Rule): Rule {
  return {
    begin: `^${BLANKS}${start}`,
    beginCaptures: groups(...scopes),
    end: `${DECORATOR}|${LINE_END}`,
    endCaptures: groups(STORAGE, FUNCTION),
    ...content,
  };
}

const CODE: Rule = { patterns: [include('expression')] };
const TEXT: Rule = { contentName: PROSE, patterns: [include('text')] };

export const ANSELME1_GRAMMAR: Grammar = {
  name: 'Anselme 1',
  scopeName: 'source.anselme1',
  patterns: [
    // A comment takes the deeper lines after it.
    { name: 'comment.block.anselme1', begin: raw`^(${BLANKS})\(`, while: raw`^(?=\1[ \t]|${BLANKS}$)` },
    line(raw`(~[~?]?|[#@])`, [CONTROL], CODE),
    line(`([$§%])${BLANKS}(${NAME})?`, [STORAGE, FUNCTION], CODE),
    line('(::?)', [STORAGE], CODE),
    line('(>)', ['keyword.control.choice.anselme1'], { ...TEXT, contentName: CHOICE_PROSE }),
    line(raw`(?=\S)`, [], TEXT),
  ],
  repository: {
    text: {
      patterns: [
        include('pieces'),
        { begin: raw`(\[)`, end: raw`(\])|${LINE_END}`, captures: groups(CONTROL), patterns: [include('text')] },
        {
          name: 'meta.embedded.line.anselme1',
          begin: raw`(~\??|#)`,
          beginCaptures: groups(CONTROL),
          end: raw`(?=\]|${DECORATOR})|${LINE_END}`,
          ...CODE,
        },
      ],
    },
    pieces: {
      patterns: [
        { match: raw`\\[nt\\"{}\[\]~#$(>%§@:]`, name: 'constant.character.escape.anselme1' },
        {
          name: 'meta.embedded.line.anselme1',
          begin: raw`(\{)`,
          end: raw`(\})|${LINE_END}`,
          captures: groups('punctuation.definition.template-expression.anselme1'),
          ...CODE,
        },
      ],
    },
    expression: {
      patterns: [
        { name: 'string.quoted.double.anselme1', begin: '"', end: `"|${LINE_END}`, patterns: [include('pieces')] },
        { begin: raw`\[`, end: raw`\]|${LINE_END}`, ...CODE },
        { begin: raw`\{`, end: raw`\}|${LINE_END}`, ...CODE },
        { match: raw`[0-9]*+\.[0-9]++|[0-9]++`, name: 'constant.numeric.anselme1' },
        { match: raw`(${NAME}(?=${BLANKS}\())|(${NAME})`, captures: groups(FUNCTION, 'variable.other.anselme1') },
        { match: raw`[~^+\-=<>/*|!?;:&#%]`, name: 'keyword.operator.anselme1' },
      ],
    },
  },
};
