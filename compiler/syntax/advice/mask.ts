/**
 * Hides the parts of a line in which anything may stand, so that a pattern sees only its code. It works on lines that do
 * not parse, so it cannot use the scanner.
 */
import { CLOSERS } from '../cursor.ts';

/** Each hidden stretch becomes one private-use character, counted from this one. */
const FIRST_PLACEHOLDER = 0xe000;
const PLACEHOLDERS = /[\ue000-\uf8ff]/g;
/** The space in one of the story's own names, which must not be taken for the one after a keyword. */
const NAME_SPACE = '␣';
const SEVERAL_WORDS = /[\p{L}\p{M}][\p{L}\p{M}\d']*(?: [\p{L}\p{M}\d']+)+/gu;
const BEFORE_OPERAND = /(?:^|[-+*/%^=<>([{⟦,;:&#$])\s*$/;

/** Masking recurses into brackets, and a line that is written by hand is much shorter than this. */
export const LONGEST_MASKED = 2000;

/** From the `//` on. It is empty for a line that has no comment, or is too long to mask. */
export function commentOf(line: string): string {
  return line.length > LONGEST_MASKED ? '' : new MaskedLine(line).comment;
}

export class MaskedLine {
  /** The line without its comment. Strings and texts keep their delimiters, and their braces become ⟦ and ⟧. */
  readonly code: string;
  /** From the `//` on, or else empty. */
  readonly comment: string;
  private readonly hidden: string[] = [];
  private offset = 0;

  constructor(
    readonly line: string,
    isDefined: (name: string) => boolean = () => false,
  ) {
    this.code = this.readCode('')
      .replace(SEVERAL_WORDS, (name) => (isDefined(name) ? name.replaceAll(' ', NAME_SPACE) : name))
      .replace(/[ \t]+$/, '');
    this.comment = line.slice(this.offset);
  }

  /** Puts back what was hidden, in any text that quotes parts of `code`. */
  restore(text: string): string {
    return text
      .replaceAll(NAME_SPACE, ' ')
      .replaceAll('⟦', '{')
      .replaceAll('⟧', '}')
      .replace(PLACEHOLDERS, (each) => this.hidden[each.charCodeAt(0) - FIRST_PLACEHOLDER] ?? each);
  }

  private readCode(closer: string): string {
    const { line } = this;
    let code = '';
    while (this.offset < line.length && line[this.offset] !== closer && !line.startsWith('//', this.offset)) {
      const character = line[this.offset++];
      const inner = CLOSERS[character];
      const opensLiteral = character === '"' || (/['|]/.test(character) && BEFORE_OPERAND.test(code));
      code += character;
      if (inner) code += this.readCode(inner) + this.take(inner);
      else if (opensLiteral) code += this.readLiteral(character, character === '|' ? closer : '');
    }
    return code;
  }

  /** `closer` is that of the bracket around a text, which ends it too. */
  private readLiteral(delimiter: string, closer: string): string {
    const { line } = this;
    let masked = '';
    for (;;) {
      const start = this.offset;
      while (this.offset < line.length && !`${delimiter}${closer}{`.includes(line[this.offset])) {
        this.offset += line[this.offset] === '\\' ? 2 : 1;
      }
      masked += line.slice(start, this.offset).replace(/[^ ](?:.*[^ ])?/s, (words) => this.hide(words));
      if (!this.take('{')) return masked + this.take(delimiter);
      masked += `⟦${this.readCode('}')}${this.take('}') && '⟧'}`;
    }
  }

  private hide(words: string): string {
    return String.fromCharCode(FIRST_PLACEHOLDER + this.hidden.push(words) - 1);
  }

  private take(character: string): string {
    return this.line[this.offset] === character ? this.line[this.offset++] : '';
  }
}
