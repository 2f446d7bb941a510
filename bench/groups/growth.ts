import type { BranchOptions, State } from '../../index.ts';
import { anselme, build, createState } from '../engines/anselme.ts';
import { cost, type Group, type Settings } from '../group.ts';
import { checkAnswer, time } from '../measure.ts';
import { generateStory, LINES_PER_SCENE, SCENES } from '../story/story.ts';
import { timeCompile, timeFirstLine, timePlay, type Timing } from '../story/timings.ts';

/** What "the same cost" allows for caches and the collector. A cost that followed the size would be 10 times or more. */
const TOLERANCE = 1.5;

function storyGroup(verb: string, timing: Timing): Group {
  return {
    name: `growth/${verb.toLowerCase()}`,
    *measure(settings) {
      const timeLine = (scenes: number): number =>
        timing(settings, anselme, generateStory(scenes)) / (scenes * LINES_PER_SCENE);
      const references = [cost('10,000 lines', timeLine(SCENES), TOLERANCE)];
      yield { name: `${verb} 100,000 lines`, unit: 'seconds', per: 'line', ours: timeLine(10 * SCENES), references };
    },
  };
}

/** A way to keep many counters, all starting at 0. */
interface Counters {
  readonly name: string;
  /** The first counter, in Anselme. */
  readonly first: string;
  fill(root: State, count: number): void;
}

const COUNTERS: Counters[] = [
  {
    name: 'variables',
    first: 'counter 1',
    fill(root, count) {
      for (let index = 1; index <= count; index++) root.define(`counter ${index}`, 0);
    },
  },
  {
    name: 'persistent variables',
    first: 'persist("counter 1")',
    fill: (root, count) => root.eval(build(`for(:i, range(${count}))\n\tpersist("counter {i}") = 0`)),
  },
];

function timeBranching(settings: Settings, counters: Counters, count: number): { branch: number; merge: number } {
  const root = createState();
  counters.fill(root, count);
  const increment = build(`${counters.first} += 1`);
  let merges = 0;
  const writeAndMerge = (): void => {
    const branch = root.branch();
    branch.eval(increment);
    branch.merge();
    merges++;
  };
  const branch = time(settings, () => root.branch().parent === root, true);
  const merge = time(settings, writeAndMerge, undefined);
  checkAnswer(root.eval(build(counters.first)), merges);
  return { branch, merge };
}

const branching: Group = {
  name: 'growth/branch',
  *measure(settings) {
    for (const counters of COUNTERS) {
      const few = timeBranching(settings, counters, 100);
      const many = timeBranching(settings, counters, 100_000);
      for (const [step, name] of [
        ['branch', 'Branch'],
        ['merge', 'Branch, write, merge'],
      ] as const) {
        const references = [cost(`100 ${counters.name}`, few[step], TOLERANCE)];
        yield { name: `${name}: 100,000 ${counters.name}`, unit: 'seconds', ours: many[step], references };
      }
    }
  },
};

/** "The same cost" for a write to a collection. One that followed the size would be 100 times as much. */
const LARGE_WRITE_TOLERANCE = 5;

const COLLECTIONS = { table: '*{}', list: '*[]' };

/** Nothing else writes, so the handler is never called. */
const MERGES: Record<string, BranchOptions> = { merge: {}, 'merge with a handler': { onConflict: () => null } };

function timeLargeWrite(settings: Settings, empty: string, count: number, options?: BranchOptions): number {
  const root = createState();
  root.eval(build(`:@turn = 0\n:@large = ${empty}\nfor(:i, range(${count}))\n\tlarge(i) = 0`));
  const write = build(`turn += 1\nlarge(turn % ${count} + 1) = turn`);
  const writeAndMerge = (): void => {
    const branch = root.branch(options);
    branch.eval(write);
    branch.merge();
  };
  const seconds = time(settings, writeAndMerge, undefined);
  checkAnswer(root.eval(build(`large(turn % ${count} + 1) == turn`)), true);
  return seconds;
}

const largeWrites: Group = {
  name: 'growth/write',
  *measure(settings) {
    for (const [kind, empty] of Object.entries(COLLECTIONS)) {
      for (const [merge, options] of Object.entries(MERGES)) {
        const [small, ours] = [1000, 100_000].map((count) => timeLargeWrite(settings, empty, count, options));
        const references = [cost(`a ${kind} of 1,000`, small, LARGE_WRITE_TOLERANCE)];
        yield { name: `Branch, write, ${merge}: a ${kind} of 100,000`, unit: 'seconds', ours, references };
      }
    }
  },
};

export const growth: Group[] = [
  storyGroup('Compile', timeCompile),
  storyGroup('Load', timeFirstLine),
  storyGroup('Play', timePlay),
  branching,
  largeWrites,
];
