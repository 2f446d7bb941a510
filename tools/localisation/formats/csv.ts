/** Spreadsheets saved as text. Columns go by their headings, so they may be moved, and more may be added. */
import Papa from 'papaparse';
import { type Catalog, type Entry, Malformed } from '../catalog.ts';
import { placeOf } from '../lines.ts';
import { looksRetyped, mayBeRetyped } from '../retyping.ts';
import { withoutInvisible } from '../../../vm/base/characters.ts';

const COLUMNS = [
  'id',
  'scene',
  'speaker',
  'kind',
  'place',
  'source',
  'translation',
  'status',
  'previous source',
  // Translators often add a column of their own that is called "comment".
  'writer comment',
] as const;
type Column = (typeof COLUMNS)[number];
type Cells = Partial<Record<Column, string>>;

const SEPARATORS = [',', ';', '\t', '|'];
/** The headings are looked for down to this row, since a title may stand above them. */
const MAX_HEADING_ROW = 30;

/** A spreadsheet would run such a cell. */
const FORMULA = /^[=+\-@\t\r]/;

/**
 * A guard is an apostrophe before a cell, which keeps it text. One that the text itself starts with is doubled, so that
 * it survives. `source` is given for a translation, where a guard also confirms a number that differs from the source's.
 */
function needsGuard(text: string, source?: string): boolean {
  const bare = text.replace(/^'+/, '');
  return FORMULA.test(bare) || mayBeRetyped(bare) || (source !== undefined && looksRetyped(bare, source));
}

const guarded = (text: string, source?: string): string => (needsGuard(text, source) ? `'${text}` : text);
const unguarded = (cell: string, source?: string): string =>
  cell[0] === "'" && needsGuard(cell, source) ? cell.slice(1) : cell;

/** For the translator's own cells, such as a date in an added column, which are meant to keep their type. */
const withoutFormula = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

interface Sheet {
  readonly separator: string;
  /** The rows above the headings. */
  readonly title: string[][];
  readonly headings: string[];
  readonly rows: SheetRow[];
}

interface SheetRow {
  readonly cells: string[];
  readonly start: number;
  readonly isBroken: boolean;
}

export function readCsv(text: string, file: string): Catalog {
  const sheet: Sheet =
    text.trim() === ''
      ? { separator: /\.csv$/i.test(file) ? ',' : '\t', title: [], headings: [], rows: [] }
      : readSheet(text);
  const headings = [...sheet.headings, ...COLUMNS.filter((name) => !sheet.headings.map(columnOf).includes(name))];
  const columns = headings.map(columnOf);
  const translationAt = columns.indexOf('translation');

  const entries = sheet.rows.map(({ cells, start }): Entry => {
    const cell = (name: Column, source?: string): string => unguarded(cells[columns.indexOf(name)] ?? '', source);
    const status = cell('status').toLowerCase();
    const translation = cell('translation').trim() === '' ? '' : cell('translation', cell('source'));
    const before = [...cells.slice(0, translationAt), ''].join(sheet.separator);
    return {
      id: withoutInvisible(cell('id')).trim(),
      source: cell('source'),
      translation,
      changed: /\bchanged\b/.test(status),
      previous: cell('previous source'),
      obsolete: /\bobsolete\b/.test(status),
      isUnguarded: translation === cells[translationAt],
      notes: cells.map((each, i) => (columns[i] === undefined || isCustomStatus(columns[i], each) ? each : '')),
      offsetOf: (index) => followValue(text, start, before + translation.slice(0, index + 1)),
    };
  });

  function cellsOf(own: Cells, entry: Entry | undefined, isObsolete = false): string[] {
    const changed = entry?.changed === true && entry.translation !== '';
    const status = [isObsolete && 'obsolete', changed && 'changed'].filter(Boolean).join(' ');
    const cells = { ...own, translation: entry?.translation, status, 'previous source': changed ? entry.previous : '' };
    // A guard would vouch for a translation that is in doubt, and end the warning about it.
    const isInDoubt = entry?.isUnguarded && looksRetyped(entry.translation, own.source ?? '');
    return columns.map((name, i) => {
      const text = name && cells[name];
      if (!text) return withoutFormula(entry?.notes[i] ?? '');
      if (name !== 'translation') return guarded(text);
      return isInDoubt ? withoutFormula(text) : guarded(text, own.source);
    });
  }

  return {
    entries,
    language: /\((.*)\)/.exec(headings[translationAt].normalize('NFKC'))?.[1],
    write(rows, obsolete, { language, separator = sheet.separator }) {
      const table = [
        headings.map((heading, i) =>
          i === translationAt && language ? `translation (${language})` : withoutFormula(heading),
        ),
        ...rows.map(({ line, entry }) =>
          cellsOf({ ...line, place: placeOf(line), 'writer comment': line.comment }, entry),
        ),
        ...obsolete.map((entry) => cellsOf({ id: entry.id, source: entry.source }, entry, true)),
      ];
      // A sheet gains the column for comments, which then comes last, only once the story has one.
      const hasComments =
        sheet.headings.map(columnOf).includes('writer comment') || rows.some(({ line }) => line.comment);
      const written = [
        ...sheet.title.map((cells) => cells.map(withoutFormula)),
        ...table.map((cells) => (hasComments ? cells : cells.slice(0, -1))),
      ];
      // Without a byte order mark, Excel reads a file in the machine's code page.
      return `\ufeff${Papa.unparse(written, { delimiter: separator, quotes: hasSeparator })}\r\n`;
    },
  };
}

/** The offset in a file of the last character of `value`, which is written from `start` on. Quoting only adds characters. */
function followValue(text: string, start: number, value: string): number {
  let offset = start - 1;
  for (const unit of value.split('')) {
    do offset++;
    while (offset < text.length && text[offset] !== unit);
  }
  return Math.min(Math.max(start, offset), text.length);
}

/**
 * A cell with any separator is quoted. Otherwise a spreadsheet that expects another one would split it, and might run a
 * part as a formula.
 */
function hasSeparator(cell: string): boolean {
  return SEPARATORS.some((separator) => cell.includes(separator));
}

/** A status that the translator has made up, such as "done". */
function isCustomStatus(column: Column, cell: string): boolean {
  return column === 'status' && !/\b(changed|obsolete)\b/i.test(cell);
}

function columnOf(heading: string): Column | undefined {
  const name = withoutInvisible(heading)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();
  return /^translation ?\(.*\)$/.test(name) ? 'translation' : COLUMNS.find((column) => column === name);
}

function readSheet(text: string): Sheet {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text);
  const start = declared?.[0].length ?? 0;
  const isHeadings = ({ cells }: SheetRow): boolean =>
    cells.map(columnOf).includes('id') && cells.map(columnOf).includes('source');
  const separator = [...(declared?.slice(1) ?? []), ...SEPARATORS].find((each) =>
    readRows(text, start, each, MAX_HEADING_ROW).some(isHeadings),
  );
  if (separator === undefined) {
    throw new Malformed(
      'There is no row of headings with id and source. Start from a file that anselme extract wrote.',
      start,
    );
  }

  const typed = readRows(text, start, separator);
  const at = typed.findIndex(isHeadings);
  // Someone who types a space after each separator does so in the headings too.
  const isSpaced = typed[at].cells.slice(1).every((cell) => cell.startsWith(' '));
  const all = isSpaced ? readSpacedRows(text, start, separator) : typed;
  const rows = all.slice(at + 1).filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  const broken = all.find(({ isBroken }) => isBroken);
  if (broken) {
    throw new Malformed(
      'A quote in this row is not closed. A cell with quotes stands between quotes, and doubles its own ("").',
      broken.start,
    );
  }
  const headings = all[at].cells;
  if (!headings.map(columnOf).includes('translation')) {
    throw new Malformed(
      'There is no translation column. Give it that heading, or one such as translation (fr).',
      all[at].start,
    );
  }
  const twice = headings.map(columnOf).find((name, i, names) => name && names.indexOf(name) < i);
  if (twice)
    throw new Malformed(
      `There are two ${twice} columns. Rename one, and keep each language in its own file.`,
      all[at].start,
    );
  const overlong = rows.find(({ cells }) => cells.slice(headings.length).some((cell) => cell.trim() !== ''));
  if (overlong) {
    const message = `This row has more cells than there are headings. Put quotes around a cell that holds ${JSON.stringify(separator)}.`;
    throw new Malformed(message, overlong.start);
  }
  return { separator, title: all.slice(0, at).map(({ cells }) => cells), headings, rows };
}

