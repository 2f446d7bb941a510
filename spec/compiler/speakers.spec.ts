import { describe, expect, test } from 'vitest';
import { compile, createState, SnapshotError } from '../../index.ts';
import { explore } from '../../tools/explore/index.ts';
import { analyse } from '../../tools/playground/engine/analyse.ts';
import { ProjectFiles } from '../../tools/playground/project-files.ts';
import { resolveSettings } from '../../tools/project/settings.ts';
import { anselme, folderWith } from '../support/command.ts';
import { linesOf, start, studio } from '../tools/localisation/helpers.ts';
import { build, textsOf, update } from '../tools/lock/helpers.ts';

const speakers = ['Ada', 'Old Tom', 'Zoé', '花子'];
const story = (source: string, options = {}) => compile(source, { file: 'story.ans', speakers, ...options });
const described = (lines) => lines.map(({ text, parts }) => `${parts[0].tags.speaker ?? '-'}> ${text}`);
const shown = (program, pack?) => described(linesOf(start(program, pack)));

describe.each([false, true])('a listed name (noInline: %s)', (noInline) => {
  test.each([
    ['| Ada: Tea?', 'Ada> Tea?'],
    ['| Old Tom: At 4:30.', 'Old Tom> At 4:30.'],
    ['| Old\u00a0Tom: Aye.', 'Old Tom> Aye.'],
    ['| Zoe\u0301\u00a0: Du thé ?', 'Zoé> Du thé ?'],
    ['|Ada:Tea?', 'Ada> Tea?'],
    ['| 花子：お茶？', '花子> お茶？'],
    ['| Ada:', '-> Ada:'],
    ['| Ada: {1 + 1} cups.', 'Ada> 2 cups.'],
    ['| Ada: Old Tom: he left.', 'Ada> Old Tom: he left.'],
    [':t = | Ada: Kept.\nt!', 'Ada> Kept.'],
    ['once(| Ada: Once.)', 'Ada> Once.'],
    ['speaker: "Bob" #\n\t| Ada: Me.\n\t| And me.', 'Ada> Me.', 'Bob> And me.'],
    ['*| Ada: Yes.\n\t| She nods.', 'Ada> Yes.', '-> She nods.'],
    ['*| Go\n\t| Gone.\n| Ada: Back.', '-> Go', '-> Gone.', 'Ada> Back.'],
    ['| Ada: Tea? | -> | Thé ? |\n| Ada: Tea?', 'Ada> Thé ?'],
    ['| Ada: {say if(false, "So")} tea?\n| Ada: {say if(false, "No")}', 'Ada> tea?'],
    ['for(:i, [1, 2])\n\tnext[| Ada: Hi. |, | Zoé: Again. |]', 'Ada> Hi.', 'Zoé> Again.'],
    [':$f\n\t| Gone.\n| Ada: {go to(f)}', '-> Gone.'],
    ['| Ada\\: a life', '-> Ada: a life'],
    ['| ada: no', '-> ada: no'],
    ['| Adam: no', '-> Adam: no'],
    ['| Ask Ada: no', '-> Ask Ada: no'],
    ['| {"Ada"}: no', '-> Ada: no'],
    ['| It says {| Ada: out}', '-> It says Ada: out'],
  ])('%j', (source, ...expected) => expect(shown(story(source, { noInline }))).toEqual(expected));
});

test('the text is the same as one under a tag, with the same id', () => {
  const lines = (program) => linesOf(start(program)).map(({ id, parts }) => ({ id, parts }));
  const tagged = compile('mood: 1 #\n\tspeaker: "Ada" #\n\t\t| {2} cups?', { file: 'story.ans' });
  expect(lines(story('mood: 1 #\n\t| Ada: {2} cups?'))).toEqual(lines(tagged));
});

test('a story without those names compiles to the same bytes', () => {
  const source = '| Bob: Hi.\n*| Go\n\t| Gone.';
  expect(story(source).toBytes()).toEqual(story(source, { speakers: undefined }).toBytes());
});

test('works together with definitions', () => {
  expect(shown(story('if(DEMO)\n\t| Ada: {N} left.', { define: { DEMO: true, N: 3 } }))).toEqual(['Ada> 3 left.']);
});

test.each([
  ['Ada', /must be a list of names/],
  [null, /must be a list of names/],
  [[1], /must be a list of names/],
  [[''], /"" cannot be the name of a speaker, since it is blank/],
  [['Ada:'], /since it holds ":"/],
  [['{who}'], /since it holds "{"/],
  [['Ada '], /starts or ends with a space/],
])('the option cannot be %j', (value, message) => expect(() => story('| Hi', { speakers: value })).toThrow(message));

