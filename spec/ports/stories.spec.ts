/** The stories in examples/from-ink and examples/from-yarn play as their originals do in inkjs and yarn-bound. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Coverage } from '../../tools/explore/coverage.ts';
import { resolveSettings } from '../../tools/project/settings.ts';
import { Story } from '../../tools/project/story.ts';
import { anselme, ROOT } from '../support/command.ts';
import { seeded } from '../support/play.ts';
import { compileInk, type Pick, playAnselme, playInk, playYarn } from './players.ts';

const SEEDS = Array.from({ length: 300 }, (_, seed) => seed);
const read = (path: string) => readFileSync(join(ROOT, 'examples', path), 'utf8');
const build = (path: string) => new Story(resolveSettings({ main: join(ROOT, 'examples', path) })).program;

/** Gives the playthroughs of the original, by seed. They are there once the tests have started. */
function testPort(path: string, playOriginal: (pick: Pick) => string[]) {
  const originals: string[][] = [];
  beforeAll(() => {
    for (const seed of SEEDS) originals.push(playOriginal(seeded(seed)));
  });

  test('300 playthroughs show the same lines, menus and commands as the original', () => {
    const program = build(path);
    for (const seed of SEEDS) {
      expect(playAnselme(program, seeded(seed)), `seed ${seed}`).toEqual(originals[seed]);
    }
  });

  test('some do so through a snapshot at every event', () => {
    const program = build(path);
    for (const seed of SEEDS.slice(0, 15)) {
      const seen = playAnselme(program, seeded(seed), { throughSnapshots: true });
      expect(seen, `seed ${seed}`).toEqual(originals[seed]);
    }
  });

  test('they reach every line of the port', () => {
    const [program, coverage] = [build(path), new Coverage()];
    for (const file of program.project.values()) coverage.watch(file);
    for (const seed of SEEDS) playAnselme(program, seeded(seed));
    const lines = coverage.stop().flatMap(({ file, lines }) => lines.map((line) => ({ file, ...line })));
    expect(lines.length).toBeGreaterThan(100);
    expect(lines.filter(({ isReached }) => !isReached)).toEqual([]);
  });

  test('the port passes a strict check', () => {
    expect(anselme(['check', '--strict', `examples/${path}`])).toMatchObject({ status: 0 });
  });

  return originals;
}

/** The pieces of text in compiled ink. Each branch of an alternative or of a condition is one. */
function wordsIn(node) {
  if (!node.content) return typeof node.value === 'string' && node.value.trim() ? [node] : [];
  return [...node.content, ...(node.namedOnlyContent?.values() ?? [])].flatMap(wordsIn);
}

describe('Telling the Bees, from ink', () => {
  const original = compileInk(read('from-ink/bees.ink'), (name) => read(`from-ink/${name}`));
  const reached = new Set();
  // inkjs passes each piece of content through this method.
  const perform = original.PerformLogicAndFlowControl.bind(original);
  original.PerformLogicAndFlowControl = (piece) => {
    reached.add(piece);
    return perform(piece);
  };
  testPort('from-ink/bees.ans', (pick) => playInk(original, pick));

  test('they reach every word of the original', () => {
    const words = wordsIn(original.mainContentContainer);
    expect(words.length).toBeGreaterThan(200);
    expect(words.filter((piece) => !reached.has(piece)).map(({ value }) => value)).toEqual([]);
  });
});

describe('Five Minutes, Please, from Yarn', () => {
  const original = read('from-yarn/ghost.yarn');
  const playthroughs = testPort('from-yarn/ghost.ans', (pick) => playYarn(original, pick));

  test('they reach every line, option and command of the original', () => {
    const seen = new Set(playthroughs.flat().flatMap((event) => event.split(' / ')));
    const shown = original
      .split('\n')
      .map((line) =>
        line
          .trim()
          .replace(/^-> (.*?)( <<if .*)?$/, '*$1')
          .replace('{$minutes}', '5'),
      )
      .filter((line) => !/^($|title:|---|===|\/\/|<<(declare|set|jump|if|else|endif))/.test(line));
    expect(shown.length).toBeGreaterThan(60);
    expect(shown.filter((line) => !seen.has(line))).toEqual([]);
  });
});
