import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { anselme, CLI, folderWith, writeFiles } from '../support/command.ts';

const MENU = 'speaker: "Ada" #\n\t| Tea?\n*| Yes\n\t| Poured.\n*| No\n\t| Suit yourself.\n';
const ASKED = 'Ada: Tea?\n\n  1. Yes\n  2. No\n';
const REFUSED = `${ASKED}> No\n\nSuit yourself.\n`;

const run = (source, args = [], input = '') =>
  anselme(['run', 'a.ans', ...args], { cwd: folderWith({ 'a.ans': source }), input, env: { CI: '1' } });
const events = ({ stdout }) => stdout.trimEnd().split('\n').map(JSON.parse);

describe('menus', () => {
  test('are answered by --choices', () => {
    expect(run(MENU, ['--choices', '2'])).toEqual({ status: 0, stdout: REFUSED, stderr: '' });
  });

  test('are asked again after a bad answer', () => {
    const stderr = 'Type a number from 1 to 2, or q to quit.\n'.repeat(4);
    expect(run(MENU, [], 'tea\n3\n\n0x1\n 2 \r\n')).toEqual({ status: 0, stdout: REFUSED, stderr });
  });

  test.each(['', 'q\n1\n'])('end the run cleanly on input %j', (input) => {
    expect(run(MENU, [], input)).toEqual({ status: 0, stdout: ASKED, stderr: '' });
  });

  test.each([
    ['', 2, '--choices ran out at menu 1, which takes a number from 1 to 2'],
    ['3', 2, '--choices gives 3 for menu 1'],
    ['0', 2, 'Expected numbers from 1'],
    ['1,x', 2, 'Expected numbers from 1'],
    ['1,2,1', 0, 'choices to spare: 2,1'],
  ])('--choices %j exits with %i', (choices, status, message) => {
    expect(run(MENU, ['--choices', choices])).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});

describe('output', () => {
  test('--json prints one event a line, and print stays out of it', () => {
    const result = run(`print("log")\n${MENU}`, ['--json', '--choices', '1']);
    expect(result.stderr).toBe('log\n');
    expect(events(result)).toMatchObject([
      { type: 'text', lines: [{ text: 'Tea?', parts: [{ text: 'Tea?', tags: { speaker: 'Ada' } }] }] },
      { type: 'choice', choices: [{ text: 'Yes' }, { text: 'No' }] },
      { type: 'text', lines: [{ text: 'Poured.' }] },
      { type: 'return', value: null },
    ]);
  });

  test('--json prints what JSON cannot hold', () => {
    const [{ value }] = events(run(':l = *[1/0, #here]\nl!insert(l)\nl', ['--json']));
    expect(value).toEqual(['inf', '#here', '*[...]']);
  });

  test.each([[[]], [['--json']]])('a story sends the terminal no escape, with %j', (args) => {
    const evil = '\x1b[2J\x9b';
    const source = `print("${evil}")\nspeaker: "${evil}" #\n\t| a${evil}\n*| b${evil}\n\terror("${evil}")`;
    const { status, stdout, stderr } = run(source, [...args, '--choices', '1']);
    expect(status).toBe(1);
    expect(stdout).toContain('[2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n\t]/u);
  });

  test('an endless story stops when its reader leaves', async () => {
    const cwd = folderWith({ 'a.ans': 'while($true)\n\t| Again.\n\t---' });
    const child = spawn(process.execPath, [CLI, 'run', 'a.ans'], { cwd, timeout: 30_000 });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

describe('options', () => {
  test('--seed decides the dice', () => {
    const [first, again, other] = ['1', '1', '2'].map((seed) => run('| {rand(1000000)}', ['--seed', seed]).stdout);
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  test('--encoding reads a legacy code page', () => {
    const source = Buffer.from('| Café', 'latin1');
    expect(run(source)).toMatchObject({ status: 1, stderr: expect.stringContaining('--encoding') });
    expect(run(source, ['--encoding', 'windows-1252']).stdout).toBe('Café\n');
    expect(run(source, ['--encoding', 'runes']).status).toBe(2);
  });

  test('--language fr gives the French names', () => {
    expect(run('si(vrai)\n\t| Oui.', ['--language', 'fr']).stdout).toBe('Oui.\n');
  });
});

describe('errors', () => {
  test('a run-time error shows its place, its line and the calls', () => {
    const { status, stderr } = run(':$fall\n\terror("ouch")\nfall!');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.ans:2:7\b.*ouch\n[^]*error\("ouch"\)\n.*\^[^]*at a\.ans:3:5/);
  });

  test('endless recursion has a short trace', () => {
    const { stderr } = run(':$dig(n) 1 + dig(n)\ndig(1)');
    expect(stderr).toMatch(/… \d+ more calls/);
    expect(stderr.split('\n').length).toBeLessThan(30);
  });

  test('bytecode shows its source line only while the source is unchanged', () => {
    const cwd = folderWith({ 'a.ans': 'error("ouch") // first' });
    anselme(['compile', 'a.ans'], { cwd });
    expect(anselme(['run', 'a.ansc'], { cwd }).stderr).toContain('// first');
    writeFiles(cwd, { 'a.ans': '| Edited.' });
    const { stderr } = anselme(['run', 'a.ansc'], { cwd });
    expect(stderr).toMatch(/^a\.ans:1:6\b.*ouch/);
    expect(stderr).not.toContain('Edited');
  });
});

describe('load', () => {
  const main = { 'story/main.ans': '| {load("cast.ans").hero}' };
  const play = (files) => anselme(['run', 'story/main.ans'], { cwd: folderWith({ ...main, ...files }) });

  test('finds files beside the story', () => {
    expect(play({ 'story/cast.ans': ':@hero = "Ada"' }).stdout).toBe('Ada\n');
  });

  test('reports a missing file at the call', () => {
    expect(play({})).toMatchObject({ status: 1, stderr: expect.stringMatching(/^story\/main\.ans:1:.*cast\.ans/) });
  });

  test('reports a faulty file at its own line', () => {
    expect(play({ 'story/cast.ans': '\n1 ? 2' }).stderr).toContain('story/cast.ans:2:3');
  });
});

describe('a project', () => {
  test('serves a computed load, from a script or its bytecode', () => {
    const cwd = folderWith({
      'main.ans': 'for(:n, [1, 2])\n\tload("{n}.ans")\n()',
      '1.ans': '| One.',
      'b.ans': '| Two.',
    });
    anselme(['compile', 'b.ans', '-o', '2.ansc'], { cwd });
    expect(anselme(['run', 'main.ans'], { cwd })).toEqual({ status: 0, stdout: 'One.\nTwo.\n', stderr: '' });
  });

  test("has stand-ins for the game's names", () => {
    const config = '{ "host": ["shake(seconds)"] }';
    const cwd = folderWith({ 'anselme.config.json': config, 'a.ans': 'shake(2)\n| Ow.' });
    expect(anselme(['run', 'a.ans'], { cwd }).stdout).toBe('Ow.\n');
  });

  test('is profiled across its files, on standard error', () => {
    const busy = ':@$count\n\t:n = 0\n\twhile($n < 500)\n\t\tn += 1\n\tn';
    const cwd = folderWith({ 'a.ans': '| {load("b.ans").count!}', 'b.ans': busy });
    const { stdout, stderr } = anselme(['run', 'a.ans', '--profile'], { cwd });
    expect(stdout).toBe('500\n');
    expect(stderr).toMatch(/count[^]*b\.ans:4/);
  });
});

describe('a folder', () => {
  const files = { '10.ans': '| Ten.', '2.ans': MENU, '2.ansc': '', 'acts/1.ans': '| Act.', '.hidden/a.ans': '' };
  const stderr = 'Which script?\n  1. 2.ans\n  2. 10.ans\n  3. acts/1.ans\n';

  test('lists its scripts, and plays the one picked', () => {
    const cwd = folderWith(files);
    expect(anselme(['run', '.'], { cwd, input: '1\n2\n' })).toEqual({ status: 0, stdout: REFUSED, stderr });
    expect(anselme(['run', '.', '--choices', '3'], { cwd }).stdout).toBe('Act.\n');
    expect(anselme(['run', '.'], { cwd })).toEqual({ status: 0, stdout: '', stderr });
  });

  test('with one script plays it, and with none says so', () => {
    expect(anselme(['run', 'acts'], { cwd: folderWith(files) })).toEqual({ status: 0, stdout: 'Act.\n', stderr: '' });
    expect(anselme(['run', folderWith()])).toMatchObject({ status: 1, stderr: expect.stringContaining('no script') });
  });
});

describe('glue and cues', () => {
  const source = '| We\nglue!\n| ran\n---\nglue("")\n| .\ncue("move", "Ada", [1])\ncue("bell")\nglue!\n| Home.\n';

  test('are joined and printed in a transcript', () => {
    expect(run(source).stdout).toBe('We ran.\n[move] "Ada", [1]\n[bell]\nHome.\n');
  });

  test('keep the name of another speaker', () => {
    const says = (name: string, words: string) => `speaker: "${name}" #\n\t| ${words}\n`;
    const lines = [says('Ada', 'Well,'), says('Ada', 'I'), says('Tom', 'no.')];
    expect(run(lines.join('glue!\n')).stdout).toBe('Ada: Well, I Tom: no.\n');
  });

  test('are given as they are in JSON', () => {
    const [first, , cue] = events(run(source, ['--json']));
    expect(first.lines.map(({ glue }) => glue)).toEqual([undefined, ' ']);
    expect(cue).toEqual({ type: 'custom', name: 'move', data: ['Ada', [1]] });
  });

  test('leave no line open at an error', () => {
    expect(run('| One\n---\nerror("no")').stdout).toBe('One\n');
  });
});
