/**
 * Cuts one logical line into tokens. A character can mean different things before and after an operand: `|` starts a
 * text or is "or". So the scanner tracks which of the two it expects, and puts the lexer in that state.
 */
import type { Cursor } from './cursor.ts';
import { scanCheck, scanDefinitionHead, scanFunctionHead } from './heads.ts';
import type { Lexeme } from './lexer.ts';
import { chainTooLong, MAX_NESTING, MAX_TREE_DEPTH, tooDeep } from './limits.ts';
import { scanString, scanText } from './literals.ts';
import { operatorLevel, LEVEL, prefixLevel } from './operators.ts';
import { missingName, missingOperator, missingValue } from './wording.ts';

/** Scans from the cursor up to the line break that ends the line. A line of comments gives no tokens. */
export function scanLine(cursor: Cursor): void {
  if (cursor.atLineEnd()) return;
  scanExpression(cursor, 0);
  if (!cursor.atLineEnd()) throw missingOperator(cursor);
}

/**
 * Scans operands and operators for as long as the operators are above `level`. It is 0 except in a value check or a
 * default, where the scanner must find the end because a parameter list resumes there.
 */
export function scanExpression(cursor: Cursor, level: number): void {
  cursor.descend();
  // A prefix operator of low precedence extends the expression to all that it applies to.
  let minLevel = level;
  do minLevel = Math.min(minLevel, scanOperand(cursor));
  while (scanOperators(cursor, minLevel));
  cursor.ascend();
}

/** Scans the expression in the bracket that was just opened, and its closer. */
export function scanBracketContent(cursor: Cursor): void {
  scanExpression(cursor, 0);
  if (!cursor.tryClose()) throw missingOperator(cursor);
}

function scanBracket(cursor: Cursor, opener: Lexeme): void {
  cursor.open(opener);
  if (!cursor.tryClose()) scanBracketContent(cursor);
}

/** Scans any prefix operators and then an atom. Gives the lowest level among those operators. */
function scanOperand(cursor: Cursor): number {
  let loosest = Infinity;
  for (let prefixes = 0; ; prefixes++) {
    if (prefixes > MAX_NESTING) throw tooDeep(cursor.position);
    if (cursor.atLineEnd() && !cursor.bracket) {
      cursor.emit('block');
      return loosest;
    }
    const next = cursor.peek('operand');
    if (next.type === 'prefix') {
      cursor.take('prefix', next);
      loosest = Math.min(loosest, prefixLevel(next.text));
    } else if (next.type === 'function' || next.type === 'definition') {
      (next.type === 'function' ? scanFunctionHead : scanDefinitionHead)(cursor, next);
      loosest = Math.min(loosest, LEVEL.function);
    } else {
      scanAtom(cursor, next);
      return loosest;
    }
  }
}

function scanAtom(cursor: Cursor, first: Lexeme): void {
  switch (first.type) {
    case 'name':
    case 'number':
    case 'block':
    case 'flush':
      cursor.take(first.type, first);
      return;
    case 'text':
      return scanText(cursor, first);
    case 'string':
      return scanString(cursor, first);
    case 'open':
      return scanBracket(cursor, first);
    case 'anchor':
    case 'symbol':
      if (cursor.peekAfter(first, 'operand').type !== 'name') throw missingName(cursor, first);
      cursor.take(first.type, first);
      cursor.take(first.type === 'symbol' ? 'declared' : 'name', cursor.peek('operand'));
      if (first.type === 'symbol' && cursor.peek('operator').text === '::') scanCheck(cursor);
      return;
    default:
      throw missingValue(cursor);
  }
}

/** Scans the suffixes above `minLevel`. Tells whether it then took an infix operator, which an operand must follow. */
function scanOperators(cursor: Cursor, minLevel: number): boolean {
  for (let suffixes = 0; !cursor.atLineEnd(); suffixes++) {
    if (suffixes > MAX_TREE_DEPTH) throw chainTooLong(cursor.position);
    const next = cursor.peek('operator');
    const follows = next.type === 'operator' || next.type === 'open' || next.type === 'factor';
    if (!follows || (minLevel > 0 && operatorLevel(next.text) <= minLevel)) break;
    if (next.type === 'open') scanBracket(cursor, next);
    else if (next.type === 'factor') cursor.take('factor', next);
    else if (isSuffix(cursor, next)) cursor.take('suffix', next);
    else {
      cursor.take('infix', next);
      return true;
    }
  }
  return false;
}

/** `!` is infix before a name, and `;` before anything that starts an operand. */
function isSuffix(cursor: Cursor, operator: Lexeme): boolean {
  if (operator.text !== '!' && operator.text !== ';') return false;
  const next = cursor.peekAfter(operator, 'operand');
  if (operator.text === '!') return next.type !== 'name';
  if (next.type === 'anchor' || next.type === 'symbol') return cursor.peekAfter(next, 'operand').type !== 'name';
  return next.type === 'other';
}
