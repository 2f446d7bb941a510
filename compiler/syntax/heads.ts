/** Scans the head of a function or a definition: everything from its `$` up to its body. */
import type { Cursor } from './cursor.ts';
import type { Lexeme } from './lexer.ts';
import { INFIX_LEVELS, LEVEL, PREFIX_LEVELS } from './operators.ts';
import { scanExpression } from './scanner.ts';
import { invalidParameter, invalidSignature } from './wording.ts';

export function scanFunctionHead(cursor: Cursor, dollar: Lexeme): void {
  cursor.take('dollar', dollar);
  if (cursor.text[cursor.offset] === '(') scanParameters(cursor);
  cursor.emit('end');
}

export function scanDefinitionHead(cursor: Cursor, marker: Lexeme): void {
  cursor.take('definition', marker);
  scanSignature(cursor);
  cursor.emit('end');
}

/** Scans the `::` at the cursor and the check after it. */
export function scanCheck(cursor: Cursor): void {
  cursor.take('check', cursor.peek('parameters'));
  scanExpression(cursor, LEVEL.check);
  cursor.emit('end');
}

function scanSignature(cursor: Cursor): void {
  const first = cursor.peek('operand');
  if (first.type === 'prefix' && PREFIX_LEVELS.has(first.text)) {
    cursor.take('operator', first);
    return scanSignatureOperand(cursor);
  }

  scanSignatureOperand(cursor);
  const isOnlyName = cursor.tokens.at(-1)?.type === 'declared';
  const next = cursor.peek('operator');
  if (INFIX_LEVELS.has(next.text) && operandFollows(cursor, next)) {
    cursor.take('operator', next);
    scanSignatureOperand(cursor);
  } else if (next.text === '!') cursor.take('operator', next);
  else if (!isOnlyName) throw invalidSignature(cursor);
  else if (next.text === '(') scanParameters(cursor);
}

function operandFollows(cursor: Cursor, operator: Lexeme): boolean {
  const next = cursor.peekAfter(operator, 'operand');
  if (next.text !== '(') return next.type === 'name';
  return cursor.peekInside(next, 'operand').type === 'name';
}

/** Scans an operand of an operator's definition: a parameter, perhaps in parentheses. */
function scanSignatureOperand(cursor: Cursor): void {
  const first = cursor.peek('operand');
  const inParentheses = first.text === '(';
  if (inParentheses) cursor.open(first);
  if (!scanPlainParameter(cursor) || (inParentheses && !cursor.tryClose())) throw invalidSignature(cursor);
}

/** Scans a name and its check, if a name comes next. */
function scanPlainParameter(cursor: Cursor): boolean {
  const name = cursor.peek('parameters');
  if (name.type !== 'name') return false;
  cursor.take('declared', name);
  if (cursor.peek('parameters').type === 'check') scanCheck(cursor);
  return true;
}

/** Scans a parameter list. The grammar checks that its names, commas and defaults come in a valid order. */
function scanParameters(cursor: Cursor): void {
  cursor.open(cursor.peek('operand'));
  while (!cursor.tryClose()) {
    const next = cursor.peek('parameters');
    if (next.type === 'comma') cursor.take('comma', next);
    else if (next.type === 'default') {
      cursor.take('defaulted', next);
      scanExpression(cursor, LEVEL.assignment);
      cursor.emit('end');
    } else if (!scanPlainParameter(cursor)) throw invalidParameter(cursor);
  }

  const next = cursor.peek('parameters');
  if (next.type !== 'default') return;
  cursor.take('assigned', next);
  if (!scanPlainParameter(cursor)) {
    const message =
      'A = after the parameters must be followed by the name of the assigned value, as in $(key) = value; … ' +
      'To give the body of the function, leave the = out.';
    throw cursor.mistake('invalid-parameter', message);
  }
}
