/** Gettext's PO files. The context of an entry is the line's id. */
import type { Catalog, Entry, Row } from '../catalog.ts';
import { placeOf } from '../lines.ts';
import { restoreYenSigns } from './po-charset.ts';
import { declaredCharset, fieldOf, updateHeader } from './po-header.ts';
import { type Quoted, unescape } from './po-strings.ts';
import { type RawMessage, rawMessagesOf } from './po-syntax.ts';
import { type Message, PoWriter } from './po-writer.ts';

export function readPo(text: string): Catalog {
  const encoding = declaredCharset(text) ?? 'utf-8';
  const writer = new PoWriter();
  const entries: Entry[] = [];
  /** Obsolete entries with gettext's plural forms. No line can use them, so they are only kept. */
  const plurals: Message[] = [];
  let header: Message = { strings: { msgid: '', msgstr: '' } };

  function valueOf(keyword: string, strings: readonly Quoted[]): string {
    const { value, pieces } = unescape(strings, encoding);
    writer.keepLayout(keyword, pieces);
    return value;
  }

  for (const raw of rawMessagesOf(text)) {
    const strings = Object.fromEntries([...raw.strings].map(([keyword, each]) => [keyword, valueOf(keyword, each)]));
    const message = { ...commentsOf(raw), previous: valueOf('previous', previousSource(raw)), strings };
    if (raw.strings.has('msgid_plural')) plurals.push({ ...message, obsolete: true });
    else if (strings.msgctxt || strings.msgid) entries.push(entryOf(message, raw, encoding));
    else if (!raw.obsolete) header = message;
  }

  return {
    entries,
    language: fieldOf(header.strings.msgstr, 'Language'),
    write(rows, obsolete, { language }) {
      const strings = { msgid: '', msgstr: updateHeader(header.strings.msgstr, language) };
      const setAside = obsolete.map((entry) => ({ ...messageOf(entry), obsolete: true }));
      return writer.print(
        withoutDuplicates([{ ...header, strings }, ...rows.map(messageOfRow), ...setAside, ...plurals]),
      );
    },
  };
}

function commentsOf({ comments }: RawMessage): Pick<Message, 'notes' | 'extracted' | 'references' | 'flags'> {
  const after = (mark: RegExp): string[] => comments.flatMap((line) => (mark.test(line) ? line.replace(mark, '') : []));
  return {
    notes: after(/^#(?![.:,!|]) ?/),
    extracted: after(/^#\. ?/),
    references: after(/^#: ?/),
    flags: after(/^#[,!]/).flatMap((line) => line.match(/[^,\s][^,]*/g)?.map((flag) => flag.trim()) ?? []),
  };
}

/** The strings of the `msgid` among the `#|` comments. */
function previousSource({ comments, start }: RawMessage): Quoted[] {
  const previous = comments.flatMap((line) => (line.startsWith('#|') ? line.slice(2) : [])).join('\n');
  const strings = /^\s*msgid((?:\s*"(?:[^"\\\n]|\\.)*")+)/m.exec(previous)?.[1] ?? '';
  return Array.from(strings.matchAll(/"((?:[^"\\]|\\.)*)"/g), ([, raw]) => ({ raw, start }));
}

function entryOf(
  { strings, notes = [], flags = [], previous = '' }: Message,
  raw: RawMessage,
  encoding: string,
): Entry {
  const { offsets } = unescape(raw.strings.get('msgstr')!, encoding);
  const source = restoreYenSigns(strings.msgid, encoding);
  return {
    id: strings.msgctxt ?? '',
    source,
    translation: restoreYenSigns(strings.msgstr, encoding, source).replace(/\r\n?/g, '\n'),
    changed: flags.includes('fuzzy'),
    previous: restoreYenSigns(previous, encoding),
    obsolete: raw.obsolete,
    notes: [notes.join('\n'), flags.filter((flag) => flag !== 'fuzzy').join(', ')],
    offsetOf: (index) => offsets[Math.min(index, offsets.length - 1)],
  };
}

function messageOfRow({ line, entry }: Row): Message {
  const { id, source, scene, speaker, kind, comment } = line;
  const about = [scene && `scene: ${scene}`, speaker && `speaker: ${speaker}`, kind !== 'line' && `kind: ${kind}`];
  return {
    ...messageOf({ translation: '', changed: false, previous: '', notes: [], ...entry, id, source }),
    extracted: [...about, comment].flatMap((text) => (text ? text.split('\n') : [])),
    // Spaces part references, so gettext puts a file name that has any between these isolates.
    references: [placeOf(line).replace(/^.*\s.*(?=:\d+$)/, '\u2068$&\u2069')],
  };
}

function messageOf(entry: Omit<Entry, 'obsolete' | 'offsetOf'>): Message {
  const { id, source, translation, previous } = entry;
  const [notes, flags] = entry.notes;
  const changed = entry.changed && translation !== '';
  return {
    notes: notes ? notes.split('\n') : [],
    flags: [...(changed ? ['fuzzy'] : []), ...(flags ? flags.split(', ') : [])],
    previous: changed ? previous : '',
    strings: { ...(id && { msgctxt: id }), msgid: source, msgstr: translation },
  };
}

/** gettext refuses two entries with one context and source, obsolete or not. The later gets a number in its context. */
function withoutDuplicates(messages: readonly Message[]): Message[] {
  const taken = new Set<string>();
  return messages.map((message) => {
    const { msgctxt: given, ...others } = message.strings;
    const keyOf = (context = ''): string => `${context}\0${others.msgid}`;
    let msgctxt = given;
    for (let number = 2; taken.has(keyOf(msgctxt)); number++) msgctxt = `${given ?? ''}~${number}`;
    taken.add(keyOf(msgctxt));
    return msgctxt === given ? message : { ...message, strings: { msgctxt, ...others } };
  });
}
