import { describe, expect, test } from 'vitest';
import { compile, createState, SnapshotError } from '../../../index.ts';
import { explore } from '../../../tools/explore/index.ts';
import { storyGraph } from '../../../tools/graph/index.ts';
import { memoryFileSource } from '../../../tools/project/file-source.ts';
import { Scripts } from '../../../tools/project/scripts.ts';
import { choose, play } from '../../support/play.ts';
import { filesOf, found } from '../../tools/check/helpers.ts';
import { studio } from '../../tools/localisation/helpers.ts';
import { build, releases } from '../../tools/lock/helpers.ts';

type Files = Record<string, string>;

function start(program, root = createState()) {
  const state = root.branch();
  state.run(program);
  return state;
}
const shown = (files: Files, picks: string[] = []) => play(start(build(files)), { picks });
const edited = (files: Files, name: string, from: string, to: string) => {
  expect(files[name]).toContain(from);
  return { ...files, [name]: files[name].replace(from, to) };
};

const HOUSE = {
  'main.ans': 'include("rooms/cellar.ans")\n:@$hall\n\t| Hall.\n\t*| Down\n\t\tcellar!\n\t*| Out\n\t---\nhall!',
  'rooms/cellar.ans': [
    'include("../main.ans")',
    ':@jars = 3',
    ':label = "jam"',
    ':@$cellar',
    '\tjars -= 1',
    '\t| {jars} of {label}.',
    '\t*| Up',
    '\t\thall!',
    '\t---',
  ].join('\n'),
};

/** Its main file leaves nothing behind once it has jumped. */
const JUMPING = {
  'main.ans': 'include("hall.ans")\ngo to(hall)',
  'hall.ans': HOUSE['main.ans'].replace('cellar!', 'go to(cellar)').replace('\nhall!', ''),
  'rooms/cellar.ans': HOUSE['rooms/cellar.ans'].replace('main.ans', 'hall.ans').replace('hall!', 'go to(hall)'),
};

describe('include', () => {
  test('lets the files of a cycle play each other’s scenes', () => {
    const lines = shown(HOUSE, ['Down', 'Up', 'Down', 'Up', 'Out']).filter((event) => event[0] !== '*');
    expect(lines).toEqual(['Hall.', '2 of jam.', 'Hall.', '1 of jam.', 'Hall.']);
  });

  test('lets them go to each other for ever, and a snapshot does not grow', () => {
    const program = build(JUMPING);
    const state = start(program);
    play(state, { until: '*Down' });
    const [early, late] = [200, 200].map((turns) => {
      for (let i = 0; i < turns; i++) play(state, { picks: ['Down', 'Up'], until: '*Down' });
      return state.snapshot().length;
    });
    expect(late).toBeLessThan(early + 16);
    expect(state.eval('jars')).toBe(-397);
  });

  test('runs a file once, by whichever path and from wherever', () => {
    const main = 'include("a.ans")\ninclude("./a.ans")\nload("b.ans")\nload("b.ans")\ninclude("main.ans")\n| {n}';
    const files = { 'main.ans': main, 'a.ans': ':@n = 1\n| A.\ninclude("a.ans")', 'b.ans': 'include("a.ans")\nn += 1' };
    expect(shown(files)).toEqual(['A./3']);
  });

  test('shares only exports, and gives nil', () => {
    const files = {
      'main.ans': ':own = 1\n| {include("a.ans")} {defined("b")}',
      'a.ans': ':b = 1\n| {defined("own")}\n2',
    };
    expect(shown(files)).toEqual(['false/() false']);
  });

  test('is not put off by a load of the same file', () => {
    const files = {
      'main.ans': 'load("a.ans")\ninclude("a.ans")\n| {a}',
      'a.ans': 'include("b.ans")\n:@a = 1',
      'b.ans': '',
    };
    expect(shown(files)).toEqual(['1']);
  });

  test.each([true, false])('works through resolve (files have names: %s)', (isNamed) => {
    const files = { 'a.ans': 'include("b.ans")\n| A.', 'b.ans': 'include("a.ans")\n| B.' };
    const root = createState({ resolve: (path) => compile(files[path], isNamed ? { file: path } : {}) });
    expect(play(start('include("a.ans")\ninclude("b.ans")', root))).toEqual(['B./A.']);
  });

  test('has a French name, which builds follow', () => {
    const program = build({ 'main.ans': 'inclure("a.ans")\n| {a}', 'a.ans': ':@a = 1' });
    expect(play(start(program, createState({ language: 'fr' })))).toEqual(['1']);
  });

  test.each([
    ['its own', { 'main.ans': ':$include(x) x\n| {include("gone.ans")}' }],
    ['another file’s', { 'main.ans': ':@$include(x) x\nload("a.ans")', 'a.ans': '| {include("gone.ans")}' }],
  ])('gives way to a function of that name: %s', (_, files) => expect(shown(files)).toEqual(['gone.ans']));
});