/** Reads rows in which a separator may be followed by a space, before a quoted cell too. */
function readSpacedRows(text: string, offset: number, separator: string): SheetRow[] {
  // Giving every separator its space makes the two one delimiter. Offsets are then mapped back, line by line.
  const quotedOrSeparator = new RegExp(`"[^"]*"|\\u{${separator.codePointAt(0)!.toString(16)}} ?`, 'gu');
  const body = text.slice(offset);
  const spaced = body.replace(quotedOrSeparator, (found) => (found[0] === '"' ? found : `${separator} `));
  const [before, after] = [body, spaced].map((each) => Array.from(each.matchAll(/^/gm), ({ index }) => index));
  const starts = new Map(after.map((start, i) => [start, offset + before[i]]));
  return readRows(spaced, 0, `${separator} `).map((row) => ({ ...row, start: starts.get(row.start) ?? offset }));
}

function readRows(text: string, offset: number, delimiter: string, maxRows = Infinity): SheetRow[] {
  const rows: SheetRow[] = [];
  let start = offset;
  Papa.parse<string[]>(text.slice(offset), {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      if (rows.push({ cells: data, start, isBroken: errors.length > 0 }) >= maxRows) parser.abort();
      start = offset + meta.cursor;
    },
  });
  return rows;
}
