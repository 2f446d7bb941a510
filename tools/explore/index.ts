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
import { getHeapStatistics } from 'node:v8';
import { Coverage, type FileCoverage } from './coverage.ts';
import { type Finding, Findings } from './findings.ts';
import { DEFAULTS, type ExploreOptions, type Progress } from './options.ts';
import { confirm, shorten } from './replay.ts';
import { Search } from './search.ts';
import { type Playable, HeadlessRunner } from './headless-runner.ts';
import { RandomWalker } from './random-walker.ts';

/** Why a search was not complete: a limit, dice with too many outcomes, or paths that were given up as endless. */
export type Gap = 'time' | 'states' | 'memory' | 'dice' | 'abandoned';

export interface Exploration extends Progress {
  /** Empty if the search was complete. */
  readonly gaps: readonly Gap[];
  /** If a limit stopped the search, it has played every path of up to this many choices. */
  readonly depth: number;
  /** The variables that took the most values. */
  readonly varied: readonly string[];
  readonly hasRolled: boolean;
  readonly usesClock: boolean;
  /** The game's names that the story mentions, which had stand-ins. */
  readonly standIns: readonly string[];
  readonly findings: readonly Finding[];
  readonly coverage: readonly FileCoverage[];
}

/** By when each phase has to be over, as a share of the time. */
const DEADLINES = { search: 0.7, seeds: 0.8, plays: 0.95, shortening: 1 };
const SECONDS_BETWEEN_CHECKS = 0.1;
/** The share of JavaScript's heap that the states may fill. */
const MOST_MEMORY = 0.7;

export function explore(story: Playable, given: Partial<ExploreOptions> = {}): Exploration {
  const options = { ...DEFAULTS, ...given };
  const { maxTime, maxStates, seed } = options;
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const runner = new HeadlessRunner(story, () => elapsed() > maxTime);
  const coverage = new Coverage();
  runner.onProgram = (program) => coverage.watch(program);
  const findings = new Findings();
  const walker = new RandomWalker(runner, findings, seed);
  let search = new Search(runner, findings, options);
  let lastCheck = 0;
  let isMemoryShort = false;

  function progress(): Progress {
    const { states, explored, picks } = search;
    const waiting = Math.min(states, states + 1 - explored);
    return { seconds: elapsed(), states, waiting, picks: picks + walker.picks, plays: walker.plays };
  }

  const until = (share: number) => (): boolean => {
    const now = elapsed();
    if (now - lastCheck > SECONDS_BETWEEN_CHECKS) {
      lastCheck = now;
      const heap = getHeapStatistics();
      isMemoryShort = heap.used_heap_size > MOST_MEMORY * heap.heap_size_limit;
      options.onProgress?.(progress());
    }
    return now < share * maxTime;
  };

  const hasTime = until(DEADLINES.search);
  let limit: Gap | undefined;
  function shouldContinue(): boolean {
    limit = !hasTime() ? 'time' : search.states > maxStates ? 'states' : isMemoryShort ? 'memory' : undefined;
    return limit === undefined;
  }
  while (!search.isOver && search.exploreNext(shouldContinue)) {
    if (search.isStale) search = new Search(runner, findings, options);
  }
  if (!search.isStale) search.noteTraps();
  search.release();
  for (const finding of findings.all) confirm(runner, finding, seed, until(DEADLINES.seeds));

  const gaps = [limit, search.hasSampled && 'dice', search.hasAbandoned && 'abandoned'].filter(Boolean) as Gap[];
  const needsPlays = (): boolean =>
    gaps.some((gap) => gap !== 'abandoned') ||
    findings.all.some(({ kind, route }) => kind !== 'trap' && !route.isReplayed);
  const mayPlay = until(DEADLINES.plays);
  while (walker.plays < options.plays && mayPlay() && needsPlays()) walker.play(mayPlay);
  for (const finding of findings.all) {
    const { kind, route } = finding;
    if (kind === 'error' && route.isReplayed && !route.isShortest)
      shorten(runner, finding, seed, until(DEADLINES.shortening));
  }

  const { depth, variety, hasRolled, usesClock } = search;
  const varied = limit ? variety.names : [];
  const { standIns } = runner;
  return {
    ...progress(),
    gaps,
    depth,
    varied,
    hasRolled,
    usesClock,
    standIns,
    findings: findings.all,
    coverage: coverage.stop(),
  };
}
