import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { anselme, CLI, folderWith } from '../support/command.ts';

const run = (story, ...options) =>
  anselme(['run', 'story.ans', ...options], { cwd: folderWith({ 'story.ans': story }) });

describe('anselme run', () => {
  test('with --choices skips a wait of a day, and runs its timers', () => {
    const story = 'every(40000)\n\t| Bong.\nwait(86400)\ntime limit(0.001)\n\t*| Up\n\t*| Snore\nafter(1)';
    expect(run(story, '--choices', '1')).toMatchObject({
      status: 0,
      stdout: 'Bong.\nBong.\n\n  1. Up\n  2. Snore\n> Up\n\n',
    });
  });

  test('with --json prints a wait once, then what timers write', () => {
    const { stdout } = run(':x = 0\ntween(>x, 1, 1)\n\t| Done.\nwait until($x == 1)', '--choices=', '--json');
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).type),
    ).toEqual(['custom', 'text', 'return']);
  });

  test.each([
    ['after(0.01)\n\terror("boom")\nwait(9)\n| Never.', 'story.ans:2:7: error[run-time]: boom'],
    ['wait until($false)', 'story.ans:1:11: error[run-time]: this wait never ends'],
  ])('stops at the fault in %j', (story, message) => {
    expect(run(story)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('in real time, barks during a menu, lets its time run out, and keeps the next answer for the next menu', async () => {
    const story = 'after(0.05)\n\t| Hurry!\ntime limit(0.1)\n\t*| Run\n\t*| Freeze\n*| Left\n*| Right';
    const child = spawn(process.execPath, [CLI, 'run', 'story.ans'], { cwd: folderWith({ 'story.ans': story }) });
    let shown = '';
    child.stdout.on('data', (data) => {
      shown += data;
      if (shown.endsWith('Right\n') && child.stdin.writable) child.stdin.end('1\n');
    });
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(shown).toContain('(0.1 s to answer)\nHurry!\nTime is up.\n> Freeze\n\n  1. Left\n  2. Right\n> Left\n');
  });
});
