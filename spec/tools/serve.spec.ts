import { delimiter, join } from 'node:path';
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../index.ts';
import { buildPack } from '../../tools/localisation/pack.ts';
import { anselme, CLI, execute, folderWith, ROOT, writeFiles } from '../support/command.ts';
import { need } from '../support/programs.ts';

const request = (id, method: string, params?) => ({ jsonrpc: '2.0', id, method, params });

/** Sends all the lines at once and closes the input. */
function exchange(...lines) {
  const input = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n');
  const { status, stdout, stderr } = anselme(['serve', 'story.ans'], {
    cwd: folderWith({ 'story.ans': '| Hi' }),
    input,
  });
  expect([status, stderr]).toEqual([0, '']);
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test('the Python client passes its tests', () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(CLI, join(cwd, 'bin/anselme'));
  const env = { PATH: join(cwd, 'bin') + delimiter + process.env.PATH, PYTHONPATH: join(ROOT, 'examples/python') };
  const { status, stderr } = execute(need('python3'), ['-B', join(ROOT, 'spec/tools/serve_test.py')], { cwd, env });
  expect(status, stderr).toBe(0);
});

test('setLanguage switches to a pack and back', () => {
  const cwd = folderWith({ 'story.ans': '| Hi', 'fr.po': 'msgid "Hi"\nmsgstr "Salut"\n' });
  const { pack } = buildPack(compile('| Hi', { file: 'story.ans' }), join(cwd, 'fr.po'));
  writeFiles(cwd, { 'fr.ansc': pack.toBytes() });
  const methods = [['run'], ['step'], ['setLanguage', { program: 'fr.ansc' }], ['info'], ['setLanguage'], ['info']];
  const input = JSON.stringify(methods.map(([method, params], id) => request(id, method, params)));
  const responses = JSON.parse(anselme(['serve', 'story.ans'], { cwd, input }).stdout);
  expect([3, 5].map((id) => responses[id].result.current.lines[0].text)).toEqual(['Salut', 'Hi']);
});

describe('the protocol', () => {
  test('takes a byte order mark, CR LF, blank lines, any character, notifications and no last newline', () => {
    const responses = exchange(
      `\ufeff${JSON.stringify(request(undefined, 'define', { name: 'x', value: 'é\u2028😀\u0085' }))}\r`,
      ' \t',
      request('a', 'eval', { code: 'x' }),
      request(0, 'merge', []),
    );
    expect(responses).toEqual([
      { jsonrpc: '2.0', id: 'a', result: 'é\u2028😀\u0085' },
      { jsonrpc: '2.0', id: 0, result: null },
    ]);
  });

  test('answers a batch with an array', () => {
    const responses = exchange([request(undefined, 'run'), request(1, 'step')], [request(undefined, 'step')]);
    expect(responses).toMatchObject([[{ id: 1, result: { lines: [{ text: 'Hi' }] } }]]);
  });

  test('answers each bad message with its error, and goes on', () => {
    const unreadable = ['{', `${'['.repeat(100_000)}${']'.repeat(100_000)}`];
    const invalid = ['null', '3', '[]', '[null]', '{"method":"step"}'];
    const refused = [
      [request(1, 'setp'), -32601, 'did you mean "step"?'],
      [request(2, 'constructor'), -32601, 'not defined'],
      [request(3, 'choose'), -32602, 'choose(index): "index" is missing'],
      [request(4, 'choose', { index: '1' }), -32602, '"index" must be of type number, not string'],
      [request(5, 'step', { sate: 1 }), -32602, 'there is no parameter "sate"'],
      [request(6, 'eval', ['1']), -32602, 'params is an object'],
      [request(7, 'step', { state: 9 }), -32602, 'there is no state 9'],
      [request(8, 'step'), -32000, 'call run first'],
      [request(9, 'choose', { index: 0 }), -32000, 'not at a choice event'],
      [request(10, 'run', { program: 'none.ansc' }), -32000, 'none.ansc'],
      [request(11, 'branch', { isolation: 'total' }), -32602, 'isolation'],
    ];
    const responses = exchange(
      ...unreadable,
      ...invalid,
      ...refused.map(([sent]) => sent),
      request(99, 'versions'),
    ).flat();
    const codes = responses.filter(({ id }) => id === null).map(({ error }) => error.code);
    expect(codes.sort()).toEqual([...invalid.map(() => -32600), ...unreadable.map(() => -32700)]);
    expect(responses.filter(({ id }) => id !== null)).toMatchObject([
      ...refused.map(([{ id }, code, message]) => ({ id, error: { code, message: expect.stringContaining(message) } })),
      { id: 99, result: { api: 1 } },
    ]);
  });

  test('refuses a line in a legacy code page', () => {
    const input = Buffer.from(JSON.stringify(request(1, 'eval', { code: '"é"' })), 'latin1');
    const { stdout } = anselme(['serve', 'story.ans'], { cwd: folderWith({ 'story.ans': '' }), input });
    expect(JSON.parse(stdout).error).toMatchObject({ code: -32700, message: expect.stringContaining('UTF-8') });
  });

  test('fails a call that the game can no longer answer, and ends', () => {
    const responses = exchange([
      request(1, 'define', { name: 'f', parameters: '()' }),
      request(2, 'eval', { code: 'f!' }),
      request(3, 'eval', { code: 'f!' }),
    ]);
    const failed = { error: { message: '"f" failed: the game has closed the connection' } };
    expect(responses.at(-1)).toMatchObject([{ result: null }, failed, failed]);
  });
});

test.each([
  ['missing.ansc', 'missing.ansc'],
  ['bad.ans', 'bad.ans:1:'],
])('%s ends the command with a message on standard error', (file, message) => {
  const result = anselme(['serve', file], { cwd: folderWith({ 'bad.ans': '(1' }) });
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});
