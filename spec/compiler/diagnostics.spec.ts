import { expect, it } from 'vitest';
import { CompileError, formatDiagnostic, withSourceLines, type Diagnostic } from '../../compiler/diagnostics.ts';

const plain: Diagnostic = { code: 'a-b', severity: 'error', message: 'No.', file: 'a.ans', line: 2, column: 3 };
const excerpt = (sourceLine: string, column: number) =>
  formatDiagnostic({ ...plain, sourceLine, column })
    .split('\n')
    .slice(1)
    .map((line) => line.slice(' 2 | '.length));

it('shows the place, the code, the line and a caret', () => {
  const error = new CompileError(withSourceLines([plain], 'a\nb ?\n'));
  expect(error.name).toBe('CompileError');
  expect(error.message).toBe('a.ans:2:3: error[a-b]: No.\n 2 | b ?\n   |   ^');
});

it('is one line without a source', () => expect(formatDiagnostic(plain)).toBe('a.ans:2:3: error[a-b]: No.'));

it('is coloured on request', () => expect(formatDiagnostic(plain, { color: true })).toContain('\x1b[1;31merror'));

it.each([
  ['\ta?', 3, 5],
  ['日本?', 3, 4],
  ['🙂?', 2, 2],
  ['👩‍🚀?', 4, 2],
  ['e\u0301?', 3, 1],
  ['ab', 3, 2],
])('puts the caret of %j under column %i', (line, column, cells) => {
  expect(excerpt(line, column)[1]).toBe(`${' '.repeat(cells)}^`);
});

it('cuts a long line around the caret', () => {
  const [line, caret] = excerpt(`${'a'.repeat(5000)}?${'b'.repeat(5000)}`, 5001);
  expect(line).toMatch(/^…a{70}\?b{69}…$/);
  expect(caret.indexOf('^')).toBe(line.indexOf('?'));
});

it('shows no control character of the file', () => {
  expect(excerpt('\x1b[2J\x07\u202e', 1)[0]).toBe('�[2J��');
  expect(formatDiagnostic({ ...plain, message: '\x1b', file: '\r' })).toBe('�:2:3: error[a-b]: �');
});
