import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createState, loadProgram } from '../../index.ts';
import { anselme, folderWith, writeFiles } from '../support/command.ts';

type Files = Record<string, string>;

/** Builds `story.ans` as `old.ansc`, and then writes the patch over its files. */
function patched(before: Files | string, after: Files | string, buildOptions: string[] = []) {
  const filesOf = (story: Files | string) => (typeof story === 'string' ? { 'story.ans': story } : story);
  const cwd = folderWith(filesOf(before));
  expect(anselme(['build', 'story.ans', '-o', 'old.ansc', ...buildOptions], { cwd }).status).toBe(0);
  writeFiles(cwd, filesOf(after));
  const compat = (...options: string[]) => anselme(['compat', 'old.ansc', 'story.ans', ...options], { cwd });
  const report = (...options: string[]) => {
    const { status, stdout } = compat('--json', ...options);
    const json = JSON.parse(stdout);
    return { ...json, status, at: json.refused.map(({ file, line, scene }) => `${file}:${line} ${scene}`.trim()) };
  };
  return { cwd, compat, report };
}

const INN = ':$inn\n\t| A fire burns.\n\t---\n\t*| Sleep\n\t*| Drink\n\t---\n';
const road = (body: string) => `*| Walk on\n*| Stop\n\t${body}\n---\n| Dawn.\n`;
const [WITH_INN, WITHOUT_INN] = [INN + road('inn!'), road('| Shut.')];

