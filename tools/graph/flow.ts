/** Follows the lines of each scene, linking every choice, checkpoint, label, call and jump to what comes before it. */
import { printNode } from '../../compiler/print.ts';
import { argument, isBlockCall } from '../../compiler/tree-utils.ts';
import { type CallNode, childrenOf, type Node } from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { isChoice } from '../analysis/block-consumers.ts';
import type { Call, Line, Routine } from '../analysis/model.ts';
import { lastLineOf, leftCallOf } from '../analysis/nodes.ts';
import { MenuExits } from './menus.ts';
import type { GraphEdge, GraphNode } from './model.ts';
import { findScenes, writesText } from './scenes.ts';
import { Targets } from './targets.ts';

/** The node that play last passed. It is undefined in unreachable code, as after a `return`. */
type Place = GraphNode | undefined;

interface Flow {
  readonly place: Place;
  /** Where the bodies of the pending choices end. Play goes on from there once the choices are offered. */
  readonly menu?: GraphNode;
}

/** The flows that leave a loop, and those that go on to its next iteration. */
interface Jumps {
  readonly breaks: Flow[];
  readonly continues: Flow[];
}

const UNREACHABLE: Flow = { place: undefined };

export class FlowTracer {
  readonly nodes: GraphNode[] = [];
  readonly edges: GraphEdge[] = [];
  private readonly starts = new Map<Routine, GraphNode>();
  private readonly checkpoints = new Map<string, GraphNode>();
  private readonly resumptions: { from: GraphNode; scene: GraphNode; anchor: string }[] = [];
  /** The labels that some jump leads to. */
  private readonly labels = new Map<Line, GraphNode | undefined>();
  private readonly jumps: { from: GraphNode; label: Line }[] = [];
  private readonly written: ReadonlySet<Node>;
  private readonly targets: Targets;
  private readonly menuExits: MenuExits;
  private scene!: GraphNode;
  private flow = UNREACHABLE;
  private loop: Jumps | undefined;
  /** The ends of the choices that leave the innermost `menu!`. */
  private menuLeavers: Flow[] | undefined;
  /** The flows that have left the present choice early. */
  private exits: Flow[] = [];
  /**
   * For the current `if` chain: the flow before it, at the end of its branches so far, and after it if no branch
   * follows.
   */
  private chain: { before: Flow; taken: Flow; after: Flow } | undefined;

