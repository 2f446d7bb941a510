import { expect, test } from 'vitest';
import { createState, loadProgram } from '../../../index.ts';
import { anselme, folderWith, writeFiles } from '../../support/command.ts';
import { play, summary } from '../../support/play.ts';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE = `:$sky(wet)
	| A {say if(wet, "wet")} {cycle["red", "green", "blue"]} sky, {vary["one", "two", "three"]}.
	| {say if(wet, "Rain.")}
	---
sky(false)
sky(true)
sky(false)
`;

const FRENCH = [
  'Un ciel {cycle["rouge", "vert", "bleu"]} {say if(wet, "mouillé")} là, {vary["1", "2", "3"]}.',
  '{say if(wet, "Pluie.")}',
];

test('inline words are translated with their line, and share its turn in every language', () => {
  const cwd = folderWith({ 'main.ans': SOURCE });
  anselme(['extract', 'main.ans', '-o', 'fr.po'], { cwd });
  const lines = [...FRENCH];
  const blank = readFileSync(join(cwd, 'fr.po'), 'utf8');
  writeFiles(cwd, {
    'fr.po': blank.replace(/(?<!msgid ""\n)msgstr ""/g, () => `msgstr ${JSON.stringify(lines.shift())}`),
  });
  expect(anselme(['compile', 'main.ans', '-o', 'main.ansc'], { cwd }).status).toBe(0);
  expect(anselme(['build', 'main.ans', '--translation', 'fr.po', '--pack', '-o', 'fr.ansc'], { cwd }).stderr).toMatch(
    /^Built/,
  );
  const [story, pack] = ['main.ansc', 'fr.ansc'].map((name) => loadProgram(readFileSync(join(cwd, name))));

  const start = () => {
    const state = createState({ seed: 3 }).branch();
    state.run(story);
    return state;
  };
  const numbers = play(start()).map((line) => ['one', 'two', 'three'].findIndex((word) => line.includes(word)) + 1);
  const state = start();
  state.step();
  state.setLanguage(pack);
  expect(summary(state.current)).toBe(`Un ciel rouge là, ${numbers[0]}.`);
  expect(summary(state.step())).toBe(`Un ciel vert mouillé là, ${numbers[1]}./Pluie.`);

  const restored = createState().restore(state.snapshot(), [story]);
  expect(summary(restored.current)).toMatch(/^A wet green sky, .*\/Rain\.$/);
  expect(play(restored)).toEqual([`A blue sky, ${['one', 'two', 'three'][numbers[2] - 1]}.`]);
});
