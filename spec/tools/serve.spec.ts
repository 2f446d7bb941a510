import { spawn } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compile } from '../../index.ts';
import { buildPack } from '../../tools/localisation/pack.ts';
import { anselme, CLI, execute, folderWith, ROOT, writeFiles } from '../support/command.ts';
import { need } from '../support/programs.ts';

const request = (id, method: string, params?) => ({ jsonrpc: '2.0', id, method, params });
const DEEP = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;

/** Sends all the lines at once and closes the input. */
function send(...lines) {
  const input = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n');
  const { status, stdout, stderr } = anselme(['serve', 'story.ans'], {
    cwd: folderWith({ 'story.ans': '| Hi' }),
    input,
  });
  expect([status, stderr]).toEqual([0, '']);
  return stdout.split('\n').slice(0, -1);
}

const exchange = (...lines) => send(...lines).map((line) => JSON.parse(line));

// Each of its tests starts a server, so on a busy machine it takes a minute.
test('the Python client passes its tests', { timeout: 200_000 }, () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(CLI, join(cwd, 'bin/anselme'));
  const env = { PATH: join(cwd, 'bin') + delimiter + process.env.PATH, PYTHONPATH: join(ROOT, 'examples/python') };
  const { status, stderr } = execute(need('python3'), ['-B', join(ROOT, 'spec/tools/serve_test.py')], {
    cwd,
    env,
    timeout: 190_000,
  });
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

describe('the cases of section 7 of JSON-RPC 2.0', () => {
  const failure = (code: number, id = null) => ({ jsonrpc: '2.0', id, error: { code, message: expect.any(String) } });
  const sum = (id) => request(id, 'eval', { code: '3 + 4' });
  const seven = (id) => ({ jsonrpc: '2.0', id, result: 7 });

  test.each([
    ['parameters by position, which no method takes', request(1, 'eval', ['3 + 4']), [failure(-32602, 1)]],
    ['parameters by name', sum(3), [seven(3)]],
    ['a notification', sum(undefined), []],
    ['a notification of no method', request(undefined, 'foobar'), []],
    ['no such method', request('1', 'foobar'), [failure(-32601, '1')]],
    ['a reserved method', request('1', 'rpc.discover'), [failure(-32601, '1')]],
    ['invalid JSON', '{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', [failure(-32700)]],
    ['an invalid request', { jsonrpc: '2.0', method: 1, params: 'bar' }, [failure(-32600)]],
    ['a batch of invalid JSON', `[${JSON.stringify(sum('1'))}, {"jsonrpc": "2.0", "method"]`, [failure(-32700)]],
    ['an empty array', [], [failure(-32600)]],
    ['an invalid batch of one', [1], [[failure(-32600)]]],
    ['an invalid batch', [1, 2, 3], [[failure(-32600), failure(-32600), failure(-32600)]]],
    [
      'a mixed batch',
      [sum('1'), sum(undefined), sum('2'), { foo: 'boo' }, request('5', 'foo.get', { name: 'myself' }), sum('9')],
      [[seven('1'), seven('2'), failure(-32600), failure(-32601, '5'), seven('9')]],
    ],
    ['a batch of notifications', [sum(undefined), sum(undefined)], []],
  ])('%s', (_, sent, responses) => expect(exchange(sent)).toEqual(responses));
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
    const unreadable = ['{'];
    const invalid = ['null', '3', '"step"', '[null]', '{"method":"step"}', DEEP, '{"id":7,"result":1}'];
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

  test('refuses an invalid request under its own id, if it has a valid one', () => {
    const responses = exchange(
      { jsonrpc: '2.0', id: 1, metod: 'step' },
      { jsonrpc: '2.0', id: 2 },
      { jsonrpc: '1.0', id: 3, method: 'versions' },
      request(4, 'versions', 'bar'),
      request(5, null),
      request({}, 'versions'),
      request(true, 'versions'),
    );
    expect(responses.map(({ id, error }) => [id, error.code])).toEqual(
      [1, 2, 3, 4, 5, null, null].map((id) => [id, -32600]),
    );
  });

  test('keeps each error in its place among the responses', () => {
    const bad = [
      '{',
      { jsonrpc: '2.0', id: 'bad' },
      '[1]',
      '{"id":7,"result":1}',
      `{"jsonrpc":"2.0","id":0,"method":"format","params":${DEEP}}`,
    ];
    const responses = exchange(...bad.flatMap((line, index) => [request(index + 1, 'versions'), line])).flat();
    expect(responses.map(({ id, error }) => error?.code ?? id)).toEqual([
      1, -32700, 2, -32600, 3, -32600, 4, -32600, 5, -32602,
    ]);
  });

  test('refuses a bad answer while its call still waits', async () => {
    const server = spawn(process.execPath, [CLI, 'serve', 'story.ans'], { cwd: folderWith({ 'story.ans': '' }) });
    onTestFinished(() => void server.kill());
    const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
    async function replyTo(line) {
      server.stdin.write(`${typeof line === 'string' ? line : JSON.stringify(line)}\n`);
      return JSON.parse((await lines.next()).value);
    }
    await replyTo(request(1, 'define', { name: 'f', parameters: '()' }));
    const { id } = await replyTo(request(2, 'eval', { code: 'f!' }));
    expect(await replyTo(`{"id":${id},"result":NaN}`)).toMatchObject({ error: { code: -32700 } });
    expect(await replyTo({ id: `${id}`, result: 4 })).toMatchObject({ error: { code: -32600 } });
    expect(await replyTo({ id, result: 4 })).toMatchObject({ id: 2, result: 4 });
  });

  test('takes null for no parameters', () => {
    expect(exchange(request(1, 'versions', null))).toMatchObject([{ result: { api: 1 } }]);
  });

  test('gives each id back as it came', () => {
    const ids = ['null', '""', '-1.5', '1', '1', '638712345678901234'];
    const batch = ids.map((id) => `{"jsonrpc":"2.0","id":${id},"method":"eval","params":{"code":"1"}}`);
    const responses = ids.map((id) => `{"jsonrpc":"2.0","id":${id},"result":1}`);
    expect(send(...batch, `[${batch}]`)).toEqual([...responses, `[${responses}]`]);
  });

  test('refuses parameters that are nested too deeply', () => {
    const [response] = exchange(`{"jsonrpc":"2.0","id":1,"method":"format","params":{"value":${DEEP}}}`);
    expect(response).toMatchObject({ id: 1, error: { code: -32602 } });
  });

  test("answers neither a notification that fails nor the game's own parse error", () => {
    const complaint = { jsonrpc: '2.0', id: null, error: { code: -32700, message: 'Parse error' } };
    expect(exchange(request(undefined, 'step'), request(undefined, 'choose', { index: 'a' }), complaint)).toEqual([]);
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
