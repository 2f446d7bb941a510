import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadProgram } from '../../index.ts';
import { anselme, CLI, execute, folderWith, writeFiles } from '../support/command.ts';
import { need } from '../support/programs.ts';
import { frenchFor } from '../support/stories.ts';
import { idsOf } from './lock/helpers.ts';

const STORY = '| Welcome to the inn.\n---\n| It rains.\n| Good night.\n';

function locked(story = STORY) {
  const cwd = folderWith({ 'story.ans': story, 'anselme.config.json': '{ "main": "story.ans" }' });
  const run = (...args: string[]) => anselme(args, { cwd });
  const read = (name = 'anselme.lock') => readFileSync(join(cwd, name), 'utf8');
  const edit = (from: string, to: string, name = 'story.ans') =>
    writeFiles(cwd, { [name]: read(name).replace(from, to) });
  const ids = (command = ['build']) => (run(...command), idsOf(loadProgram(readFileSync(join(cwd, 'story.ansc')))));
  expect(run('lock').status).toBe(0);
  return { cwd, run, read, edit, ids };
}

test('the lock goes beside the config, or else beside the main script, and --check writes none', () => {
  const cwd = folderWith({ 'a/anselme.config.json': '{}', 'a/text/story.ans': STORY, 'b/story.ans': STORY });
  expect(anselme(['lock', '--check', 'b/story.ans'], { cwd }).status).toBe(1);
  expect(readdirSync(join(cwd, 'b'))).toEqual(['story.ans']);
  for (const main of ['a/text/story.ans', 'b/story.ans']) anselme(['lock', main], { cwd });
  expect(['a', 'b'].map((folder) => existsSync(join(cwd, folder, 'anselme.lock')))).toEqual([true, true]);
});

test('an edit makes the lock stale until it is locked again, and a comment does not', () => {
  const { run, edit, ids } = locked();
  const id = ids()['Welcome to the inn.'];
  edit('---', '// Later.\n\n---');
  expect(run('lock', '--check').status).toBe(0);
  edit('the inn', 'the old inn');
  expect(run('lock', '--check')).toMatchObject({ status: 1, stderr: expect.stringContaining('stale') });
  for (const command of [['build'], ['run'], ['explore'], ['compile', 'story.ans'], ['extract', '-o', 'fr.po']]) {
    expect(run(...command)).toMatchObject({ status: 0, stderr: expect.stringContaining('warning[stale-lock]') });
  }
  expect(run('lock').stdout).toBe(`story.ans:1: reworded ${id}  | Welcome to the inn.  →  | Welcome to the old inn.\n`);
  expect(run('build').stderr).not.toContain('stale');
  expect(ids(['compile', 'story.ans'])['Welcome to the old inn.']).toBe(id);
});

test('a doubt is taken for new, and the match can be stated and undone', () => {
  const { run, edit, ids } = locked();
  const id = ids()['It rains.'];
  edit('It rains.', 'What a downpour!');
  expect(run('lock')).toMatchObject({ status: 0, stdout: expect.stringContaining(`--match ${id}=story.ans:3`) });
  expect(ids()['What a downpour!']).not.toBe(id);
  run('lock', '--match', `${id}=story.ans:3`);
  expect(ids()['What a downpour!']).toBe(id);
  run('lock', '--new', 'story.ans:3');
  expect(ids()['What a downpour!']).not.toBe(id);
});

