/** Colours a script by what its names mean. An editor that has no grammar for the language gets its literals too. */
import type { PartialLine } from '../../compiler/syntax/partial.ts';
import type { Token } from '../../compiler/syntax/tokens.ts';
import { eachNodeOfBlock } from '../../compiler/tree-utils.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { KEYWORDS } from '../shared/keywords.ts';
import { kindOf, type NameKind } from './descriptions.ts';
import type { Mention } from './mentions.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import { isName, spanOf } from './syntax.ts';
import type { Span } from './text.ts';

export type Colour = NameKind | 'keyword' | 'tag' | 'speaker' | 'string' | 'number' | 'operator' | 'comment';

export interface Highlight extends Span {
  readonly colour: Colour;
  readonly isDefinition?: boolean;
  readonly isPredefined?: boolean;
}

const OPERATORS = new Set<Token['type']>([
  'prefix',
  'infix',
  'suffix',
  'flush',
  'block',
  'symbol',
  'definition',
  'dollar',
]);

/** In order, and none overlaps another or holds a line break. The words of a text get no colour, so that they stand out. */
export function highlightsOf(project: Project, script: Script, withLiterals: boolean): Highlight[] {
  const names = project.storyOf(script).view(script).mentionsIn(script);
  const literals = withLiterals ? script.syntax.lines.flatMap((line) => literalsOf(script, line)) : [];
  const all = [...literals, ...names.map(ofMention), ...tagsAndSpeakers(script)].sort((a, b) => a.start - b.start);
  let end = 0;
  return all.filter((each) => each.start >= end && (end = each.end)).flatMap((each) => byLine(script, each));
}

function ofMention({ start, end, name, role, targets, node }: Mention): Highlight {
  const target = targets.at(0);
  const isPredefined = target?.kind === 'predefined' && target.predefined.origin !== 'host';
  const unknown = node?.kind === 'anchor' ? 'anchor' : node ? 'variable' : 'parameter';
  const colour = isPredefined && KEYWORDS.has(inEnglish(name)) ? 'keyword' : target ? kindOf(target) : unknown;
  return { start, end, colour, isDefinition: role === 'definition', isPredefined };
}

function tagsAndSpeakers({ syntax, written }: Script): Highlight[] {
  const found: Highlight[] = [];
  eachNodeOfBlock(written, (node) => {
    if (node.kind !== 'string' && !(node.kind === 'text' && node.speaker)) return;
    const token = syntax.tokenOf(node);
    const next = token && syntax.after(token);
    if (isName(token) && next?.value === ':') found.push({ ...spanOf(token), colour: 'tag' });
    if (node.kind !== 'text' || !next) return;
    found.push({ start: next.offset, end: next.offset + next.value.search(/\s*[:：]/), colour: 'speaker' });
  });
  return found;
}

function literalsOf({ text }: Script, line: PartialLine): Highlight[] {
  const found: Highlight[] = [];
  /** The literal or bracket that each open one is. */
  const open: string[] = [];
  let offset = line.start;
  const addComment = (end: number): void => {
    const start = offset + text.slice({ start: offset, end }).search(/\/[/*]/);
    if (start >= offset) found.push({ start, end, colour: 'comment' });
  };
  for (const token of line.tokens) {
    const inside = open.at(-1);
    if (inside === '"') found.push({ start: offset, end: token.offset, colour: 'string' });
    else if (inside !== '|') addComment(token.offset);

    const { type, value } = token;
    if (type === 'literal' || type === 'open') open.push(value);
    else if (type === 'close' || (type === 'end' && (inside === '"' || inside === '|'))) open.pop();
    const colour =
      type === 'number'
        ? 'number'
        : OPERATORS.has(type) || (type === 'literal' && value === '|')
          ? 'operator'
          : undefined;
    if (colour) found.push({ ...spanOf(token), colour });
    // The quote and the pieces of a string are coloured from the token that follows them.
    offset = open.at(-1) === '"' && type !== 'close' ? token.offset : spanOf(token).end;
  }
  addComment(line.end);
  return found.filter(({ start, end }) => end > start);
}

function byLine({ text }: Script, highlight: Highlight): Highlight[] {
  let { start } = highlight;
  return text
    .slice(highlight)
    .split('\n')
    .flatMap(({ length }) => {
      const part = { ...highlight, start, end: start + length };
      start += length + 1;
      return length > 0 ? part : [];
    });
}
