/** Gettext's PO files. The context of an entry is the line's id. */
import { type GetTextTranslation, po } from 'gettext-parser';
import { type Catalog, type Entry, Malformed, type Row } from '../catalog.ts';
import { placeOf } from '../lines.ts';
import { type Quoted, unescape } from './po-strings.ts';
import { codePointOf } from '../../../vm/base/characters.ts';

const QUOTED = /"((?:[^"\\]|\\.)*)"/g;
/** A keyword, strings and a comment, each of which a line may leave out. */
const STATEMENT = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)?((?:\s*"(?:[^"\\]|\\.)*"(?!"))*)\s*(?:#.*)?$/;
const OBSOLETE = /^#~\s*(?=[^\s|])/;

type Keyword = 'msgctxt' | 'msgid' | 'msgstr';

/** One entry as it is typed. */
interface RawEntry extends Record<Keyword, Quoted[]> {
  readonly comments: string[];
  readonly start: number;
  obsolete: boolean;
}

export function readPo(text: string): Catalog {
  const encoding = declaredCharset(text) ?? 'utf-8';
  const entries: Entry[] = [];
  let header: { comments?: GetTextTranslation['comments']; fields?: Record<string, string> } = {};
  for (const raw of rawEntriesOf(text)) {
    const [id, source, { value, offsets }] = [raw.msgctxt, raw.msgid, raw.msgstr].map((each) =>
      unescape(each, encoding),
    );
    const comments = parseComments(raw.comments);
    if (id.value === '' && source.value === '') {
      header = { comments, fields: po.parse(`msgid ""\nmsgstr ${JSON.stringify(value)}`).headers };
      continue;
    }
    const flags = (comments?.flag ?? '').split(/[,\n]/).map((flag) => flag.trim());
    entries.push({
      id: id.value,
      source: source.value,
      translation: value.replace(/\r\n?/g, '\n'),
      changed: flags.includes('fuzzy'),
      previous: previousSource(comments?.previous ?? '', raw.start, encoding),
      obsolete: raw.obsolete,
      notes: [comments?.translator ?? '', flags.filter((flag) => flag && flag !== 'fuzzy').join(', ')],
      offsetOf: (index) => offsets[Math.min(index, value.length)],
    });
  }

  return {
    entries,
    language: header.fields?.Language,
    write(rows, obsolete, { language = '' }) {
      const headers = {
        ...header.fields,
        Language: language.replace('-', '_') || (header.fields?.Language ?? ''),
        'MIME-Version': '1.0',
        'Content-Type': 'text/plain; charset=utf-8',
        'Content-Transfer-Encoding': '8bit',
      };
      // The library writes the values of these tables in order, whatever their keys.
      const translations = {
        '': { '': { msgid: '', msgstr: [], comments: header.comments } },
        lines: Object.fromEntries(rows.map(messageOfRow).entries()),
      };
      const obsoleteTable = {
        lines: Object.fromEntries(obsolete.map((entry) => messageOf({ ...entry, previous: '' })).entries()),
      };
      // Folding is off, since the library's can split a surrogate pair.
      return po
        .compile({ charset: 'utf-8', headers, translations, obsolete: obsoleteTable }, { foldLength: 0 })
        .toString();
    },
  };
}

/** The encoding that a PO header names, unless it is UTF-8 or a placeholder. Tools may fold the header anywhere. */
export function declaredCharset(text: string): string | undefined {
  const header = /^\s*msgid\s*""\s*msgstr((?:\s*"(?:[^"\\\n]|\\.)*")+)/m.exec(text)?.[1].replace(/"\s*"/g, '');
  const charset = /Content-Type:[^\\]*charset=(?!utf-?8|charset)([\w-]+)/i.exec(header ?? '')?.[1];
  return charset && (CHARSET_LABELS.get(charset.toUpperCase()) ?? charset);
}

/** The charsets that gettext calls by a name that `TextDecoder` lacks. */
const CHARSET_LABELS = new Map([
  ['CP874', 'windows-874'],
  ['CP932', 'shift_jis'],
  ['CP936', 'gbk'],
  ['CP949', 'euc-kr'],
  ['CP950', 'big5'],
]);

/** Cuts a file into its entries, since the library gives no positions and reads on past a missing quote. */
function rawEntriesOf(text: string): RawEntry[] {
  const entries: RawEntry[] = [];
  let last: Keyword | '#' = '#';
  let entry: RawEntry | undefined;
  for (const { 0: typed, index: start } of text.matchAll(/[^\n]+/g)) {
    const line = typed.trim().replace(OBSOLETE, '').replace(/^#~\|/, '#|');
    if (line === '') continue;
    const { keyword, strings }: Statement =
      line[0] === '#' ? { keyword: '#', strings: '' } : readStatement(line, last, start);
    if (!entry || (last === 'msgstr' && keyword !== undefined)) {
      entries.push((entry = { comments: [], msgctxt: [], msgid: [], msgstr: [], start, obsolete: false }));
    }
    if (keyword === 'msgid') entry.obsolete = OBSOLETE.test(typed.trim());
    last = keyword ?? last;
    if (last === '#') entry.comments.push(line);
    else {
      const first = start + typed.indexOf(strings);
      for (const { 1: raw, index } of strings.matchAll(QUOTED)) entry[last].push({ raw, start: first + index + 1 });
    }
  }
  if (last !== '#' && entry!.msgstr.length === 0)
    throw new Malformed('This entry has no msgstr: the file may be cut short.', entry!.start);
  const complete = last === '#' ? entries.slice(0, -1) : entries;
  const bare = complete.find(({ msgid, msgstr }) => msgid.length === 0 || msgstr.length === 0);
  if (bare) throw new Malformed('A keyword of this entry has no text after it. Write "" for an empty one.', bare.start);
  return complete;
}

/** The keywords that may follow each keyword, or a comment. */
const NEXT_KEYWORDS: Readonly<Record<string, readonly string[]>> = {
  '#': ['msgctxt', 'msgid'],
  msgctxt: ['msgid'],
  msgid: ['msgstr'],
  msgstr: ['msgctxt', 'msgid'],
};

interface Statement {
  /** Undefined for strings that continue those of the line above. */
  readonly keyword: Keyword | '#' | undefined;
  readonly strings: string;
}

function readStatement(line: string, last: string, start: number): Statement {
  const match = STATEMENT.exec(line);
  if (!match) {
    const message = /^(msg|")/.test(line)
      ? 'A text in a PO file stands between two straight quotes ("), on one line. Inside it, write \\" for a quote.'
      : 'This line is not part of a PO file. A comment starts with #, and a translation with msgstr.';
    const invisible = /\p{DI}/u.exec(line.replace(QUOTED, ''))?.[0];
    throw new Malformed(
      invisible
        ? `There is an invisible character (${codePointOf(invisible)}) outside the quotes of this line. Delete it.`
        : message,
      start,
    );
  }
  const keyword = match[1] as string | undefined;
  if (keyword === 'msgid_plural' || keyword?.includes('[')) {
    throw new Malformed('Write plural forms inside the msgstr, as in {plural(n, one="…", other="…")}.', start);
  }
  // What looks like a comment after an unescaped quote, as in "Room "#1"", is the rest of the text.
  if (line.slice((keyword ?? '').length + match[2].length).includes('"')) {
    throw new Malformed('A text in a PO file ends at its second quote. Inside it, write \\" for a quote.', start);
  }
  if (keyword === undefined ? last !== '#' : NEXT_KEYWORDS[last].includes(keyword))
    return { keyword: keyword as Keyword | undefined, strings: match[2] };
  throw new Malformed(
    `Expected ${NEXT_KEYWORDS[last].at(-1)} here. An entry is a msgctxt, a msgid and a msgstr.`,
    start,
  );
}

function parseComments(lines: readonly string[]): GetTextTranslation['comments'] {
  return po.parse([...lines, 'msgid "-"', 'msgstr ""'].join('\n')).translations['']['-'].comments;
}

/** The `msgid` among the `#|` comments of the entry at `start`. */
function previousSource(comment: string, start: number, encoding: string): string {
  const strings = /^msgid((?:\s*"(?:[^"\\\n]|\\.)*")+)/m.exec(comment)?.[1] ?? '';
  return unescape(
    Array.from(strings.matchAll(QUOTED), ([, raw]) => ({ raw, start })),
    encoding,
  ).value;
}

function messageOfRow({ line, entry }: Row): GetTextTranslation {
  const { id, source, scene, speaker, kind, comment } = line;
  const message = messageOf({ translation: '', changed: false, previous: '', notes: [], ...entry, id, source });
  const about = [scene && `scene: ${scene}`, speaker && `speaker: ${speaker}`, kind !== 'line' && `kind: ${kind}`];
  const comments = {
    ...message.comments,
    extracted: [...about, comment].filter(Boolean).join('\n'),
    reference: placeOf(line),
  };
  return { ...message, comments };
}

function messageOf(entry: Omit<Entry, 'obsolete' | 'offsetOf'>): GetTextTranslation {
  const { id, source, translation, previous, notes } = entry;
  const changed = entry.changed && translation !== '';
  const comments = {
    translator: notes[0],
    flag: [changed && 'fuzzy', notes[1]].filter(Boolean).join(', '),
    previous: changed && previous ? `msgid ${JSON.stringify(previous)}` : '',
  };
  return { msgctxt: id, msgid: source, msgstr: [translation], comments };
}
