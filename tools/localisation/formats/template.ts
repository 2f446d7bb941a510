/** A script of `original -> translation` lines. Its translations are code, so they are kept as they are typed. */
import { linesOf, nodesOf } from '../../../compiler/tree-utils.ts';
import { translationKeyOf } from '../../../compiler/resolve/literals.ts';
import { hasNoCode, logicalLines } from '../../../compiler/syntax/logical-lines.ts';
import { parse } from '../../../compiler/syntax/parse.ts';
import type { Token } from '../../../compiler/syntax/tokens.ts';
import { type Block, calleeName, childrenOf } from '../../../compiler/tree.ts';
import { translationKey } from '../../../vm/code/template.ts';
import { type Catalog, type Entry, Malformed, type Row } from '../catalog.ts';
import { placeOf, type StoryLine } from '../lines.ts';

const TITLE = '//: Translate what follows each ->. anselme extract rewrites the comments that start like this one.';
const CHANGED = '//! changed, was: ';
const OBSOLETE = '//: obsolete';

/** A top-level line, with the comments above it and the block below it. */
interface Chunk {
  readonly comments: string[];
  readonly start: number;
  end: number;
  /** The offset of its `->`, if it translates a literal. */
  readonly arrow: number | undefined;
}

export function readTemplate(text: string, file: string): Catalog {
  const tree = parse(text, file);
  const { chunks, lastComments } = chunksOf(text);
  const entries = chunks.flatMap((chunk) => (chunk.arrow === undefined ? [] : entryOf(text, chunk, chunk.arrow)));
  const others = chunks.filter(({ arrow }) => arrow === undefined);
  const translatedInCode = keysTranslatedIn(tree.filter((_, i) => chunks[i].arrow === undefined));
  if (others.length > 0 && entries.length === 0 && translatedInCode.size === 0 && !text.includes(TITLE)) {
    throw new Malformed('This script has no translations, so it is left alone. Extract to a new file.', 0);
  }

  return {
    entries,
    select(lines) {
      // A `->` matches by wording, so one entry serves all the lines that read the same.
      const seen = new Set(translatedInCode);
      const keyOf = ({ kind, key, program, pc }: StoryLine): string =>
        kind === 'string' ? key : translationKey(program.templateAt(pc));
      return lines
        .filter((line) => !seen.has(keyOf(line)) && seen.add(keyOf(line)))
        .map((line) => ({ ...line, source: literalOf(line) }));
    },
    write(rows, obsolete) {
      const paragraphs = [
        [TITLE],
        ...others.map(({ comments, start, end }) => [...comments.filter(isNote), text.slice(start, end)]),
        ...rows.map((row) => [...contextComments(row), ...linesOfEntry(row.line.source, row.entry)]),
        ...obsolete.map((entry) => [OBSOLETE, ...linesOfEntry(entry.source, entry)]),
        lastComments.filter(isNote),
      ];
      return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
    },
  };
}

function chunksOf(text: string): { chunks: Chunk[]; lastComments: string[] } {
  const chunks: Chunk[] = [];
  let comments: string[] = [];
  let margin: number | undefined;
  for (const { start, end, indentation, tokens } of logicalLines(text)) {
    const line = text.slice(start, end);
    if (line.trim() === '') continue;
    const isCode = !hasNoCode(tokens);
    if (isCode) margin ??= indentation.length;
    if (chunks.length > 0 && indentation.length > margin!) chunks[chunks.length - 1].end = end;
    else if (isCode)
      chunks.push({ comments, start: start + line.search(/[^ \t\p{DI}]/u), end, arrow: arrowOf(tokens) });
    else comments.push(line.trim());
    if (isCode) comments = [];
  }
  return { chunks, lastComments: comments };
}

function arrowOf(tokens: readonly Token[]): number | undefined {
  const first = tokens[0].value === '%' ? 1 : 0;
  if (tokens[first].type !== 'literal') return undefined;
  let depth = 0;
  const end = tokens.findIndex(({ type }) => (type === 'literal' ? void depth++ : type === 'end' && --depth === 0));
  const next = tokens.at(end + 1);
  return next?.value === '->' ? next.offset : undefined;
}

function entryOf(text: string, { comments, start, end }: Chunk, arrow: number): Entry {
  const source = text.slice(start, arrow).trimEnd();
  const right = text.slice(arrow + 2, end).replace(/^ /, '');
  const previous = comments.find((comment) => comment.startsWith(CHANGED))?.slice(CHANGED.length);
  return {
    id: '',
    source,
    translation: right.trim() === untranslated(source) ? '' : right,
    changed: previous !== undefined,
    previous: previous ?? '',
    obsolete: comments.includes(OBSOLETE),
    notes: comments.filter(isNote),
    offsetOf: (index) => end - right.length + index,
  };
}

function isNote(comment: string): boolean {
  return !comment.startsWith('//:') && !comment.startsWith(CHANGED);
}

/** The originals of the `->` that are not entries, such as those under a condition. */
function keysTranslatedIn(code: Block): Set<string> {
  const arrows = linesOf(code)
    .flatMap(nodesOf)
    .filter((node) => calleeName(node) === '_->_');
  return new Set(arrows.flatMap((arrow) => childrenOf(childrenOf(arrow)[1]).map(translationKeyOf)));
}

/** A `->` matches only the same pieces, so each escape is written again as the writer had it. */
function literalOf({ kind, template }: StoryLine): string {
  const pieces = template.map((piece, i) => {
    if (typeof piece !== 'string') return `{${piece.printed}}`;
    const escaped = piece.replace(/\n/g, '\\n');
    return i % 2 === 0 || piece === '' || escaped !== piece ? escaped : `\\${piece.replace('\t', 't')}`;
  });
  return kind === 'string' ? `%"${pieces.join('')}"` : `| ${pieces.join('')} |`;
}

function untranslated(source: string): string {
  return source.replace(/^%/, '');
}

function linesOfEntry(source: string, entry: Entry | undefined): string[] {
  const translation = entry?.translation || untranslated(source);
  const mark = entry?.changed && entry.translation ? [CHANGED + inComment(entry.previous)] : [];
  return [...(entry?.notes ?? []), ...mark, `${source} ->${translation[0] === '\n' ? '' : ' '}${translation}`];
}

function contextComments({ line }: Row): string[] {
  const { id, scene, speaker, kind, comment } = line;
  const facts = [
    id,
    placeOf(line),
    scene && `scene: ${scene}`,
    speaker && `speaker: ${speaker}`,
    kind !== 'line' && kind,
  ];
  return [facts.filter(Boolean).join(', '), ...comment.split('\n').filter(Boolean)].map(
    (text) => `//: ${inComment(text)}`,
  );
}

/** A line break or a second `//` would end the comment, and a `/*` would open another. */
function inComment(text: string): string {
  return text.replace(/\n/g, ' ').replace(/\/(?=[/*])/g, '/ ');
}
