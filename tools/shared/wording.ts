/** Numbers, tables, suggestions and bits of source, as the tools show them. It needs no Node. */
import { explainUndefined } from '../../vm/base/suggest.ts';

/** Finds the script that a program's file was compiled from, if it is available. */
export type SourceFinder = (file: string) => { readonly path: string; readonly lines: readonly string[] } | undefined;

const LONGEST_EXCERPT = 60;
const MOST_LISTED = 6;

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

/** The first few items of a list, and how many more there are. */
export function someOf(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The start of a text, on one line. */
export function excerpt(text: string, longest = LONGEST_EXCERPT): string {
  const characters = [...text.trim().replace(/\s+/g, ' ')];
  if (characters.length <= longest) return characters.join('');
  const start = characters.slice(0, longest - 1).join('');
  return `${start.trimEnd()}…`;
}

/** The end of a sentence about a misspelt name, such as `; did you mean "gold"?`. */
export function suggestion(name: string, known: Iterable<string>): string | undefined {
  const hint = explainUndefined(name, known).slice(`"${name}" is not defined`.length);
  if (hint === '') return undefined;
  return hint.endsWith('?') ? hint : `${hint}.`;
}

/** Indented rows. The first `figures` columns are aligned to the right. */
export function table(figures: number, rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const pad = (cell: string, i: number): string => (i < figures ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}
