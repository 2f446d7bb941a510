import { describe, expect, it } from 'vitest';
import { decodeSource } from '../../compiler/source.ts';
import { diagnosticsOf, summarize } from './helpers.ts';

const decode = (source: string | Uint8Array, encoding?: string) => decodeSource(source, { file: 'a.ans', encoding });
const utf16le = (text: string) => Buffer.from(text, 'utf16le');

describe.each(['| Un café 🙂\n\t| Non\n', '| 今日は一日中、雨が降っていました。\n', '| Привет\n', ''])('%j', (text) => {
  it.each([
    ['a string with a mark', `\ufeff${text}`],
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['CR LF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16 LE', utf16le(text)],
    ['UTF-16 BE', utf16le(text).swap16()],
    ['UTF-16 LE with a mark', utf16le(`\ufeff${text}`)],
    ['UTF-16 BE with a mark', utf16le(`\ufeff${text}`).swap16()],
  ])('is read from %s', (_, source) => expect(decode(source)).toBe(text));
});

describe('a legacy code page', () => {
  const bytes = Buffer.from('| a\r\n| caf\xe9 \x93x\x94', 'latin1');

  it('is refused at its first character', () => {
    const [diagnostic] = diagnosticsOf(() => decode(bytes));
    expect(diagnostic).toMatchObject({ code: 'invalid-encoding', line: 2, column: 6, sourceLine: '| caf� �x�' });
    expect(diagnostic.message).toMatch(/legacy code page.*--encoding/);
  });

  it('is read when it is named', () => expect(decode(bytes, 'windows-1252')).toBe('| a\n| café “x”'));
  it('yields to a byte order mark', () => expect(decode(Buffer.from('\ufeffé'), 'windows-1252')).toBe('é'));
});

it.each([
  ['a character cut short', () => decode(Buffer.from('🙂é').subarray(0, 5)), '1:2 invalid-encoding'],
  ['UTF-16 cut short', () => decode(utf16le('\ufeffab').subarray(0, 5)), '1:2 invalid-encoding'],
  ['an unknown encoding', () => decode(Buffer.from('a'), 'klingon'), '1:1 unknown-encoding'],
  ['binary data', () => decode(Buffer.from('ANSC\x01\0\0\0\x93\xa1\x02\x05', 'latin1')), '1:1 binary-file'],
  ['a stray NUL', () => decode(Buffer.from('a\r\n| b\0c')), '2:4 binary-file'],
  ['UTF-32', () => decode(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])), '1:1 binary-file'],
  ['a huge file', () => decode(new Uint8Array(2 ** 25 + 1)), '1:1 file-too-large'],
])('refuses %s', (_, action, errors) => expect(summarize(action)).toBe(errors));

it('never garbles a Korean syllable that the decoder lacks', () => {
  const bytes = Uint8Array.of(0x8c, 0x63);
  // Node's decoder may come to follow the standard, as browsers' do.
  if (new TextDecoder('euc-kr').decode(bytes) === '똠') expect(decode(bytes, 'euc-kr')).toBe('똠');
  else expect(() => decode(bytes, 'euc-kr')).toThrow('not valid euc-kr');
});
