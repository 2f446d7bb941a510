/** The search: breadth first over the states at menus, so that the first way found to anything is a shortest. */
import type { State } from '../../runtime/index.ts';
import { Fork, originOf, type TextValue, wordingOf } from '../../runtime/inspect.ts';
import { hasSetTimers } from '../../timers/inspect.ts';
import { cached } from '../../vm/base/cached.ts';
import type { Budget } from './budget.ts';
import { Counters } from './counters/index.ts';
import { Digester } from './digest/index.ts';
import { Variety } from './digest/variety.ts';
import { type Findings, keyOfText, placeOf, type Route } from './findings.ts';
import type { Extent, Gap } from './gaps.ts';
import type { Halt, HeadlessRunner } from './headless-runner.ts';
import { playOpening } from './opening.ts';
import { EnumeratingRandom, type Roll } from './rolls.ts';
import { StateGraph } from './state-graph.ts';

/** How a state was first reached. State 0 is the end of the opening (see opening.ts), which is at no menu. */
interface Arrival {
  readonly from: number;
  /** Counted from 1, or 0 from the opening. */
  readonly choice: number;
  readonly rolls: readonly Roll[] | undefined;
  readonly depth: number;
  /** The first choice of its menu. */
  readonly menu: TextValue | undefined;
}

export class Search {
  /** How many menus have been answered. */
  picks = 0;
  /** How many states have had all their choices played. */
  explored = 0;
  hasRolled = false;
  /** Called after each play from one state to the next halt. `route` gives the way there from the start. */
  onPlay: ((halt: Halt, route: () => Route) => void) | undefined = undefined;

  private hasSampled = false;
  private hasAbandoned = false;
  private limit: Gap | undefined = undefined;
  private readonly variety = new Variety();
  private readonly root: State;
  private readonly dice: EnumeratingRandom;
  private readonly digester: Digester;
  private readonly analysedFiles: number;
  private readonly seen = new Map<number, number>();
  private readonly graph = new StateGraph();
  private readonly arrivals: Arrival[] = [{ from: -1, choice: 0, rolls: undefined, depth: 0, menu: undefined }];
  /** The fork of each state, which is dropped once the state has been explored. */
  private readonly forks: (Fork | undefined)[];
  private readonly menus = new Map<string, TextValue>();

  constructor(
    private readonly runner: HeadlessRunner,
    private readonly findings: Findings,
    { seed, ignore }: { seed: number; ignore?: readonly string[] },
  ) {
    this.dice = new EnumeratingRandom(seed);
    this.root = runner.start(runner.open(this.dice));
    playOpening(this.root, this.dice);
    const counters = new Counters(
      runner.programs.flatMap((file) => [file, ...(file.translation ? [file.translation] : [])]),
      ignore,
    );
    this.analysedFiles = runner.programs.length;
    this.digester = new Digester(counters, this.root);
    this.forks = [Fork.takeFrom(this.root)];
  }

  /** The states at menus that have been found. */
  get states(): number {
    return this.arrivals.length - 1;
  }

  get extent(): Extent {
    const { states, limit } = this;
    const gaps = [limit, this.hasSampled && 'dice', this.hasAbandoned && 'abandoned'].filter(Boolean) as Gap[];
    const { depth } = this.arrivals[Math.min(this.explored, states)];
    return { states, gaps, depth, varied: limit ? this.variety.names : [] };
  }

  get usesClock(): boolean {
    return hasSetTimers(this.root, 'anywhere');
  }

  /** Whether a file has been loaded that the usage analysis did not see. It may read what the digests leave out. */
  get isStale(): boolean {
    return this.runner.programs.length > this.analysedFiles;
  }

  /**
   * Explores until no state is left, or a limit of the budget is passed, of whose time it may use a share. A search
   * that has gone stale stops too, and a new one has to take its place.
   */
  run(budget: Budget, share: number): 'over' | 'stale' {
    const shouldContinue = (): boolean => (this.limit = budget.limitOn(share, this.states)) === undefined;
    while (!this.limit && !this.isStale && this.explored < this.arrivals.length) this.exploreNext(shouldContinue);
    // The states that are left will never be explored.
    this.forks.length = 0;
    this.seen.clear();
    return this.isStale && !this.limit ? 'stale' : 'over';
  }

