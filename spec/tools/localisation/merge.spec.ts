import { describe, expect, test } from 'vitest';
import { compile, createState } from '../../../index.ts';
import { linesOf, studio } from './helpers.ts';

const SCRIPT = '| Good evening.\n| The ferry leaves at nine.\n| Mind the step.\n';
const FRENCH = {
  'Good evening.': 'Bonsoir.',
  'The ferry leaves at nine.': 'À neuf heures.',
  'Mind the step.': 'Gare !',
};

function translated(name: string) {
  const project = studio(SCRIPT);
  project.extract(name);
  project.translate(name, FRENCH);
  const edit = (script: string) => (project.write('main.ans', script), project.extract(name));
  return { ...project, edit };
}

describe.each(['fr.po', 'fr.csv'])('extracting to %s again', (name) => {
  test('keeps translations, and then changes nothing', () => {
    const project = translated(name);
    expect(project.edit(`| New.\n${SCRIPT}`)).toEqual({ translated: 3, changed: 0, untranslated: 1, obsolete: 0 });
    const written = project.read(name);
    project.extract(name);
    expect(project.read(name)).toBe(written);
    expect(project.build(name).shown()).toEqual(['New.', ...Object.values(FRENCH)]);
  });

  test('follows lines into another scene', () => {
    const project = translated(name);
    expect(project.edit(`:$quay\n${SCRIPT.replaceAll('|', '\t|')}quay!`)).toMatchObject({ translated: 3, obsolete: 0 });
  });

  test.each([
    ['edited', SCRIPT.replace('nine', 'ten')],
    ['edited beside a new line', SCRIPT.replace('| The ferry leaves at nine', '| Hm.\n| The ferry leaves at ten')],
    ['edited and moved', '| The ferry leaves at ten.\n| Good evening.\n| Mind the step.\n'],
    ['rewritten', SCRIPT.replace('The ferry leaves at nine.', 'No boats!')],
  ])('marks a line that was %s, and does not use its translation', (_, script) => {
    const project = translated(name);
    expect(project.edit(script)).toMatchObject({ translated: 2, changed: 1, obsolete: 0 });
    expect(project.extract(name)).toMatchObject({ changed: 1 });
    expect(project.read(name)).toMatch(
      /#, fuzzy\n#\| msgid "The ferry leaves at nine."\n.*\n.*\nmsgstr "À neuf heures."|À neuf heures.,changed,The ferry leaves at nine./,
    );
    const { diagnostics, shown } = project.build(name);
    expect(diagnostics.map(({ code }) => code)).toContain('changed-translation');
    expect(shown()).not.toContain('À neuf heures.');
  });

  test('uses a changed translation once its mark is removed', () => {
    const project = translated(name);
    project.edit(SCRIPT.replace('nine', 'ten'));
    project.write(
      name,
      project
        .read(name)
        .replace(/#, fuzzy\n|changed/, '')
        .replace('neuf', 'dix'),
    );
    expect(project.build(name).shown()[1]).toBe('À dix heures.');
  });

  test('takes the mark off when the edits are undone', () => {
    const project = translated(name);
    project.edit(SCRIPT.replace('nine', 'ten'));
    project.edit(SCRIPT.replace('nine', 'noon'));
    expect(project.edit(SCRIPT)).toMatchObject({ translated: 3, changed: 0 });
  });

  test('keeps the translation of a deleted line until it comes back', () => {
    const project = translated(name);
    project.edit('| Good evening.\n');
    expect(project.extract(name)).toMatchObject({ translated: 1, obsolete: 2 });
    expect(project.build(name).reports).toEqual([]);
    expect(project.edit(SCRIPT)).toMatchObject({ translated: 3, obsolete: 0 });
  });
});

test("a PO file keeps its header, its translator's comments and its flags", () => {
  const project = translated('fr.po');
  const noted = project
    .read('fr.po')
    .replace('"Language:', '"Last-Translator: Zoé\\n"\n"Language:')
    .replace('#: main.ans:1\n', '# Too formal?\n#: main.ans:1\n#, no-wrap\n');
  project.write(
    'fr.po',
    `# Our glossary is in the wiki.\n${noted}\n#~| msgid "Older"\n#~ msgid "Old"\n#~ msgstr "Vieux"\n`,
  );
  project.extract('fr.po');
  expect(project.read('fr.po')).toMatch(
    /^# Our glossary[^]*Zoé[^]*# Too formal\?\n.*\n#, no-wrap[^]*#~ msgstr "Vieux"/,
  );
});

test('a sheet keeps its title, its separator, the order of its columns and those that were added', () => {
  const project = studio('| One\n');
  project.write('fr.csv', 'Act 1;;\ntake;Source;Translation;ID;Status\n7;One;Un;;done\n');
  project.extract('fr.csv');
  expect(project.read('fr.csv')).toMatch(
    /^\ufeffAct 1;;\r\ntake;Source;translation \(fr\);ID;Status;.*\r\n7;One;Un;\w{10};done;/,
  );
});

describe('a -> template', () => {
  function playWith(project: ReturnType<typeof studio>) {
    const state = createState().branch();
    state.eval(compile(project.read('fr.ans')));
    state.run(project.story());
    return linesOf(state).map(({ text }) => text);
  }

  test('matches each line, however it is escaped', () => {
    const lines = [
      '| a\\|b \\{c} \\"d" \\\\',
      '|  spaced  ',
      '| end\\ ',
      '| x\\ny\\t{1 + 1}',
      '(| a \\) b)',
      '| // /* c',
      '| a\\ |',
    ];
    const project = studio(`speaker: "/* //" #\n\t${lines.join('\n\t')}\n:s = %"a\\"b\nc"\n| {s}\n`);
    project.extract('fr.ans');
    const template = project.read('fr.ans');
    project.extract('fr.ans');
    expect(project.read('fr.ans')).toBe(template);
    project.write('fr.ans', template.replace(/ -> \| (?!\{s).*/g, ' -> | ok').replace(/ -> ".*/, ' -> "ok"'));
    expect(playWith(project)).toEqual(Array(8).fill('ok'));
  });

  test('keeps translations, blocks, comments and other code, and marks what changed', () => {
    const project = studio(`${SCRIPT}| Good evening.\n| Gone.\n| Bye.\n`);
    const own = ':@hour = "neuf"\n// Formal.\n| Good evening. | ->\n\t| Bon…\n\n\t| soir.\n';
    const rest =
      '| The ferry leaves at nine. | -> | À {hour}.\n| Mind the step. | -> | Gare !\n| Gone. | -> | Parti.\n';
    project.write('fr.ans', `${own}${rest}if(true)\n\t| Bye. | -> | Salut.\n`);
    project.write('main.ans', `${SCRIPT.replace('nine', 'ten')}| Bye.\n`);
    project.extract('fr.ans');
    expect(project.extract('fr.ans')).toEqual({ translated: 2, changed: 1, untranslated: 0, obsolete: 1 });
    expect(project.read('fr.ans')).toMatch(
      /\/\/ Formal.\n\| Good[^]*\/\/! changed, was: \| The ferry leaves at nine. \|\n[^]*Parti/,
    );
    expect(playWith(project)).toEqual(['Bon…', 'soir.', 'À neuf.', 'Gare !', 'Salut.']);
  });
});
