import { afterEach, expect, test, vi } from 'vitest';
import { colorsFor, printable } from '../../tools/cli/terminal.ts';
import { wrap } from '../../tools/cli/wrap.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  [true, '', 'xterm', true],
  [false, '', 'xterm', false],
  [true, '1', 'xterm', false],
  [true, '', 'dumb', false],
])('terminal %s, NO_COLOR=%s, TERM=%s: colour is %s', (isTTY, noColor, term, expected) => {
  vi.stubEnv('NO_COLOR', noColor).stubEnv('TERM', term).stubEnv('CI', '1');
  expect(colorsFor({ isTTY }).isColorSupported).toBe(expected);
});

test('of the control characters, only line feeds and tabs get through', () => {
  expect(printable('a\x1b[2J\x9b\r\x07\n\té🙂')).toBe('a\ufffd[2J\ufffd\ufffd\ufffd\n\té🙂');
});

test('lines break between words, and colours take no room', () => {
  expect(wrap('  one two three\nfour', 9)).toBe('  one two\n  three\nfour');
  expect(wrap('日本語 です ね', 9)).toBe('日本語\nです ね');
  expect(wrap('ne\u0301e a\u0300 Pau', 9)).toBe('née à Pau');
  expect(wrap('\x1b[1mone\x1b[22m two', 7)).toBe('\x1b[1mone\x1b[22m two');
  expect(wrap('unbreakable a', 4)).toBe('unbreakable\na');
});
