/** Cuts a part of a line into the tokens of the grammar. It matches brackets, and decides what each sign is. */
import { MAX_LINE_TOKENS, MAX_NESTING, tooDeep } from '../../compiler/syntax/limits.ts';
import { Mistake } from '../../compiler/syntax/mistake.ts';
import { BLANK, NAME } from '../names/spelling.ts';
import { lexer, type Mode } from './lexer.ts';
import type { SourceLine } from './source-line.ts';
import type { Position } from './tree.ts';
import { unclosed, unexpected } from './wording.ts';

// prettier-ignore
type TokenType =
  | 'number' | 'name' | 'prefix' | 'infix' | 'suffix' | 'product' | 'open' | 'close'
  | 'string' | 'text' | 'end' | 'characters' | 'hole';

export interface Token extends Position {
  readonly type: TokenType;
  readonly value: string;
  readonly offset: number;
  /** For the token that closes a hole, the hole's source. */
  readonly source?: string;
}

export interface ScanOptions {
  /** Whether it starts as a text, rather than as code. */
  readonly isText?: boolean;
  /** Whether a `,` or `)` outside all brackets ends it. */
  readonly isParameter?: boolean;
}

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t' }));

/** What makes an infix operator of a `!` or a `;` that could be a suffix. */
const RIGHT_OPERANDS = new Map([
  ['!', new RegExp(`${BLANK}*(?!\\.)(?:[0-9"([{]|${NAME})`, 'y')],
  [';', new RegExp(`${BLANK}*(?:[-!&0-9"([{]|${NAME})`, 'y')],
]);

export function scan(line: SourceLine, start: number, end: number, options: ScanOptions = {}): [Token[], end: number] {
  return new Scanner(line, start, end, options).run();
}

class Scanner {
  private readonly tokens: Token[] = [];
  /** The open brackets and strings, each with the mode that follows it. */
  private readonly open: { readonly token: Token; readonly after: Mode }[] = [];
  private readonly text: string;
  private mode: Mode = 'operand';
  private offset: number;

  constructor(
    private readonly line: SourceLine,
    private readonly start: number,
    end: number,
    private readonly options: ScanOptions,
  ) {
    this.text = line.text.slice(start, end);
    this.offset = start;
  }

  run(): [Token[], end: number] {
    lexer.reset(this.text);
    if (this.options.isText) this.add('text', '', 'text');
    for (;;) {
      lexer.setState(this.mode);
      const next = lexer.next();
      this.offset = this.start + (next?.offset ?? this.text.length);
      if (!next || (this.options.isParameter && this.open.length === 0 && /^[,)]$/.test(next.text))) break;
      if (this.mode === 'string' || this.mode === 'text') this.takeLiteral(next.type!, next.text);
      else this.takeCode(next.type!, next.text);
    }
    if (this.open.length > 0) throw unclosed(this.open.at(-1)!.token);
    if (this.mode === 'text') this.add('end', '');
    return [this.tokens, this.offset];
  }

  private takeCode(type: string, value: string): unknown {
    switch (type) {
      case 'blank':
        return;
      case 'name':
        if (this.mode === 'operator') this.add('product', '*');
        return this.add('name', value, 'operator');
      case 'number':
        return this.add('number', value, 'operator');
      case 'prefix':
        return this.add('prefix', value);
      case 'bang':
      case 'infix':
        return this.isSuffix(value) ? this.add('suffix', value) : this.add('infix', value, 'operand');
      case 'quote':
        return this.enter(this.add('string', value, 'string'), 'operator');
      case 'open':
        return this.enter(this.add('open', value, 'operand'), 'operator');
      case 'close':
        return this.leave(value);
      default:
        throw unexpected(value, this.mode === 'operand', this.line.at(this.offset));
    }
  }

  private takeLiteral(type: string, value: string): unknown {
    const { mode } = this;
    switch (type) {
      case 'escape':
        return this.add('characters', ESCAPES.get(value[1]) ?? value[1]);
      case 'hole':
        return this.enter(this.add('hole', value, 'operand'), mode);
      case 'subtext':
        this.enter(this.add('hole', value), mode);
        return this.add('text', '');
      case 'quote':
        return this.add('end', value, this.open.pop()!.after);
      case 'tail':
        this.add('end', '');
        return this.add('infix', value, 'operand');
      default:
        if (type !== 'close' || this.open.length === 0) return this.add('characters', value);
        this.add('end', '');
        return this.leave(value);
    }
  }

  private isSuffix(sign: string): boolean {
    const operand = RIGHT_OPERANDS.get(sign);
    if (operand) operand.lastIndex = this.offset - this.start + 1;
    return operand?.test(this.text) === false;
  }

  private enter(token: Token, after: Mode): void {
    if (this.open.push({ token, after }) > MAX_NESTING) throw tooDeep(token);
  }

  private leave(closer: string): void {
    const { token, after } = this.open.pop() ?? {};
    if (!token) throw new Mistake('unexpected-bracket', `This ${closer} closes nothing.`, this.line.at(this.offset));
    if (CLOSERS.get(token.value) !== closer) throw unclosed(token);
    const source = token.type === 'hole' ? this.line.text.slice(token.offset, this.offset + 1) : undefined;
    this.add('close', closer, after, source);
  }

  private add(type: TokenType, value: string, mode = this.mode, source?: string): Token {
    const token = { type, value, offset: this.offset, source, ...this.line.at(this.offset) };
    if (this.tokens.push(token) > MAX_LINE_TOKENS) {
      throw new Mistake('too-complex', 'This line is too long. Split it into several lines.', token);
    }
    this.mode = mode;
    return token;
  }
}
