/** Measures how long work takes, and formats the results. */
import { counted, table, whole } from '../shared/wording.ts';

export interface Timing {
  /** In seconds, like the others. The first run is what a player meets, before the JavaScript engine has warmed up. */
  readonly first: number;
  readonly median: number;
  readonly fastest: number;
  readonly runs: number;
}

export interface Timings {
  /** Missing for a story that was given as bytecode. */
  readonly compile?: Timing;
  readonly load: Timing;
  readonly play: Timing;
  readonly bytes: number;
  readonly instructions: number;
  readonly menus: number;
  /** False if the play was cut off at a menu. */
  readonly ended: boolean;
}

const MOST_RUNS = 100_000;

/** Runs `work` once, and again until `seconds` have gone, which may depend on what the first run has shown. */
export function timeOf(work: () => unknown, seconds: () => number): Timing {
  const samples: number[] = [];
  for (
    let total = 0;
    samples.length === 0 || (total < seconds() && samples.length < MOST_RUNS);
    total += samples.at(-1)!
  ) {
    const start = performance.now();
    work();
    samples.push((performance.now() - start) / 1000);
  }
  const [first] = samples;
  samples.sort((a, b) => a - b);
  return { first, median: samples[samples.length >> 1], fastest: samples[0], runs: samples.length };
}

export function formatTimings({ compile, load, play, bytes, instructions, menus, ended }: Timings): string {
  const rows = Object.entries({ compile, load, play }).flatMap(([name, timing]) =>
    timing ? [[name, ...[timing.first, timing.median, timing.fastest].map(duration), whole(timing.runs)]] : [],
  );
  const extent = ended ? 'One play' : 'The story had not ended when its play was cut off. Until then it';
  return [
    ...table(5, [['', 'first', 'median', 'fastest', 'runs'], ...rows]),
    '',
    `${extent} runs ${counted(instructions, 'instruction')} and answers ${counted(menus, 'menu')}.`,
    `The bytecode takes ${counted(bytes, 'byte')}.`,
  ].join('\n');
}

function duration(seconds: number): string {
  const rounded = Number(seconds.toPrecision(3));
  const [scale, unit] = rounded >= 1 ? [1, 's'] : rounded >= 1e-3 ? [1e3, 'ms'] : [1e6, 'µs'];
  return `${Number((rounded * scale).toPrecision(3))} ${unit}`;
}
