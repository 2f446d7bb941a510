import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { languageOfPath } from '../../../tools/localisation/language.ts';
import { studio } from './helpers.ts';

const bytes = (text: string) => Buffer.from(text, 'latin1');

function build(name: string, content: string | Uint8Array, encoding?: string) {
  const project = studio('| One\n');
  project.write(name, content);
  return project.build(name, { encoding });
}

describe('CSV as spreadsheets save it', () => {
  const sheet = (separator: string) =>
    `id,source,translation\r\n,One,"Été; ""un"", œuf"\r\n`.replace(/,(?! )/g, separator);
  const utf16 = Buffer.from(`\ufeff${sheet('\t')}`, 'utf16le');

  test.each([
    ['commas', sheet(',')],
    ['semicolons and a byte order mark', `\ufeff${sheet(';')}`],
    ['sep=', `sep=^\r\n${sheet('^')}`],
    ['UTF-16 with tabs', utf16],
    ['UTF-16, big end first', Buffer.from(utf16).swap16()],
    ['carriage returns alone', sheet(',').replaceAll('\r\n', '\r')],
    ['full-width brackets in a heading', sheet(',').replace('translation', 'translation（fr）')],
    ['a space after each separator', 'id, source, translation\n, One, "Été; ""un"", œuf"\n'],
    ['a space after some separators', 'id; source; translation\n;One; "Été; ""un"", œuf"\n'],
    ['invisible marks in the headings', sheet(',').replace('source', '\u200fsource')],
    ['a title and empty rows', `Act 1, scene 2;;\r\n;;\r\n${sheet(';')};;\r\n\r\n`],
  ])('%s', (_, content) => {
    const { reports, shown } = build('fr.csv', content);
    expect(reports).toEqual([]);
    expect(shown()).toEqual(['Été; "un", œuf']);
  });

  test.each([
    ['fr', '\x9cuf \x80', 'œuf €'],
    ['fr', '\x8et\x8e \x88 l\xd5eau', 'été à l’eau'],
    ['fi', '\x9aakki\xe4', 'šakkiä'],
    ['fr', '\xc9tat \x96 l\x92eau', 'État – l’eau'],
    ['pl', '\xb3\xf3d\x9f', 'łódź'],
    ['ru', '\xe4\xe0', 'да'],
    ['ja', '\x95\x5c', '表'],
    ['ko', '\x8c\x63\xb0\xa1', '똠가'],
    ['sr@latin', '\xe8aj', 'čaj'],
    ['zh-TW', '\xa4\x40', '一'],
  ])('the code page of %s, with a warning', (language, saved, text) => {
    const { reports, shown } = build('lines.csv', bytes(`id;source;translation (${language})\n;One;${saved}\n`));
    expect(reports).toEqual(['2:6 guessed-encoding']);
    expect(shown()).toEqual([text]);
  });

  test('a fault in a row with spaces after its separators is placed exactly', () => {
    const content = 'id, source, translation\n,"a\nb",\n, One, {nobody}\n';
    expect(build('fr.csv', content).reports).toEqual(['4:9 broken-translation']);
  });

  test.each(['', 'id,source,translation\n'])('%j is reported as having no entries', (content) => {
    expect(build('fr.csv', content).diagnostics[0].message).toContain('no entries');
  });

  test('a code page that nothing tells is asked for', () => {
    const content = bytes('id;source;translation\n;One;\xe4\xe0\n');
    expect(() => build('lines.csv', content)).toThrow(/lines.csv:2:6.*--encoding/);
    expect(build('lines.csv', content, 'windows-1251').shown()).toEqual(['да']);
  });

  test("the scripts' encoding is not forced on a Unicode file", () => {
    expect(build('fr.csv', 'id,source,translation\n,One,Été', 'windows-1252').shown()).toEqual(['Été']);
  });

  test("the scripts' code page is doubted for a language that has another", () => {
    const content = bytes('id;source;translation\n;One;\xe4\xe0\n');
    expect(build('ru.csv', content, 'latin1').reports).toEqual(['2:6 guessed-encoding']);
    expect(build('ru.csv', content, 'cp1251').reports).toEqual([]);
  });

  test('a stray byte in UTF-8 is pointed at', () => {
    const content = Buffer.concat([Buffer.from('id,source,translation\n,One,Été à '), bytes('\xff')]);
    expect(() => build('fr.csv', content)).toThrow(/fr.csv:2:12.*not valid UTF-8/);
  });

  test('a cell that looks like a formula stays text, and comes back unchanged', () => {
    const texts = ['=1+1', '+ more', '- Hello', '@home', "'=quoted", "'tis", '-a\nb'];
    const project = studio(texts.map((text) => `| ${text.replace('\n', '\\n')}\n`).join(''));
    project.extract('fr.csv');
    const cells = project.rows('fr.csv').map(({ source }) => source);
    expect(cells).toEqual(texts.map((text) => (text === "'tis" ? text : `'${text}`)));
    project.translate('fr.csv', Object.fromEntries(cells.map((cell) => [cell, `${cell}!`])));
    expect(project.extract('fr.csv')).toMatchObject({ translated: 7 });
    expect(project.build('fr.csv').shown()).toEqual(texts.map((text) => `${text}!`));
  });

  test.each([
    ['#NOM?', '2:6 damaged-translation'],
    ['#ИМЯ?', '2:6 damaged-translation'],
    ['?????', '2:6 doubtful-translation'],
  ])('%s is what is left of a translation', (cell, report) => {
    expect(build('fr.csv', `id,source,translation\n,One,${cell}`).reports).toEqual([report]);
  });

  test.each([
    ['id,source,translation\n,One,"Un\n,Two,Deux\n', /:2:1.*quote in this row/],
    ['id,source,translation\n,One,Un, deux\n', /:2:1.*more cells/],
    ['id,source,translation (fr),translation (de)\n', /:1:1.*two translation columns/],
    ['id,source,French\n,One,Un\n', /:1:1.*no translation column/],
    ['One,Un\n', /:1:1.*no row of headings/],
  ])('%j is refused', (content, message) => expect(() => build('fr.csv', content)).toThrow(message));
});

