/**
 * The check behind `anselme compat`: which snapshots of an old story does a new one refuse? saves.ts answers that for
 * the files of real players, and this file for all that a player could have.
 *
 * The explorer's search finds the legs of the old story: each way from a state to the next menu or end. Its forks share
 * and prune their variables, so they cannot give snapshots. Each leg is therefore played again from the start in an
 * ordinary branch, and a snapshot is tried at each of its events.
 *
 * - A restore costs far more than a step of the search, so the legs that show a new pause come first. The others
 *   differ only in their variables, and get the time that is left.
 * - It knows of snapshots only what a game does: `snapshot`, `restore` and `SnapshotError`.
 */
import type { State } from '../../runtime/index.ts';
import { type ScriptError, SnapshotError } from '../../vm/base/errors.ts';
import { Prng } from '../../vm/base/prng.ts';
import { Budget } from '../explore/budget.ts';
import { Coverage, type FileCoverage } from '../explore/coverage.ts';
import { Findings, type Route } from '../explore/findings.ts';
import type { Extent } from '../explore/gaps.ts';
import { HeadlessRunner } from '../explore/headless-runner.ts';
import { DEFAULTS, type ExploreOptions } from '../explore/options.ts';
import { RandomWalker } from '../explore/random-walker.ts';
import { RepeatingRandom } from '../explore/rolls.ts';
import { Search } from '../explore/search.ts';
import { orRefusal } from '../shared/refusal.ts';
import { keyOfPause } from './places.ts';
import type { Refusal } from './refusals.ts';
import { Trials } from './trials.ts';
import type { Version } from './version.ts';

export interface CompatOptions extends Omit<ExploreOptions, 'onProgress'> {
  /** Called a few times a second. */
  readonly onProgress?: (progress: Tally) => void;
}

export interface Tally {
  readonly states: number;
  readonly places: number;
  readonly snapshots: number;
}

export interface Comparison extends Tally, Extent {
  readonly refusals: readonly Refusal[];
  /** How many of the legs that the search found were not tried. */
  readonly untried: number;
  readonly plays: number;
  /** The errors at which the old story stopped. With its real game it might have gone on. */
  readonly errors: readonly ScriptError[];
  readonly usesClock: boolean;
  /** The game's names that the old story mentions. */
  readonly standIns: readonly string[];
  readonly coverage: readonly FileCoverage[];
}

interface Leg {
  readonly route: () => Route;
  /** Whether it has a pause that no earlier leg has. */
  readonly isNew: boolean;
  /** Whether it goes on without a menu or an end. Each of its pauses is then tried only once. */
  readonly isEndless: boolean;
}

/** By when each phase has to be over, as a share of the time. */
const DEADLINES = { search: 0.25, saves: 0.6, plays: 0.7, legs: 1 };

export function compare(old: Version, next: Version, options: Partial<CompatOptions> = {}): Comparison {
  return new Comparer(old, next, { ...DEFAULTS, ...options }).run();
}

class Comparer {
  private readonly budget: Budget;
  private readonly runner: HeadlessRunner;
  private readonly trials: Trials;
  private readonly findings = new Findings();
  private readonly coverage = new Coverage();
  private readonly triedPauses = new Set<string>();
  /** A save from each new pause and ending, by its bytes. */
  private readonly saves = new Map<string, Uint8Array>();
  private search: Search;

  constructor(
    old: Version,
    next: Version,
    private readonly options: CompatOptions,
  ) {
    this.budget = new Budget(options, () => options.onProgress?.(this.tally));
    this.runner = new HeadlessRunner(old.story, () => this.budget.isSpent);
    this.runner.onProgram = (program) => this.coverage.watch(program);
    this.trials = new Trials(old, next);
    this.search = new Search(this.runner, this.findings, options);
  }

  private get tally(): Tally {
    return { states: this.search.states, places: this.trials.places, snapshots: this.trials.snapshots };
  }

