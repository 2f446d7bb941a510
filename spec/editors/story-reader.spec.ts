/** What the VS Code extension sends to its panel, compiled as the panel's worker does. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { StoryReader } from '../../editors/vscode/host/story-reader.ts';
import { analyse } from '../../tools/playground/engine/analyse.ts';
import { folderWith } from '../support/command.ts';

function project(files: Record<string, string | Uint8Array>) {
  const folder = folderWith(files);
  const at = (name: string) => join(folder, name);
  const unsaved = new Map<string, string>();
  const reader = new StoryReader((path) => unsaved.get(path));
  const names = () => reader.read(at('main.ans')).story.scripts.map(({ name }) => name);
  return { at, reader, names, type: (name: string, text: string) => unsaved.set(at(name), text) };
}

const CONFIG = { 'anselme.config.json': '{ "main": "main.ans", "speakers": ["Ada"] }' };

test('a story has the files that it reaches, and the settings of its config', () => {
  const { at, reader } = project({
    ...CONFIG,
    'main.ans': 'include("parts/a.ans")',
    'parts/a.ans': 'include("b.ans")',
    'parts/b.ans': 'include("main.ans")\n| Ada: Tea?',
    'other.ans': '',
  });
  const { story } = reader.read(at('main.ans'));
  expect(story.scripts.map(({ name }) => name)).toEqual(['main.ans', 'parts/a.ans', 'parts/b.ans']);
  expect(story.settings.speakers).toEqual(['Ada']);
  expect(analyse(story).analysis.diagnostics).toEqual([]);
});

test('unsaved text wins over the disk, and its loads are followed', () => {
  const { names, type } = project({ 'main.ans': 'load("a.ans")', 'a.ans': '', 'b.ans': '' });
  expect(names()).toEqual(['main.ans', 'a.ans']);
  type('main.ans', 'load("b.ans")');
  expect(names()).toEqual(['main.ans', 'b.ans']);
});

test('a file that is no script is not sent, and one that is missing is watched for', () => {
  const { at, reader, names } = project({ 'main.ans': 'load("notes.txt")\nload("new/a.ans")', 'notes.txt': 'x' });
  expect(names()).toEqual(['main.ans']);
  expect(reader.read(at('main.ans')).dependencies).toContain(at('new/a.ans'));
});

test("scripts are read in the config's encoding", () => {
  const config = '{ "encoding": "windows-1252" }';
  const { at, reader } = project({ 'anselme.config.json': config, 'main.ans': Buffer.from('| Été', 'latin1') });
  expect(reader.read(at('main.ans')).story.scripts[0].text).toBe('| Été');
});

test('a script plays from the main one, unless that surely does not lead to it', () => {
  const { at, reader, type } = project({ ...CONFIG, 'main.ans': 'load("a.ans")', 'a.ans': '', 'sketch.ans': '' });
  expect(reader.mainFor(at('a.ans'))).toBe(at('main.ans'));
  expect(reader.mainFor(at('sketch.ans'))).toBe(at('sketch.ans'));
  type('main.ans', 'load("a.ans")\nif(');
  expect(reader.mainFor(at('a.ans'))).toBe(at('main.ans'));
});
