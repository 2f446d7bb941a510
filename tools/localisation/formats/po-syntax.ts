/**
 * Cuts a PO file into its messages, by gettext's grammar. gettext-parser is not used because it gives no positions,
 * reads on past a missing quote, and knows only a few escapes.
 */
import { codePointOf } from '../../../vm/base/characters.ts';
import { Malformed } from '../catalog.ts';
import type { Quoted } from './po-strings.ts';

/** One entry as it is typed. */
export interface RawMessage {
  readonly start: number;
  /** Whole lines, each with its `#`. */
  readonly comments: string[];
  /** The strings after each keyword, such as `msgid` or `msgstr[1]`, in their order. */
  readonly strings: Map<string, Quoted[]>;
  obsolete: boolean;
}

/** A comment, or a line with those that a backslash at its end joins to it. */
const LINE = /[ \t]*#[^\n]*|(?:\\\n|[^\n])+/g;
const KEYWORD = String.raw`msgstr\s*\[\s*\d+\s*\]|(?:domain|msgctxt|msgid_plural|msgid|msgstr)\b`;
/** gettext would join `"a""b"`, but that is how a spreadsheet's user writes a quote. */
const STRING = String.raw`"(?:[^"\\]|\\[^])*"(?!")`;
const TOKEN = new RegExp(String.raw`(?:\s|\\\n)*(${KEYWORD}|${STRING})`, 'gy');
const OBSOLETE = /^\s*#~\s*(?![\s|])/;

/** The keywords that may follow each keyword, the usual one last. `#` stands for a comment, or the start of the file. */
const NEXT_KEYWORDS: Readonly<Record<string, readonly string[]>> = {
  '#': ['domain', 'msgctxt', 'msgid'],
  domain: ['domain', 'msgctxt', 'msgid'],
  msgctxt: ['msgid'],
  msgid: ['msgid_plural', 'msgstr'],
  msgid_plural: ['msgstr[]'],
  'msgstr[]': ['msgstr[]', 'domain', 'msgctxt', 'msgid'],
  msgstr: ['domain', 'msgctxt', 'msgid'],
};

export function rawMessagesOf(text: string): RawMessage[] {
  const messages: RawMessage[] = [];
  let last = '#';
  let strings: Quoted[] = [];
  const isComplete = (): boolean => last.startsWith('msgstr') || last === 'domain';
  const expected = (start: number): Malformed =>
    new Malformed(`Expected ${NEXT_KEYWORDS[last].at(-1)} here. An entry is a msgctxt, a msgid and a msgstr.`, start);

  /** The message that a comment or a keyword belongs to. */
  function messageFor(kind: string, start: number): RawMessage {
    if (messages.length === 0 || (isComplete() && kind !== 'msgstr[]')) {
      messages.push({ start, comments: [], strings: new Map(), obsolete: false });
    }
    last = kind;
    return messages[messages.length - 1];
  }

  for (const { 0: typed, index: start } of text.matchAll(LINE)) {
    const margin = OBSOLETE.exec(typed)?.[0].length ?? 0;
    const line = typed.slice(margin);
    if (/^\s*#/.test(line)) {
      // A comment in the middle of an entry interrupts nothing.
      const message = last === '#' || isComplete() ? messageFor('#', start) : messages[messages.length - 1];
      message.comments.push(line.trim().replace(/^#~\s*\|/, '#|'));
      continue;
    }
    for (const { token, index } of tokensOf(line, start)) {
      if (token[0] === '"') {
        if (last === '#') throw expected(start);
        strings.push({ raw: token.slice(1, -1), start: start + margin + index + 1 });
        continue;
      }
      const keyword = token.replace(/\s/g, '');
      const kind = keyword.replace(/\d+/, '');
      // The story chooses a plural form itself. Only an entry that gettext's tools have set aside may have its own.
      if (margin === 0 && (kind === 'msgid_plural' || kind === 'msgstr[]')) {
        throw new Malformed('Write plural forms inside the msgstr, as in {plural(n, one="…", other="…")}.', start);
      }
      if (!NEXT_KEYWORDS[last].includes(kind)) throw expected(start);
      const message = messageFor(kind, start);
      message.strings.set(keyword, (strings = []));
      if (kind === 'msgid') message.obsolete = margin > 0;
    }
  }

  if (last !== '#' && !(isComplete() && strings.length > 0)) {
    throw new Malformed('This entry has no msgstr: the file may be cut short.', messages[messages.length - 1].start);
  }
  const bare = messages.find((message) => [...message.strings.values()].some(({ length }) => length === 0));
  if (bare) throw new Malformed('A keyword of this entry has no text after it. Write "" for an empty one.', bare.start);
  return messages.filter((message) => message.strings.has('msgid'));
}

/** The keywords and strings of a line, which a comment may follow. */
function tokensOf(line: string, start: number): { token: string; index: number }[] {
  const matches = [...line.matchAll(TOKEN)];
  const rest = line.slice(matches.reduce((length, [match]) => length + match.length, 0)).trim();
  if (rest !== '' && rest[0] !== '#') throw new Malformed(explain(line.trim()), start);
  // What looks like a comment after an unescaped quote, as in "Room "#1"", is the rest of the text.
  if (rest.includes('"')) {
    throw new Malformed('A text in a PO file ends at its second quote. Inside it, write \\" for a quote.', start);
  }
  return matches.map(({ 0: match, 1: token, index }) => ({ token, index: index + match.length - token.length }));
}

function explain(line: string): string {
  const invisible = /\p{DI}/u.exec(line.replace(new RegExp(STRING, 'g'), ''))?.[0];
  if (invisible) {
    return `There is an invisible character (${codePointOf(invisible)}) outside the quotes of this line. Delete it.`;
  }
  return /^(msg|")/.test(line)
    ? 'A text in a PO file stands between two straight quotes ("), on one line. Inside it, write \\" for a quote.'
    : 'This line is not part of a PO file. A comment starts with #, and a translation with msgstr.';
}
