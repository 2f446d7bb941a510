/** Lays out a PO file as gettext does. gettext-parser orders comments otherwise, and can fold within a character. */
import { escape } from './po-strings.ts';

export interface Message {
  /** The translator's comments. */
  readonly notes?: readonly string[];
  /** The comments for the translator. */
  readonly extracted?: readonly string[];
  readonly references?: readonly string[];
  readonly flags?: readonly string[];
  /** The source that a fuzzy translation was made for. */
  readonly previous?: string;
  /** By keyword, in their order. */
  readonly strings: Readonly<Record<string, string>>;
  readonly obsolete?: boolean;
}

const PAGE_WIDTH = 79;

export class PoWriter {
  private readonly layouts = new Map<string, readonly string[]>();

  /**
   * Notes how a text was cut into strings, to write it the same way again. Tools differ in where they fold, so folding
   * anew would change most of a translator's file at each extraction.
   */
  keepLayout(keyword: string, pieces: readonly string[]): void {
    if (pieces.length > 0) this.layouts.set(`${keyword} ${pieces.join('')}`, pieces);
  }

  print(messages: readonly Message[]): string {
    return messages.map((message) => `${this.linesOf(message).join('\n')}\n`).join('\n');
  }

  private linesOf({ notes = [], extracted = [], references = [], flags = [], ...message }: Message): string[] {
    const width = flags.includes('no-wrap') ? Infinity : PAGE_WIDTH;
    const statement = (margin: string, keyword: string, value: string, kind = keyword): string[] => {
      const pieces = this.layouts.get(`${kind} ${value}`) ?? fold(keyword, value, width - margin.length);
      return pieces.map((piece, i) => `${margin}${i === 0 ? `${keyword} ` : ''}"${escape(piece)}"`);
    };
    const { previous, strings, obsolete } = message;
    return [
      ...notes.map((text) => comment('#', text)),
      ...extracted.map((text) => comment('#.', text)),
      ...references.map((text) => comment('#:', text)),
      ...(flags.length > 0 ? [comment('#,', flags.join(', '))] : []),
      ...(previous ? statement(obsolete ? '#~| ' : '#| ', 'msgid', previous, 'previous') : []),
      ...Object.entries(strings).flatMap(([keyword, value]) => statement(obsolete ? '#~ ' : '', keyword, value)),
    ];
  }
}

/** gettext joins a line that ends in a backslash to the next, even in a comment. */
function comment(mark: string, text: string): string {
  return text === '' ? mark : `${mark} ${text}${text.endsWith('\\') ? ' ' : ''}`;
}

/** Cuts a text after each line break, and after spaces to fit the width. If it is cut, the first string is empty. */
function fold(keyword: string, value: string, width: number): string[] {
  const fits = (piece: string, margin = ''): boolean => [...`${margin}"${escape(piece)}"`].length <= width;
  if (!/\n[^]/.test(value) && (fits(value, `${keyword} `) || !/ [^ \n]/.test(value))) return [value];
  const pieces: string[] = [];
  for (const [word] of value.matchAll(/[^ \n]* *\n?/g)) {
    const last = pieces.at(-1);
    if (last !== undefined && !last.endsWith('\n') && fits(last + word)) pieces[pieces.length - 1] += word;
    else if (word !== '') pieces.push(word);
  }
  return ['', ...pieces];
}