describe('snapshots', () => {
  const SCENE = [
    ':$tea',
    '\t| Ada: Tea, {1 + 1} cups?',
    '\t| She waits.',
    '\t*| Old Tom: Please.',
    '\t\t| She pours.',
    '\t\t| Ada: There {say if(true, "then")}.',
    '\t\t---',
    '\t\t| Ada: Sugar?',
    '\t*| No.',
    '\t| Ada: Well.',
    '\t*| Old Tom: Bye.',
    '\t\t| He leaves.',
    '\t---',
    'tea!',
  ].join('\n');

  /** The event that waits and all that follows, once the story has been stepped so many times. */
  function from(steps: number, program, patched?) {
    let state = start(program);
    for (let i = 0; i < steps; i++) {
      if (state.current?.type === 'choice') state.current.choose(0);
      state.step();
    }
    if (patched) state = createState().restore(state.snapshot(), [patched]);
    const { current } = state;
    if (current.type === 'choice') current.choose(0);
    return described([...(current.lines ?? current.choices), ...linesOf(state)]);
  }

  const { lock } = update(undefined, SCENE);
  describe.each([
    ['nothing has changed', story(SCENE), story(SCENE)],
    ['the option is set', story(SCENE, { speakers: [] }), story(SCENE)],
    ['the option is set, with a lock', build(SCENE, lock), build(SCENE, lock, { speakers })],
    ['the option is taken away', story(SCENE), story(SCENE, { speakers: [] })],
    ['the lines go to others', story(SCENE), story(SCENE.replaceAll('Ada', 'Zoé').replaceAll('Old Tom', 'Ada'))],
    ['the lines are reworded', story(SCENE), story(SCENE.replaceAll('.', '!'))],
  ])('go on when %s', (_, before, after) => {
    test.each([1, 2, 3, 4, 5, 6])('at event %i', (steps) =>
      expect(from(steps, before, after)).toEqual(from(steps, after)),
    );
  });

  test.each(['once choice(| Ada: Yes.)\n\t| Good.\n---', '| Tea?\n*| Ada: {upper("yes")}.\n---'])(
    'are refused when the option is set, and they wait in %j',
    (source) => {
      expect(() => from(1, story(source, { speakers: [] }), story(source))).toThrow(SnapshotError);
    },
  );
});

describe('a lock', () => {
  const SOURCE = '| Ada: Yes.\n| Zoé: Yes.';
  const ids = (program) => textsOf(program).map(([, id]) => id);

  test('keeps the ids when the option is set', () => {
    const { lock } = update(undefined, SOURCE);
    expect(ids(build(SOURCE, lock, { speakers }))).toEqual(ids(build(SOURCE, lock)));
  });

  test('tells equal lines apart by their speakers', () => {
    const { lock } = update(undefined, SOURCE, { speakers });
    const swapped = build('| Zoé: Yes.\n| Ada: Yes.', lock, { speakers });
    expect(ids(swapped)).toEqual(ids(build(SOURCE, lock, { speakers })).reverse());
  });
});

describe('the tools', () => {
  test.each(['fr.po', 'fr.csv'])('%s has the text without the name, and its translation keeps the tag', (name) => {
    const project = studio(':n = 2\n| Ada: {n} cups?\n*| Zoé: Yes.', { speakers });
    project.extract(name);
    expect(project.read(name)).toMatch(/speaker: Ada\n#: .*\n.*\nmsgid "{n} cups\?"|,Ada,line,main.ans:2,{n} cups\?,/);
    project.translate(name, { '{n} cups?': '{n} tasses ?', 'Yes.': 'Oui.' });
    const { pack } = project.build(name);
    expect(shown(project.story(), pack)).toEqual(['Ada> 2 tasses ?', 'Zoé> Oui.']);

    const state = start(project.story());
    state.step();
    state.setLanguage(pack);
    expect(described(state.current.lines)).toEqual(['Ada> 2 tasses ?']);
  });

  test('explore still sees that a number is only shown', () => {
    const program = story(':n = 0\nmenu!\n\t*| Ada: More {n}\n\t\tn += 1\n\t\t| Ada: {n}.\n\t*| Stop\n\t\tleave menu!');
    expect(explore({ program }, { plays: 0, maxStates: 100 }).states).toBeLessThan(10);
  });

  test('coverage counts the lines and choices as such', () => {
    const [{ lines }] = explore({ program: story('| Ada: Tea?\ntrue & (*| Zoé: Yes.)') }, { plays: 0 }).coverage;
    expect(lines.map(({ kind, wording }) => `${kind} ${wording}`)).toEqual(['text Tea?', 'choice Yes.']);
  });

  const project = (listed: unknown = speakers) =>
    folderWith({ 'anselme.config.json': JSON.stringify({ main: 'a.ans', speakers: listed }), 'a.ans': '| Ada: Tea?' });

  test.each(['build', 'compile'])('%s reads the config', (command) => {
    const cwd = project();
    anselme([command, 'a.ans'], { cwd });
    expect(anselme(['run', 'a.ansc', '--json'], { cwd }).stdout).toContain('"text":"Tea?","tags":{"speaker":"Ada"}');
  });

  test('a bad name in the config is an error at its key', () => {
    expect(anselme(['run'], { cwd: project(['Ada:']) })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/config.json:1:17: error\[invalid-config\]: "Ada:" cannot be the name/),
    });
  });

  test('the playground gets the names', () => {
    const settings = resolveSettings({}, project());
    const { story } = new ProjectFiles(() => ({ ...settings, main: settings.main! })).current();
    expect(shown(analyse(story).program)).toEqual(['Ada> Tea?']);
  });
});
