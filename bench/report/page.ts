// Fills in the figures of the performance page. Its headings and prose are written by hand, around pairs of markers.
import type { Row } from '../group.ts';
import { markdownTable } from './table.ts';

export interface MeasuredRow extends Row {
  /** The name of the group that measured it. */
  readonly group: string;
}

export interface Results {
  readonly hardware: string;
  readonly versions: Record<string, string>;
  readonly rows: readonly MeasuredRow[];
}

/** As in `<!-- table: story cold-start -->`, which stands for the groups `story/play`, `cold-start` and so on. */
const TABLE = /(<!-- table: (.*?) -->)[^]*?(<!-- end -->)/g;
const MACHINE = /(<!-- machine -->)[^]*?(<!-- end -->)/;

function describeMachine({ hardware, versions }: Results): string {
  const software = Object.entries(versions).map((entry) => entry.join(' '));
  return `Measured on ${hardware}, with ${software.join(', ')}.`;
}

const familyOf = (group: string): string => group.split('/')[0];

/** Refuses a page that has no place for some of the figures. */
function checkPage(page: string, { rows }: Results): void {
  const shown = [...page.matchAll(TABLE)].flatMap(([, , families]) => families.split(' '));
  const unplaced = rows.map(({ group }) => familyOf(group)).find((family) => !shown.includes(family));
  if (unplaced) throw new Error(`The performance page needs <!-- table: ${unplaced} --> and then <!-- end -->.`);
  if (!MACHINE.test(page)) throw new Error('The performance page needs <!-- machine --> and then <!-- end -->.');
}

/** The page with what stood between its markers replaced. */
export function withResults(page: string, results: Results): string {
  checkPage(page, results);
  const tableOf = (families: string): string =>
    markdownTable(results.rows.filter(({ group }) => families.split(' ').includes(familyOf(group))));
  return page
    .replace(TABLE, (_, start: string, families: string, end: string) => [start, tableOf(families), end].join('\n\n'))
    .replace(MACHINE, (_, start: string, end: string) => [start, describeMachine(results), end].join('\n\n'));
}