describe('the search', () => {
  test('passes a patch that only rewords', () => {
    const { compat } = patched(WITH_INN, WITH_INN.replace('A fire burns', 'A small fire burns'));
    const { status, stdout } = compat('--strict');
    expect(stdout).toMatch(/^0 of 5 places refused, in \d+ snapshots\.\nThe search is complete/);
    expect(status).toBe(0);
  });

  test.each([[[]], [['--release']]])('lists the places of a deleted scene, built with %j', (options) => {
    const { compat, report } = patched(WITH_INN, WITHOUT_INN, options);
    expect(report()).toMatchObject({
      status: 1,
      complete: true,
      refused: [
        { kind: 'line', file: 'story.ans', line: 2, scene: 'inn', text: 'A fire burns.' },
        { kind: 'menu', line: 4, scene: 'inn', text: 'Sleep', reasons: [expect.stringContaining('"inn"')] },
      ],
    });
    expect(compat().stdout).toMatch(/^story\.ans:4: the menu "Sleep", in the scene "inn"\n {2}\S.*"inn"/m);
  });

  test('lists a place once, however many states and callers reach it', () => {
    const calls = (body: string) => `:gold = rand(5)\n*| Left\n\t${body}\n*| Right\n\t${body}\n---\n| {gold * gold}\n`;
    const { at, snapshots } = patched(INN + calls('inn!'), calls('| Shut.')).report();
    expect(at).toEqual(['story.ans:2 inn', 'story.ans:4 inn']);
    expect(snapshots).toBeGreaterThan(5 * 2 * 2);
  });

  test('finds a scene that stays, when only one of its callers is gone', () => {
    const [town, cave] = ['town', 'cave'].map((name) => `:$${name}\n\tinn!\n\t${name}s += 1\n`);
    const start = `:towns = 0\n:caves = 0\n${INN}${town}`;
    const menu = '*| Town\n\ttown!\n*| Cave\n';
    expect(patched(`${start}${cave}${menu}\tcave!\n`, start + menu).report().at).toEqual([
      'story.ans:4 inn',
      'story.ans:6 inn',
    ]);
  });

  test('finds what only a rare roll reaches', () => {
    const rare = (body: string) => `*| Dig\n---\nif(rand(90) == 77 & rand(3) == 2)\n\t${body}\n`;
    const { at, complete } = patched(INN + rare('inn!'), rare('| Mud.')).report();
    expect([at, complete]).toEqual([['story.ans:2 inn', 'story.ans:4 inn'], true]);
  });

  test('names the file of a scene that is loaded', () => {
    const story = { 'story.ans': '| Go.\n---\nload("acts/road.ans")\n', 'acts/road.ans': WITH_INN };
    const { at } = patched(story, { 'acts/road.ans': WITHOUT_INN }).report();
    expect(at).toEqual(['acts/road.ans:2 inn', 'acts/road.ans:4 inn']);
  });

  test('takes the old version of a computed load from bytecode, never from the new script', () => {
    const { cwd, report } = patched({ 'story.ans': ':n = 2\nload("act{n}.ans")\n', 'act2.ans': WITH_INN }, {});
    expect(report()).toMatchObject({
      gaps: ['errors'],
      errors: [{ message: expect.stringContaining('there is no act2.ansc beside old.ansc') }],
    });
    anselme(['compile', 'act2.ans'], { cwd });
    writeFiles(cwd, { 'act2.ans': WITHOUT_INN });
    expect(report()).toMatchObject({ complete: true, at: ['act2.ans:2 inn', 'act2.ans:4 inn'] });
  });

  test('tries the block of a checkpoint, which only a loaded save plays', () => {
    const trip = (body: string) => `:trip = "trip"!script\n\t#gate!checkpoint\n\t\t${body}\n\t*| Knock\n\t---\ntrip!\n`;
    expect(patched(INN + trip('inn!'), trip('| Shut.')).report().at).toEqual(['story.ans:2 inn', 'story.ans:4 inn']);
  });

  test('tries a wait', () => {
    const { refused } = patched(`:$nap\n\twait(5)\n${road('nap!')}`, WITHOUT_INN).report();
    expect(refused).toMatchObject([{ kind: 'event', text: 'wait', line: 2, scene: 'nap' }]);
  });

  test.each(['*| Listen\n', 'wait(60)\n'])('tries the moments at which a timer is paused, during %j', (pause) => {
    const timer = (body: string) => `after(3)\n\t${body}\n${pause}---\ncancel timers!\n`;
    const { refused } = patched(`:$chime\n\twait(1)\n\t| Dong.\n${timer('chime!')}`, timer('| Dong.')).report();
    expect(refused).toMatchObject([{ line: 6, reasons: [expect.stringContaining('"chime"')] }]);
  });

  test('says what the stand-ins left unreached, and takes values for them', () => {
    const config = '{ "host": ["has(item, count=1)", "gold"] }';
    const door = (body: string) => `| A door.\n---\nif(has("key") & gold > 5)\n\t${body}\n`;
    const { compat, report } = patched(
      { 'anselme.config.json': config, 'story.ans': INN + door('inn!') },
      door('| Shut.'),
    );
    expect(compat().stdout).toContain('so not tried\n  story.ans:2, story.ans:4, story.ans:5\n');
    expect([compat().status, compat('--strict').status]).toEqual([0, 1]);
    const { at, unreached } = report('--stand-in', 'has(item, count=1)=rand(2) == 1', '--stand-in', 'gold=6');
    expect([at, unreached]).toEqual([['story.ans:2 inn', 'story.ans:4 inn'], []]);
  });

  test('is not complete if the old story stops with an error', () => {
    const { compat, report } = patched(`ring("bell")\n${WITH_INN}`, `ring("bell")\n${WITHOUT_INN}`);
    expect(compat().stdout).toMatch(/NOT complete.*\n {2}The old story stopped at story\.ans:1 with an error: "ring"/);
    expect(report('--stand-in', 'ring(what)')).toMatchObject({ complete: true, status: 1 });
  });

  test('plays at random beyond a limit, and says that it is not complete', () => {
    const hub = (body: string) =>
      `:log = *[]\nwhile($log!len < 30)\n\t*| A\n\t\tlog!insert(1)\n\t*| B\n\t\tlog!insert(2)\n\t---\n${body}\n`;
    const { report } = patched(INN + hub('inn!'), hub('| Shut.'));
    const [without, withPlays] = ['0', '2'].map((plays) => report('--max-states', '10', '--plays', plays));
    expect(without).toMatchObject({ status: 0, complete: false, gaps: ['states'], at: [] });
    expect(withPlays).toMatchObject({ status: 1, complete: false, at: ['story.ans:2 inn', 'story.ans:4 inn'] });
  });

  test('ends on a story that never does', () => {
    const rain = 'while($true)\n\t| Rain.\n\t---\n';
    expect(patched(rain, rain).report()).toMatchObject({ gaps: ['abandoned'], places: 1, snapshots: 1 });
  });

  test('gives the lines of the script for a translated build', () => {
    const po = 'msgid "A fire burns."\nmsgstr "Un feu brûle."\n';
    const { refused } = patched({ 'story.ans': WITH_INN, 'fr.po': po }, WITHOUT_INN, [
      '--translation',
      'fr.po',
    ]).report();
    expect(refused[0]).toMatchObject({ file: 'story.ans', line: 2, scene: 'inn', text: 'Un feu brûle.' });
  });
});

