import { expect, test } from 'vitest';
import { REQUESTS } from '../../../tools/lsp/requests.ts';
import { config, editorOn } from './client.ts';

const INN = ':gold = 1\n$ greet(who)\n\tHello {who}, {no such name}.\n\t§ later\n\t\tAgain.\n';
const FILES = { 'story/main.ans': '~ inn.greet("Ada")\n', 'story/inn.ans': INN };

test.each(['story', 'story/main.ans'])('a story whose main is %s gets diagnostics across its files', async (main) => {
  const editor = await editorOn({ ...config({ main, dialect: 1 }), ...FILES });
  editor.write('story/inn.ans');
  await editor.shows('story/inn.ans', ['undefined-name: no such name']);
  editor.write('story/inn.ans', '$ hail(who)\n\tHello.\n');
  await editor.shows('story/inn.ans', []);
  await editor.shows('story/main.ans', ['undefined-name: inn.greet']);
});

test('it has an outline while a line is half typed, and no other request fails', async () => {
  const editor = await editorOn(config({ dialect: 1 }));
  const params = editor.write('main.ans', `${INN}~ greet(go‸`);
  const symbols = await editor.request('textDocument/documentSymbol', params);
  const brief = ({ name, range, children }) => [name, range.end.line, ...children.map(brief)];
  expect(symbols.map(brief)).toEqual([
    ['gold', 0],
    ['greet', 4, ['later', 4]],
  ]);
  expect(await editor.diagnostics('main.ans')).toContainEqual(expect.objectContaining({ code: 'unclosed-bracket' }));
  const range = { start: params.position, end: params.position };
  for (const method of Object.keys(REQUESTS).filter((each) => !each.endsWith('/rename'))) {
    await editor.request(method, { ...params, range, query: '' });
  }
  await expect(editor.request('textDocument/rename', { ...params, newName: 'x' })).rejects.toThrow('Anselme 1');
});

test("without a config, the client's language id chooses the dialect", async () => {
  const editor = await editorOn();
  const uri = editor.uri('inn.ans');
  editor.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'anselme1', version: 1, text: INN } });
  const codes = () => editor.published.get(uri)?.diagnostics.map(({ code }) => code);
  await expect.poll(codes, { timeout: 20_000 }).toEqual(['undefined-name']);
});
