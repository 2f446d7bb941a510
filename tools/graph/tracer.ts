/** Follows the lines of each scene, linking every choice, checkpoint, label, call and jump to what comes before it. */
import { printNode } from '../../compiler/print.ts';
import { argument, isBlockCall } from '../../compiler/tree-utils.ts';
import { type CallNode, childrenOf, type Node } from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { isChoice } from '../analysis/block-consumers.ts';
import type { Call, Line, Routine } from '../analysis/model.ts';
import { lastLineOf, leftCallOf } from '../analysis/nodes.ts';
import { type Extent, GraphBuilder } from './builder.ts';
import { SceneFlow } from './flow.ts';
import { MenuExits } from './menus.ts';
import type { GraphNode } from './model.ts';
import { findScenes, writesText } from './scenes.ts';
import { Targets } from './targets.ts';

export class Tracer {
  readonly graph = new GraphBuilder();
  private readonly starts = new Map<Routine, GraphNode>();
  private readonly checkpoints = new Map<string, GraphNode>();
  private readonly resumptions: { from: GraphNode; scene: GraphNode; anchor: string }[] = [];
  /** The labels that some jump leads to. */
  private readonly labels = new Map<Line, GraphNode | undefined>();
  private readonly jumps: { from: GraphNode; label: Line }[] = [];
  private readonly written: ReadonlySet<Node>;
  private readonly targets: Targets;
  private readonly menuExits: MenuExits;
  private flow!: SceneFlow;

  constructor(private readonly analysis: Analysis) {
    const { files, texts, routines } = analysis.model;
    this.written = new Set(texts.filter(({ isWritten }) => isWritten).map(({ node }) => node));
    for (const [{ name, text }, { routine }] of files) {
      this.starts.set(
        routine,
        this.graph.add({ kind: 'file', label: name, file: name, line: 1, endLine: text.split('\n').length }),
      );
    }
    for (const { call, label } of analysis.labels.uses.values()) {
      if (label && call.library === 'go to') this.labels.set(label, undefined);
    }
    this.targets = new Targets(analysis);
    this.menuExits = new MenuExits(analysis.model);
    const scenes = findScenes(analysis, this.targets);
    for (const [routine, label] of scenes) {
      const { file, line } = routine.site!;
      this.starts.set(routine, this.graph.add({ kind: 'scene', label, file: file.name, ...extentOf(line) }));
    }

    for (const { routine, lines } of files.values()) this.trace(routine, () => this.lines(lines));
    for (const [node, routine] of routines) {
      if (scenes.has(routine)) this.trace(routine, () => this.body(node, routine.site!.line));
    }
    for (const { from, scene, anchor } of this.resumptions) {
      this.graph.link(from, this.checkpoints.get(`${scene.id} ${anchor}`) ?? scene, 'resume');
    }
    for (const { from, label } of this.jumps) {
      const to = this.labels.get(label);
      if (to) this.graph.link(from, to, 'jump');
    }
  }

  private trace(routine: Routine, follow: () => void): void {
    this.flow = new SceneFlow(this.graph, this.starts.get(routine)!);
    follow();
  }

  /** Follows a function literal, or what `script` or `storylet` is given. */
  private body(node: Node, line: Line): void {
    const isScript = this.analysis.model.calls.get(node)?.library === 'script';
    const literal = node.kind === 'call' && isScript ? argument(node, 1) : node;
    if (literal?.kind === 'function') this.node(literal.body, line);
    else this.lines(line.children);
  }

  private lines(lines: readonly Line[] = []): void {
    this.flow.block(() => lines.forEach((line) => this.node(line.statement.expression, line)));
  }

  private node(node: Node, line: Line): void {
    if (node.kind === 'call') return this.followChain(node, line);
    if (node.kind === 'anchor' && this.labels.has(line)) return this.label(node, line);
    if (this.isScene(node)) return;
    if (node.kind === 'function') return this.flow.deferred(() => this.node(node.body, line));

    for (const child of childrenOf(node)) this.node(child, line);
    if (node.kind === 'flush' || this.written.has(node)) this.flow.flush();
  }

  /** Follows `a + b + c` from its innermost call, so that a long chain does not recurse. */
  private followChain(outermost: CallNode, line: Line): void {
    const chain: CallNode[] = [];
    for (let call: CallNode | undefined = outermost; call; call = leftCallOf(call)) chain.push(call);
    for (const node of chain.reverse()) {
      const call = this.analysis.model.calls.get(node);
      if (call && !this.isScene(node)) this.call(call, line);
    }
  }