  /** Adds the menus that can never be left to the findings. */
  noteTraps(): void {
    const { arrivals } = this;
    const traps = this.graph.traps(arrivals.length, this.explored).map(({ states, deadEnds }) => {
      const texts = new Set(states.map((state) => arrivals[state].menu!));
      const entry = deadEnds.reduce(
        (first, state) => (state < first && texts.has(arrivals[state].menu!) ? state : first),
        states[0],
      );
      return { entry, texts: [...new Set([arrivals[entry].menu!, ...texts])] };
    });
    const start = { program: this.runner.programs[0], pc: 0 };
    for (const { entry, texts } of traps.sort((a, b) => a.entry - b.entry)) {
      const key = `trap ${texts.map(keyOfText).sort().join()}`;
      if (this.findings.has(key)) continue;
      const menus = texts.map((text) => ({ ...placeOf(originOf(text) ?? start), text: wordingOf(text) }));
      this.findings.add({ kind: 'trap', menus, key, route: this.routeOf(arrivals[entry]) });
    }
  }

  /** Plays each choice of the next state with each outcome of the dice, unless it is told to stop. */
  private exploreNext(shouldContinue: () => boolean): void {
    const { dice, explored: from } = this;
    const fork = this.forks[from]!;
    // The opening stands at no menu, and goes on in one way.
    const ways = from === 0 ? 1 : fork.choiceCount;
    for (let i = 0; i < ways; i++) {
      dice.begin();
      do {
        if (!shouldContinue()) return;
        fork.visit((state) => this.play(fork, state, from === 0 ? 0 : i + 1));
      } while (dice.advance());
      if (dice.isSampling) this.graph.addExit(from);
    }
    this.forks[this.explored++] = undefined;
  }

  /** Plays one choice of a state's menu, counted as in `Arrival`, and records where it leads. */
  private play(fork: Fork, state: State, choice: number): void {
    const { explored: from, arrivals } = this;
    const halt = this.runner.advance(state, choice > 0 ? choice - 1 : undefined);
    const rolls = this.dice.rolls.length > 0 ? this.dice.rolls : undefined;
    const depth = arrivals[from].depth + (choice > 0 ? 1 : 0);
    this.hasSampled ||= this.dice.isSampling;
    this.hasRolled ||= rolls !== undefined;
    if (choice > 0) this.picks++;
    const route = (): Route => this.routeOf({ from, choice, rolls, depth, menu: undefined });
    this.onPlay?.(halt, route);
    if (halt.type !== 'menu') {
      this.graph.addExit(from);
      this.hasAbandoned ||= halt.type === 'abandoned' || halt.type === 'endless';
      return this.findings.note(halt, depth, false, route);
    }

    const hasTimers = this.runner.settleTimers(state);
    const digest = this.digester.digest(state);
    let target = this.seen.get(digest);
    if (target === undefined) {
      this.seen.set(digest, (target = arrivals.length));
      arrivals.push({ from, choice, rolls, depth, menu: this.menuOf(halt.choices) });
      this.forks.push(fork.next(state, this.digester.reachable));
      // A timer may take a player who waits out of this menu, so it is no trap.
      if (hasTimers) this.graph.addExit(target);
      if (Variety.samples(target)) this.digester.noteVariety(state, this.variety);
    }
    this.graph.connect(from, target);
  }

  /** Shares one text among all the states of a menu, since each text keeps its scope alive. */
  private menuOf([text]: readonly TextValue[]): TextValue {
    const key = keyOfText(text);
    return cached(this.menus, key, () => text);
  }

  private routeOf(last: Arrival): Route {
    const way: Arrival[] = [];
    for (let arrival = last; arrival.from >= 0; arrival = this.arrivals[arrival.from]) way.push(arrival);
    way.reverse();
    const choices = way.map(({ choice }) => choice).filter((choice) => choice > 0);
    const isShortest = !this.hasSampled && !this.hasAbandoned;
    return { choices, rolls: way.flatMap(({ rolls }) => rolls ?? []), isReplayed: false, isShortest };
  }
}