test('trailing spaces do not make a template count as translated', () => {
  const project = studio('| One\n');
  project.extract('fr.ans');
  project.write('fr.ans', project.read('fr.ans').replaceAll('\n', '  \n'));
  expect(project.extract('fr.ans')).toMatchObject({ translated: 0, untranslated: 1 });
});

describe('PO', () => {
  test('follows its charset and its language', () => {
    const header = 'msgid ""\nmsgstr ""\n"Language: ru_RU\\n"\n"Content-Type: text/plain; charset=KOI8-R\\n"\n';
    const { pack, shown } = build('story.po', bytes(`${header}msgid "One"\nmsgstr ""\n"\xc4"\n"\xc1"`));
    expect(shown()).toEqual(['да']);
    expect(pack!.image.locale).toBe('ru-RU');
  });

  const header = (charset: string) => `msgid ""\nmsgstr "Content-Type: text/"\n  "plain; charset=${charset}\\n"\n\n`;

  test.each([
    ['UTF-8', '"Ferm\\303\\251 \\360\\237\\230\\200"', 'Fermé 😀'],
    ['UTF-8', '"Ferm\\303"\n"\\251"', 'Fermé'],
    ['CHARSET', '"\\xc3\\xa9 \\101\\x21"', 'é A!'],
    ['ISO-8859-1', '"Ferm\\351"', 'Fermé'],
    ['CP932', '"\\225\\\\\\203A"', '表ア'],
    ['CP949', '"\\214c"', '똠'],
    ['SHIFT_JIS', '"\\201`"', '\u301c'],
    ['SHIFT_JIS', '"\\\\100 \\\\{a} \\\\\\\\1"', '¥100 {a} \\1'],
    ['ASCII', '"é"', 'é'],
    ['EUC-KR', '"한"', '한'],
    ['UTF-8', '"\\u00e9\\ud83d\\ude00"', 'é😀'],
    ['UTF-8', '"l\\\'eau\\? \\{a} \\\\{b} \\\\\\\\303"', "l'eau? {a} {b} \\303"],
    ['UTF-8', '\n  "a" "b" # checked', 'ab'],
  ])('in %s, %s is read as it was meant', (charset, typed, text) => {
    const project = studio('| One\n');
    project.write('fr.po', `${header(charset)}msgid "One"\nmsgstr ${typed}\n`);
    expect(project.build('fr.po').reports).toEqual([]);
    expect(project.build('fr.po').shown()).toEqual([text]);
    project.extract('fr.po');
    expect(project.build('fr.po').shown()).toEqual([text]);
  });

  test('a file that was saved as UTF-8 under the header of a single-byte charset is read and rewritten', () => {
    const project = studio('| One\n');
    project.write('lines.po', `${header('ISO-8859-1')}msgid "One"\nmsgstr "é"\n`);
    expect(project.build('lines.po').reports).toEqual([]);
    project.extract('lines.po');
    expect(readFileSync(join(project.root, 'lines.po'), 'utf8')).toMatch(/charset=UTF-8[^]*msgstr "é"/);
  });

  test('a yen sign before a placeholder of the source is no escape', () => {
    const project = studio(':price = 5\n| {price} yen\n');
    project.write('ja.po', `${header('SHIFT_JIS')}msgid "{price} yen"\nmsgstr "\\\\{price}"\n`);
    expect(project.build('ja.po').shown()).toEqual(['¥5']);
  });

  test.each([
    ['GBK', '\xd0\xbb\xd0\xbb', 'лл'],
    ['GBK', '\xd0\xbb\xd0\xbb\xd0\xbb\xd0\xbb\xc4\xe3', '谢谢谢谢你'],
    ['EUC-KR', '\xc4\xa1\xc5\xb2', 'ġŲ'],
  ])('a file in %s that also looks like UTF-8 gets a warning, and is not rewritten', (charset, saved, text) => {
    const project = studio('| One\n');
    const content = bytes(`${header(charset)}msgid "One"\nmsgstr "${saved}"\n`);
    project.write('lines.po', content);
    expect(project.build('lines.po').reports).toEqual(['6:9 guessed-encoding']);
    expect(project.build('lines.po').shown()).toEqual([text]);
    expect(() => project.extract('lines.po')).toThrow(`The header says ${charset}`);
    expect(readFileSync(join(project.root, 'lines.po'))).toEqual(content);
  });

  test('a fault after an escape is placed exactly', () => {
    expect(build('fr.po', 'msgid "One"\nmsgstr "\\303\\251"\n"a {nobody}"\n').reports).toEqual([
      '3:5 broken-translation',
    ]);
  });

  test('an escaped source finds its line, and so does an escaped previous one', () => {
    const project = studio('| Été\n');
    project.write(
      'fr.po',
      '#, fuzzy\n#| msgid "\\303\\251t"\n#| "\\303\\251"\nmsgid "\\303\\211t\\303\\251"\nmsgstr "a"\n',
    );
    expect(project.extract('fr.po')).toMatchObject({ changed: 1, obsolete: 0 });
    expect(project.read('fr.po')).toContain('#| msgid "ét"\n#| "é"');
  });

  test('takes any word as a source', () => {
    const project = studio('| constructor\n| \\_\\_proto\\_\\_\n');
    project.write('fr.po', 'msgid "constructor"\nmsgstr "a"\n\nmsgctxt "__proto__"\nmsgid "__proto__"\nmsgstr "b"\n');
    expect(project.extract('fr.po')).toMatchObject({ translated: 2 });
    expect(project.build('fr.po').shown()).toEqual(['a', 'b']);
  });

  test.each([
    ['msgid "One"\nmsgstr "Un "seul""\n', /:2:1.*write \\" for a quote/],
    ['msgid "One"\nmsgstr “Un”\n', /:2:1.*straight quotes/],
    ['msgid "One"\n\nmsgid "Two"\nmsgstr ""\n', /:3:1.*Expected msgstr/],
    ['msgid "One"\n', /:1:1.*cut short/],
    ['msgid "One"\nmsgstr "Ferm\\351."\n', /:2:13.*escape is no character in utf-8/],
    ['msgid "One"\nmsgstr "Ferm\\303"\n', /:2:13.*escape is no character/],
    ['msgid "One"\nmsgstr "Salle "#1""\n', /:2:1.*write \\" for a quote/],
    ['msgid "One"\nmsgstr "Un ""seul"""\n', /:2:1.*write \\" for a quote/],
    ['msgid "One"\nmsgstr\nmsgid "Two"\nmsgstr ""\n', /:1:1.*no text after it/],
    ['msgid "One"\nmsgstr \u200f"Un"\n', /:2:1.*U\+200F/],
    ['<<<<<<< HEAD\n', /:1:1.*not part of a PO file/],
    ['"Un"\n', /:1:1.*Expected msgid/],
    ['msgid "One"\nmsgid_plural "Some"\n', /:2:1.*\{plural/],
  ])('%j is refused', (content, message) => expect(() => build('fr.po', content)).toThrow(message));
});

test.each([
  ['fr.po', 'fr'],
  ['l10n/pt_BR.po', 'pt-BR'],
  ['story.zh-Hant.csv', 'zh-Hant'],
  ['lines_de.csv', 'de'],
  ['ja/lines.csv', 'ja'],
  ['sr@latin.po', 'sr-Latn'],
  ['locale/de/LC_MESSAGES/story.po', 'de'],
  ['lines.csv', undefined],
  ['my-story.csv', undefined],
])('the language of %s is %s', (path, language) => expect(languageOfPath(path)).toBe(language));

test('a workbook that is named like a CSV file is told apart', () => {
  expect(() => build('fr.csv', bytes('PK\x03\x04\0\0'))).toThrow('Save a workbook as CSV UTF-8');
});
