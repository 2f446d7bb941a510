/** Reports comments, and other languages' marks, inside a text. A text runs to the end of its line, so they are shown. */
import { asCode } from '../../../compiler/syntax/advice/spellings.ts';
import type { Fix } from '../../../compiler/diagnostics.ts';
import { printNode } from '../../../compiler/print.ts';
import type { TextNode } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { likelyType } from '../../analysis/likely-types.ts';
import type { Text } from '../../analysis/model.ts';
import { outputsOf } from '../../analysis/output.ts';
import { sourceLine } from '../source-lines.ts';
import { changing, codeOf, type Finding } from './rule.ts';

/** A group named `variable` must be a name of the story. A backslash parts the pieces of a text, and so stops a match. */
type Mark = readonly [pattern: RegExp, advise: (...groups: string[]) => string];

const OWN_LINE = 'Move it to a line of its own, or end the text with | before it.';

// prettier-ignore
const MARKS: readonly Mark[] = [
  [/(?:^|[^:/\w]|\w(?=\/\/ ))\/\/(?!\/*$)/, () => `A // in a text starts no comment, so the player sees it. ${OWN_LINE}`],
  [/\/\*.*\*\//, () => `A /* in a text starts no comment, so the player sees it. ${OWN_LINE}`],
  [/<!--|(?:#|--) ?(?:TODO|FIXME)\b|\p{Term} +-- \p{Ll}/u, () => 'The player sees this note. A comment starts with //, on a line of its own.'],
  [/(?:^|\s)-> ?(?:END|DONE)\s*$/, () => 'The player sees this ->. Write "end story!" on a line of its own.'],
  [/(?:^|\s)-> ?(?<variable>[\p{L}_][\p{L}\d_ ]*)$/u, divert],
  [/[\p{Term}\]"”] ?-> ?([\p{L}_][\p{L}\d_.]*)$/u, divert],
  [/^\s*<>|<>\s*$/, () => 'The player sees this <>. To join two lines, write "glue!" on a line between them.'],
  [/<< ?if (.*)>>/, (condition) => `The player sees this <<if>>. Write "if(${asCode(condition)})" above the line, and indent it.`],
  [/<<(?:set|jump|wait|stop|once|\w+ \$?\w+)\b.*>>/, () => 'The player sees this command. Put code on a line of its own: "gold = 1", "go to(scene)" or "cue(…)".'],
  [/(?:\p{Term}["”]? +# ?|^ +# ?| # | #(?=\p{L}+$))(\p{L}[\p{L}\d_ ]*)(?:: ?"?([^\s"]+)"?)?(?: +#.*)?$|\s#(\p{L}+):(\S+)$/u,
    (...[name, value, ...other]) => `The player sees this #. A comment starts with //, on a line of its own. A tag goes above the text, which is indented under it: ${(name || other[0]).trim()}: "${value || other[1] || '…'}" #`],
  [/\$(?<variable>\p{L}[\p{L}\d_]*)/u, interpolation],
  [/\[(?<variable>\p{Ll}[\p{L}\d_ ]*)(?:![a-z]+)?\]/u, interpolation],
  [/" ?(?:\+|\.\.) ?(?<variable>\p{L}[\p{L}\d_]*)/u, interpolation],
  [/(?:^|\W)if ?(?=\(|\w+(?: ?[<>=]|\)))\(?(?<variable>\w+)([^()]*)/,
    (name, rest) => `The player sees this condition. Write "if(${asCode(name + rest)})" above the line, and indent it.`],
  [/%\((?<variable>\w+)\)[sd]/, interpolation],
  [/\p{L}\[[.,!?]?["”]?\]/u, () => 'The player sees these brackets. A choice is not repeated once picked, so write the longer wording in its block.'],
];

function divert(target: string): string {
  return `The player sees this ->. Write "go to(${asCode(target)})" on a line of its own, indented if it is for a choice.`;
}

function interpolation(name: string): string {
  return `The player sees this as it is typed. To show the variable's value, write "{${asCode(name)}}".`;
}

/** Words that make a `$` before a value likely to be meant as dollars. */
const MONEY =
  /\$\d|\b(?:pric|cost|dollar|cash|money|pay|paid|owe|worth|fee|fare|bill|rent|wage|total|balance|bu[yc]|sell|spen[dt])/i;

/** The patterns take more than linear time, so they see only this much of a piece, from its end. */
const LONGEST_PIECE = 1000;

export function* codeInTexts(analysis: Analysis): Iterable<Finding> {
  for (const text of analysis.model.texts) {
    const message = explainStart(text) ?? explainMarks(analysis, text) ?? explainTemplate(analysis, text);
    if (message) yield { code: 'code-in-text', at: text, message, fixes: explainStart(text) ? starFirst(text) : [] };
  }
  // Games do put the odd choice in brackets, but all of them is a habit from ink.
  const choices = analysis.model.texts.filter(({ site }) => outputsOf(analysis).isChoice(site.line));
  if (choices.length > 0 && choices.every(({ node }) => /^\| \[[^\]]*\] \|$/.test(printNode(node)))) {
    const message =
      'The player sees these brackets. A choice is not repeated once picked, so it needs none: write "*| …".';
    yield { code: 'code-in-text', at: choices[0], message };
  }
}

function explainStart({ node, site, isWritten }: Text): string | undefined {
  const [first] = (node as TextNode).pieces;
  if (typeof first !== 'string' || site.line.statement.expression !== node) return undefined;
  if (first.trim() === '---')
    return 'The player sees these hyphens. To offer the choices that wait, write "---" without the |.';
  // `|*sigh*` is emphasis, and `| * item` is a list unless it has a reply.
  if (!/^\*[^*]*$/.test(first) || (isWritten && !/^\s*\|\*/.test(sourceLine(site.file, node.line)))) return undefined;
  return `This is a line of text that starts with a star. For a choice, the star goes first: "*| ${first.slice(1, 40).trim()}".`;
}

function starFirst({ node, site }: Text): Fix[] {
  const [, marks] = /^\s*(\|\s*\*\s*)[^*]*$/.exec(sourceLine(site.file, node.line)) ?? [];
  return marks ? changing(marks, '*| ') : [];
}

function explainMarks({ facts }: Analysis, { node }: Text): string | undefined {
  for (const piece of (node as TextNode).pieces) {
    if (typeof piece !== 'string' || !/[/<>#$[%"(=]|--/.test(piece)) continue;
    for (const [pattern, advise] of MARKS) {
      const match = pattern.exec(piece.slice(-LONGEST_PIECE));
      const variable = match?.groups?.variable;
      if (!match || (variable !== undefined && !facts.declared.has(asCode(variable)))) continue;
      return advise(...match.slice(1).map((group: string | undefined) => group ?? ''));
    }
  }
  return undefined;
}

/** JavaScript's `${name}`. */
function explainTemplate(analysis: Analysis, { node, site }: Text): string | undefined {
  const { pieces } = node as TextNode;
  const value = pieces.find(
    (_, i) => i > 0 && typeof pieces[i - 1] === 'string' && (pieces[i - 1] as string).endsWith('$'),
  );
  if (value === undefined || typeof value === 'string') return undefined;
  const source = sourceLine(site.file, value.line);
  const isPrice = (likelyType(analysis, value) ?? 'number') === 'number' && MONEY.test(source);
  if (isPrice || source.includes('\\${')) return undefined;
  return `The player sees this $. Braces alone show a value: write "{${codeOf(value)}}". For a dollar sign, write \\$.`;
}
