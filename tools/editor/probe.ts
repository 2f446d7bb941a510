/**
 * Finds out what a cursor is in. It types a letter there, in a copy of the script, so that the parser and the analysis
 * have a name, a string or a text to answer for even where nothing is written yet.
 */
import type { Token } from '../../compiler/syntax/tokens.ts';
import { eachNodeOfBlock } from '../../compiler/tree-utils.ts';
import { childrenOf, type Node } from '../../compiler/tree.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import type { View } from './view.ts';

/** A noncharacter, which no script has, and which the scanner reads like any letter. */
export const PROBE = '\ufdd2';

export class Probe {
  readonly script: Script;
  /** The token that holds the cursor. There is none in a comment, or after the mistake of a line. */
  readonly token: Token | undefined;
  private readonly project: Project;
  private knownParents: Map<Node, Node | undefined> | undefined;

  constructor(
    project: Project,
    { path, text }: Script,
    readonly offset: number,
    /** Whether its view has the definitions that the script does not use yet. */
    private readonly isWide = false,
  ) {
    this.project = project.withTexts(new Map([[path, text.edited([{ start: offset, end: offset, text: PROBE }])]]));
    this.script = this.project.script(path)!;
    const { tokens = [] } = this.script.syntax.lineAt(offset) ?? {};
    this.token = tokens.findLast((token) => token.offset <= offset && token.value.includes(PROBE));
  }

  get view(): View {
    const story = this.project.storyOf(this.script);
    return this.isWide ? story.wideView(this.script) : story.view(this.script);
  }

  /** Each node of the cursor's line, with the one that holds it. */
  get parents(): ReadonlyMap<Node, Node | undefined> {
    if (this.knownParents) return this.knownParents;
    const { syntax, text, written } = this.script;
    const line = syntax.lineAt(this.offset);
    const [first, last] = line ? [line.start, line.end].map((offset) => text.pointAt(offset).line + 1) : [0, 0];
    const parents = new Map<Node, Node | undefined>();
    eachNodeOfBlock(written, (node) => {
      if (node.line < first || node.line > last) return;
      if (!parents.has(node)) parents.set(node, undefined);
      for (const child of childrenOf(node)) parents.set(child, node);
    });
    return (this.knownParents = parents);
  }

  /** The name, symbol, anchor, string or text that holds the cursor. */
  get node(): Node | undefined {
    return [...this.parents.keys()].find((node) => {
      const words = 'pieces' in node ? node.pieces : 'name' in node ? [node.name] : [];
      return words.some((word) => typeof word === 'string' && word.includes(PROBE));
    });
  }
}
