import { missesTarget, ratio, type Reference, type Row } from '../group.ts';

const HEADINGS = ['Workload', 'anselme-vm', 'Beside', 'Its figure', 'Ratio', 'Target'];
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

function referenceCells(row: Row, reference: Reference): string[] {
  const { label, value, kind, target } = reference;
  const quantity = kind === 'speed' ? 'speed' : row.unit === 'bytes' ? 'size' : 'time';
  const verdict = missesTarget(row, reference) ? 'missed' : 'met';
  return [
    label,
    formatFigure(value, row.unit),
    `${formatNumber(ratio(row, reference))}× the ${quantity}`,
    target === undefined ? '' : `${kind === 'speed' ? '≥' : '≤'} ${formatNumber(target)}×, ${verdict}`,
  ];
}

/** One line of cells for each reference. */
function cells(row: Row): string[][] {
  const [first = ['', '', '', ''], ...others] = row.references.map((reference) => referenceCells(row, reference));
  const ours = formatFigure(row.ours, row.unit) + (row.per ? `/${row.per}` : '');
  return [[row.name, ours, ...first], ...others.map((line) => ['', '', ...line])];
}

function terminalLine(line: readonly string[]): string {
  return line
    .map((cell, column) => cell.padEnd(TERMINAL_WIDTHS[column]))
    .join(' ')
    .trimEnd();
}

export const TERMINAL_HEADING = terminalLine(HEADINGS);

export function terminalRow(row: Row): string {
  return cells(row).map(terminalLine).join('\n');
}

export function markdownTable(rows: readonly Row[]): string {
  const lines = [HEADINGS, ['---', '--:', '---', '--:', '--:', '---'], ...rows.flatMap(cells)];
  return lines.map((line) => `| ${line.join(' | ')} |`).join('\n');
}
