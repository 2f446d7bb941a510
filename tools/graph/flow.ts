/**
 * The flow of control through one scene: where play stands, and how it parts and joins at choices, branches and loops.
 * It knows no syntax. Each construct takes a function that follows the code inside it.
 */
import type { GraphBuilder, Place } from './builder.ts';
import type { Leaving } from './menus.ts';
import type { GraphNode } from './model.ts';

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

export class SceneFlow {
  private flow: Flow;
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

  constructor(
    private readonly graph: GraphBuilder,
    readonly scene: GraphNode,
  ) {
    this.flow = { place: scene };
  }

  get place(): Place {
    return this.flow.place;
  }

  /** Goes on to a label or a checkpoint. */
  pass(node: GraphNode): void {
    this.graph.link(this.flow.place, node);
    this.flow = { ...this.flow, place: node };
  }

  /** Makes what follows unreachable. */
  stop(): void {
    this.flow = UNREACHABLE;
  }

  flush(): void {
    if (this.flow.menu) this.flow = { place: this.flow.menu };
  }

  /** Follows a block, which has `if` chains of its own. */
  block(followLines: () => void): void {
    const outerChain = this.chain;
    this.chain = undefined;
    followLines();
    this.chain = outerChain;
  }

  choice(choice: GraphNode, leaving: Leaving, followBody: () => void): void {
    const { place, menu } = this.flow;
    this.graph.link(place, choice);
    this.flow = { place: choice };
    this.catchingExits(followBody);
    this.flush();
    const leaves = this.menuLeavers ? leaving : 'never';
    if (leaves !== 'never') this.menuLeavers!.push(this.flow);
    // If every choice leaves, play goes on after the menu from a junction that nothing leads to.
    const end =
      this.joinPlaces(menu, leaves === 'always' ? undefined : this.flow.place) ?? this.graph.addJunction(this.scene);
    this.flow = { place, menu: end };
  }

  menu(followBlock: () => void, endsByItself: boolean): void {
    const outer = this.menuLeavers;
    const menuLeavers = (this.menuLeavers = []);
    const followIteration = (): void => {
      followBlock();
      this.flush();
    };
    this.repeat(followIteration, endsByItself);
    this.menuLeavers = outer;
    this.flow = this.joinFlows([this.flow, ...menuLeavers], UNREACHABLE);
  }

  branch(kind: 'if' | 'else if' | 'else', follow: () => void): void {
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

  optional(follow: () => void): void {
    const before = this.flow;
    follow();
    this.flow = this.joinFlows([before, this.flow], before);
  }

  repeat(followIteration: () => void, endsByItself = true): void {
    const { place, menu } = this.flow;
    const head = this.graph.addJunction(this.scene);
    this.graph.link(place, head);
    const outer = this.loop;
    const loop = (this.loop = { breaks: [], continues: [] });
    const before = (this.flow = { place: head, menu });
    followIteration();
    this.loop = outer;
    const end = this.joinFlows([this.flow, ...loop.continues], before);
    this.graph.link(end.place, head);
    this.flow = this.joinFlows([endsByItself ? { place: head, menu: end.menu } : UNREACHABLE, ...loop.breaks], before);
  }

  /** Follows code that may run now, later or never. A `return` in it ends only that code. */
  deferred(follow: () => void): void {
    this.optional(() => this.catchingExits(follow));
  }

  /** Leaves the present code, if `library` is `return`, `break` or `continue`. */
  exit(library: string | undefined): void {
    if (library === 'return') this.exits.push(this.flow);
    else if (library === 'break') (this.loop?.breaks ?? this.exits).push(this.flow);
    else if (library === 'continue') (this.loop?.continues ?? this.exits).push(this.flow);
    else return;
    this.stop();
  }

  /** Follows the body of a choice or a function, whose early exits rejoin the flow at its end. */
  private catchingExits(follow: () => void): void {
    const { loop, exits, flow } = this;
    [this.loop, this.exits] = [undefined, []];
    follow();
    this.flow = this.joinFlows([this.flow, ...this.exits], flow);
    [this.loop, this.exits] = [loop, exits];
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
    const junction = this.graph.addJunction(this.scene);
    for (const place of distinct) this.graph.link(place, junction);
    return junction;
  }
}
