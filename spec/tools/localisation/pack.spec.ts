import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadProgram } from '../../../index.ts';
import type { Config } from '../../../tools/project/config.ts';
import { linesOf, start, studio } from './helpers.ts';

function built(script: string, translations: Record<string, string>, name = 'fr.csv', config?: Config) {
  const project = studio(script, config);
  project.extract(name);
  project.translate(name, translations);
  return { ...project, ...project.build(name) };
}

describe.each(['fr.po', 'fr.csv'])('a pack from %s', (name) => {
  test('stands in for lines and choices, with their variables, tags and ids', () => {
    const script =
      ':$inn(who)\n\t:rooms = 2\n\tspeaker: "Ida" #\n\t\t| Hello {who}\n\t*| Stay {1 # | here}\n\t\t| Fine\ninn("Tam")';
    const french = { 'Hello {who}': '{who}, {rooms} chambres', 'Stay {1 # | here}': '{1 # | Ici}, oui', Fine: 'Bien' };
    const { story, pack, reports } = built(script, french, name);
    const lines = linesOf(start(story(), loadProgram(pack!.toBytes())));
    expect(reports).toEqual([]);
    expect(lines.map(({ text }) => text)).toEqual(['Tam, 2 chambres', 'Ici, oui', 'Bien']);
    expect(lines[0].parts[0].tags).toEqual({ speaker: 'Ida' });
    expect(lines[1].parts[0]).toEqual({ text: 'Ici', tags: { 1: 1 } });
    expect(lines.map(({ id }) => id)).toEqual(linesOf(start(story())).map(({ id }) => id));
  });

  test('shows any text as it is, once its braces and backslashes are escaped', () => {
    const project = studio('| One\n');
    const unit = fc.constantFrom(...'a |{}\\"\',;\n\t()#n=-😀', '//', '/*', '->', 'print(1)');
    const property = fc.property(fc.string({ unit }), (middle) => {
      const text = `<${middle}>`;
      project.extract(name);
      project.translate(name, { One: text.replace(/[\\{]/g, '\\$&') });
      project.extract(name);
      expect(project.build(name).shown()).toEqual([text]);
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test.each([
    ['Salut "{who', '{who', /never closed/],
    ['Un\n"deux" {}', '}', /./],
    ['😀 {who +* }', '}', /./],
    ['Salut {qui}', 'qui', /"qui" is not defined.*Hello \{who\}/],
    ['Salut {Who}', 'Who', /did you mean "who"/],
    ['Salut {name}', 'name', /"name" is not defined/],
    ['{who} {«un»}', '«un»', /straight ones \("\)$/],
    ['{who} {plural(1, un="a", other="b")}', '(1', /no form "un"/],
    ['{who} {plural(1, one="a")}', '(1', /other= \(for 2\)/],
  ])('points at what is broken in %j', (translation, pointed, message) => {
    const { pack, diagnostics, read } = built(
      ':who = 1\n| Hi\n| Hello {who}',
      { Hi: 'Eh', 'Hello {who}': translation },
      name,
    );
    expect(pack).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { code: 'broken-translation', severity: 'error', message: expect.stringMatching(message) },
    ]);
    const [{ line, column }] = diagnostics;
    expect([...read(name).split('\n')[line - 1]].slice(column - 1, column - 1 + pointed.length).join('')).toBe(pointed);
  });

  test('reports a missing line where its translation should be, and shows the original', () => {
    const { diagnostics, shown } = built('| One\n| Two\n', { One: 'Un' }, name);
    expect(diagnostics).toMatchObject([
      { code: 'missing-translation', message: '"Two" (main.ans:2) has no translation.' },
    ]);
    expect(diagnostics[0].sourceLine).toMatch(/^msgstr ""|,Two,/);
    expect(shown()).toEqual(['Un', 'Two']);
  });
});

describe('reports', () => {
  test('a file that is behind the story', () => {
    const project = built('| One\n| The second\n| Three\n| Four\n', {
      One: 'Un',
      'The second': 'Deux',
      Three: 'Trois',
      Four: 'Quatre',
    });
    project.write('main.ans', '| New\n| One\n| The second line\n| Three\n');
    expect(project.build('fr.csv').diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
      '1 missing-translation',
      '3 changed-translation',
      '5 unused-translation',
    ]);
  });

  test('two translations of one line', () => {
    const project = built('| One\n', { One: 'Un' });
    project.write('fr.csv', `${project.read('fr.csv')}\n${project.rows('fr.csv')[0].id},,,,,One,Une`);
    expect(project.build('fr.csv').diagnostics).toMatchObject([{ code: 'duplicate-translation', line: 3 }]);
  });

  test('many missing lines are counted, and can be silenced', () => {
    const project = built(Array.from({ length: 80 }, (_, i) => `| Line ${i}\n`).join(''), {});
    expect(project.diagnostics).toHaveLength(50);
    expect(project.diagnostics[49].message).toContain('30 more');
    expect(project.build('fr.csv', { silence: ['missing-translation'] }).diagnostics).toEqual([]);
  });

  test.each([
    ['ru.csv', 'n}', /source has "n"/],
    ['ru.csv', '{n} {far}', /"far" belongs to another part/],
    ['ru.csv', '{plural(n, one="a", other="b")}', /few= \(for 2\) and many= \(for 5\)/],
    ['ru.csv', '{plural(n, one="a", few="b", many="c")}', /Add other=/],
    ['pl.csv', '{plural(n, one="a", few="b", many="c", locale="pl")}', /Add other=/],
    ['ar.csv', '{plural(n, one="a", two="b", few="c", many="d", other="e")}', /zero= \(for 0\)/],
    ['fr.csv', '{n} caf\\u00e9', /\\u is no escape/],
    ['lines.csv', '{plural(n, "a", "b")}', /names no language/],
  ])('%s builds with a warning for %j', (name, translation, message) => {
    const { pack, diagnostics } = built(':$f(far) $far\n:n = 1\n| {n}', { '{n}': translation }, name);
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(message) }]);
    expect(pack).toBeDefined();
  });

  test.each([
    '{\u200fété} {plural(été\u200e, \u200eone="a", other=\u200f"b")}',
    '{\u00a0été\u202f} {plural(été,\u00a0one="a", other="b")}',
    '{été} {plural(été, "a", "b")}'.normalize('NFD'),
  ])('the names in %j are read as they look', (translation) => {
    const { reports, shown } = built(':été = 1\n| {été}', { '{été}': translation });
    expect([reports, shown()]).toEqual([[], ['1 a']]);
  });

  test("the game's names, exports and a translation's own names are known", () => {
    const translation = '{gender} {title} {[1]!map($(x) x + 1)!join("")} {1::is number}';
    expect(built(':@title = 1\n| One', { One: translation }, 'fr.csv', { host: ['gender'] }).reports).toEqual([]);
  });

  test("an error as it plays points at the translator's line", () => {
    const { shown } = built('| One\n| Two', { One: 'Un', Two: '{1 + "a"}' });
    expect(shown).toThrow(
      expect.objectContaining({
        trace: expect.arrayContaining([expect.objectContaining({ file: 'fr.csv', line: 3 })]),
      }),
    );
  });
});

test('compile-time definitions apply to translations', () => {
  const { reports, shown } = built('| To {TOWN}', { 'To {TOWN}': 'Vers {TOWN}' }, 'fr.csv', {
    define: { TOWN: '"Ys"' },
  });
  expect(reports).toEqual([]);
  expect(shown()).toEqual(['Vers Ys']);
});

test('a marked string is translated, and stays a string', () => {
  const { shown } = built(':item = %"sword"\n| {item!upper}', { sword: 'épée' });
  expect(shown()).toEqual(['ÉPÉE']);
});

test("plural follows the pack in a translated line, and the story's locale in the others", () => {
  const line = '{plural(0, one="one", other="other")}';
  const { shown } = built(`| A ${line}\n| B ${line}`, { [`A ${line}`]: line }, 'fr.po', { locale: 'en' });
  expect(shown()).toEqual(['one', 'B other']);
});
