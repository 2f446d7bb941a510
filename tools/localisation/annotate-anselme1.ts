/** What annotate.ts adds to a line, for a script in Anselme 1. Its templates have each placeholder as it is typed already. */
import { parse } from '../../v1/syntax/parse.ts';
import type { Expression, Line } from '../../v1/syntax/tree.ts';
import type { StoryLine } from './lines.ts';

export class Anselme1Annotator {
  /** By line, since a line has one text. Its subtexts go with it. */
  private readonly texts = new Map<number, Pick<StoryLine, 'kind' | 'speaker'>>();

  constructor(
    text: string,
    private readonly speakerTag: string,
  ) {
    this.visit(parse(text).lines, '');
  }

  annotate(line: StoryLine): StoryLine {
    return { ...line, ...this.texts.get(line.line), isAsTyped: true };
  }

  private visit(lines: readonly Line[], speaker: string): void {
    for (const line of lines) {
      if ('body' in line) {
        const kind = line.kind === 'text' ? 'line' : 'choice';
        this.texts.set(line.line, { kind, speaker: this.speakerIn(tagsOf(line.body)) ?? speaker });
      }
      this.visit(line.children, (line.kind === 'tag' ? this.speakerIn(line.items) : undefined) ?? speaker);
    }
  }

  private speakerIn(tags: readonly Expression[]): string | undefined {
    const pairs = tags.flatMap((tag) => (tag.kind === 'infix' && tag.operator === '=' ? [tag] : []));
    const pair = pairs.findLast(({ left }) => wordingOf(left) === this.speakerTag);
    return pair && wordingOf(pair.right);
  }
}

/** Those in the tail of a text, the innermost last. */
function tagsOf(node: Expression): Expression[] {
  return node.kind !== 'infix' ? [] : [...(node.operator === '#' ? [node.right] : []), ...tagsOf(node.left)];
}

function wordingOf(node: Expression): string {
  if (node.kind === 'name') return `{${node.parts.join('.')}}`;
  const pieces = node.kind === 'string' ? node.pieces : [];
  return pieces.map((piece) => (typeof piece === 'string' ? piece : `{${piece.source}}`)).join('');
}
