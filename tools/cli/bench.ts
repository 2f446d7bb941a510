/** `anselme bench`: times a user's own story. */
import { Prng } from '../../vm/base/prng.ts';
import { loadProgram } from '../../vm/code/program.ts';
import { HeadlessRunner, MOST_EVENTS, playableOf } from '../explore/headless-runner.ts';
import { type Play, playThrough } from '../explore/replay.ts';
import { Profiler } from '../profile/profiler.ts';
import { formatTimings, timeOf, type Timings } from '../profile/timing.ts';
import type { Story } from '../project/story.ts';
import { isFile } from '../shared/files.ts';
import { whole } from '../shared/wording.ts';
import { ExitStatus, UsageError } from './failure.ts';
import { openStory } from './open-story.ts';
import type { SourceOptions } from './options.ts';
import { reportScriptError } from './script-error.ts';
import { writeNote, writeOutput } from './terminal.ts';

export interface BenchOptions extends SourceOptions {
  choices?: number[];
  seed: number;
  maxMenus: number;
  /** Seconds for each measurement. */
  time: number;
  json?: true;
}

export async function bench(path: string | undefined, options: BenchOptions): Promise<void> {
  const { time } = options;
  let story!: Story;
  // A pipe can be read only once.
  const compile = timeOf(
    () => (story = openStory(path, options)),
    () => (story.project && isFile(story.settings.main) ? time : 0),
  );
  const bytes = story.program.toBytes();
  const load = timeOf(
    () => loadProgram(bytes),
    () => time,
  );

  const runner = new HeadlessRunner(playableOf(story));
  let last!: Play;
  const play = timeOf(
    () => (last = playOnce(runner, options)),
    () => (hasFailed(last) ? 0 : time),
  );
  if (last.halt.type === 'error') {
    reportScriptError(last.halt.error, story);
    if (last.choices.length > 0)
      writeNote(`anselme: the play had --choices ${last.choices.join()} --seed ${options.seed}`);
    return;
  }
  if (hasFailed(last)) {
    process.exitCode = ExitStatus.Fault;
    return writeNote(`anselme: the story goes on for over ${whole(MOST_EVENTS)} events without a menu or an end`);
  }

  // Counting is slow, so it has a play of its own, after those that are timed.
  const profiler = new Profiler();
  for (const program of runner.programs) profiler.watch(program);
  playOnce(runner, options);
  const timings: Timings = {
    compile: story.project && compile,
    ...{ load, play, bytes: bytes.length, instructions: profiler.stop().instructions },
    ...{ menus: last.choices.length, ended: last.halt.type === 'ending' },
  };
  await writeOutput(`${options.json ? JSON.stringify(timings) : formatTimings(timings)}\n`);
}

function hasFailed({ halt }: Play): boolean {
  return halt.type !== 'ending' && halt.type !== 'menu';
}

function playOnce(runner: HeadlessRunner, { choices = [], seed, maxMenus }: BenchOptions): Play {
  const prng = new Prng(~seed);
  const answer = ({ length }: readonly unknown[], index: number): number => {
    if (index >= maxMenus) return 0;
    const choice = choices[index] ?? prng.int(1, length);
    if (choice > length)
      throw new UsageError(`--choices gives ${choice} for menu ${index + 1}, which has only ${length}`);
    return choice;
  };
  return playThrough(runner, seed, answer, true);
}
