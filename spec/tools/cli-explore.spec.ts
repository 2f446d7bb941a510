import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { anselme, CLI, execute, folderWith } from '../support/command.ts';
import { need } from '../support/programs.ts';

describe('anselme explore', () => {
  const project = () =>
    folderWith({
      'anselme.config.json': '{ "main": "my story.ans", "host": ["ring(bell)"] }',
      'my story.ans': '*| Stay\n\t| Home.\n*| Go\n\tring("door")\n\tload("acts/road.ans")\n',
      'acts/road.ans': ':$fall\n\terror("fell")\n:$fly\n\t| Whee.\n*| Walk\n*| Run\n\tRISKY & rand(30) == 7 & fall!\n',
    });

  test('prints a command that a shell can run to meet the error', () => {
    const cwd = project();
    const { status, stdout } = anselme(['explore', 'my story.ans', '-D', 'RISKY=1 < 2'], { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(/^acts\/road\.ans:2:7: error\[run-time\]: fell$/m);
    expect(stdout).toMatch(/^ {2}acts\/road\.ans:4 +line +Whee\.$/m);
    expect(stdout).toContain("The game's names are nil, or do nothing and give nil: ring.");
    const [, rest] = /^ {2}anselme (run .* --choices 2,2 --seed \d+)$/m.exec(stdout);
    const replay = execute(need('bash'), ['-c', `"${process.execPath}" "${CLI}" ${rest}`], { cwd });
    expect(replay).toMatchObject({ status: 1, stderr: expect.stringContaining('road.ans:2:7: error[run-time]: fell') });
  });

  test('--json, --lcov and --strict', () => {
    const cwd = project();
    const args = ['explore', '-D', 'RISKY=false', '--json', '--lcov', 'out/lcov.info'];
    const { status, stdout } = anselme([...args, '--strict'], { cwd });
    expect([status, anselme(args, { cwd }).status]).toEqual([1, 0]);
    expect(JSON.parse(stdout)).toMatchObject({
      complete: true,
      errors: [],
      endings: [{ file: 'my story.ans', line: 2, choices: [1] }, { text: 'Walk' }, { text: 'Run' }],
      unreached: [
        { line: 2, kind: 'code' },
        { file: 'acts/road.ans', line: 4, kind: 'text', text: 'Whee.' },
      ],
    });
    expect(readFileSync(join(cwd, 'out/lcov.info'), 'utf8').split('TN:\n')[2].trim().split('\n').join(' ')).toBe(
      'SF:acts/road.ans FN:1,fall FN:3,fly FNDA:0,fall FNDA:0,fly FNF:2 FNH:0 ' +
        'DA:1,1 DA:2,0 DA:3,1 DA:4,0 DA:5,1 DA:6,1 DA:7,1 LF:7 LH:5 end_of_record',
    );
  });

  test('explores bytecode without its source, and keeps control characters off the terminal', () => {
    const cwd = folderWith({ 'a.ans': '*| Go\n\terror("\x1b[2J")\nif(false)\n\t| Hidden\n' });
    anselme(['compile', 'a.ans', '-o', 'out/a.ansc'], { cwd });
    const { stdout } = anselme(['explore', 'out/a.ansc'], { cwd });
    expect(stdout).toContain('anselme run out/a.ansc --choices 1');
    expect(stdout).toMatch(/a\.ans:4 +line +Hidden/);
    expect(stdout).not.toContain('\x1b');
  });

  test.each([
    [['--lcov', 'a.ans'], 2, 'part of the story'],
    [['--max-time', '0'], 2, 'above 0'],
    [['--ignore', 'glod'], 2, 'no variable or persistent variable "glod"'],
  ])('refuses %s', (args, status, message) => {
    const cwd = folderWith({ 'a.ans': ':gold = 1' });
    expect(anselme(['explore', 'a.ans', ...args], { cwd })).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(readFileSync(join(cwd, 'a.ans'), 'utf8')).toBe(':gold = 1');
  });

  test('a script that does not compile writes no coverage', () => {
    const cwd = folderWith({ 'a.ans': '(' });
    expect(anselme(['explore', 'a.ans', '--lcov', 'lcov.info'], { cwd })).toMatchObject({ status: 1, stdout: '' });
    expect(existsSync(join(cwd, 'lcov.info'))).toBe(false);
  });
});

describe('anselme bench', () => {
  const bench = (source: string, ...args: string[]) =>
    anselme(['bench', 'a.ans', '--time', '0.01', ...args], { cwd: folderWith({ 'a.ans': source }) });

  test('counts the instructions of the path that is chosen', () => {
    const source = '*| Rest\n*| Work\n\tfor(:i, range(1000))\n\t\ti * 2\n';
    const [rest, work] = ['1', '2'].map((choice) => JSON.parse(bench(source, '--json', '--choices', choice).stdout));
    expect(rest).toMatchObject({ menus: 1, ended: true });
    expect(rest.instructions).toBeLessThan(30);
    expect(work.instructions).toBeGreaterThan(5000);
    for (const row of ['compile', 'load', 'play'])
      expect(Object.keys(work[row])).toEqual(['first', 'median', 'fastest', 'runs']);
  });

  test('cuts off a story that does not end, and says so', () => {
    expect(bench('menu!\n\t*| Again', '--max-menus', '7').stdout).toMatch(/had not ended.*answers 7 menus/);
  });

  test('gives no figures for a play that fails, or for a choice that is not there', () => {
    expect(bench('*| Go\n\tnobody')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('--choices 1'),
    });
    expect(bench('*| Go', '--choices', '2')).toMatchObject({ status: 2, stdout: '' });
  });
});
