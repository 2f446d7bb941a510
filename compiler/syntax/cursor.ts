/** The scanner's place in a file: the offset, the open brackets, and the tokens of the line so far. */
import type { DiagnosticCode } from '../diagnostics.ts';
import type { Position } from '../tree.ts';
import { createLexer, type Closer, type Lexeme, type LexerState } from './lexer.ts';
import { MAX_LINE_TOKENS, MAX_NESTING, tooDeep } from './limits.ts';
import { Locator } from './locator.ts';
import { Mistake } from './mistake.ts';
import { skipSpacing } from './spacing.ts';
import type { Token, TokenType } from './tokens.ts';

export interface Bracket {
  readonly opener: Token;
  readonly closer: Closer;
  /** Set if the bracket is the `{` of an interpolation: the kind of literal that holds it. */
  readonly literal?: 'string' | 'text';
}

export const CLOSERS: Readonly<Record<string, Closer | undefined>> = { '(': ')', '[': ']', '{': '}' };

export class Cursor {
  readonly text: string;
  readonly locator: Locator;
  offset = 0;
  tokens: Token[] = [];
  /** Outermost first. */
  brackets: Bracket[] = [];
  /**
   * The opening quote of the line's first string that holds a line break. Error recovery suspects it of being unclosed.
   */
  multilineString: Token | undefined;
  /** How many expressions are being scanned inside one another. */
  private depth = 0;
  private readonly lex: (state: LexerState, offset: number) => Lexeme;

  constructor(text: string) {
    this.text = text;
    this.locator = new Locator(text);
    this.lex = createLexer(text);
  }

  startLine(offset: number): void {
    this.offset = offset;
    this.tokens = [];
    this.brackets = [];
    this.multilineString = undefined;
    this.depth = 0;
  }

  get position(): Position {
    return this.locator.positionOf(this.offset);
  }

  get bracket(): Bracket | undefined {
    return this.brackets.at(-1);
  }

  /** The offset of the first token at or after `from`. */
  afterSpacing(from: number): number {
    const { bracket } = this;
    return skipSpacing(this.text, from, bracket?.closer ?? '', bracket !== undefined && bracket.literal !== 'text');
  }

  /** Skips spacing, and tells whether a line break or the end of the file comes next. */
  atLineEnd(): boolean {
    this.offset = this.afterSpacing(this.offset);
    return this.offset >= this.text.length || this.text[this.offset] === '\n';
  }

  /** Skips spacing, and gives the next lexeme without taking it. */
  peek(state: LexerState): Lexeme {
    this.offset = this.afterSpacing(this.offset);
    return this.lex(state, this.offset);
  }

  /** The lexeme that follows one that was peeked at. */
  peekAfter(lexeme: Lexeme, state: LexerState): Lexeme {
    return this.lex(state, this.afterSpacing(lexeme.offset + lexeme.text.length));
  }

  /** The first lexeme inside a bracket that was peeked at. */
  peekInside(opener: Lexeme, state: LexerState): Lexeme {
    return this.lex(state, skipSpacing(this.text, opener.offset + 1, CLOSERS[opener.text] ?? '', true));
  }

  /** The next lexeme without skipping spacing, for use inside a string or a text. */
  peekRaw(state: LexerState): Lexeme {
    return this.lex(state, this.offset);
  }

  /** Makes a token of the lexeme at the cursor, and moves past it. */
  take(type: TokenType, lexeme: Lexeme, value = lexeme.text): Token {
    const token = this.emit(type, value);
    this.offset += lexeme.text.length;
    return token;
  }

  /** Adds a token at the cursor, without moving. */
  emit(type: TokenType, value = ''): Token {
    const { locator, offset } = this;
    locator.moveTo(offset);
    const token = { type, value, offset, line: locator.line, column: locator.column };
    if (this.tokens.push(token) > MAX_LINE_TOKENS) {
      throw new Mistake('too-complex', 'This line is too long to compile. Split it into several.', this.tokens[0]);
    }
    return token;
  }

  open(lexeme: Lexeme, literal?: Bracket['literal']): void {
    this.brackets.push({ opener: this.take('open', lexeme), closer: CLOSERS[lexeme.text] ?? '', literal });
  }

  /** Closes the innermost bracket if its closer comes next. */
  tryClose(): boolean {
    const closer = this.bracket?.closer;
    if (this.atLineEnd() || this.text[this.offset] !== closer) return false;
    this.emit('close', closer);
    this.offset++;
    this.brackets.pop();
    return true;
  }

  descend(): void {
    if (this.depth++ > MAX_NESTING) throw tooDeep(this.position);
  }

  ascend(): void {
    this.depth--;
  }

  /** A mistake at the cursor. */
  mistake(code: DiagnosticCode, message: string): Mistake {
    return new Mistake(code, message, this.position);
  }
}
