import { comparisons, missesTarget, ratio, type Reference, type Row } from '../group.ts';

const HEADINGS = ['Workload', 'anselme-vm', 'Compared with', 'Its figure', 'Ratio'];
const TERMINAL_WIDTHS = [46, 22, 20, 11, 18, 0];

/** Each unit's name and size, from the largest. */
const SCALES: Record<Row['unit'], Record<string, number>> = {
  seconds: { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9 },
  bytes: { MB: 1e6, kB: 1e3, B: 1 },
};

export function formatNumber(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

function formatFigure(value: number, unit: Row['unit']): string {
  const scales = Object.entries(SCALES[unit]);
  const [name, size] = scales.find(([, size]) => value >= size) ?? scales[scales.length - 1];
  return `${formatNumber(value / size)} ${name}`;
}

function comparisonCells(row: Row, reference: Reference): string[] {
  const { label, value, kind } = reference;
  const quantity = kind === 'speed' ? 'speed' : row.unit === 'bytes' ? 'size' : 'time';
  return [label, formatFigure(value, row.unit), `${formatNumber(ratio(row, reference))}× the ${quantity}`];
}

function targetCell(row: Row, reference: Reference): string {
  const { kind, target } = reference;
  if (target === undefined) return '';
  return `${kind === 'speed' ? '≥' : '≤'} ${formatNumber(target)}×, ${missesTarget(row, reference) ? 'missed' : 'met'}`;
}

/** Puts the row's name and our figure before the cells of its first reference. */
function linesOf(row: Row, [first = ['', '', ''], ...others]: string[][]): string[][] {
  const ours = formatFigure(row.ours, row.unit) + (row.per ? `/${row.per}` : '');
  return [[row.name, ours, ...first], ...others.map((line) => ['', '', ...line])];
}

function terminalLine(line: readonly string[]): string {
  return line
    .map((cell, column) => cell.padEnd(TERMINAL_WIDTHS[column]))
    .join(' ')
    .trimEnd();
}

export const TERMINAL_HEADING = terminalLine([...HEADINGS, 'Target']);

export function terminalRow(row: Row): string {
  const cells = row.references.map((reference) => [...comparisonCells(row, reference), targetCell(row, reference)]);
  return linesOf(row, cells).map(terminalLine).join('\n');
}

/** The table for the manual, which gives measurements and no targets. */
export function markdownTable(rows: readonly Row[]): string {
  const body = rows.flatMap((row) => {
    const cells = comparisons(row).map((reference) => comparisonCells(row, reference));
    return linesOf(row, cells);
  });
  const columns = rows.some((row) => comparisons(row).length > 0) ? HEADINGS.length : 2;
  const lines = [HEADINGS, ['---', '--:', '---', '--:', '--:'], ...body];
  return lines.map((line) => `| ${line.slice(0, columns).join(' | ')} |`).join('\n');
}