describe('--saves', () => {
  function players() {
    const story = patched(WITH_INN, WITHOUT_INN);
    const state = createState().branch();
    state.run(loadProgram(readFileSync(join(story.cwd, 'old.ansc'))));
    const menu = state.step();
    const atRoad = state.snapshot();
    if (menu.type === 'choice') menu.choose(1);
    state.step();
    return { ...story, atRoad, atInn: state.snapshot(), save: state.save() };
  }

  test('gathers the refused files by place, and tells damaged and stray ones apart', () => {
    const { cwd, compat, report, atRoad, atInn, save } = players();
    writeFiles(join(cwd, 'saves'), {
      'ada/1.sav': atInn,
      'ada/2.sav': atRoad,
      'bo.txt': `\ufeff${Buffer.from(atInn).toString('base64')}\r\n`,
      'cut.sav': atRoad.subarray(0, -3),
      'empty.sav': '',
      'notes.txt': 'From the testers.',
      'progress.sav': save,
    });
    expect(report('--saves', 'saves')).toMatchObject({
      status: 1,
      refused: [{ line: 2, scene: 'inn', saves: ['ada/1.sav', 'bo.txt'] }],
      accepted: ['ada/2.sav', 'progress.sav'],
      unusable: [{ file: 'cut.sav', reason: expect.stringContaining('damaged') }],
      skipped: ['empty.sav', 'notes.txt'],
    });
    expect(compat('--saves', 'saves').stdout).toContain('2 of 5 files refused, at 1 place; 1 unusable; 2 accepted.');
  });

  test('passes with a stray file unless it is strict, and fails with no save at all', () => {
    const { cwd, compat, atRoad } = players();
    writeFiles(cwd, { 'saves/notes.txt': 'Nothing yet.' });
    expect(compat('--saves', 'saves')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no file in saves'),
    });
    writeFiles(cwd, { 'saves/1.sav': atRoad });
    expect([compat('--saves', 'saves').status, compat('--saves', 'saves', '--strict').status]).toEqual([0, 1]);
  });
});

test.each([
  ['', 2, "missing required argument 'old'"],
  ['old.ansc', 2, 'name a script'],
  ['story.ans old.ansc', 1, 'story.ans is not bytecode'],
  ['lost.ansc story.ans', 1, 'cannot read lost.ansc'],
  ['old.ansc broken.ans', 1, 'broken.ans:1:'],
  ['old.ansc story.ans --saves story.ans', 1, 'there is no folder story.ans'],
  ['old.ansc story.ans --ignore glod', 2, 'no variable or persistent variable "glod"'],
  ['old.ansc story.ans --stand-in =1', 2, 'Expected a name'],
  ['old.ansc story.ans --stand-in gold=ten', 2, '"ten" is not defined'],
])('anselme compat %s fails with a message', (words, status, message) => {
  const { cwd } = patched(WITH_INN, { 'broken.ans': ':a = (' });
  const result = anselme(['compat', ...words.split(' ').filter(Boolean)], { cwd });
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
});