  run(): Comparison {
    const legs = this.findLegs();
    const { extent, usesClock } = this.search;
    let untried = this.tryLegs(legs.filter(({ isNew }) => isNew));
    this.playFromSaves();
    const plays = extent.gaps.some((gap) => gap !== 'abandoned') ? this.playAtRandom() : 0;
    untried += this.tryLegs(legs.filter(({ isNew }) => !isNew));
    return {
      ...this.tally,
      ...extent,
      refusals: this.trials.refusals.all,
      untried,
      plays,
      errors: this.findings.all.flatMap((finding) => (finding.kind === 'error' ? finding.error : [])),
      usesClock,
      standIns: this.runner.standIns,
      coverage: this.coverage.stop(),
    };
  }

  private findLegs(): Leg[] {
    const legs: Leg[] = [];
    const pauses = new Set<string>();
    let known = 0;
    this.runner.onEvent = (state, event) => pauses.add(keyOfPause(state, event));
    this.search.onPlay = ({ type }, route) => {
      legs.push({ route, isNew: pauses.size > known, isEndless: type === 'endless' || type === 'abandoned' });
      known = pauses.size;
    };
    if (this.search.run(this.budget, DEADLINES.search) === 'over') return legs;
    this.search = new Search(this.runner, this.findings, this.options);
    return this.findLegs();
  }

  /** Gives how many of them were not tried to their end. */
  private tryLegs(legs: readonly Leg[]): number {
    return legs.filter((leg) => !this.budget.hasTime(DEADLINES.legs) || !this.tryLeg(leg)).length;
  }

  /** Gives false if the time ran out, or if the replay strayed, as it may once rolls are only sampled. */
  private tryLeg({ route, isNew, isEndless }: Leg): boolean {
    const { runner } = this;
    const { choices, rolls = [] } = route();
    const state = runner.start(runner.open(new RepeatingRandom(rolls, this.options.seed)).branch());
    let choice: number | undefined;
    runner.onEvent = undefined;
    for (const number of choices) {
      const halt = runner.advance(state, choice);
      if (halt.type !== 'menu' || number > halt.choices.length) return false;
      choice = number - 1;
    }
    this.tryPauses(isEndless ? 'new' : 'all');
    // What a story has exported or persisted is in the snapshots that are taken after its end, too.
    if (runner.advance(state, choice).type === 'ending') {
      this.trials.try(state);
      if (isNew) this.keepSave(state);
    }
    return !this.budget.isSpent;
  }

  private keepSave(state: State): void {
    const save = orRefusal(() => state.save());
    if (!(save instanceof SnapshotError)) this.saves.set(Buffer.from(save).toString('latin1'), save);
  }

  /** Plays from each save to the first menu, since only a player who has loaded one sees the block of a checkpoint. */
  private playFromSaves(): void {
    this.tryPauses('new');
    for (const save of [...this.saves.values()]) {
      if (!this.budget.hasTime(DEADLINES.saves)) return;
      const root = this.runner.open(new Prng(this.options.seed));
      if (!orRefusal(() => root.load(save))) this.runner.advance(this.runner.start(root.branch()));
    }
  }

  /** Gives the number of plays. */
  private playAtRandom(): number {
    const walker = new RandomWalker(this.runner, this.findings, this.options.seed);
    const mayPlay = (): boolean => this.budget.hasTime(DEADLINES.plays);
    this.tryPauses('new');
    while (walker.plays < this.options.plays && mayPlay()) walker.play(mayPlay);
    return walker.plays;
  }

  /** Has the pauses of the plays that follow tried: all of them, or those that have not been tried in any state. */
  private tryPauses(which: 'all' | 'new'): void {
    this.runner.onEvent = (state, event) => {
      const key = keyOfPause(state, event);
      if ((which === 'new' && this.triedPauses.has(key)) || !this.budget.hasTime(DEADLINES.legs)) return;
      if (!this.triedPauses.has(key)) this.keepSave(state);
      this.triedPauses.add(key);
      this.trials.try(state);
    };
  }
}
