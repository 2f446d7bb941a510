/** PO files against GNU gettext's own programs. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { execute } from '../../support/command.ts';
import { need } from '../../support/programs.ts';
import { studio } from './helpers.ts';

const header = (fields: string) => `msgid ""\nmsgstr "${fields}"\n\n`;
const UTF8 = header('Content-Type: text/plain; charset=UTF-8\\n');
const LONG = 'The road runs on past the mill and the old bridge, and nobody who takes it after dark comes back. ';

function gettextStudio(script: string) {
  const project = studio(script);
  /** Runs a program of gettext, which must have nothing to complain of. */
  function run(program: string, ...args: string[]) {
    const { status, stdout, stderr } = execute(program, args, { cwd: project.root, env: { LC_ALL: 'C.UTF-8' } });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  }
  return { ...project, run, check: (name: string) => run('msgfmt', '--check', '-o', 'checked.mo', name) };
}

describe('with gettext', () => {
  beforeEach(() => void need('msgfmt'));

  test('a new file passes its check, and is laid out as it would do', () => {
    const project = gettextStudio(
      `/// A note.\nspeaker: "Ada" #\n\t| ${LONG.repeat(2)}End\n| a\\nb\\t"c" \\\\ d\n| ${'x'.repeat(71)}\n| ${'x'.repeat(72)}\n*| Go\n`,
    );
    project.extract('fr.po');
    project.check('fr.po');
    expect(project.run('msgcat', 'fr.po')).toBe(project.read('fr.po'));
  });

  test('fuzzy, previous and obsolete entries are laid out as it would do', () => {
    const project = gettextStudio(`| ${LONG}One\n| Stay\n| ${LONG.toUpperCase()}Two\n`);
    project.extract('fr.po');
    project.translate('fr.po', { [`${LONG}One`]: 'Un', Stay: 'Reste', [`${LONG.toUpperCase()}Two`]: 'Deux' });
    project.write('fr.po', project.run('msgcat', 'fr.po'));
    project.write('main.ans', `| ${LONG}One!\n| Stay\n| ${LONG.toUpperCase()}Two!\n`);
    expect(project.extract('fr.po')).toMatchObject({ changed: 2 });
    expect(project.run('msgcat', 'fr.po')).toBe(project.read('fr.po'));
    project.write('main.ans', '| Stay\n');
    expect(project.extract('fr.po')).toMatchObject({ obsolete: 2 });
    expect(project.read('fr.po')).toContain('#, fuzzy\n#~| msgid ""\n#~| "The road');
    project.check('fr.po');
  });

  test.each([[[]], [['--no-wrap']], [['--width=30']]])(
    'extracting again changes nothing after msgcat %j',
    (options) => {
      const project = gettextStudio(`| ${LONG}One\n| Two\n`);
      project.extract('ja.po');
      project.translate('ja.po', { [`${LONG}One`]: '長い道😀、'.repeat(30), Two: 'well-known/'.repeat(20) });
      const saved = project.run('msgcat', ...options, 'ja.po');
      project.write('ja.po', saved);
      project.extract('ja.po');
      expect(project.read('ja.po')).toBe(saved);
    },
  );

  test('what msgmerge writes is read', () => {
    const project = gettextStudio('| The gate is shut.\n| Stay\n');
    project.extract('fr.po');
    project.translate('fr.po', { 'The gate is shut.': 'Fermé.', Stay: 'Reste' });
    const plural = 'msgid "egg"\nmsgid_plural "eggs"\nmsgstr[0] "œuf"\nmsgstr[1] "œufs"\n';
    project.write('fr.po', `${project.read('fr.po')}\n${plural}`);
    project.write('main.ans', '| The gate is shut!\n| Stay\n');
    project.extract('story.pot');
    project.run('msgmerge', '--quiet', '--update', '--previous', 'fr.po', 'story.pot');
    expect(project.build('fr.po').shown()).toEqual(['The gate is shut!', 'Reste']);
    expect(project.extract('fr.po')).toMatchObject({ translated: 1, changed: 1 });
    expect(project.read('fr.po')).toContain('#| msgid "The gate is shut."');
    expect(project.read('fr.po')).toContain(plural.replace(/^msg/gm, '#~ msg'));
    project.check('fr.po');
  });

  test.each([
    ['CP932', '表示ソ①'],
    ['SHIFT_JIS', 'ソ表'],
    ['SHIFT_JIS', 'です〜 ‖ − ¢ £ ¬ ¥100 ~ 5¥'],
    ['CP932', 'です～ ∥ － ￠ ￡ ￢'],
    ['EUC-JP', '日本語'],
    ['EUC-JP', 'です〜 ～ ‖ − ¢ £ ¬ ¥100'],
    ['CP949', '똠방각하'],
    ['EUC-KR', '한국어'],
    ['CP950', '許功蓋'],
    ['BIG5', '許功蓋'],
    ['BIG5-HKSCS', '嘅𨋢'],
    ['GB2312', '中文'],
    ['GBK', '中文镕'],
    ['GB18030', '中文😀'],
    ['CP874', 'ไทย…'],
    ['TIS-620', 'ไทย'],
    ['CP850', 'été'],
    ['CP866', 'да'],
    ['CP1250', 'łódź'],
    ['CP1252', 'l’œuf'],
    ['ISO-8859-14', 'ŵy'],
    ['ISO-8859-15', 'œuf €'],
    ['KOI8-U', 'їжак'],
    ['KOI8-T', 'ҷон'],
    ['VISCII', 'Việt'],
    ['GEORGIAN-PS', 'ქართული'],
  ])('a file that msgconv has put in %s is read', (charset, text) => {
    const project = gettextStudio('| One\n');
    project.write('fr.po', `${UTF8}# ${text}\nmsgid "One"\nmsgstr "${text}"\n`);
    project.run('msgconv', '--to-code', charset, '-o', 'fr.po', 'fr.po');
    expect(readFileSync(join(project.root, 'fr.po')).includes(text)).toBe(false);
    expect(project.build('fr.po').reports).toEqual([]);
    expect(project.build('fr.po').shown()).toEqual([text]);
    project.extract('fr.po');
    project.check('fr.po');
    expect(project.run('msgcat', 'fr.po')).toContain(`msgstr "${text}"`);
  });

  test.each([
    ['several keywords on a line', 'msgid "One" msgstr "U" "n"'],
    ['a backslash that joins lines', 'msgid \\\n"One"\nmsgstr "U\\\nn"'],
    ['strings below their keywords', 'msgid\n"One"\nmsgstr\n\n"Un"'],
    ['a domain', 'msgid "One"\nmsgstr "Un"\n\ndomain "other"'],
    ['empty obsolete lines', '#~\nmsgid "One"\nmsgstr "Un"\n#~\n'],
    ['an obsolete header', 'msgid "One"\nmsgstr "Un"\n\n#~ msgctxt ""\n#~ msgid ""\n#~ msgstr "Language: de"'],
    ['a line separator in a comment', 'msgid "One"\nmsgstr "Un" # a\u2028b'],
  ])('a file may have %s', (_, body) => {
    const project = gettextStudio('| One\n');
    project.write('fr.po', `${UTF8}${body}\n`);
    expect(project.run('msgcat', 'fr.po')).toContain('msgid "One"\nmsgstr "Un"');
    expect(project.build('fr.po').shown()).toEqual(['Un']);
    expect(project.build('fr.po').pack!.image.locale).toBe('fr');
  });

  test('control characters, duplicates and a comment that ends in a backslash are written so that it reads them', () => {
    const project = gettextStudio('/// C:\\\n| One\n');
    project.extract('fr.po');
    const entry = project.read('fr.po').replace(/^[^]*(?=msgctxt)/, '');
    const twice = ['a\\033b', 'c'].map((text) => `# D:\\ \n${entry.replace('msgstr ""', `msgstr "${text}"`)}`);
    project.write('fr.po', UTF8 + twice.join('\n'));
    expect(project.extract('fr.po')).toMatchObject({ translated: 1, obsolete: 1 });
    project.check('fr.po');
    expect(project.run('msgcat', 'fr.po')).toMatch(/\n#: main.ans:2\n[^]*"a.b"[^]*\n#~ msgctxt "\w+~2"[^]*"c"/);
  });
});

describe('the header', () => {
  test.each(['sr@latin', 'ca@valencia', 'zh_Hant', 'pt-br', 'French', 'tlh'])('keeps the language %s', (language) => {
    const project = studio('| One\n');
    project.write('fr.po', header(`Language: ${language}\\n`));
    project.extract('fr.po');
    expect(project.read('fr.po')).toContain(`"Language: ${language}\\n"`);
  });

  test.each([
    ['pt-BR', 'pt_BR'],
    ['zh-Hant-TW', 'zh_TW'],
    ['zh-Hans', 'zh_CN'],
    ['sr-Latn', 'sr@latin'],
    ['uz-Cyrl-UZ', 'uz_UZ@cyrillic'],
  ])('names %s as %s', (language, name) => {
    const project = studio('| One\n');
    project.write('lines.po', header('Language: de\\n'));
    project.extract('lines.po', { language });
    expect(project.read('lines.po')).toContain(`"Language: ${name}\\n"`);
  });

  test('gives a pack the script of its language', () => {
    const project = studio('| One\n');
    project.write('lines.po', header('Language: sr_RS@latin\\n'));
    expect(project.build('lines.po').pack!.image.locale).toBe('sr-Latn-RS');
  });

  test('keeps its comments, its flag and all its fields, in their order and spelling', () => {
    const project = studio('| One\n');
    const fields = ['x-tool: a', 'X-Tool: b', 'Plural-Forms: nplurals=2; plural=(n > 1);', 'language: fr'];
    const start = `# Title\n#\n#  Indented\n#, fuzzy\nmsgid ""\nmsgstr ""\n${fields.map((each) => `"${each}\\n"\n`).join('')}`;
    project.write('fr.po', start);
    project.extract('fr.po');
    expect(project.read('fr.po').slice(0, start.length)).toBe(start);
  });

  test('is found below a long comment', () => {
    const project = studio('| One\n');
    const text = `${'# A licence.\n'.repeat(1000)}${header('Content-Type: text/plain; charset=KOI8-R\\n')}`;
    project.write('lines.po', Buffer.from(`${text}msgid "One"\nmsgstr "\xc4\xc1"`, 'latin1'));
    expect(project.build('lines.po').shown()).toEqual(['да']);
  });
});

test('the older spelling of a flag counts', () => {
  const project = studio('| One\n');
  project.write('fr.po', '#! fuzzy\nmsgid "One"\nmsgstr "Un"\n');
  expect(project.build('fr.po').reports).toEqual(['3:9 changed-translation']);
});
