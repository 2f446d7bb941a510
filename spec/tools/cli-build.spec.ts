import { spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { StatusLine } from '../../tools/cli/status-line.ts';
import { anselme, CLI, folderWith, writeFiles } from '../support/command.ts';
import { frenchFor, linesOf } from '../support/stories.ts';

const PROJECT = {
  'main.ans': '| Start.\nload("acts/one.ans")\n| End.',
  'acts/one.ans': '| One.\nload("two.ans")\nload("cast.ans")',
  'acts/two.ans': '| Two.',
  'cast.ans': '| Cast.',
};
const PLAYED = ['Start.', 'One.', 'Two.', 'Cast.', 'End.'];

const bytesAt = (cwd, name = 'main.ansc') => readFileSync(join(cwd, name));
function build(files, ...args) {
  const cwd = folderWith(files);
  return { cwd, ...anselme(['build', ...args], { cwd }) };
}

describe('one file', () => {
  test('plays without resolve, and is the same from any folder', () => {
    const { cwd, status, stderr } = build(PROJECT, 'main.ans', '-o', 'out/story.ansc');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^Built out\/story\.ansc: 4 scripts, \d+ bytes\.\n$/)]);
    expect(linesOf(bytesAt(cwd, 'out/story.ansc'))).toEqual(PLAYED);

    const elsewhere = folderWith(PROJECT);
    anselme(['build', join(elsewhere, 'main.ans')], { cwd: join(cwd, 'acts') });
    expect(bytesAt(elsewhere)).toEqual(bytesAt(cwd, 'out/story.ansc'));
  });

  test('is left as it was by a build with errors, which are all told', () => {
    const { cwd, status, stderr } = build(
      { 'main.ans': 'load("a.ans")\nload("b.ans")', 'a.ans': '1 ? 2', 'main.ansc': 'old' },
      'main.ans',
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.ans:1:3[^]*^main\.ans:2:6: error\[missing-file\][^]*load\("b\.ans"\)/m);
    expect(String(bytesAt(cwd))).toBe('old');
  });

  test.each(['cast.ans', 'link.ansc', 'anselme.config.json'])('never replaces %s', (target) => {
    const cwd = folderWith({ ...PROJECT, 'anselme.config.json': '{}' });
    symlinkSync('cast.ans', join(cwd, 'link.ansc'));
    const before = bytesAt(cwd, target);
    expect(anselme(['build', 'main.ans', '-o', target], { cwd }).status).toBe(2);
    expect(bytesAt(cwd, target)).toEqual(before);
  });

  test("comes with the checker's findings, as warnings that the config can settle", () => {
    const files = { 'story/main.ans': 'load("a.ans")', 'story/a.ans': '\n| {gold}' };
    const warning = expect.stringMatching(/^story\/a\.ans:2:4: warning.*"gold"[^]*Built/);
    expect(build(files, 'story/main.ans')).toMatchObject({ status: 0, stderr: warning });
    const declared = { ...files, 'anselme.config.json': '{ "host": ["gold"] }' };
    expect(build(declared, 'story/main.ans').stderr).toMatch(/^Built/);
  });

  test('--release is smaller, and its errors keep their file and line', () => {
    const files = { 'main.ans': 'load("a.ans")', 'a.ans': ':n = rand(2)\n1 + n * n - "x"!len + error("ouch")' };
    const [full, release] = [build(files, 'main.ans'), build(files, 'main.ans', '--release')];
    expect(bytesAt(release.cwd).length).toBeLessThan(bytesAt(full.cwd).length);
    expect(anselme(['run', 'main.ansc'], full).stderr).toMatch(/^a\.ans:2:28:.*ouch\n 2 \| 1 \+ n/);
    expect(anselme(['run', 'main.ansc'], release).stderr).toMatch(/^a\.ans:2:1:.*ouch/);
  });
});