describe('what has been included', () => {
  const program = build({ 'main.ans': '*| Go\n---\ninclude("a.ans")\nn += 1\n| {n}', 'a.ans': ':@n = 0\n| A.' });
  const last = (state) => play(state, { picks: ['Go'] }).at(-1);

  test('belongs to a branch until that merges', () => {
    const root = createState();
    const [first, second] = [start(program, root), start(program, root)];
    expect([last(first), last(second)]).toEqual(['A./1', 'A./1']);
    first.merge();
    second.merge();
    expect(last(start(program, root))).toBe('2');
  });

  test('is taken back by a rewind', () => {
    const state = start(program, createState({ history: 5 }));
    play(state, { picks: ['Go'], until: 'A.' });
    state.rewind();
    expect(last(state)).toBe('A./1');
  });

  test('is in a snapshot, and not in a save', () => {
    const state = start(program);
    last(state);
    const restored = createState().restore(state.snapshot(), [program]);
    restored.run(program);
    expect(last(restored)).toBe('2');

    const root = createState();
    root.load(state.save());
    expect(last(start(program, root))).toBe('A./1');
  });

  test('is forgotten by a root that restores an earlier snapshot', () => {
    const root = createState();
    const state = start(program, root);
    state.step();
    const bytes = state.snapshot();
    last(state);
    state.merge();
    expect(last(root.restore(bytes, [program]))).toBe('A./1');
  });
});

describe('after a patch', () => {
  /** Saves in the cellar, and plays on in the patched story. */
  function resumed([before, after], picks = ['Up', 'Down']) {
    const state = start(before);
    play(state, { picks: ['Down'], until: '*Up' });
    const restored = createState().restore(state.snapshot(), [after]);
    return play(restored, { picks, until: ' of ' }).at(-1);
  }
  const CELLAR = 'rooms/cellar.ans';
  const patched = (files: Files) => resumed([build(HOUSE), build(files)]);

  test('an included file has its new words and first values, and keeps what has changed', () => {
    expect(patched(edited(edited(HOUSE, CELLAR, '"jam"', '"figs"'), CELLAR, '}.', '}!'))).toBe('1 of figs!');
  });

  test.each(['main.ans', CELLAR])(
    'a file that %s has come to include has its definitions, and runs no more',
    (name) => {
      const using = edited(HOUSE, CELLAR, '\t| {jars} of {label}', '\t| {jars} of {fruit!}');
      const files = {
        ...edited(using, name, 'include(', 'include("new.ans")\ninclude('),
        'new.ans': 'include("deeper.ans")\n:kind = "{colour} plums"\n:@$fruit\n\tinclude("new.ans")\n\tkind',
        'deeper.ans': ':@colour = "red"',
      };
      expect(patched(files)).toBe('1 of red plums.');
    },
  );

  test('so has one that the main file includes, after that has jumped away', () => {
    const using = edited(JUMPING, CELLAR, '{label}', '{fruit}');
    const files = { ...edited(using, 'main.ans', 'go to', 'include("new.ans")\ngo to'), 'new.ans': ':@fruit = "figs"' };
    expect(resumed([build(JUMPING), build(files)])).toBe('1 of figs.');
  });

  test('a new conversation of the restored root includes what that root lacks, and no more', () => {
    const state = start(build(HOUSE));
    play(state, { until: '*Down' });
    const after = build({
      ...edited(HOUSE, 'main.ans', 'include(', 'include("new.ans")\ninclude('),
      'new.ans': ':@n = 1',
    });
    const root = createState();
    root.restore(state.snapshot(), [after]);
    expect(play(start(after, root), { picks: ['Down'], until: ' of ' }).at(-1)).toBe('2 of jam.');
  });

  test('a variable that has moved to a new file keeps its value', () => {
    expect(patched({ ...edited(HOUSE, CELLAR, ':@jars = 3', 'include("new.ans")'), 'new.ans': ':@jars = 3' })).toBe(
      '1 of jam.',
    );
  });

  test('a new file whose values cannot be computed is refused', () => {
    const files = { ...edited(HOUSE, CELLAR, ':label', 'include("new.ans")\n:label'), 'new.ans': ':@luck = rand(6)' };
    expect(() => patched(files)).toThrow(SnapshotError);
  });

  test('an include below the place runs when it is reached', () => {
    const main = '*| Go\n---\n| End.';
    const state = start(build({ 'story.ans': main }));
    state.step();
    const after = build({ 'story.ans': `${main}\ninclude("a.ans")`, 'a.ans': ':@a = 1\n| A.' });
    const restored = createState().restore(state.snapshot(), [after]);
    choose(restored, 'Go');
    expect(play(restored)).toEqual(['End./A.']);
  });

  test('a lock follows a renamed file, which is still included', () => {
    const again = edited(HOUSE, 'main.ans', '\t\tcellar!', `\t\tinclude("${CELLAR}")\n\t\tcellar!`);
    const renamed = { 'main.ans': again['main.ans'].replaceAll('cellar.ans', 'b.ans'), 'rooms/b.ans': HOUSE[CELLAR] };
    expect(resumed(releases(again, renamed))).toBe('1 of jam.');
  });
});

