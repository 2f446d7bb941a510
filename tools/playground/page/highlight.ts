/** Colours a script with the compiler's own lexer. Unlike the scanner, it goes on through a line that is half typed. */
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { CLOSERS } from '../../../compiler/syntax/cursor.ts';
import { type Closer, createLexer, type Lexeme, type LexerState } from '../../../compiler/syntax/lexer.ts';
import { INLINABLE } from '../../../vm/code/inlinable.ts';

/** A literal, or a bracket by its closer. */
type Enclosure = 'text' | 'string' | Closer;

interface State {
  /** Outermost first. */
  open: Enclosure[];
  position: 'operand' | 'operator';
  commentDepth: number;
  /** The style of a name that comes next, after `:`, `:$` or `#`. */
  lead: 'declared' | 'scene' | 'anchor' | undefined;
  /** Whether the line so far ends in a backslash, which carries a text over. */
  continues: boolean;
}

export const STYLES = {
  comment: tags.comment,
  text: tags.content,
  mark: tags.processingInstruction,
  choice: tags.list,
  string: tags.string,
  escape: tags.escape,
  number: tags.number,
  keyword: tags.keyword,
  operator: tags.operator,
  declared: tags.definition(tags.variableName),
  scene: tags.heading,
  anchor: tags.labelName,
  name: tags.variableName,
  key: tags.propertyName,
};

type Style = keyof typeof STYLES | null;

const LEADS: Record<string, State['lead']> = { symbol: 'declared', definition: 'scene', anchor: 'anchor' };
const KEYWORDS = new Set([...INLINABLE.keys(), 'script', 'checkpoint', 'true', 'false', 'vrai', 'faux']);

let lexer = { line: '', lex: createLexer('') };

function take(stream: StringStream, state: LexerState): Lexeme {
  if (lexer.line !== stream.string) lexer = { line: stream.string, lex: createLexer(stream.string) };
  const lexeme = lexer.lex(state, stream.pos);
  stream.pos += lexeme.text.length;
  return lexeme;
}

function closerOf({ open }: State): Closer {
  return open.findLast((enclosure) => enclosure !== 'text' && enclosure !== 'string') ?? '';
}

function endLine(state: State): void {
  const { open } = state;
  if (!state.continues && open.includes('text')) {
    open.length = open.indexOf('text');
    state.position = 'operator';
  }
  if (open.length === 0 && state.commentDepth === 0) state.position = 'operand';
  state.continues = false;
}

function blockComment(stream: StringStream, state: State): Style {
  do {
    if (stream.match('/*')) state.commentDepth++;
    else if (stream.match('*/')) state.commentDepth--;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return 'comment';
}

function lineComment(stream: StringStream, state: State): Style {
  while (!stream.eol() && stream.peek() !== closerOf(state) && !stream.match('//')) {
    if (stream.match('/*', false)) blockComment(stream, state);
    else stream.next();
  }
  return 'comment';
}

function literal(stream: StringStream, state: State, kind: 'text' | 'string'): Style {
  const closer = closerOf(state);
  if (kind === 'text' && stream.peek() === closer) {
    state.open.pop();
    return code(stream, state);
  }
  const { type } = take(stream, kind === 'text' ? `text${closer}` : kind);
  if (type === 'run') return kind;
  if (type === 'interpolation') {
    state.open.push('}');
    state.position = 'operand';
    return 'operator';
  }
  if (type === 'end') {
    state.open.pop();
    state.position = 'operator';
    return kind === 'text' ? 'mark' : kind;
  }
  state.continues = type === 'other';
  return 'escape';
}

function code(stream: StringStream, state: State): Style {
  if (stream.eatWhile(/[ \t]/)) return null;
  if (stream.match('/*', false)) return blockComment(stream, state);
  if (stream.match('//')) return lineComment(stream, state);
  const { lead } = state;
  state.lead = undefined;
  if (stream.eat(/[)\]}]/)) {
    state.open.pop();
    state.position = 'operator';
    return 'operator';
  }

  const { type, text } = take(stream, state.position);
  const endsOperand = ['name', 'factor', 'number', 'block', 'flush'].includes(type);
  const isSuffix = text === '!' && type === 'operator' && !stream.match(/^\s*[\p{L}_]/u, false);
  state.position = endsOperand || isSuffix ? 'operator' : 'operand';
  switch (type) {
    case 'text':
    case 'string':
      state.open.push(type);
      return type === 'text' ? 'mark' : type;
    case 'open':
      state.open.push(CLOSERS[text]!);
      return 'operator';
    case 'name':
    case 'factor':
      if (lead) return lead;
      return KEYWORDS.has(text) ? 'keyword' : stream.match(/^:(?!:)/, false) ? 'key' : 'name';
    case 'number':
      return type;
    case 'flush':
      return 'choice';
    default:
      state.lead = LEADS[type];
      return state.lead ?? (type === 'prefix' && text === '*' && stream.peek() === '|' ? 'choice' : 'operator');
  }
}

export const anselmeLanguage = StreamLanguage.define<State>({
  name: 'anselme',
  startState: () => ({ open: [], position: 'operand', commentDepth: 0, lead: undefined, continues: false }),
  token(stream, state) {
    if (stream.sol()) endLine(state);
    if (state.commentDepth > 0) return blockComment(stream, state);
    const inside = state.open.at(-1);
    return inside === 'text' || inside === 'string' ? literal(stream, state, inside) : code(stream, state);
  },
  blankLine: endLine,
  tokenTable: STYLES,
  languageData: { commentTokens: { line: '//' } },
});
