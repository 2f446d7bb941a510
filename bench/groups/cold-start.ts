// What a game pays once: a new process imports the runtime, loads a story and shows its first line.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserBundle } from '../browser-bundle.ts';
import { anselme } from '../engines/anselme.ts';
import type { Narrator } from '../engines/engine.ts';
import { ink } from '../engines/ink.ts';
import { speed, type Group, type Settings } from '../group.ts';
import { checkAnswer } from '../measure.ts';
import { generateStory, SCENES, type Story } from '../story/story.ts';

interface Engine<Shipped> {
  readonly narrator: Narrator<Shipped>;
  readonly entry: string;
  /** The body of a function from the module `engine` and the story's `bytes` to the first line. */
  readonly firstLine: string;
}

const ANSELME: Engine<Uint8Array> = {
  narrator: anselme,
  entry: 'anselme-vm/runtime',
  firstLine: `
    const talk = engine.createState().branch();
    talk.run(engine.loadProgram(bytes, { trusted: true }));
    return talk.step().lines[0].text;`,
};

const INK: Engine<string> = {
  narrator: ink,
  entry: 'inkjs',
  firstLine: 'return new engine.Story(bytes.toString()).Continue().trimEnd();',
};

const gameOf = (firstLine: string): string => `
  import { readFileSync } from 'node:fs';
  const firstLine = (engine, bytes) => {${firstLine}};
  const bytes = readFileSync('story');
  const before = process.cpuUsage();
  const line = firstLine(await import('./engine.mjs'), bytes);
  const { user, system } = process.cpuUsage(before);
  console.log(JSON.stringify({ line, seconds: (user + system) / 1e6 }));`;

/** Seconds of CPU time, on all threads, in the fastest of several processes. */
function timeColdStart<Shipped extends string | Uint8Array>(
  { quick }: Settings,
  { narrator, entry, firstLine }: Engine<Shipped>,
  story: Story,
): number {
  const folder = mkdtempSync(join(tmpdir(), 'anselme-bench-'));
  try {
    writeFileSync(join(folder, 'engine.mjs'), browserBundle(entry));
    writeFileSync(join(folder, 'story'), narrator.compile(narrator.write(story)));
    writeFileSync(join(folder, 'game.mjs'), gameOf(firstLine));
    const samples = Array.from({ length: quick ? 3 : 20 }, () => {
      const output = execFileSync(process.execPath, ['game.mjs'], { cwd: folder, encoding: 'utf8' });
      const { line, seconds } = JSON.parse(output) as { line: string; seconds: number };
      checkAnswer(line, story[0].opening[0].lines[0]);
      return seconds;
    });
    return Math.min(...samples);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const STORIES = [
  { scenes: 20, target: 1 },
  { scenes: SCENES, target: 3 },
];

export const coldStart: Group = {
  name: 'cold-start',
  *measure(settings) {
    for (const { scenes, target } of STORIES) {
      const story = generateStory(scenes);
      const ours = timeColdStart(settings, ANSELME, story);
      const references = settings.peers ? [speed('inkjs', timeColdStart(settings, INK, story), target)] : [];
      yield { name: `Cold start, ${scenes} scenes`, unit: 'seconds', ours, references };
    }
  },
};
