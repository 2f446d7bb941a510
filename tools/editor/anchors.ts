/** Which anchors mark a place, and which of those places each other anchor means. */
import { argument, eachNode } from '../../compiler/tree-utils.ts';
import { type AnchorNode, calleeName, type Node } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { Labels } from '../analysis/labels.ts';
import type { Occurrence, Routine } from '../analysis/model.ts';
import { append } from '../shared/lists.ts';

export type Anchor = Occurrence<AnchorNode>;

/** The functions whose first argument is the scene that their anchor is in. */
const TAKE_SCENE = new Set(['go to', 'from', 'visits', 'visited']);

/** The anchor of a line that is a label, a checkpoint or a `check`. */
export function declaredAnchorOf(line: Node): AnchorNode | undefined {
  const isMark = line.kind === 'call' && ['checkpoint', 'check'].includes(calleeName(line) ?? '');
  const node = isMark ? argument(line, 0) : line;
  return node?.kind === 'anchor' ? node : undefined;
}

export class Anchors {
  private readonly labels: Labels;
  private readonly byNode = new Map<Node, Anchor>();
  private readonly byScene = new Map<Routine, Anchor[]>();
  private readonly byName = new Map<string, Anchor[]>();

  constructor(private readonly analysis: Analysis) {
    this.labels = new Labels(analysis.model, analysis.values);
    for (const anchor of analysis.model.anchors) {
      this.byNode.set(anchor.node, anchor);
      if (!this.isDeclaration(anchor)) continue;
      cached(this.byScene, this.labels.scenesAround(anchor.site)[0], () => []).push(anchor);
      append(this.byName, anchor.node.name, anchor);
    }
  }

  at(node: Node): Anchor | undefined {
    return this.byNode.get(node);
  }

  isDeclaration({ node, site }: Anchor): boolean {
    return declaredAnchorOf(site.line.statement.expression) === node;
  }

  /** The places that an anchor could name where it stands, nearest first. */
  candidatesFor(anchor: Anchor): Anchor[] {
    return this.scenesFor(anchor).flatMap((scene) => this.byScene.get(scene) ?? []);
  }

  /** The place that an anchor means. One that is passed around as a value may mean any place of that name. */
  targetsOf(anchor: Anchor): readonly Anchor[] {
    const { name } = anchor.node;
    const nearest = this.candidatesFor(anchor).find(({ node }) => node.name === name);
    if (nearest) return [nearest];
    const use = [...this.labels.uses.values()].find((each) => each.anchor === anchor.node);
    // A jump to a label that its scene lacks is a mistake, and no use of another scene's.
    return use?.scenes.length ? [] : (this.byName.get(name) ?? []);
  }

  private scenesFor(anchor: Anchor): readonly Routine[] {
    const scene = this.sceneNamedWith(anchor);
    return scene ? this.analysis.values.routinesOf(scene) : this.labels.scenesAround(anchor.site);
  }

  /** The `inn` of `go to(inn, from=#a)`, `inn!from(#a)`, `inn.reached(#a)` and `inn.current checkpoint == #a`. */
  private sceneNamedWith({ node, site }: Anchor): Node | undefined {
    let scene: Node | undefined;
    eachNode(site.line.statement.expression, (call) => {
      if (call.kind !== 'call' || !call.args.some(({ value }) => value === node)) return;
      const operands = [call.callee, ...call.args.map(({ value }) => value)];
      const callee = inEnglish(calleeName(call) ?? '');
      const member = operands.find((operand) => calleeName(operand) === '_._');
      const isOwnAnchor = callee === 'go to' && !call.args.some(({ name, value }) => name === 'from' && value === node);
      if (TAKE_SCENE.has(callee)) scene = operands[1] === node || isOwnAnchor ? undefined : operands[1];
      else if (member?.kind === 'call' && this.isOfScript(member)) scene = argument(member, 0);
    });
    return scene;
  }

  private isOfScript(member: Node & { kind: 'call' }): boolean {
    const key = argument(member, 1);
    return key?.kind === 'string' && /^(reached|check|checkpoint|current checkpoint)$/.test(String(key.pieces[0]));
  }
}
