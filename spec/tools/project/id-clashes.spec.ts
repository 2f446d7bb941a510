import { expect, test } from 'vitest';
import { compile, createState, loadProgram } from '../../../index.ts';
import { linesOf, play, start, studio } from '../localisation/helpers.ts';

function project(files: Record<string, string | Uint8Array>, main = '') {
  const loads = Object.keys(files).map((name) => `load("${name}")\n`);
  const made = studio(main + loads.join(''));
  for (const [name, content] of Object.entries(files)) made.write(name, content);
  return made;
}

const idsOf = (story) => linesOf(start(loadProgram(story.toBytes()))).map(({ id }) => id);
const idsAlone = (source: string) => idsOf(compile(source, { file: 'intro.ans' }));

test('files of one name keep every id that does not clash', () => {
  const [first, second] = ['| Same\n| One\n', '| Two\n| Same\n| Same\n'];
  const ids = idsOf(project({ 'a/intro.ans': first, 'b/intro.ans': second }).story());
  const [two, same, repeated] = idsAlone(second);
  expect(ids).toEqual([...idsAlone(first), two, expect.stringMatching(`^${same}_\\w{5}$`), repeated]);
});

test('a clashing id does not depend on how many files share it', () => {
  const line = '| Same\n| Same\n';
  const three = idsOf(project({ 'a/intro.ans': line, 'b/intro.ans': line, 'intro.ans': line }).story());
  expect(new Set(three).size).toBe(6);
  expect(idsOf(project({ 'a/intro.ans': line, 'intro.ans': line }).story()).slice(2)).toEqual(three.slice(4));
});

test.each([
  ['a line', 'once(| Hello)\n'],
  ['a block', 'once!\n\t| Hello\n'],
  ['a block without a text', 'once!\n\tgreet!\n'],
  ['a choice', 'once choice(| Hello)\n\t()\n---\n'],
])('%s happens once in each file', (_, source) => {
  const story = project({ 'a/intro.ans': source, 'b/intro.ans': source }, ':@$greet\n\t| Hello\n').story();
  expect(play(story)).toEqual(['Hello', 'Hello']);
});

test('two copies of a compiled project share no id', () => {
  const bytes = project({ 'a/intro.ans': '| Same\n', 'b/intro.ans': '| Same\n' }).story().toBytes();
  expect(new Set(idsOf(project({ 'one.ansc': bytes, 'two.ansc': bytes }).story())).size).toBe(4);
});

test('a saved function keeps the ids of its lines', () => {
  const source = (key: string) => `persist("${key}") = $() | Same\n`;
  const state = createState();
  state.eval(project({ 'a/intro.ans': source('a'), 'b/intro.ans': source('b') }).story());
  const idsIn = (each) => (each.run(compile('persist("a")!!\npersist("b")!!\n()')), linesOf(each).map(({ id }) => id));
  const loaded = createState();
  loaded.load(state.save());
  const ids = idsIn(loaded);
  expect(new Set(ids).size).toBe(2);
  expect(ids).toEqual(idsIn(state));
});

test('each line is translated on its own, starting from the translation that they shared', () => {
  const made = project({ 'a/intro.ans': '| Tired\n', 'b/intro.ans': '| Tired\n' });
  made.write('fr.csv', `id,source,translation\n${idsAlone('| Tired\n')[0]},Tired,Fatigué\n`);
  expect(made.build('fr.csv').shown()).toEqual(['Fatigué', 'Fatigué']);
  made.extract('fr.csv');
  made.write('fr.csv', made.read('fr.csv').replace(/(_\w{5},Tired,Fatigué)/, '$1e'));
  expect(made.build('fr.csv').shown()).toEqual(['Fatigué', 'Fatiguée']);
});
