/** Files as editors save them, and as large as generators make them, from their bytes to their events. */
import { describe, expect, test } from 'vitest';
import { compile } from '../../index.ts';
import { diagnosticsOf } from '../compiler/helpers.ts';
import { anselme, folderWith } from '../support/command.ts';
import { play } from './play.ts';

const STORY = ':café = "un\ndeux"\n*| Oui 🙂\n\t| {café}\n\n\t| Merci.\n\n*| Non\n| Fin.\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const run = (bytes: string | Uint8Array) =>
  anselme(['run', 'a.ans', '--choices', '1'], { cwd: folderWith({ 'a.ans': bytes }) });

describe('a saved file', () => {
  test.each([
    ['a byte order mark', Buffer.from(`\ufeff${STORY}`)],
    ['UTF-16, low byte first', utf16(`\ufeff${STORY}`)],
    ['UTF-16, high byte first', utf16(`\ufeff${STORY}`).swap16()],
    ['CR LF', Buffer.from(STORY.replaceAll('\n', '\r\n'))],
    ['no last line break', Buffer.from(STORY.trimEnd())],
    ['stray tabs on blank lines', Buffer.from(`${STORY.replaceAll('\n\n', '\n\t\t \n')}\t`)],
  ])('gives the same bytecode with %s', (_, bytes) =>
    expect(compile(bytes).toBytes()).toEqual(compile(STORY).toBytes()),
  );

  test('plays with all of those at once', () => {
    const saved = utf16(`\ufeff${STORY.trimEnd().replaceAll('\n\n', '\n\t\t\n').replaceAll('\n', '\r\n')}`);
    expect(run(saved)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/> Oui 🙂\s+un\ndeux\nMerci.\nFin.\n$/),
    });
  });

  test.each([
    ['a legacy code page', Buffer.from('| caf\xe9', 'latin1'), /^a.ans:1:6: .*legacy code page.*--encoding/],
    ['no-break indentation', 'if(true)\n\u00a0\u00a0| Hi', /^a.ans:2:1: .*no-break spaces/],
    ['curly quotes', 'speaker: “Ann” #\n\t| Hi', /^a.ans:1:10: .*curly quotes/],
    ['Unicode normalisation', ':caf\u00e9 = 1\n| {cafe\u0301}', /^a.ans:2:4: .*differ only in Unicode normalisation/],
  ])('is refused for %s, with the cause', (_, bytes, message) => {
    expect(run(bytes)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });

  test.each([
    [':Gold = 1; gold', '"Gold"? They differ only in case'],
    [':$f(Gold) gold = 2; f(1)', '"Gold"? They differ only in case'],
    ['If(true, $1)', '"if"? They differ only in case'],
    [':has key = 1; has  key', '"has key"? They differ only in spacing'],
    [':has key = 1; has\u00a0key', '"has key"? They differ only in spacing'],
    [':has key = 1; HasKey', '"has key"? They differ only in case and spacing'],
  ])('%j is told the name that it meant', (source, hint) => expect(play(source)).toContain(`did you mean ${hint}`));
});

describe('size', () => {
  const times = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i));
  const sum = times(1000, () => '1').join(' + ');
  const nested = (head: string, depth: number, last: string) =>
    times(depth + 1, (i) => '\t'.repeat(i) + (i < depth ? head : last)).join('\n');

  test.each([
    ['a sum of 1,000 terms', sum, '1000'],
    ['the same in a function, a text and a quote', `($| {(>${sum})!}|)!!`, '<1000>'],
    ['the same under 150 conditions', nested('if(true)', 150, sum), '1000'],
    ['150 loops', nested('for(:i, [1])', 150, 'return(i)'), '1'],
  ])('%s runs', (_, source, transcript) => {
    for (const mode of ['optimised', 'without inlining'] as const) expect(play(source, { mode })).toBe(transcript);
  });

  test('a scene of 100,000 lines plays', () => {
    const lines = times(100_000, (i) => `Line ${i}`);
    const source = `:$scene\n${lines.map((line) => `\t| ${line}\n`).join('')}scene!`;
    expect(play(source, { limits: {} }) === `<${lines.join(' / ')}>`).toBe(true);
  });

  test.each([
    ['brackets', `${'('.repeat(10_000)}1${')'.repeat(10_000)}`, 'too-deep'],
    ['wrapped code, which doubles', `${'>f('.repeat(40)}x${')'.repeat(40)}`, 'too-complex'],
    ['functions, which each keep their code', `${'$ '.repeat(100)}"${'x'.repeat(2 ** 20)}"`, 'too-complex'],
    ['texts, likewise', `${'| {'.repeat(90)}"${'x'.repeat(2 ** 20)}"${'}'.repeat(90)}`, 'too-complex'],
  ])('absurdly nested %s are refused', (_, source, code) => {
    expect(diagnosticsOf(() => compile(source)).map((found) => found.code)).toEqual([code]);
  });

  test('a file that loads another does not hold its choices twice', () => {
    const bytes = compile('load("a")\n:s = script("s")\n\t*| Ask\n\t\t| Only once.').toBytes();
    expect(
      Buffer.from(bytes)
        .toString()
        .match(/Only once/g),
    ).toHaveLength(1);
  });
});