test('a match that cannot be meant is refused, and so is a story with an error', () => {
  const { run, read, edit, ids } = locked();
  const [before, id] = [read(), ids()['It rains.']];
  for (const [match, message] of [
    ['nothing=story.ans:1', 'no id nothing'],
    [`${id}=story.ans:9`, 'no statement starts at story.ans:9'],
    [`${id}=other.ans:1`, 'other.ans is not a script'],
    [`${id}=story.ans:2`, 'cannot go to story.ans:2'],
    [id, 'Expected something like'],
  ]) {
    expect(run('lock', '--match', match)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  edit('---', '1 ? 2');
  expect([run('lock').status, read()]).toEqual([1, before]);
});

test.each([
  ['what\ny\n', 0, true],
  ['n\n', 0, false],
  ['\x04', 1, false],
])('on a terminal it asks, and takes %j', (keys, status, isKept) => {
  const { cwd, edit, ids } = locked();
  const id = ids()['It rains.'];
  edit('It rains.', 'What a downpour!');
  const terminal = `
import os, pty, sys
pid, fd = pty.fork()
if pid == 0: os.execv(sys.argv[2], sys.argv[2:])
seen = b''
while b'[y/n]' not in seen: seen += os.read(fd, 1000)
print(seen.decode())
os.write(fd, sys.argv[1].encode())
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
  const result = execute(need('python3'), ['-c', terminal, keys, process.execPath, CLI, 'lock'], { cwd });
  expect(result).toMatchObject({ status, stdout: expect.stringMatching(/was {2}\| It rains\.\s+now {2}\| What a/) });
  expect(ids()['What a downpour!'] === id).toBe(isKept);
});

test.each([
  ['a conflict marker', '  XX', '<<<<<<< HEAD\n  XX', 6, 'merge conflict'],
  ['a damaged line', 'XX line', 'XX lime', 6, 'damaged'],
  ['a damaged string', '"Welcome', '"\\Welcome', 6, 'damaged'],
  ['a missing end', '\nend\n', '', 12, 'cut short'],
  ['a later format', 'lock 1', 'lock 2', 1, 'Update anselme-vm'],
])('%s is an error at its line, and the lock is left alone', (_, from, to, line, message) => {
  const { run, read, edit, ids } = locked();
  const id = ids()['Welcome to the inn.'];
  edit(from.replace('XX', id), to.replace('XX', id), 'anselme.lock');
  const damaged = read();
  for (const command of ['lock', 'build', 'run']) {
    const stderr = expect.stringMatching(new RegExp(`^anselme.lock:${line}:1: error\\[invalid-lock\\]: .*${message}`));
    expect(run(command)).toMatchObject({ status: 1, stderr });
  }
  expect(read()).toBe(damaged);
});

test('a lock with Windows line ends and a byte order mark is up to date', () => {
  const { cwd, run, read } = locked();
  writeFiles(cwd, { 'anselme.lock': `\ufeff${read().replaceAll('\n', '\r\n')}` });
  expect(run('lock', '--check').status).toBe(0);
});

test('the stories of a folder share its lock', () => {
  const { cwd, run, ids } = locked();
  const before = ids();
  writeFiles(cwd, { 'extra.ans': '| Elsewhere.' });
  expect(run('lock', 'extra.ans').stderr).toContain('1 new, 0 retired');
  expect([run('lock', '--check').status, ids()]).toEqual([0, before]);
});

test('a file whose load a definition drops is locked too', () => {
  const cwd = folderWith({
    'story.ans': ':DEBUG = true\nif(DEBUG)\n\tload("cheats.ans")',
    'cheats.ans': '| All keys.',
  });
  anselme(['lock', 'story.ans', '--define', 'DEBUG=false'], { cwd });
  expect(anselme(['run', 'story.ans'], { cwd })).toMatchObject({ stdout: 'All keys.\n', stderr: '' });
});

test('explore tells the counts of a renamed script apart', () => {
  const story = (name: string) =>
    `:${name} = "${name}"!script\n\t| The fire is warm.\nwhile($true)\n\t*| Stay\n\t\t${name}!\n\t*| Go\n\t\tif(${name}.run == 3)\n\t\t\t| Thrice.\n\t\tbreak!\n\t---\n`;
  const { cwd, run } = locked(story('inn'));
  const before = run('explore').stdout;
  writeFiles(cwd, { 'story.ans': story('pub') });
  expect(run('lock').stdout).toContain('"pub" as "inn"');
  const untimed = (report: string) => report.replace(/[\d.]+ m?s\b/g, '');
  expect(untimed(run('explore').stdout)).toBe(untimed(before));
});

test('a translation follows its line, and is marked for review if that is reworded', () => {
  const { cwd, run, read, edit } = locked(':a = 1\n| Welcome to the inn.\n| It rains {a+1} times.\n| Good night.\n');
  const french = {
    'Welcome to the inn.': 'Bienvenue.',
    'It rains {a+1} times.': 'Pluie {a+1}.',
    'Good night.': 'Bonne nuit.',
  };
  writeFiles(cwd, { 'fr.po': frenchFor(cwd, 'story.ans', french) });
  edit('the inn', 'the old inn');
  edit('| Good night.', ':$bed\n\t| Good night.\nbed!');
  run('lock');
  expect(run('run', '--translation', 'fr.po')).toMatchObject({
    stdout: expect.stringMatching(/Welcome to the old inn\.\s+Pluie 2\.\s+Bonne nuit\./),
    stderr: expect.stringContaining('run anselme extract again'),
  });
  expect(run('extract', '-o', 'fr.po').stderr).toContain('2 translated, 1 changed');
  expect(read('fr.po')).toMatch(/fuzzy[^]*"Welcome to the old inn\."\nmsgstr "Bienvenue\."/);
});

describe('two branches', () => {
  function merged(story: string, ours: [string, string], theirs: [string, string]) {
    const project = locked(story);
    const identity = ['-c', 'user.name=Writer', '-c', 'user.email=writer@example.com', '-c', 'commit.gpgsign=false'];
    const git = (...args: string[]) => execute(need('git'), [...identity, ...args], { cwd: project.cwd });
    const commit = () => (git('add', 'story.ans', 'anselme.lock'), git('commit', '-m', 'Edit'));
    const branch = (name: string, [from, to]: [string, string]) => {
      git('checkout', '-b', name, 'base');
      project.edit(from, to);
      project.run('lock');
      commit();
      return project.ids();
    };
    git('init', '-b', 'base');
    commit();
    const sides = { ...branch('theirs', theirs), ...branch('ours', ours) };
    return { ...project, sides, status: git('merge', 'theirs', '-m', 'Merge').status };
  }

  test('merge cleanly wherever their scripts do, and the result is up to date', () => {
    const story =
      '| Cut me, please.\n| Stay.\n| Welcome to the inn.\n\n| The fire is warm.\n| Sit.\n| And me as well.\n';
    const { status, run, ids, sides } = merged(
      story,
      ['| Cut me, please.\n| Stay.\n| Welcome to the inn.', '| Stay.\n| Hm.\n| Welcome to the old inn.'],
      ['is warm.\n| Sit.\n| And me as well.', 'is very warm.\n| Oh.\n| Sit.'],
    );
    expect([status, run('lock', '--check').status]).toEqual([0, 0]);
    expect(sides).toMatchObject(ids());
  });

  test('that conflict are mended by keeping both sides', () => {
    const { cwd, status, run, read, ids, sides } = merged(
      STORY,
      ['the inn', 'the old inn'],
      ['the inn', 'the new inn'],
    );
    expect(status).toBe(1);
    writeFiles(cwd, { 'story.ans': STORY.replace('the inn', 'the new inn') });
    expect(run('build').stderr).toContain('merge conflict');
    writeFiles(cwd, { 'anselme.lock': read().replace(/^[<=>]{7}.*\n/gm, '') });
    expect([run('lock').status, run('lock', '--check').status]).toEqual([0, 0]);
    expect(sides).toMatchObject(ids());
  });

  test('that give one id to two lines lose it on both', () => {
    const { status, run, read, sides } = merged(STORY, ['| Welcome', '| Hm.\n| Welcome'], ['night.', 'night.\n| Hm.']);
    expect([status, run('lock', '--check').status, run('lock').status]).toEqual([0, 1, 0]);
    expect(read().match(new RegExp(`.*${sides['Hm.']}`, 'g'))).toEqual([`  retired ${sides['Hm.']}`]);
  });
});
