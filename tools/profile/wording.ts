/** Numbers, tables and bits of source, as reports show them. */

/** Where the program of that name was compiled from, if that is at hand. */
export type SourceFinder = (file: string) => { readonly path: string; readonly lines: readonly string[] } | undefined;

const LONGEST_EXCERPT = 60;

export function whole(count: number): string {
  return Math.round(count).toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Rounded down, so that 100% means all. */
export function percent(part: number, total: number): string {
  return `${total === 0 ? 100 : Math.floor((100 * part) / total)}%`;
}

/** The start of a text, on one line. */
export function excerpt(text: string): string {
  const characters = [...text.trim().replace(/\s+/g, ' ')];
  const fits = characters.length <= LONGEST_EXCERPT;
  return fits
    ? characters.join('')
    : `${characters
        .slice(0, LONGEST_EXCERPT - 1)
        .join('')
        .trimEnd()}…`;
}

/** Indented rows. The first `figures` columns are aligned to the right. */
export function table(figures: number, rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const pad = (cell: string, i: number): string => (i < figures ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}
