import { describe, expect, test } from 'vitest';
import { config, editorOn } from './client.ts';
import { STORY } from './story.ts';

const [INN, TOOLS] = ['act one/inn.ans', 'lib/100% tools.ans'];

test('definitions are found across files, and inside braces', async () => {
  const editor = await editorOn(STORY);
  const definition = async (name, excerpt) =>
    (await editor.request('textDocument/definition', editor.at(name, excerpt))).map((each) => editor.show(each));
  expect(await definition('main.ans', "{‸pièces d'or}")).toEqual(["main.ans:2 pièces d'or"]);
  expect(await definition(INN, "{pièces d'or‸ >")).toEqual(["main.ans:2 pièces d'or"]);
  expect(await definition('main.ans', 'greet ‸guest("Ada"')).toEqual([`${TOOLS}:2 greet guest`]);
  expect(await definition('main.ans', 'tools.gr‸eet')).toEqual([`${TOOLS}:2 greet guest`]);
  expect(await definition('main.ans', 'war‸mly')).toEqual([`${TOOLS}:2 warmly`]);
  expect(await definition('main.ans', 'the ‸inn')).toEqual([`${INN}:2 the inn`]);
  expect(await definition('main.ans', '‸#back room')).toEqual([`${INN}:5 back room`]);
  expect(await definition('main.ans', 'act ‸one')).toEqual([`${INN}:1 `]);
  expect(await definition('main.ans', 'You ‸have')).toEqual([]);
});

test('references cover the story, with or without the definition', async () => {
  const editor = await editorOn(STORY);
  const references = async (name, excerpt, includeDeclaration) => {
    const params = { ...editor.at(name, excerpt), context: { includeDeclaration } };
    return (await editor.request('textDocument/references', params)).map((each) => editor.show(each));
  };
  const lines = (name, ...places) => places.map((place) => `${place} ${name}`);
  expect(await references(INN, "‸pièces d'or -=", true)).toEqual(
    lines("pièces d'or", 'main.ans:2', 'main.ans:7', `${INN}:4`, `${INN}:7`),
  );
  expect(await references(TOOLS, '‸greet', false)).toEqual(lines('greet guest', 'main.ans:8', 'main.ans:9'));
  expect(await references(INN, '#‸back', false)).toEqual(lines('back room', 'main.ans:10', `${INN}:8`, `${INN}:10`));
});

test('a file that the story does not hold yet sees its exports', async () => {
  const editor = await editorOn({ ...STORY, 'draft.ans': "| {pièces d'or}" });
  editor.write('draft.ans');
  await editor.shows('draft.ans', []);
  const edit = await editor.request('textDocument/rename', { ...editor.at('main.ans', '‸pièces'), newName: 'gold' });
  expect(editor.applied(edit)['draft.ans']).toBe('| {gold}');
});

test('without a config, a file belongs to the story that includes it', async () => {
  const editor = await editorOn({
    'start.ans': ':@gold = 1\ninclude("parts/a.ans")',
    'parts/a.ans': '| {gold} {silver}',
  });
  editor.write('parts/a.ans');
  await editor.shows('parts/a.ans', ['undefined-name: silver']);
});

test('the other mentions of a name are highlighted, and paths are links', async () => {
  const editor = await editorOn(STORY);
  const highlights = await editor.request('textDocument/documentHighlight', editor.at(INN, '{‸pièces'));
  expect(highlights.map(({ range, kind }) => [range.start.line, kind])).toEqual([
    [3, 2],
    [6, 3],
  ]);
  const links = await editor.request('textDocument/documentLink', editor.write('main.ans'));
  expect(links.map(({ target }) => target)).toEqual([editor.uri(TOOLS), editor.uri(INN)]);
});

describe('the structure of a file', () => {
  const TEXT =
    '// One.\n// Two.\n:$inn(a, b=2)\n\t:x = [1,\n\t\t2]\n\tif(a &\n\t#hall\n\t*| Go\n\t\t| {x\n\n(:p, :q) = 1\n';

  test('the outline nests, whatever is half typed', async () => {
    const editor = await editorOn();
    const symbols = await editor.request('textDocument/documentSymbol', editor.write('a.ans', TEXT));
    const brief = ({ name, detail = '', range, children }) => [
      name + detail,
      range.start.line,
      range.end.line,
      ...children.map(brief),
    ];
    expect(symbols.map(brief)).toEqual([
      ['inn(a, b=2)', 2, 8, ['x', 3, 4], ['#hall', 6, 6]],
      ['p', 10, 10],
      ['q', 10, 10],
    ]);
  });

  test('it is flat for a client that asks for no more', async () => {
    const editor = await editorOn({}, {});
    const symbols = await editor.request('textDocument/documentSymbol', editor.write('a.ans', TEXT));
    expect(symbols[1]).toMatchObject({ name: 'x', containerName: 'inn', location: { uri: editor.uri('a.ans') } });
  });

  test('blocks, brackets and comments fold', async () => {
    const editor = await editorOn();
    const folds = await editor.request('textDocument/foldingRange', editor.write('a.ans', TEXT));
    expect(folds.map(Object.values)).toEqual([
      [0, 1, 'comment'],
      [2, 8],
      [3, 4],
      [7, 8],
    ]);
  });
});

test('workspace symbols match letters in order, with no document open', async () => {
  const editor = await editorOn(STORY);
  const names = async (query) => (await editor.request('workspace/symbol', { query })).map(({ name }) => name);
  expect(await names('PIECESor')).toEqual(["pièces d'or"]);
  expect(await names('room')).toEqual(['#back room']);
  expect(await names('')).toHaveLength(6);
});

describe('semantic tokens', () => {
  const TEXT = ':$f(n) // why\n\tif(n > 2)\n\t\tmood: "a {n} b" #| Ada: 🎲 // {len(n)}\n#end\n';
  async function tokens(options?: object) {
    const editor = await editorOn(config({ speakers: ['Ada'] }), {}, options);
    const { data } = await editor.request('textDocument/semanticTokens/full', editor.write('main.ans', TEXT));
    const types = 'function variable parameter enumMember keyword property class string number operator comment'.split(
      ' ',
    );
    const found = [];
    for (let [i, line, start] = [0, 0, 0]; i < data.length; i += 5) {
      [line, start] = [line + data[i], data[i + 1] + (data[i] === 0 ? start : 0)];
      found.push(`${types[data[i + 3]]} ${TEXT.split('\n')[line].slice(start, start + data[i + 2])}`);
    }
    return found;
  }

  test('colour names by their meaning', async () => {
    expect((await tokens({ hasGrammar: true })).join(', ')).toBe(
      'function f, parameter n, keyword if, parameter n, property mood, parameter n, class Ada, function len, parameter n, enumMember end',
    );
  });

  test('colour the rest for a client without a grammar, and leave prose alone', async () => {
    const rest = (await tokens()).filter((each) => /^(string|number|comment)/.test(each));
    expect(rest).toEqual(['comment // why', 'number 2', 'string "', 'string a ', 'string  b"']);
  });
});