  private isScene(node: Node): boolean {
    const routine = this.analysis.model.routines.get(node);
    return routine !== undefined && this.starts.has(routine);
  }

  private call(call: Call, line: Line): void {
    const { node, library } = call;
    if (library === '_->_') return;
    const block = line.blockConsumers[0] === node ? line.children : undefined;
    if (isBlockCall(node)) return this.lines(block);
    const [first, ...rest] = childrenOf(node).slice(1) as (Node | undefined)[];
    for (const operand of [node.callee, first]) if (operand && operand !== leftCallOf(node)) this.node(operand, line);
    if (factsOf(library).evaluation === 'after flush' || library === 'glue') this.flow.flush();
    const followRest = (): void => {
      for (const child of rest) this.node(child!, line);
      if (block) this.lines(block);
      this.enterScenes(call);
    };

    if (isChoice(library) && first && (block || this.isLabel(first)))
      return this.choice(labelOf(first), line, followRest);
    switch (library) {
      case 'fallback choice':
        return this.choice('(fallback)', line, followRest);
      case 'if':
      case 'else if':
      case 'else':
        return this.flow.branch(library, followRest);
      case 'once':
        if (block) return this.flow.branch('if', followRest);
        break;
      case 'menu':
        return this.flow.menu(followRest, !this.menuExits.isLeftOnlyByChoice(line));
      case '_&_':
      case '_|_':
        return this.flow.optional(followRest);
      case 'while':
      case 'for':
        return this.flow.repeat(followRest);
      case 'checkpoint':
        return this.checkpoint(node, line, followRest);
    }
    if (block) this.flow.deferred(followRest);
    else followRest();
    if (writesText(node, library) || library === 'merge branch') this.flow.flush();
    if (factsOf(library).jumps) this.flow.stop();
    else if (call.valueUse !== 'kept') this.flow.exit(library);
  }

  private isLabel(node: Node): boolean {
    return node.kind === 'text' || node.kind === 'translatable' || this.analysis.values.of(node)?.type === 'text';
  }

  private enterScenes(call: Call): void {
    if (call.library === 'go to') return this.jump(call);
    const anchor = call.library === 'from' ? argument(call.node, 1, 'anchor', 'a') : undefined;
    for (const target of this.targets.of(call)) {
      const scene = this.starts.get(target);
      const from = this.flow.place;
      if (!scene || !from) continue;
      if (anchor?.kind === 'anchor') this.resumptions.push({ from, scene, anchor: anchor.name });
      else
        this.graph.link(from, scene, scene.kind !== 'file' ? 'call' : call.library === 'include' ? 'include' : 'load');
    }
  }

  private jump(call: Call): void {
    const from = this.flow.place;
    const label = this.analysis.labels.uses.get(call)?.label;
    if (from && label) return void this.jumps.push({ from, label });
    for (const target of this.targets.of(call)) {
      const scene = this.starts.get(target);
      if (scene) this.graph.link(from, scene, 'jump');
    }
  }

  private label(anchor: Node, line: Line): void {
    const label = this.add('label', printNode(anchor), line);
    this.labels.set(line, label);
    this.flow.pass(label);
  }

  private choice(text: string, line: Line, followBody: () => void): void {
    this.flow.choice(this.add('choice', text, line), this.menuExits.leaves(line), followBody);
  }

  private checkpoint(node: CallNode, line: Line, followBlock: () => void): void {
    const anchor = argument(node, 0, 'anchor');
    const checkpoint = this.add('checkpoint', anchor ? printNode(anchor) : 'checkpoint', line);
    if (anchor?.kind === 'anchor') this.checkpoints.set(`${this.flow.scene.id} ${anchor.name}`, checkpoint);
    this.flow.flush();
    this.flow.pass(checkpoint);
    this.flow.deferred(followBlock);
  }

  private add(kind: GraphNode['kind'], label: string, line: Line): GraphNode {
    return this.graph.addInScene(this.flow.scene, kind, label, extentOf(line));
  }
}

function extentOf({ statement }: Line): Extent {
  return { line: statement.expression.line, endLine: lastLineOf(statement) };
}

/** A text as the player reads it, but for its interpolations. */
function labelOf(node: Node): string {
  if (node.kind === 'translatable') return labelOf(node.body);
  if (node.kind !== 'text') return printNode(node);
  return node.pieces.map((piece) => (typeof piece === 'string' ? piece : `{${printNode(piece)}}`)).join('');
}