  constructor(private readonly analysis: Analysis) {
    const { files, texts, routines } = analysis.model;
    this.written = new Set(texts.filter(({ isWritten }) => isWritten).map(({ node }) => node));
    for (const [{ name, text }, { routine }] of files) {
      this.starts.set(
        routine,
        this.add({ kind: 'file', label: name, file: name, line: 1, endLine: text.split('\n').length }),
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
      this.starts.set(routine, this.add({ kind: 'scene', label, file: file.name, ...extentOf(line) }));
    }

    for (const { routine, lines } of files.values()) this.trace(routine, () => this.lines(lines));
    for (const [node, routine] of routines) {
      if (scenes.has(routine)) this.trace(routine, () => this.body(node, routine.site!.line));
    }
    for (const { from, scene, anchor } of this.resumptions) {
      this.link(from, this.checkpoints.get(`${scene.id} ${anchor}`) ?? scene, 'resume');
    }
    for (const { from, label } of this.jumps) {
      const to = this.labels.get(label);
      if (to) this.link(from, to, 'jump');
    }
  }

  private trace(routine: Routine, follow: () => void): void {
    this.scene = this.starts.get(routine)!;
    this.flow = { place: this.scene };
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
    const outerChain = this.chain;
    this.chain = undefined;
    for (const line of lines) this.node(line.statement.expression, line);
    this.chain = outerChain;
  }

  private node(node: Node, line: Line): void {
    if (node.kind === 'call') return this.followChain(node, line);
    if (node.kind === 'anchor' && this.labels.has(line)) return this.label(node, line);
    if (this.isScene(node)) return;
    if (node.kind === 'function') return this.deferred(() => this.node(node.body, line));

    for (const child of childrenOf(node)) this.node(child, line);
    if (node.kind === 'flush' || this.written.has(node)) this.flush();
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
    if (factsOf(library).evaluation === 'after flush' || library === 'glue') this.flush();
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
        return this.branch(library, followRest);
      case 'once':
        if (block) return this.branch('if', followRest);
        break;
      case 'menu':
        return this.menu(line, followRest);
      case '_&_':
      case '_|_':
        return this.optional(followRest);
      case 'while':
      case 'for':
        return this.repeat(followRest);
      case 'checkpoint':
        return this.checkpoint(node, line, followRest);
    }
    if (block) this.deferred(followRest);
    else followRest();
    if (writesText(node, library) || library === 'merge branch') this.flush();
    if (factsOf(library).jumps) this.flow = UNREACHABLE;
    else if (call.valueUse !== 'kept') this.exit(library);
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
      else this.link(from, scene, scene.kind !== 'file' ? 'call' : call.library === 'include' ? 'include' : 'load');
    }
  }

  private jump(call: Call): void {
    const { place: from } = this.flow;
    const label = this.analysis.labels.uses.get(call)?.label;
    if (from && label) return void this.jumps.push({ from, label });
    for (const target of this.targets.of(call)) {
      const scene = this.starts.get(target);
      if (scene) this.link(from, scene, 'jump');
    }
  }

  private label(anchor: Node, line: Line): void {
    const label = this.addInScene('label', printNode(anchor), extentOf(line));
    this.labels.set(line, label);
    this.link(this.flow.place, label);
    this.flow = { ...this.flow, place: label };
  }

  private choice(text: string, line: Line, followBody: () => void): void {
    const { place, menu } = this.flow;
    const choice = this.addInScene('choice', text, extentOf(line));
    this.link(place, choice);
    this.flow = { place: choice };
    this.catchingExits(followBody);
    this.flush();
    const leaves = this.menuLeavers ? this.menuExits.leaves(line) : 'never';
    if (leaves !== 'never') this.menuLeavers!.push(this.flow);
    // If every choice leaves, play goes on after the menu from a junction that nothing leads to.
    const end = this.joinPlaces(menu, leaves === 'always' ? undefined : this.flow.place) ?? this.addJunction();
    this.flow = { place, menu: end };
  }

  private menu(line: Line, followBlock: () => void): void {
    const outer = this.menuLeavers;
    const menuLeavers = (this.menuLeavers = []);
    const followIteration = (): void => {
      followBlock();
      this.flush();
    };
    this.repeat(followIteration, !this.menuExits.isLeftOnlyByChoice(line));
    this.menuLeavers = outer;
    this.flow = this.joinFlows([this.flow, ...menuLeavers], UNREACHABLE);
  }

  private checkpoint(node: CallNode, line: Line, followBlock: () => void): void {
    this.flush();
    const anchor = argument(node, 0, 'anchor');
    const label = anchor ? printNode(anchor) : 'checkpoint';
    const checkpoint = this.addInScene('checkpoint', label, extentOf(line));
    if (anchor?.kind === 'anchor') this.checkpoints.set(`${this.scene.id} ${anchor.name}`, checkpoint);
    this.link(this.flow.place, checkpoint);
    this.flow = { place: checkpoint };
    this.deferred(followBlock);
  }

  private branch(kind: 'if' | 'else if' | 'else', follow: () => void): void {
    const chain = kind === 'if' ? { before: this.flow, taken: UNREACHABLE, after: this.flow } : this.chain;
    // A node of the graph lies between this branch and the one before, so treat it as a branch of its own.
    if (chain?.after !== this.flow) return this.optional(follow);
    const { before } = chain;
    this.flow = before;
    follow();
    const taken = this.joinFlows([chain.taken, this.flow], before);
    this.flow = kind === 'else' ? taken : this.joinFlows([taken, before], before);
    this.chain = kind === 'else' ? undefined : { before, taken, after: this.flow };
  }

  private optional(follow: () => void): void {
    const before = this.flow;
    follow();
    this.flow = this.joinFlows([before, this.flow], before);
  }

  private repeat(followIteration: () => void, endsByItself = true): void {
    const { place, menu } = this.flow;
    const head = this.addJunction();
    this.link(place, head);
    const outer = this.loop;
    const loop = (this.loop = { breaks: [], continues: [] });
    const before = (this.flow = { place: head, menu });
    followIteration();
    this.loop = outer;
    const end = this.joinFlows([this.flow, ...loop.continues], before);
    this.link(end.place, head);
    this.flow = this.joinFlows([endsByItself ? { place: head, menu: end.menu } : UNREACHABLE, ...loop.breaks], before);
  }

  /** Follows code that may run now, later or never. A `return` in it ends only that code. */
  private deferred(follow: () => void): void {
    this.optional(() => this.catchingExits(follow));
  }

  /** Follows the body of a choice or a function, whose early exits rejoin the flow at its end. */
  private catchingExits(follow: () => void): void {
    const { loop, exits, flow } = this;
    [this.loop, this.exits] = [undefined, []];
    follow();
    this.flow = this.joinFlows([this.flow, ...this.exits], flow);
    [this.loop, this.exits] = [loop, exits];
  }

  private exit(library: string | undefined): void {
    if (library === 'return') this.exits.push(this.flow);
    else if (library === 'break') (this.loop?.breaks ?? this.exits).push(this.flow);
    else if (library === 'continue') (this.loop?.continues ?? this.exits).push(this.flow);
    else return;
    this.flow = UNREACHABLE;
  }

  private flush(): void {
    if (this.flow.menu) this.flow = { place: this.flow.menu };
  }

  /** Joins flows that parted at `fork`. */
  private joinFlows(flows: readonly Flow[], fork: Flow): Flow {
    const live = [...new Set(flows)].filter(({ place }) => place);
    if (live.length <= 1) return live[0] ?? UNREACHABLE;
    const menus = live.map(({ menu }) => menu).filter((menu) => menu && menu !== fork.menu);
    const menu = menus.length > 0 ? this.joinPlaces(...menus) : live.find((flow) => flow.menu)?.menu;
    return { place: this.joinPlaces(...live.map(({ place }) => place)), menu };
  }

  private joinPlaces(...places: Place[]): Place {
    const distinct = new Set(places.filter((place) => place));
    if (distinct.size <= 1) return [...distinct][0];
    const junction = this.addJunction();
    for (const place of distinct) this.link(place, junction);
    return junction;
  }

  private link(from: Place, to: GraphNode, kind: GraphEdge['kind'] = 'next'): void {
    if (from) this.edges.push({ from: from.id, to: to.id, kind });
  }

  private addJunction(): GraphNode {
    return this.addInScene('junction', '', { line: this.scene.line, endLine: this.scene.line });
  }

  private addInScene(kind: GraphNode['kind'], label: string, extent: Extent): GraphNode {
    return this.add({ kind, label, file: this.scene.file, ...extent, scene: this.scene.id });
  }

  private add(node: Omit<GraphNode, 'id'>): GraphNode {
    const added = { id: `n${this.nodes.length}`, ...node };
    this.nodes.push(added);
    return added;
  }
}

type Extent = Pick<GraphNode, 'line' | 'endLine'>;

function extentOf({ statement }: Line): Extent {
  return { line: statement.expression.line, endLine: lastLineOf(statement) };
}

/** A text as the player reads it, but for its interpolations. */
function labelOf(node: Node): string {
  if (node.kind === 'translatable') return labelOf(node.body);
  if (node.kind !== 'text') return printNode(node);
  return node.pieces.map((piece) => (typeof piece === 'string' ? piece : `{${printNode(piece)}}`)).join('');
}
