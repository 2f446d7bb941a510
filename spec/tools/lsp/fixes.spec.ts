import { expect, test } from 'vitest';
import { config, editorOn } from './client.ts';

const START = ':@gold = 1\n:@$inn\n\t#hall\n\t| Inn\n';

// prettier-ignore
const CASES: [wrong: string, right: string | undefined][] = [
  ['| 🎲 {gould} coins', '| 🎲 {gold} coins'],
  ['silver = 2\n| {silver}', ':silver = 2\n| {silver}'],
  ['inn\n| End', 'inn!\n| End'],
  ['go to(inn, from=#hal)', 'go to(inn, from=#hall)'],
  ['go to("inn")', 'go to(inn)'],
  ['while(gold < 3)\n\tgold += 1', 'while($gold < 3)\n\tgold += 1'],
  [':n = 0\nn += 1\nif(n)\n\t| Some', ':n = 0\nn += 1\nif(n > 0)\n\t| Some'],
  [':n = 0\nn == 2\n| {n}', ':n = 0\nn = 2\n| {n}'],
  ['gold = 2,5', 'gold = 2.5'],
  ['| Pay\n\t| Thanks', '*| Pay\n\t| Thanks'],
  ['| Margret: Hello', '| Margaret: Hello'],
  ['print("open', 'print("open")'],
  ['| {f("hi)} there', '| {f("hi")} there'],
  [':x = "smile :)', ':x = "smile :)"'],
  [':x = [\n\t1,\n\t2\n| {x}', ':x = [\n\t1,\n\t2]\n| {x}'],
  [':x = [\n1,\n2', undefined],
  [':x = [1, (2', ':x = [1, (2)]'],
  ['if(gold > 1 // rich\n\t| Hi', 'if(gold > 1) // rich\n\t| Hi'],
  [':@$greet(who\n\t| Hi {who}', ':@$greet(who)\n\t| Hi {who}'],
  ['| Hi {gold and welcome.', '| Hi \\{gold and welcome.'],
  ['| Hi {gold and welcome', '| Hi \\{gold and welcome'],
  ['| Hello {gold', '| Hello {gold}'],
  ['if(true)\n\tIt was a dark and stormy night, and the rain fell in torrents.', 'if(true)\n\t| It was a dark and stormy night, and the rain fell in torrents.'],
  ['Ada: "Tea?"', '| Ada: Tea?'],
  ['VAR max_hp = 10 // at first', ':max hp = 10 // at first'],
  ['-> inn', 'go to(inn)'],
  ['-> END', 'end story!'],
  ['<<set $gold to 3>>', 'gold = 3'],
  ['<<shake 2 hard>>', 'cue("shake", 2, "hard")'],
  ['if gold > 2 and True:\n\t| Rich', 'if(gold > 2 & true)\n\t| Rich'],
  ['if(gold > 1 && gold < 3)\n\t| Two', 'if(gold > 1 & gold < 3)\n\t| Two'],
  ['| One\n<<endif>>\n| Two', '| One\n| Two'],
  [':x = “hi”', ':x = "hi"'],
  ['gold++', 'gold += 1'],
  ['|* Choice', '*| Choice'],
  ['* [Go] left', '*| Go\n\t| left'],
  ['* Go [on] left // or not\n  | Then', '*| Go on // or not\n  | Go left\n  | Then'],
  ['if(gold = 1)\n\t| One', 'if(gold == 1)\n\t| One'],
  ['go to(inn!)', 'go to(inn)'],
  [':@$ten 10', ':@$ten() 10'],
  ['speaker: "Ada" // her\n\t| Hi', 'speaker: "Ada" # // her\n\t| Hi'],
  ['speaker: "Ada" # | Hello.', 'speaker: "Ada" #\n\t| Hello.'],
  ['// silence: unused-varible', '// silence: unused-variable'],
  ['include("./act–1/a.ans")', 'include("./act-1/a.ans")'],
  // The advice is for the start of these lines, and a fix would drop the rest.
  ['if gold > 2: print("rich")', undefined],
  ['* [Leave] -> inn', undefined],
];

test('a quick fix writes what the message says, and loses nothing', async () => {
  const editor = await editorOn({ ...config({ speakers: ['Ada', 'Margaret'] }), 'act-1/a.ans': '' });
  for (const [wrong, right] of CASES) {
    const { textDocument } = editor.write('main.ans', START + wrong);
    const range = { start: { line: 4, character: 0 }, end: { line: 9, character: 0 } };
    const [first] = await editor.request('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    expect.soft(first && editor.applied(first.edit)['main.ans'].slice(START.length), wrong).toBe(right);
  }
});

test("a fix names its diagnostic, keeps the file's line breaks, and is offered on its own line alone", async () => {
  const editor = await editorOn();
  const { textDocument } = editor.write(
    'a.ans',
    ':gold = 1\r\n*| Pay\r\n\tgold = 0\r\n*| Go\r\n\t| Bye\r\nprint(gold)\r\n',
  );
  const diagnostics = await editor.diagnostics('a.ans');
  const actions = (range, only?) =>
    editor.request('textDocument/codeAction', { textDocument, range, context: { diagnostics, only } });
  const [action] = await actions(diagnostics[0].range);
  expect(action).toMatchObject({ title: 'Put "---" above this line', kind: 'quickfix', diagnostics });
  expect(editor.applied(action.edit)['a.ans']).toContain('Bye\r\n---\r\nprint');
  expect(await actions(diagnostics[0].range, ['refactor'])).toEqual([]);
  expect(await actions({ start: { line: 0, character: 0 }, end: { line: 0, character: 1 } })).toEqual([]);
});
