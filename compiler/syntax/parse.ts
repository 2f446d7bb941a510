/**
 * This folder turns a script's text into the core tree of ../tree.ts. It works on one logical line at a time: a
 * physical line, with any further ones that an open bracket, string or comment continues onto.
 *
 * 1. scanner.ts cuts the line into tokens.
 * 2. grammar.ne parses them into a row, in which brackets are nested and operators are not yet grouped (flat.ts).
 * 3. group.ts applies operator precedence, and desugar.ts turns each operator into a call.
 * 4. layout.ts puts the line in its block.
 *
 * wording.ts words the errors, and advice/ replaces that wording where it can tell what the writer meant.
 *
 * These invariants hold throughout:
 * - A syntax error is a thrown `Mistake`, and abandons only its own line, so one run reports the errors of a whole
 *   file.
 * - The grammar has exactly one parse for a line, which depends on the types of its tokens alone.
 * - A tree that is returned is within the bounds of limits.ts, so later passes may recurse over it.
 * - Offsets count UTF-16 units from 0. Lines and columns count from 1, and columns count code points.
 */
import type { Block, Position } from '../tree.ts';
import { wrongDialect } from '../wrong-dialect.ts';
import { withAdvice } from './advised-mistakes.ts';
import { Cursor } from './cursor.ts';
import { groupLine } from './group.ts';
import { hasInvisible, respelled, type Respelling, respellingFor } from './invisible.ts';
import { Layout } from './layout.ts';
import { checkTreeSize, MAX_ERRORS, MAX_NESTING, MAX_NODES_PER_TOKEN } from './limits.ts';
import { LineParser } from './line-parser.ts';
import { hasNoCode } from './logical-lines.ts';
import { explainByLookalike, falseIndentation } from './lookalikes.ts';
import { asMistake, compileError, Mistake } from './mistake.ts';
import { recover } from './recovery.ts';
import { scanLine } from './scanner.ts';
import { indentationAt } from './spacing.ts';
import type { Token } from './tokens.ts';
import { noBreakIndentation } from './wording.ts';

/** A line of fewer tokens cannot make a tree that is too deep or too large, so it is not measured. */
const SHORT_LINE_TOKENS = 24;

/**
 * Parses text that `decodeSource` gave. Throws a `CompileError` with every mistake of the file. `respell` is for a
 * fragment whose names are declared elsewhere.
 */
export function parse(text: string, file: string, respell?: Respelling): Block {
  return parseWith(text, file, respell, (mistakes) => mistakes);
}

/** Parses a writer's whole script, in which a line that is not code may be prose or another language. */
export function parseScript(text: string, file: string, speakers: readonly string[] = []): Block {
  return parseWith(text, file, undefined, (mistakes, reader) => {
    const misfit = wrongDialect(text, file, 2);
    return misfit
      ? [new Mistake('wrong-dialect', misfit.message, misfit)]
      : withAdvice(mistakes, text, reader, speakers);
  });
}

function parseWith(
  text: string,
  file: string,
  respell: Respelling | undefined,
  explain: (mistakes: Mistake[], reader: FileReader) => Mistake[],
): Block {
  const reader = new FileReader(text.endsWith('\n') ? text : `${text}\n`, respell);
  const mistakes = reader.read();
  if (mistakes.length > 0) throw compileError(explain(mistakes, reader), file, text);
  // Whether to ignore an invisible character in a name depends on what the whole file declares, so it takes a second
  // pass.
  if (reader.usesInvisible && !respell) return parse(text, file, respellingFor(reader.declaredNames));
  return reader.layout.block;
}

class FileReader {
  readonly layout = new Layout();
  readonly declaredNames = new Set<string>();
  /** For each mistake within a logical line, the number of the physical line on which that starts. */
  readonly firstLines = new Map<Mistake, number>();
  /** Whether some name in use holds an invisible character. */
  usesInvisible = false;
  private readonly cursor: Cursor;
  private readonly respell: Respelling | undefined;
  private readonly lineParser = new LineParser();
  private readonly mistakes: Mistake[] = [];
  /** Names that start a line with a no-break space or the like. They are mistakes unless the file declares them. */
  private readonly falseIndentations: Token[] = [];

  constructor(text: string, respell: Respelling | undefined) {
    this.respell = respell;
    this.cursor = new Cursor(text);
  }

  read(): Mistake[] {
    const { text, locator } = this.cursor;
    let offset = 0;
    while (offset < text.length && this.mistakes.length < MAX_ERRORS) offset = this.readLine(offset) + 1;

    const undeclared = this.falseIndentations
      .filter((name) => !this.declaredNames.has(name.value))
      .slice(0, MAX_ERRORS);
    const found = [...this.mistakes, ...undeclared.map(noBreakIndentation)];
    // A line that is indented with no-break spaces gets that error alone, and none for its misalignment.
    const explained = new Set(found.filter(({ code }) => code === 'no-break-space').map(({ at }) => at.line));
    const mistakes = found.filter(({ code, at }) => code !== 'bad-indentation' || !explained.has(at.line));
    mistakes.sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column);
    if (offset < text.length) {
      const message = 'There are too many errors to read on from here. Is this file an Anselme 2 script?';
      mistakes.push(new Mistake('too-many-errors', message, locator.positionOf(offset)));
    }
    return mistakes;
  }

  /** Reads the logical line that starts at an offset, and gives the offset of its final line break. */
  private readLine(start: number): number {
    const { cursor, layout } = this;
    const indentation = indentationAt(cursor.text, start).length;
    if (cursor.text[start + indentation] === '\n') return start + indentation;

    cursor.startLine(start);
    try {
      scanLine(cursor);
    } catch (thrown) {
      const { mistake, end } = recover(cursor, asMistake(thrown));
      if (mistake.code !== 'unclosed-comment') this.enterBlock(indentation, cursor.tokens.at(0) ?? mistake.at);
      this.refuseLine(mistake, cursor.tokens);
      return end;
    }

    if (hasNoCode(cursor.tokens)) layout.addComment(indentation);
    else {
      this.enterBlock(indentation, cursor.tokens[0]);
      // The layout reports only the first line that is nested too deeply, and the rest are skipped.
      if (layout.depth <= MAX_NESTING)
        this.addLine(this.respell ? respelled(cursor.tokens, this.respell) : cursor.tokens);
    }
    return cursor.offset;
  }

  private refuseLine(cause: Mistake, tokens: readonly Token[]): void {
    const mistake = explainByLookalike(cause, tokens);
    this.mistakes.push(mistake);
    this.firstLines.set(mistake, (tokens.at(0) ?? mistake.at).line);
  }

  private enterBlock(indentation: number, at: Position): void {
    const mistake = this.layout.enter(indentation, at);
    if (mistake) this.mistakes.push(mistake);
  }

  private addLine(tokens: readonly Token[]): void {
    const { layout } = this;
    try {
      const expression = groupLine(this.lineParser.parse(tokens), tokens, layout.depth);
      if (tokens.length > SHORT_LINE_TOKENS)
        checkTreeSize(expression, layout.depth, tokens.length * MAX_NODES_PER_TOKEN);
      layout.add(expression);
    } catch (thrown) {
      this.refuseLine(asMistake(thrown), tokens);
      return;
    }
    for (const { type, value } of tokens) {
      if (type === 'declared') this.declaredNames.add(value);
      else if (type === 'name' || type === 'factor') this.usesInvisible ||= hasInvisible(value);
    }
    const lookalike = falseIndentation(tokens);
    if (lookalike) this.falseIndentations.push(lookalike);
  }
}
