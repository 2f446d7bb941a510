import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bestOf, cost, limit, speed } from '../../bench/group.ts';
import { drawChart } from '../../bench/report/chart.ts';
import { withResults } from '../../bench/report/page.ts';
import { markdownTable, terminalRow } from '../../bench/report/table.ts';

const references = [speed('slow', 6e-8, 2.5), speed('quick', 1e-8, 1)];
const rows = [
  { group: 'compute/loop', name: 'Loop <a & b>', unit: 'seconds', per: 'turn', ours: 2e-8, references },
  { group: 'bundle', name: 'Size', unit: 'bytes', ours: 50_000, references: [limit(40_000), cost('other', 100_000)] },
  { group: 'memory/paused', name: 'Heap', unit: 'bytes', ours: 10, references: [limit(20)] },
];
const results = { hardware: 'an abacus', versions: { beads: '1.0' }, rows };
const page = readFileSync('docs/performance.md', 'utf8');

test('the terminal shows each ratio against its target', () => {
  expect(rows.flatMap((row) => terminalRow(row).replace(/ {2,}/g, ' | ').split('\n'))).toEqual([
    'Loop <a & b> | 20 ns/turn | slow | 60 ns | 3× the speed | ≥ 2.5×, met',
    ' | quick | 10 ns | 0.5× the speed | ≥ 1×, missed',
    'Size | 50 kB | the limit | 40 kB | 1.25× the size | ≤ 1×, missed',
    ' | other | 100 kB | 0.5× the size',
    'Heap | 10 B | the limit | 20 B | 0.5× the size | ≤ 1×, met',
  ]);
});

test("the page's tables have no targets and no limits", () => {
  expect(markdownTable(rows).split('\n').slice(2)).toEqual([
    '| Loop <a & b> | 20 ns/turn | slow | 60 ns | 3× the speed |',
    '|  |  | quick | 10 ns | 0.5× the speed |',
    '| Size | 50 kB | other | 100 kB | 0.5× the size |',
    '| Heap | 10 B |  |  |  |',
  ]);
  expect(markdownTable(rows.slice(2))).toBe('| Workload | anselme-vm |\n| --- | --: |\n| Heap | 10 B |');
});

test('the chart shows speeds only, and names stay text', () => {
  const chart = drawChart(rows);
  expect(chart).toContain('>Loop &lt;a &amp; b></text>');
  expect(chart).toContain('>0.5×</text>');
  expect(chart).not.toContain('Size');
});

test('the chart does not depend on the targets', () => {
  const untargeted = { ...rows[0], references: [speed('slow', 6e-8), speed('quick', 1e-8)] };
  expect(drawChart([untargeted])).toBe(drawChart(rows));
});

test('each row goes in the table of its group, and the prose stays', () => {
  const pageWith = (machine, first, second) =>
    `A\n<!-- machine -->${machine}<!-- end -->\nB\n<!-- table: compute -->${first}<!-- end -->\n` +
    `C\n<!-- table: bundle memory -->${second}<!-- end -->\nD`;
  const parts = ['Measured on an abacus, with beads 1.0.', markdownTable([rows[0]]), markdownTable(rows.slice(1))];
  expect(withResults(pageWith('old', 'old', ''), results)).toBe(pageWith(...parts.map((part) => `\n\n${part}\n\n`)));
});

test.each(['<!-- table: compute -->', '<!-- machine -->'])('a page without %s is refused', (marker) => {
  expect(() => withResults(page.replace(marker, ''), results)).toThrow(marker);
});

test('the page and its chart show the saved run', () => {
  const saved = JSON.parse(readFileSync('bench/results.json', 'utf8'));
  expect(withResults(page, saved)).toBe(page);
  expect(drawChart(saved.rows)).toBe(readFileSync('docs/performance.svg', 'utf8'));
});

test("several rounds keep each engine's best figure, the peers' too", () => {
  const later = { ...rows[0], ours: 1e-8, references: [speed('slow', 7e-8, 2.5), speed('quick', 5e-9, 1)] };
  const { ours, references } = bestOf(later, rows[0]);
  expect([ours, ...references.map(({ value }) => value)]).toEqual([1e-8, 6e-8, 5e-9]);
});