describe('the config', () => {
  const files = {
    'anselme.config.json': '{ "main": "story/main.ans", "output": "out/", "define": { "A": 1, "B": 2 } }',
    'story/main.ans': '| {A} {B}',
    'story/other.ans': '| Other {A}',
  };

  test('names the files from any folder below it, and yields to the command line', () => {
    const cwd = folderWith(files);
    expect(anselme(['build', '-D', 'B=3'], { cwd: join(cwd, 'story') }).status).toBe(0);
    expect(linesOf(bytesAt(cwd, 'out/main.ansc'))).toEqual(['1 3']);
    expect(anselme(['run'], { cwd }).stdout).toBe('1 2\n');
    expect(anselme(['run', 'story/main.ans', '--no-config'], { cwd }).stderr).toContain('"A" is not defined');
  });

  test('keeps its output for its own main file', () => {
    const { cwd } = build(files, 'story/other.ans');
    expect(linesOf(bytesAt(cwd, 'story/other.ansc'))).toEqual(['Other 1']);
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });
});

describe('--define', () => {
  const secret = 'log("spoiler {twice(2)}")\nif(DEBUG)\n\t| Cheats.\n\tload("debug.ans")\n| {twice(1 + 2)}';
  const files = { 'main.ans': `load("b.ans")\n${secret}`, 'b.ans': secret, 'debug.ans': '| Warp.' };
  const defining = (debug) => ['--define', `DEBUG=${debug}`, '--define', 'log(...)=', '--define', 'twice(x)=x * 2'];

  test.each(['build', 'compile'])('leaves nothing of what it removes in the bytes of %s', (command) => {
    const cwd = folderWith(files);
    expect(anselme([command, 'main.ans', ...defining(false)], { cwd }).status).toBe(0);
    expect(String(bytesAt(cwd))).not.toMatch(/spoiler|log|DEBUG|Cheats|debug|Warp|twice/);
    anselme([command, 'main.ans', ...defining(true)], { cwd });
    expect(String(bytesAt(cwd))).toContain('Cheats');
  });

  test('applies to every file that run plays, and takes a name alone for true', () => {
    const cwd = folderWith(files);
    expect(anselme(['run', 'main.ans', ...defining(false)], { cwd }).stdout).toBe('6\n6\n');
    expect(anselme(['run', 'b.ans', ...defining(false), '-D', 'DEBUG'], { cwd }).stdout).toBe('Cheats.\nWarp.\n6\n');
  });

  test("keeps errors at the writer's line, and tells a malformed definition once", () => {
    const cwd = folderWith({ 'a.ans': '\ntwice("x")' });
    expect(anselme(['run', 'a.ans', '-D', 'twice(x)=x * 2'], { cwd }).stderr).toMatch(/^a\.ans:2:/);
    expect(build(PROJECT, 'main.ans', '-D', 'A=(').stderr.match(/invalid-definition/g)).toHaveLength(1);
  });
});

describe('--translation', () => {
  function translated(words = { 'Two.': 'Deux.' }) {
    const cwd = folderWith(PROJECT);
    writeFiles(cwd, { 'fr.po': frenchFor(cwd, 'main.ans', words) });
    return cwd;
  }
  const FRENCH = PLAYED.with(2, 'Deux.');

  test('builds the translated story, and reports what is missing', () => {
    const cwd = translated();
    const { status, stderr } = anselme(['build', 'main.ans', '--translation', 'fr.po'], { cwd });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^fr\.po:\d+:\d+: warning/)]);
    expect(linesOf(bytesAt(cwd))).toEqual(FRENCH);
  });

  test('builds a pack, which a game and run take', () => {
    const cwd = translated();
    anselme(['build', 'main.ans'], { cwd });
    anselme(['build', 'main.ans', '--translation', 'fr.po', '--pack'], { cwd });
    expect(linesOf(bytesAt(cwd))).toEqual(PLAYED);
    expect(linesOf(bytesAt(cwd), bytesAt(cwd, 'fr.ansc'))).toEqual(FRENCH);
    for (const file of ['fr.po', 'fr.ansc']) {
      expect(anselme(['run', 'main.ansc', '--translation', file], { cwd }).stdout).toBe(`${FRENCH.join('\n')}\n`);
    }
    expect(anselme(['run', 'main.ans', '--translation', 'main.ansc'], { cwd }).stderr).toMatch(/not a language pack/);
  });

  test('run gives the warnings of a build, apart from missing lines', () => {
    const cwd = folderWith({ 'main.ans': '| One\n| Two\n' });
    writeFiles(cwd, { 'fr.csv': Buffer.from('id,source,translation\n,One,Été\n', 'latin1') });
    const { stdout, stderr } = anselme(['run', 'main.ans', '--translation', 'fr.csv'], { cwd });
    expect([stdout, stderr.match(/warning\[.*?\]/g)]).toEqual(['Été\nTwo\n', ['warning[guessed-encoding]']]);
  });

  test("stops at a broken line of the translator's", () => {
    const cwd = translated({ 'Two.': 'Deux {' });
    const { status, stderr } = anselme(['build', 'main.ans', '--translation', 'fr.po'], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^fr\.po:\d+:\d+: error.*\n.*Deux \{/m)]);
    expect(existsSync(join(cwd, 'main.ansc'))).toBe(false);
  });

  test('is needed for --pack', () => {
    expect(build(PROJECT, 'main.ans', '--pack').status).toBe(2);
  });
});

