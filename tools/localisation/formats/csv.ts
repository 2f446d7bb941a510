/** Spreadsheets saved as text. Columns go by their headings, so they may be moved, and more may be added. */
import Papa from 'papaparse';
import { type Catalog, type Entry, followValue, Malformed } from '../catalog.ts';
import { placeOf } from '../lines.ts';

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
] as const;
type Column = (typeof COLUMNS)[number];
type Cells = Partial<Record<Column, string>>;

const SEPARATORS = [',', ';', '\t', '|'];
/** A title may stand above the headings, but not a long one. */
const HEADING_REACH = 30;

/** A spreadsheet would run such a cell. An apostrophe before it keeps it text, and is itself guarded in the same way. */
const FORMULA = /^'*[=+\-@\t\r]/;
const unguarded = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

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
    const cell = (name: Column): string => unguarded(cells[columns.indexOf(name)] ?? '');
    const status = cell('status').toLowerCase();
    const translation = cell('translation').trim() === '' ? '' : cell('translation');
    const before = [...cells.slice(0, translationAt), ''].join(sheet.separator);
    return {
      id: cell('id').trim(),
      source: cell('source'),
      translation,
      changed: /\bchanged\b/.test(status),
      previous: cell('previous source'),
      obsolete: /\bobsolete\b/.test(status),
      notes: cells.map((each, i) => (columns[i] === undefined || isOwnStatus(columns[i], each) ? unguarded(each) : '')),
      offsetOf: (index) => followValue(text, start, before + translation.slice(0, index + 1)),
    };
  });

  function cellsOf(own: Cells, entry: Entry | undefined, isObsolete = false): string[] {
    const changed = entry?.changed === true && entry.translation !== '';
    const status = [isObsolete && 'obsolete', changed && 'changed'].filter(Boolean).join(' ');
    const cells = { ...own, translation: entry?.translation, status, 'previous source': changed ? entry.previous : '' };
    return columns.map((name, i) => (name && cells[name]) || (entry?.notes[i] ?? ''));
  }

  return {
    entries,
    language: /\((.*)\)/.exec(headings[translationAt].normalize('NFKC'))?.[1],
    write(rows, obsolete, { language, separator = sheet.separator }) {
      const table = [
        ...sheet.title.map((cells) => cells.map(unguarded)),
        headings.map((heading, i) =>
          i === translationAt && language ? `translation (${language})` : unguarded(heading),
        ),
        ...rows.map(({ line, entry }) => cellsOf({ ...line, place: placeOf(line) }, entry)),
        ...obsolete.map((entry) => cellsOf({ id: entry.id, source: entry.source }, entry, true)),
      ];
      // Without a byte order mark, Excel reads a file in the machine's code page.
      return `\ufeff${Papa.unparse(table, { delimiter: separator, escapeFormulae: FORMULA, quotes: hasSeparator })}\r\n`;
    },
  };
}

/** Such a cell is quoted, or a spreadsheet that expects another separator would cut it and might run a part. */
function hasSeparator(cell: string): boolean {
  return SEPARATORS.some((separator) => cell.includes(separator));
}

/** A status that the translator has made up, such as "done". */
function isOwnStatus(column: Column, cell: string): boolean {
  return column === 'status' && !/\b(changed|obsolete)\b/i.test(cell);
}

function columnOf(heading: string): Column | undefined {
  const name = heading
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
    readRows(text, start, each, HEADING_REACH).some(isHeadings),
  );
  if (separator === undefined) {
    throw new Malformed(
      'There is no row of headings with id and source. Start from a file that anselme extract wrote.',
      start,
    );
  }

  const all = readRows(text, start, separator);
  const at = all.findIndex(isHeadings);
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

function readRows(text: string, offset: number, delimiter: string, most = Infinity): SheetRow[] {
  const rows: SheetRow[] = [];
  let start = offset;
  Papa.parse<string[]>(text.slice(offset), {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      if (rows.push({ cells: data, start, isBroken: errors.length > 0 }) >= most) parser.abort();
      start = offset + meta.cursor;
    },
  });
  return rows;
}
