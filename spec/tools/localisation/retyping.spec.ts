import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { studio } from './helpers.ts';

/** A story of one line, whose row in an extracted sheet has been saved with these cells. */
function saved(line: string, cells: { source?: string; translation: string }) {
  const project = studio(`| ${line}\n`);
  project.extract('fr.csv');
  const [row] = project.rows('fr.csv');
  const source = cells.source ?? row.source;
  project.write('fr.csv', Papa.unparse([{ ...row, source, 'translation (fr)': cells.translation }]));
  const outcome = () => {
    const { diagnostics, shown } = project.build('fr.csv');
    return [...shown(), ...diagnostics.map(({ code }) => code)];
  };
  return { project, outcome };
}

const RETYPED = [
  ['007', '7'],
  ['1/2', '01/02/26'],
  ['1-2', '02-Jan'],
  ['May 5', '05-May'],
  ['10:30', '10:30:00 AM'],
  ['1.50', '1.5'],
  ['50%', '50.00%'],
  ['$5', '$5.00'],
  ['1e3', '1.00E+03'],
  ['123456789012', '1.23457E+11'],
  ['True', 'TRUE'],
];

test.each([...RETYPED.map(([text]) => text), "'07"])('%s is guarded, and comes back unchanged', (text) => {
  const { project, outcome } = saved(text, { translation: `'${text}` });
  expect(project.rows('fr.csv')[0].source).toBe(`'${text}`);
  project.extract('fr.csv');
  expect(outcome()).toEqual([text]);
});

test.each(['42', "'90", '5 gold', 'May', '...'])('%s needs no guard', (text) => {
  const { project, outcome } = saved(text, { translation: text });
  expect([project.rows('fr.csv')[0].source, ...outcome()]).toEqual([text, text]);
});

test.each(RETYPED)('%s is restored where both of its cells became %s', (text, retyped) => {
  const { project, outcome } = saved(text, { source: retyped, translation: retyped });
  expect(outcome()).toEqual([text, 'retyped-cell']);
  project.extract('fr.csv');
  expect(outcome()).toEqual([text]);
});

test.each([...RETYPED, ['Half past ten', '10:30:00']])(
  'a translation of %s that became %s is reported',
  (text, retyped) => {
    const { project, outcome } = saved(text, { translation: retyped });
    expect(outcome()).toEqual([retyped, 'retyped-cell']);
    project.extract('fr.csv');
    expect(outcome()).toEqual([retyped, 'retyped-cell']);
  },
);

test.each([
  ['1,000', '1.000', '1.000'],
  ['Seven', '7', '7'],
  ['True', 'Vrai', 'Vrai'],
  ['10:30 PM', "'22:30", '22:30'],
  ['007', "'7", '7'],
])('%s may be translated as %s', (text, translation, shown) => {
  const { project, outcome } = saved(text, { translation });
  expect(outcome()).toEqual([shown]);
  project.extract('fr.csv');
  expect(outcome()).toEqual([shown]);
});

test('a row whose source is that of another line is reported, as after sorting only some columns', () => {
  expect(saved('Yes', { source: 'No', translation: 'Non' }).outcome()).toEqual(['Non', 'doubtful-translation']);
  expect(saved("It's {1+1}...", { source: 'It’s {1+1}… ', translation: 'Deux' }).outcome()).toEqual(['Deux']);
});

test("a translator's own dates keep their type", () => {
  const project = studio('| One\n');
  project.write('fr.csv', 'id,source,translation,done\n,One,Un,01/02/26\n');
  project.extract('fr.csv');
  expect(project.rows('fr.csv')[0].done).toBe('01/02/26');
});