test('--watch follows edits, errors, new files and the config', async () => {
  const cwd = folderWith({ 'main.ans': '| One.' });
  const child = spawn(process.execPath, [CLI, 'build', 'main.ans', '--watch'], { cwd });
  onTestFinished(() => void child.kill());
  let log = '';
  child.stderr.on('data', (data) => (log += data));
  async function after(change, expected) {
    log = '';
    change();
    await vi.waitFor(() => expect(log).toMatch(new RegExp(`${expected}[^]*Watching`)), 30_000);
    return linesOf(bytesAt(cwd));
  }
  const saving = (files) => () => writeFiles(cwd, files);

  expect(await after(() => {}, 'Built')).toEqual(['One.']);
  expect(await after(saving({ 'main.ans': 'load("new/a.ans")' }), 'missing-file')).toEqual(['One.']);
  expect(await after(saving({ 'new/a.ans': ':N = 1\n| {N}' }), 'Built')).toEqual(['1']);
  await after(saving({ 'anselme.config.json': '{' }), 'invalid-config');
  expect(await after(saving({ 'anselme.config.json': '{ "define": { "N": 2 } }' }), 'Built')).toEqual(['2']);
  await after(() => rmSync(join(cwd, 'main.ans')), 'no such file');
  expect(await after(saving({ 'main.ans': '| Back.' }), 'Built')).toEqual(['Back.']);
});

test('a log hears of progress once a second, and not from a quick build', () => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => void (vi.useRealTimers(), write.mockRestore()));
  const status = new StatusLine();
  for (const step of ['a', 'b', 'c', 'd', 'e']) {
    status.show(step);
    vi.advanceTimersByTime(600);
  }
  expect(write.mock.calls.flat()).toEqual(['c…\n', 'e…\n']);
});

describe('a strict build', () => {
  const WARNED = { 'main.ans': ':spare = 1\n| Hi.', 'main.ansc': 'old' };
  const config = (options) => ({ 'anselme.config.json': JSON.stringify(options) });

  test.each([
    ['--strict', WARNED, ['--strict']],
    ['the config', { ...WARNED, ...config({ strict: true }) }, []],
  ])('fails on a warning and writes nothing, by %s', (_, files, args) => {
    const { cwd, status, stderr } = build(files, 'main.ans', ...args);
    expect([status, String(bytesAt(cwd))]).toEqual([1, 'old']);
    expect(stderr).toMatch(/^main\.ans:1:\d: error\[unused-variable\].*strict build/);
  });

  test.each([
    ['--no-strict overrides the config', config({ strict: true }), '--no-strict'],
    ['the warning is silenced', config({ silence: ['unused-variable'] }), '--strict'],
  ])('passes when %s', (_, files, option) => {
    const { cwd, status } = build({ ...WARNED, ...files }, 'main.ans', option);
    expect([status, linesOf(bytesAt(cwd))]).toEqual([0, ['Hi.']]);
  });

  test.each([[[]], [['--pack']]])('fails on a line that has no translation %j', (args) => {
    const cwd = folderWith({ 'main.ans': '| Hi.\n| Bye.' });
    writeFiles(cwd, { 'fr.po': frenchFor(cwd, 'main.ans', { 'Hi.': 'Salut.' }) });
    const options = ['--strict', '--translation', 'fr.po', '-o', 'out.ansc', ...args];
    const { status, stderr } = anselme(['build', 'main.ans', ...options], { cwd });
    expect([status, existsSync(join(cwd, 'out.ansc'))]).toEqual([1, false]);
    expect(stderr).toContain('missing-translation');
  });
});
