import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bestOf, cost, speed } from '../../bench/group.ts';
import { drawChart } from '../../bench/report/chart.ts';
import { withResults } from '../../bench/report/publish.ts';
import { markdownTable } from '../../bench/report/table.ts';

const references = [speed('slow', 6e-8, 2.5), speed('quick', 1e-8, 1)];
const rows = [
  { name: 'Loop <a & b>', unit: 'seconds', per: 'turn', ours: 2e-8, references },
  { name: 'Size', unit: 'bytes', ours: 50_000, references: [cost('limit', 40_000, 1), cost('other', 100_000)] },
];

test('the table holds each ratio against its target', () => {
  expect(markdownTable(rows).split('\n').slice(2)).toEqual([
    '| Loop <a & b> | 20 ns/turn | slow | 60 ns | 3× the speed | ≥ 2.5×, met |',
    '|  |  | quick | 10 ns | 0.5× the speed | ≥ 1×, missed |',
    '| Size | 50 kB | limit | 40 kB | 1.25× the size | ≤ 1×, missed |',
    '|  |  | other | 100 kB | 0.5× the size |  |',
  ]);
});

test('the chart shows speeds only, and names stay text', () => {
  const chart = drawChart(rows);
  expect(chart).toContain('>Loop &lt;a &amp; b></text>');
  expect(chart).toContain('>0.5×</text>');
  expect(chart).not.toContain('Size');
});

test('new results replace the old ones and leave the rest of the page', () => {
  const page = readFileSync('docs/performance.md', 'utf8');
  const results = { hardware: 'an abacus', versions: { beads: '1.0' }, rows };
  const updated = withResults(withResults(page, { ...results, hardware: 'a slide rule' }), results);
  expect(updated).toContain('Measured on an abacus, with beads 1.0.');
  expect(updated).not.toContain('slide rule');
  const outside = (text) => text.replace(/<!-- results:start -->.*<!-- results:end -->/s, '');
  expect(outside(updated)).toBe(outside(page));
});

test('a page without its markers is refused', () => {
  expect(() => withResults('# Performance', { hardware: '', versions: {}, rows })).toThrow('results:start');
});

test("several rounds keep each engine's best figure, the peers' too", () => {
  const later = { ...rows[0], ours: 1e-8, references: [speed('slow', 7e-8, 2.5), speed('quick', 5e-9, 1)] };
  const { ours, references } = bestOf(later, rows[0]);
  expect([ours, ...references.map(({ value }) => value)]).toEqual([1e-8, 6e-8, 5e-9]);
});
