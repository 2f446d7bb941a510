/** Gettext's PO files. The context of an entry is the line's id. */
import { type GetTextTranslation, po } from 'gettext-parser';
import { type Catalog, type Entry, followValue, Malformed, type Row } from '../catalog.ts';
import { placeOf } from '../lines.ts';

const STATEMENT = /^(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"(?:[^"\\]|\\.)*"$/;
const OBSOLETE = /^#~\s*(?=[^\s|])/;

/** The lines of one entry. */
interface Block {
  readonly lines: string[];
  readonly start: number;
  obsolete: boolean;
  /** The offset after the quote that opens its translation. */
  translationStart?: number;
}

export function readPo(text: string): Catalog {
  const entries: Entry[] = [];
  let header: { comments?: GetTextTranslation['comments']; fields?: Record<string, string> } = {};
  for (const block of blocksOf(text)) {
    const { msgctxt = '', msgid, msgstr, comments } = parseBlock(block);
    if (msgctxt === '' && msgid === '') {
      header = { comments, fields: po.parse(block.lines.join('\n')).headers };
      continue;
    }
    const flags = (comments?.flag ?? '').split(/[,\n]/).map((flag) => flag.trim());
    const translation = msgstr[0].replace(/\r\n?/g, '\n');
    entries.push({
      id: msgctxt,
      source: msgid,
      translation,
      changed: flags.includes('fuzzy'),
      previous: previousSource(comments?.previous ?? ''),
      obsolete: block.obsolete,
      notes: [comments?.translator ?? '', flags.filter((flag) => flag && flag !== 'fuzzy').join(', ')],
      offsetOf: (index) => followValue(text, block.translationStart!, translation.slice(0, index + 1)),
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
      const gone = {
        lines: Object.fromEntries(obsolete.map((entry) => messageOf({ ...entry, previous: '' })).entries()),
      };
      // Its folding can cut a character in two.
      return po.compile({ charset: 'utf-8', headers, translations, obsolete: gone }, { foldLength: 0 }).toString();
    },
  };
}

/** Cuts a file into its entries, since the library gives no positions and reads on past a missing quote. */
function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  let last = '#';
  let block: Block | undefined;
  for (const { 0: raw, index: start } of text.matchAll(/[^\n]+/g)) {
    const line = raw.trim().replace(OBSOLETE, '').replace(/^#~\|/, '#|');
    if (line === '') continue;
    const keyword = line[0] === '#' ? '#' : keywordOf(line, last, start);
    if (!block || (last === 'msgstr' && keyword !== undefined && keyword !== 'msgstr')) {
      blocks.push((block = { lines: [], start, obsolete: false }));
    }
    block.lines.push(line);
    if (keyword === 'msgid') block.obsolete = OBSOLETE.test(raw.trim());
    if (keyword === 'msgstr') block.translationStart ??= start + raw.indexOf('"') + 1;
    last = keyword ?? last;
  }
  if (last !== 'msgstr' && last !== '#')
    throw new Malformed('This entry has no msgstr: the file may be cut short.', block!.start);
  return blocks.filter(({ translationStart }) => translationStart !== undefined);
}

/** What may come after each keyword, or after a comment. */
const FOLLOWERS: Readonly<Record<string, readonly string[]>> = {
  '#': ['msgctxt', 'msgid'],
  msgctxt: ['msgid'],
  msgid: ['msgstr'],
  msgstr: ['msgctxt', 'msgid'],
};

/** Undefined for a string that goes on from the line above. */
function keywordOf(line: string, last: string, start: number): string | undefined {
  const match = STATEMENT.exec(line);
  if (!match) {
    const message = /^(msg|")/.test(line)
      ? 'A text in a PO file stands between two straight quotes ("), on one line. Inside it, write \\" for a quote.'
      : 'This line is not part of a PO file. A comment starts with #, and a translation with msgstr.';
    throw new Malformed(message, start);
  }
  const keyword = match[1] as string | undefined;
  if (keyword === 'msgid_plural' || keyword?.includes('[')) {
    throw new Malformed('Write plural forms inside the msgstr, as in {plural(n, one="…", other="…")}.', start);
  }
  if (keyword === undefined ? last !== '#' : FOLLOWERS[last].includes(keyword)) return keyword;
  throw new Malformed(`Expected ${FOLLOWERS[last].at(-1)} here. An entry is a msgctxt, a msgid and a msgstr.`, start);
}

function parseBlock({ lines }: Pick<Block, 'lines'>): GetTextTranslation {
  // The library files entries in plain objects, where a key such as "constructor" is taken. A prefix avoids those.
  const prefixed = lines.map((line) => line.replace(/^(msgctxt|msgid)\s*"/, '$1 "-'));
  const [message] = Object.values(Object.values(po.parse(prefixed.join('\n')).translations)[0]);
  return { ...message, msgctxt: message.msgctxt?.slice(1), msgid: message.msgid.slice(1) };
}

function previousSource(comment: string): string {
  const [strings] = /(?<=^msgid )(?:"(?:[^"\\\n]|\\.)*"\n?)+/m.exec(comment) ?? ['""'];
  return parseBlock({ lines: [`msgid ${strings}`, 'msgstr ""'] }).msgid;
}

function messageOfRow({ line, entry }: Row): GetTextTranslation {
  const { id, source, scene, speaker, kind } = line;
  const message = messageOf({ translation: '', changed: false, previous: '', notes: [], ...entry, id, source });
  const about = [scene && `scene: ${scene}`, speaker && `speaker: ${speaker}`, kind !== 'line' && `kind: ${kind}`];
  const comments = { ...message.comments, extracted: about.filter(Boolean).join('\n'), reference: placeOf(line) };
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
