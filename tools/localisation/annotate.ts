/** Adds to lines what bytecode lacks: who speaks, what is a choice, comments, and each placeholder as it is typed. */
import type { ParsedFile } from '../../compiler/compile.ts';
import { linesOf } from '../../compiler/tree-utils.ts';
import { printNode } from '../../compiler/print.ts';
import { SPEAKER_TAG } from '../../compiler/speakers.ts';
import { Cursor } from '../../compiler/syntax/cursor.ts';
import { assignmentTarget } from '../../compiler/syntax/desugar.ts';
import { asMistake } from '../../compiler/syntax/mistake.ts';
import { type Block, calleeName, childrenOf, type Node, type Piece, type Position } from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import type { Template } from '../../vm/code/template.ts';
import { docCommentAbove } from '../shared/doc-comments.ts';
import { Anselme1Annotator } from './annotate-anselme1.ts';
import type { StoryLine } from './lines.ts';
import { placeholderEnd, notationOf } from './notation.ts';

const TAG_LINE = /^[^|]*#\s*$/;

interface Literal {
  readonly kind: StoryLine['kind'];
  readonly speaker: string;
  readonly pieces: readonly Piece[];
}

/** `files` are keyed by the names of their programs. `speakerTag` is the tag that says who speaks. */
export function annotate(
  lines: readonly StoryLine[],
  files: ReadonlyMap<string, ParsedFile>,
  speakerTag: string,
): StoryLine[] {
  const annotatorOf = (file: ParsedFile): Pick<ScriptAnnotator, 'annotate'> =>
    file.anselme1 ? new Anselme1Annotator(file.text, speakerTag) : new ScriptAnnotator(file, speakerTag);
  const scripts = new Map([...files].map(([name, file]) => [name, annotatorOf(file)]));
  return lines.map((line) => scripts.get(line.program.file)?.annotate(line) ?? line);
}

const keyOf = ({ line, column }: Position): string => `${line}:${column}`;

class ScriptAnnotator {
  private readonly literals = new Map<string, Literal>();
  /** The value of each variable that is defined just once, since a speaker is often set through one, as in `ida #`. */
  private readonly definitions = new Map<string, Node | undefined>();
  private readonly cursor: Cursor;
  private readonly lineStarts: number[];
  private readonly lines: string[];

  constructor(
    { text, tree }: ParsedFile,
    private readonly speakerTag: string,
  ) {
    this.cursor = new Cursor(`${text}\n`);
    this.lines = text.split('\n');
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    for (const node of linesOf(tree)) {
      const target = assignmentTarget(node);
      if (target?.kind !== 'symbol') continue;
      this.definitions.set(target.name, this.definitions.has(target.name) ? undefined : childrenOf(node).at(-1));
    }
    this.visitBlock(tree, '');
  }

  /** The first line under a tag also gets the comment above that tag. */
  private commentOn(line: number): string {
    const own = docCommentAbove(this.lines, line);
    return own || (TAG_LINE.test(this.lines[line - 2] ?? '') ? this.commentOn(line - 1) : '');
  }

  annotate(line: StoryLine): StoryLine {
    const comment = this.commentOn(line.line);
    const literal = this.literals.get(keyOf(line));
    if (!literal || (literal.kind === 'string') !== (line.kind === 'string')) return { ...line, comment };
    const template = this.typedTemplate(literal, line) ?? line.template;
    return {
      ...line,
      kind: literal.kind,
      speaker: literal.speaker,
      comment,
      template,
      isAsTyped: true,
      source: notationOf(template),
    };
  }

  private visitBlock(block: Block, speaker: string): void {
    for (const { expression, block: attached } of block) {
      const inner = this.visit(expression, speaker, 'line');
      if (attached) this.visitBlock(attached, inner ?? speaker);
    }
  }

  /** Records the literals under a node. Gives the speaker for its attached block, if the node runs one with `_`. */
  private visit(node: Node, speaker: string, kind: StoryLine['kind']): string | undefined {
    if (node.kind === 'text') {
      const named = this.speakerTag === SPEAKER_TAG ? node.speaker : undefined;
      return void this.literals.set(keyOf(node), { kind, speaker: named ?? speaker, pieces: node.pieces });
    }
    if (node.kind === 'translatable' && node.body.kind === 'string') {
      return void this.literals.set(keyOf(node.body), { kind: 'string', speaker, pieces: node.body.pieces });
    }
    const name = calleeName(node) ?? '';
    if (name === '_') return speaker;
    const children = childrenOf(node);
    const inner = (name === '_#_' ? this.speakerIn(children[1]) : undefined) ?? speaker;
    const keepsKind = name === '_#_' || node.kind === 'quote' || node.kind === 'translatable';
    const written = node.kind === 'sequence' ? 'line' : factsOf(name).writes;
    const innerKind = written ?? (keepsKind && kind === 'choice' ? kind : 'text');
    return children.map((child) => this.visit(child, inner, innerKind)).find((found) => found !== undefined);
  }

  private speakerIn(tags: Node | undefined, followsNames = true): string | undefined {
    if (tags?.kind === 'name') return followsNames ? this.speakerIn(this.definitions.get(tags.name), false) : undefined;
    if (tags?.kind === 'tuple' || tags?.kind === 'struct') {
      return tags.items.map((item) => this.speakerIn(item, followsNames)).findLast((found) => found !== undefined);
    }
    if (!tags || calleeName(tags) !== '_:_') return undefined;
    const [, name, value] = childrenOf(tags);
    return wordingOf(name) === this.speakerTag ? wordingOf(value) : undefined;
  }

  /** A literal's pieces with each placeholder as it is typed. Undefined for one that a compile-time definition made. */
  private typedTemplate({ kind, pieces }: Literal, at: Position): Template | undefined {
    const { cursor } = this;
    const [opener, literal] = kind === 'string' ? (['"', 'string'] as const) : (['|', 'text'] as const);
    let offset = this.lineStarts[at.line - 1];
    for (let column = 1; column < at.column; column++) offset += cursor.text.codePointAt(offset)! > 0xffff ? 2 : 1;
    if (cursor.text[offset] !== opener) return undefined;
    try {
      return pieces.map((piece) => {
        if (typeof piece === 'string') return piece;
        while (offset < cursor.text.length && cursor.text[offset] !== '{')
          offset += cursor.text[offset] === '\\' ? 2 : 1;
        const start = offset;
        offset = placeholderEnd(cursor, start, literal);
        return { printed: cursor.text.slice(start + 1, offset - 1) };
      });
    } catch (thrown) {
      return void asMistake(thrown);
    }
  }
}

/** The wording of a string or a text. Any other node is shown as a placeholder. */
function wordingOf(node: Node): string {
  const pieces = node.kind === 'string' || node.kind === 'text' ? node.pieces : [node];
  return pieces.map((piece) => (typeof piece === 'string' ? piece : `{${printNode(piece)}}`)).join('');
}
