import { po } from 'gettext-parser';
import { describe, expect, test } from 'vitest';
import { anselme } from '../../support/command.ts';
import { linesOf, start, studio } from './helpers.ts';

function column(script: string, heading: string) {
  const project = studio(script);
  project.extract('lines.csv');
  return project.rows('lines.csv').map((row) => row[heading]);
}

describe('what is extracted', () => {
  test('every line and choice of every file, with its scene, speaker and place', () => {
    const project = studio('| Night.\nload("act/inn.ans")\n');
    project.write('act/inn.ans', ':$inn\n\tspeaker: "Ida" #\n\t\t| Well?\n\t\t*| A room\n\t\t\t| Upstairs.\n');
    project.extract('lines.csv');
    expect(project.rows('lines.csv').map((r) => [r.scene, r.speaker, r.kind, r.place, r.source].join('/'))).toEqual([
      '//line/main.ans:1/Night.',
      'inn/Ida/line/act/inn.ans:3/Well?',
      'inn/Ida/choice/act/inn.ans:4/A room',
      'inn/Ida/line/act/inn.ans:5/Upstairs.',
    ]);
  });

  test('a PO entry has the same facts', () => {
    const project = studio(':$inn\n\tspeaker: "Ida" #\n\t\t*| A "room"\n');
    project.extract('pt_BR.po');
    const { headers, translations } = po.parse(project.read('pt_BR.po'));
    expect(headers.Language).toBe('pt_BR');
    expect(Object.values(translations).flatMap(Object.values)[1]).toMatchObject({
      msgid: 'A "room"',
      comments: { reference: 'main.ans:3', extracted: 'scene: inn\nspeaker: Ida\nkind: choice' },
    });
  });

  test.each([
    ['speaker: "A", mood: 1 #\n\t| x', ['A']],
    ['speaker: "A" #\n\tspeaker: "B" #\n\t\t| x\n\tmood: 1 #\n\t\t| y\n| z', ['B', 'A', '']],
    [':ida = {speaker: "Ida"}\nida #\n\t| x', ['Ida']],
    [':$f(who)\n\tspeaker: who #\n\t\t| x', ['{who}']],
    ['*(speaker: "A" # | x)\n\t| y', ['A', '']],
  ])('the speaker in %j', (script, speakers) => expect(column(script, 'speaker')).toEqual(speakers));

  test.each([
    [':p = {a: 1}\n| 😀 {p.a} and {p!len}', ['😀 {p.a} and {p!len}']],
    ['| a\\|b \\{c} \\\\ "{"\\{"}"', ['a|b \\{c} \\\\ "{"\\{"}"']],
    ['| Buy {1 # | now}', ['Buy {1 # | now}']],
    ['|\n| |\n:s = "no"\n:t = %"yes"\n:u = %"yes"\n:v = %(1 + 1)', ['yes']],
    ['| a | -> | b\n| c | ->\n\t| d\n| e', ['e']],
  ])('the sources of %j', (script, sources) => expect(column(script, 'source')).toEqual(sources));

  test('ids are those of the lines that a game gets, and stay when other lines change', () => {
    const script = ':$inn\n\t| Yes.\n\t| Yes.\n\t*| Go {1}\n\t\t| Gone.\ninn!\n';
    const ids = column(script, 'id');
    expect(new Set(ids).size).toBe(4);
    expect(linesOf(start(studio(script).story())).map(({ id }) => id)).toEqual(ids);
    expect(column(`| New.\n${script.replace('Gone.', 'Left.')}`, 'id').slice(1, 4)).toEqual(ids.slice(0, 3));
  });
});

describe('the command', () => {
  test('writes the file and says how far along it is', () => {
    const project = studio('who: "Ida" #\n\t| One\n');
    const args = ['extract', 'main.ans', '-o', 'out/a.csv', '--to', 'de', '--separator', ';', '--speaker-tag', 'who'];
    expect(anselme(args, { cwd: project.root })).toMatchObject({ status: 0, stderr: 'out/a.csv: 1 untranslated\n' });
    expect(project.read('out/a.csv')).toMatch(/^\ufeffid;.*;translation \(de\);.*\r\n\w+;;Ida;line;main.ans:2;One;/);
  });

  test.each([
    ['main.ans', 2, 'is the story itself'],
    ['other.ans', 1, 'has no translations'],
    ['prices.csv', 1, 'prices.csv:1:1: error[malformed-translation]'],
    ['fr.po', 1, 'fr.po:2:1: error[malformed-translation]'],
    ['lines.xlsx', 2, 'ends in .po, .csv'],
  ])('leaves %s as it is', (name, status, message) => {
    const project = studio('| One\n');
    const content = { 'prices.csv': 'a,b\n1,2\n', 'fr.po': 'msgid "One"\nmsgstr "Un\n' }[name] ?? '| One\n';
    project.write(name, content);
    const result = anselme(['extract', 'main.ans', '-o', name], { cwd: project.root });
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(project.read(name)).toBe(content);
  });
});
