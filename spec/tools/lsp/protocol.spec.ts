import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node.js';
import { REQUESTS } from '../../../tools/lsp/requests.ts';
import { folderWith } from '../../support/command.ts';
import { Editor, editorOn } from './client.ts';
import { STORY } from './story.ts';

test('requests are refused before initialize and after shutdown, and exit ends the process', async () => {
  const editor = new Editor(folderWith());
  const hover = () => editor.request('textDocument/hover', editor.write('a.ans', '‸x'));
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  const { capabilities } = await editor.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  expect(capabilities).toMatchObject({ renameProvider: true, codeActionProvider: false });
  await expect(editor.request('textDocument/unheardOf', {})).rejects.toMatchObject({ code: -32601 });
  await editor.request('shutdown');
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  editor.notify('exit');
  expect(await once(editor.server, 'exit')).toEqual([0, null]);
});

test('the server ends with its input', async () => {
  const editor = await editorOn();
  await editor.request('workspace/symbol', { query: '' });
  editor.server.stdin.end();
  expect(await once(editor.server, 'exit')).toEqual([1, null]);
});

test('malformed parameters get an error, and a missing file or a far position an empty answer', async () => {
  const editor = await editorOn(STORY);
  const { textDocument } = editor.write('main.ans');
  for (const params of [{}, { textDocument }, { textDocument, position: { line: 'x' } }]) {
    await expect(editor.request('textDocument/hover', params)).rejects.toMatchObject({ code: -32602 });
  }
  const position = { line: 9999, character: 9999 };
  expect(await editor.request('textDocument/hover', { textDocument, position })).toBeNull();
  for (const uri of [editor.uri('gone.ans'), editor.uri('lib'), 'file:///%', 'other:thing', '']) {
    expect(await editor.request('textDocument/definition', { textDocument: { uri }, position })).toEqual([]);
  }
});

test('a request that is cancelled while it waits is not worked on', async () => {
  const editor = await editorOn(STORY);
  const params = editor.at('main.ans', '‸tools');
  const source = new CancellationTokenSource();
  editor.server.stdin.cork();
  const answer = editor.connection.sendRequest('textDocument/references', params, source.token);
  source.cancel();
  setTimeout(() => editor.server.stdin.uncork(), 100);
  await expect(answer).rejects.toMatchObject({ code: -32800 });
  expect(await editor.request('textDocument/references', params)).toHaveLength(3);
});

const SAMPLES = [
  STORY['main.ans'],
  STORY['act one/inn.ans'],
  readFileSync('examples/lost-property.ans', 'utf8').slice(0, 2500),
];
const PIECES = [
  ...'()[]{}"|#:$@&!.,;=_\\\n\t\r*->%~🎲\0\u200f\u00a0\ud800\ufdd2',
  '//',
  '/*',
  '---',
  '->',
  '::',
  ':$',
  ' = ',
  'load("',
  'if(',
  'go to(#',
  'import(tools, :',
  'x',
];
const mutation = fc.tuple(fc.nat(), fc.nat(12), fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }));

/** Every range in an answer, at any depth. */
function rangesIn(value) {
  if (typeof value !== 'object' || !value) return [];
  return value.start && value.end ? [value] : Object.values(value).flatMap(rangesIn);
}

test('every request is answered on mutated scripts', { timeout: 600_000 }, async () => {
  const editor = await editorOn(STORY);
  const property = fc.asyncProperty(
    fc.constantFrom(...SAMPLES),
    fc.array(mutation, { minLength: 1, maxLength: 6 }),
    async (sample, mutations) => {
      let [text, offset] = [sample, 0];
      for (const [place, removed, pieces] of mutations) {
        const start = place % (text.length + 1);
        text = text.slice(0, start) + pieces.join('') + text.slice(start + removed);
        offset = start + pieces.join('').length;
      }
      const { textDocument } = editor.write('main.ans', text);
      const document = editor.document('main.ans');
      const diagnostics = await editor.diagnostics('main.ans');
      const range = { start: document.positionAt(0), end: document.positionAt(text.length) };
      const params = {
        textDocument,
        position: document.positionAt(offset),
        range,
        context: { diagnostics },
        newName: 'new',
        query: 'e',
      };
      const answers = Object.keys(REQUESTS).map((method) =>
        editor.request(method, params).catch((error) => {
          // A rename may be refused.
          if (error.code !== -32803) throw error;
        }),
      );
      for (const { start, end } of rangesIn([diagnostics, ...(await Promise.all(answers))])) {
        expect(start.character).toBeGreaterThanOrEqual(0);
        expect(end.line - start.line || end.character - start.character).toBeGreaterThanOrEqual(0);
      }
      for (const { end } of rangesIn(diagnostics)) expect(document.positionAt(document.offsetAt(end))).toEqual(end);
      expect(editor.log).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.FUZZ_RUNS ?? 100), endOnFailure: true });
});

test.each([
  ['deep brackets', '('.repeat(50_000)],
  ['a bracket open on each line', 'f(\n'.repeat(20_000)],
  ['a quote on each line', '"\n'.repeat(20_001)],
  ['deep blocks', Array.from({ length: 250 }, (_, i) => `${'\t'.repeat(i)}:$f`).join('\n')],
  ['a long chain', `:x = 1\nx${' + x'.repeat(1100)}\nx${'.x'.repeat(50_000)}`],
  ['a long line', `:x = [${'x, '.repeat(10_000)}x]`],
])('every request is answered on %s', async (_, text) => {
  const editor = await editorOn();
  const { textDocument } = editor.write('a.ans', text);
  const position = { line: 0, character: 1 };
  const params = { textDocument, position, range: { start: position, end: position }, newName: 'y', query: '' };
  await editor.diagnostics('a.ans');
  for (const method of Object.keys(REQUESTS)) {
    const { code = -32803 } = await editor.request(method, params).then(
      () => ({}),
      (error) => error,
    );
    expect(code, method).toBe(-32803);
  }
  expect(editor.log).toEqual([]);
});