describe('a build', () => {
  const faults = (files: Files, options?) =>
    new Scripts('main.ans', memoryFileSource(new Map(Object.entries(files))), options).diagnostics.map(
      ({ severity, code, message }) => `${severity} ${code} ${message}`,
    );

  test.each([
    ['include("a.ans")', /^error missing-file Cannot include "a.ans"/],
    ['include("sword")', /^warning missing-file/],
    ['include("act{1}.ans")', /^warning computed-load/],
  ])('reports %s', (main, fault) => expect(faults({ 'main.ans': main })).toEqual([expect.stringMatching(fault)]));

  test('leaves the game’s own include alone', () => {
    expect(faults({ 'main.ans': 'include("sword")' }, { host: ['include(item)'] })).toEqual([]);
  });

  test.each([
    ['load', 'include'],
    ['include', 'load'],
  ])('refuses a cycle of %s and %s', (first, second) => {
    const files = { 'main.ans': `${first}("a.ans")`, 'a.ans': `${second}("main.ans")` };
    expect(faults(files)).toEqual([expect.stringContaining('load-cycle')]);
  });
});

describe('the tools', () => {
  const FLAT = {
    'main.ans': HOUSE['main.ans'].replace('rooms/', ''),
    'cellar.ans': HOUSE['rooms/cellar.ans'].replace('../', ''),
  };

  test.each<[Files, string]>([
    [FLAT, ''],
    [{ 'main.ans': ':@a = 1\ninclude("a.ans")\nprint(b)', 'a.ans': ':@b = a' }, ''],
    [{ 'main.ans': ':$f() include("a.ans")\nf!\nprint(a)', 'a.ans': ':@a = 1' }, ''],
    [{ 'main.ans': 'load("b.ans")\nprint(a)', 'b.ans': 'include("a.ans")', 'a.ans': ':@a = 1' }, ''],
    [{ 'main.ans': 'print(a)\ninclude("a.ans")', 'a.ans': ':@a = 1' }, '1 undefined-name!'],
    [{ 'main.ans': 'include("a.ans")\n:@a = 1', 'a.ans': 'print(a)' }, 'a.ans:1 undefined-name!'],
    [{ 'main.ans': 'include("a.ans")\nprint(a)', 'a.ans': ':a = 1\nprint(a)' }, '2 undefined-name!'],
    [{ 'main.ans': 'include("a.ans")\n:@a = 2', 'a.ans': ':@a = 1' }, '2 already-defined!'],
    [{ 'main.ans': 'if(rand(2) == 1)\n\tinclude("a.ans")\nelse!\n\t:@a = 2', 'a.ans': ':@a = 1' }, ''],
  ])('check %j', (files, expected) => expect(found(files)).toBe(expected));

  test('check follows a chain of any length', () => {
    const chain = Array.from({ length: 3000 }, (_, i) => [
      `${i}.ans`,
      i < 2999 ? `include("${i + 1}.ans")` : ':@a = 1',
    ]);
    expect(found({ 'main.ans': 'include("0.ans")\nprint(a)', ...Object.fromEntries(chain) })).toBe('');
  });

  test('graph draws the includes, and the calls across files', () => {
    const { nodes, edges } = storyGraph(filesOf(FLAT));
    const label = (id) => nodes.find((node) => node.id === id)!.label;
    expect(edges.map(({ from, to, kind }) => `${label(from)} ${kind} ${label(to)}`)).toEqual(
      expect.arrayContaining(['main.ans include cellar.ans', 'Down call cellar', 'Up call hall']),
    );
  });

  test('explore tells a path that has included a file from one that has not', () => {
    const main = '*| Yes\n\tinclude("a.ans")\n*| No\n---\n*| On\n---\n| End.\ninclude("a.ans")';
    const { findings } = explore({ program: build({ 'main.ans': main, 'a.ans': '| A.' }) }, { plays: 0 });
    expect(findings.map(({ kind, text }) => `${kind} ${text}`).sort()).toEqual(['ending A.', 'ending End.']);
  });

  test('an included file is translated', () => {
    const project = studio('include("a.ans")\ngreet!');
    project.write('a.ans', ':@$greet\n\t| Hello.');
    project.extract('fr.po');
    project.translate('fr.po', { 'Hello.': 'Bonjour.' });
    expect(project.build('fr.po').shown()).toEqual(['Bonjour.']);
  });
});
