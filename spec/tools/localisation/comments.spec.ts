import { po } from 'gettext-parser';
import { expect, test } from 'vitest';
import { docCommentAbove } from '../../../tools/shared/doc-comments.ts';
import { studio } from './helpers.ts';

test.each([
  ['/// Soft.', 'Soft.'],
  ['\t///Soft. ', 'Soft.'],
  ['/// One.\n///\n/// Two.', 'One.\n\nTwo.'],
  ['/// One.\n// To do.\n/// Two.\n// Later.', 'One.\nTwo.'],
  ['/// Closed. //', 'Closed.'],
  ['/// Far.\n', ''],
  ['/// Another line’s.\n| Hi', ''],
  ['/// Closed. // | Hi', ''],
  ['x = 1 /// Behind code.', ''],
  ['// Plain.', ''],
  ['////////', ''],
])('the doc comment under %j is %j', (above, comment) => {
  const lines = `${above}\n| Line`.split('\n');
  expect(docCommentAbove(lines, lines.length)).toBe(comment);
});

const SCRIPT = [
  '/// =SUM(A1), "she" said;',
  '/// msgid "x"',
  '| Hello.',
  '| Plain.',
  '/// A verb.',
  '*| Leave',
  '\t/// Sadly.',
  '\t| Bye.',
  '/// A weapon.',
  ':@weapon = %"Bow"',
].join('\n');
const COMMENTS = {
  'Hello.': '=SUM(A1), "she" said;\nmsgid "x"',
  'Plain.': '',
  Leave: 'A verb.',
  'Bye.': 'Sadly.',
  Bow: 'A weapon.',
};

function commentsIn(project: ReturnType<typeof studio>, name: string) {
  if (name === 'fr.csv') {
    return Object.fromEntries(project.rows(name).map((row) => [row.source, row['writer comment'].replace(/^'/, '')]));
  }
  const messages = Object.values(po.parse(project.read(name)).translations).flatMap(Object.values);
  return Object.fromEntries(
    messages
      .filter(({ msgid }) => msgid)
      .map(({ msgid, comments }) => [msgid, (comments.extracted ?? '').replace(/^kind.*\n/, '')]),
  );
}

test.each(['fr.po', 'fr.csv'])('%s has the comments, and follows their edits', (name) => {
  const project = studio(SCRIPT);
  project.extract(name);
  project.translate(name, { 'Hello.': 'Bonjour.', 'Bye.': 'Adieu.' });
  project.extract(name);
  expect(commentsIn(project, name)).toEqual(COMMENTS);

  project.write('main.ans', SCRIPT.replace('\t/// Sadly.\n', '').replace('msgid "x"', 'Warmly.'));
  expect(project.extract(name)).toMatchObject({ translated: 2, changed: 0 });
  expect(commentsIn(project, name)).toEqual({ ...COMMENTS, 'Hello.': '=SUM(A1), "she" said;\nWarmly.', 'Bye.': '' });
  expect(project.build(name).shown()).toEqual(['Bonjour.', 'Plain.', 'Leave', 'Adieu.']);
});

test('a comment stays text in its cell', () => {
  const project = studio('/// =1+1\n| A\n/// 007\n| B');
  project.extract('fr.csv');
  project.extract('fr.csv');
  expect(project.rows('fr.csv').map((row) => row['writer comment'])).toEqual(["'=1+1", "'007"]);
});

test('a sheet gains the column with the first comment, and keeps the translator’s own', () => {
  const project = studio('| Hello.');
  project.extract('fr.csv');
  const [{ id, ...cells }] = project.rows('fr.csv');
  expect(cells).not.toHaveProperty('writer comment');
  project.write('fr.csv', `id,source,translation,comment\n${id},Hello.,Salut.,Mine`);
  project.write('main.ans', '/// Warmly.\n| Hello.');
  project.extract('fr.csv');
  expect(project.rows('fr.csv')).toMatchObject([{ comment: 'Mine', 'writer comment': 'Warmly.' }]);
});

test('a template has each comment once, and never as code', () => {
  const project = studio('/// Warmly /* or */ not.\n| Hello.');
  project.extract('fr.ans');
  project.extract('fr.ans');
  expect(project.read('fr.ans').match(/.*Warmly.*/g)).toEqual(['//: Warmly / * or */ not.']);
});

test('a comment above a tag goes with the first line under it', () => {
  const project = studio('/// Gruffly.\nmood: "sour" #\n\t| A\n\t| B\n/// A sign.\n| Room #\n| C');
  project.extract('fr.po');
  expect(commentsIn(project, 'fr.po')).toEqual({ A: 'Gruffly.', B: '', 'Room #': 'A sign.', C: '' });
});
