/**
 * The explorer behind `anselme explore`: it plays every path through a story, or as many as the limits allow.
 *
 * It works in four phases. The search (search.ts) plays each choice and each outcome of the dice, and merges states
 * whose digests (digest/) are equal. Each finding is then replayed from the start with a real seed (replay.ts). If the
 * search was incomplete, random plays follow (random-walker.ts). Last, the routes to errors are shortened.
 *
 * - A search is reported as complete only if it left nothing out. Every limit or sample is recorded as a `Gap`.
 * - A route is printed as a command only after a replay has confirmed it.
 * - Only digest/ and counters/ read the VM's heap. The rest goes through runtime/inspect.ts.
 */
import { Budget } from './budget.ts';
import { Coverage, type FileCoverage } from './coverage.ts';
import { type Finding, Findings } from './findings.ts';
import type { Extent } from './gaps.ts';
import { DEFAULTS, type ExploreOptions, type Progress } from './options.ts';
import { confirm, shorten } from './replay.ts';
import { Search } from './search.ts';
import { type Playable, HeadlessRunner } from './headless-runner.ts';
import { RandomWalker } from './random-walker.ts';

export interface Exploration extends Progress, Extent {
  readonly hasRolled: boolean;
  readonly usesClock: boolean;
  /** The game's names that the story mentions, which had stand-ins. */
  readonly standIns: readonly string[];
  readonly findings: readonly Finding[];
  readonly coverage: readonly FileCoverage[];
}

/** By when each phase has to be over, as a share of the time. */
const DEADLINES = { search: 0.7, seeds: 0.8, plays: 0.95, shortening: 1 };

export function explore(story: Playable, given: Partial<ExploreOptions> = {}): Exploration {
  const options = { ...DEFAULTS, ...given };
  const { seed } = options;
  const budget = new Budget(options, () => options.onProgress?.(progress()));
  const until = (share: number) => (): boolean => budget.hasTime(share);
  const runner = new HeadlessRunner(story, () => budget.isSpent);
  const coverage = new Coverage();
  runner.onProgram = (program) => coverage.watch(program);
  const findings = new Findings();
  const walker = new RandomWalker(runner, findings, seed);
  let search = new Search(runner, findings, options);

  function progress(): Progress {
    const { states, explored, picks } = search;
    const waiting = Math.min(states, states + 1 - explored);
    return { seconds: budget.elapsed, states, waiting, picks: picks + walker.picks, plays: walker.plays };
  }

  while (search.run(budget, DEADLINES.search) === 'stale') search = new Search(runner, findings, options);
  if (!search.isStale) search.noteTraps();
  for (const finding of findings.all) confirm(runner, finding, seed, until(DEADLINES.seeds));

  const { extent } = search;
  const needsPlays = (): boolean =>
    extent.gaps.some((gap) => gap !== 'abandoned') ||
    findings.all.some(({ kind, route }) => kind !== 'trap' && !route.isReplayed);
  const mayPlay = until(DEADLINES.plays);
  while (walker.plays < options.plays && mayPlay() && needsPlays()) walker.play(mayPlay);
  for (const finding of findings.all) {
    const { kind, route } = finding;
    if (kind === 'error' && route.isReplayed && !route.isShortest)
      shorten(runner, finding, seed, until(DEADLINES.shortening));
  }

  const { hasRolled, usesClock } = search;
  const { standIns } = runner;
  return {
    ...progress(),
    ...extent,
    hasRolled,
    usesClock,
    standIns,
    findings: findings.all,
    coverage: coverage.stop(),
  };
}
