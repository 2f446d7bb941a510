// Our speed as a multiple of each peer's: bars on a logarithmic scale, which start from "as fast".
import { comparisons, ratio, type Row } from '../group.ts';
import { formatNumber } from './table.ts';

const WIDTH = 960;
const MARGIN = 20;
const PLOT = { left: 450, right: 890, top: 72 };
const BAR = { height: 14, pitch: 19, gap: 12 };
const INK = '#1f2933';
const MUTED = '#616e7c';
/** From the Okabe-Ito palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9'];

function text(x: number, y: number, content: string, attributes: string): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function upright(x: number, top: number, bottom: number, colour: string): string {
  return `<path d="M${x} ${top}V${bottom}" stroke="${colour}"/>`;
}

export function drawChart(allRows: readonly Row[]): string {
  const rows = allRows
    .map((row) => ({ ...row, references: comparisons(row).filter(({ kind }) => kind === 'speed') }))
    .filter((row) => row.references.length > 0);
  const peers = [...new Set(rows.flatMap((row) => row.references.map(({ label }) => label)))];
  const values = rows.flatMap((row) => row.references.map((peer) => ratio(row, peer)));
  const lowest = Math.floor(Math.log10(Math.min(1, ...values)));
  const highest = Math.ceil(Math.log10(Math.max(10, ...values)));
  const place = (value: number): number =>
    Math.round(PLOT.left + ((Math.log10(value) - lowest) / (highest - lowest)) * (PLOT.right - PLOT.left));

  const marks: string[] = [];
  let y = PLOT.top;
  for (const row of rows) {
    marks.push(text(MARGIN, y + 11, row.name, `fill="${INK}" font-weight="600"`));
    for (const reference of row.references) {
      const { label } = reference;
      const value = ratio(row, reference);
      const [from, to] = [place(Math.min(1, value)), place(Math.max(1, value))];
      const colour = COLOURS[peers.indexOf(label) % COLOURS.length];
      marks.push(
        text(PLOT.left - 10, y + 11, label, `fill="${MUTED}" text-anchor="end"`),
        `<rect x="${from}" y="${y}" width="${to - from}" height="${BAR.height}" fill="${colour}"/>`,
        text(to + 6, y + 11, `${formatNumber(value)}×`, `fill="${INK}"`),
      );
      y += BAR.pitch;
    }
    y += BAR.gap;
  }

  const grid = Array.from({ length: highest - lowest + 1 }, (_, step) => 10 ** (lowest + step)).flatMap((value) => [
    upright(place(value), PLOT.top - 8, y - 6, value === 1 ? MUTED : '#e4e7eb'),
    text(place(value), y + 10, `${formatNumber(value)}×`, `fill="${MUTED}" text-anchor="middle"`),
  ]);
  const title = 'Speed of anselme-vm, as a multiple of each peer’s';
  const size = `width="${WIDTH}" height="${y + 28}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${y + 28}" font-family="system-ui, sans-serif" font-size="12">`,
    `<title>${title}</title>`,
    `<rect ${size} rx="6" fill="#fff"/>`,
    text(MARGIN, 30, title, `fill="${INK}" font-size="16" font-weight="600"`),
    text(MARGIN, 49, 'Further right is faster. The scale is logarithmic.', `fill="${MUTED}"`),
    ...grid,
    ...marks,
    '</svg>\n',
  ].join('\n');
}
