import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from '../../../tools/project/config.ts';
import { resolveSettings } from '../../../tools/project/settings.ts';
import { folderWith } from '../../support/command.ts';

const pathWith = (content) => join(folderWith({ 'anselme.config.json': content }), 'anselme.config.json');

test.each([
  ['a byte order mark and CR LF', '\ufeff{\r\n"main": "é/a.ans"\r\n}'],
  ['UTF-16', Buffer.from('\ufeff{ "main": "é/a.ans" }', 'utf16le')],
  ['a Windows path', '{ "main": "é\\\\a.ans" }'],
])('a config may have %s', (_, content) => {
  const path = pathWith(content);
  expect(readConfig(path)).toEqual({ main: join(path, '../é/a.ans') });
});

test.each([
  ['', /:1:1: .*is empty/],
  ['```json\n{}\n```', /:1:1: .*begin with \{/],
  ['{ "release": True }', /:1:14: .*needs double quotes/],
  [Buffer.from('{ "main": "é" }', 'latin1'), /:1:12: .*code page. Save it as UTF-8.\n/],
  ['[]', /:1:1: .*is an object/],
  ['{\n"release": true,\n}', /:3:1: .*comma too many/],
  ['{\n// note\n}', /:2:1: .*comments/],
  ['{ "main": “a.ans” }', /:1:11: .*straight double quotes/],
  ['{ "main": "story\\main.ans" }', /:1:18: .*backslash/],
  ['{ "main": "a"\n  "output": "b" }', /:2:3: .*comma/],
  ['{ "main": "a\n}', /:1:13: .*cut short/],
  ['{\u00a0"main": "a" }', /:1:2: .*no-break/],
  ['{ "release": true,\n"release": 1 }', /:2:1: .*true or false/],
  ['{ "main": "a"', /:1:14: .*ends too soon/],
  ['{ "define": { "mian": 1 },\n"mian": "a" }', /:2:1: .*no option "mian"; did you mean "main"/],
  ['{ "__proto__": {} }', /no option "__proto__"/],
  ['{ "release": "yes",\n"locale": "en_US" }', /:1:3: .*true or false[^]*:2:1: .*language tag/],
  ['{ "define": { "A": null } }', /"define" must be/],
  ['{ "host": ["gold", "play_sound(file)"] }', /"play_sound\(file\)" is neither a name/],
  ['{ "silence": ["unused-varaible"] }', /did you mean "unused-variable"/],
  ['{ "silence": ["unclosed-string"] }', /not the code of a check or a warning\./],
  ['{ "encoding": "runes" }', /"encoding" must be/],
])('%j is refused at its place', (content, message) => {
  expect(() => readConfig(pathWith(content))).toThrow(message);
});

test('options replace those of the config, but add to its definitions and lists', () => {
  const config = pathWith('{ "release": true, "locale": "fr", "define": { "A": 1, "B": 1 }, "host": ["a"] }');
  expect(resolveSettings({ config, release: false, locale: undefined, define: { B: 2 }, host: ['b'] })).toMatchObject({
    release: false,
    locale: 'fr',
    define: { A: 1, B: 2 },
    host: ['a', 'b'],
  });
});

test('checks, and the warnings of loads and translations, can be silenced', () => {
  const silence = ['undefined-name', 'computed-load', 'missing-translation'];
  expect(readConfig(pathWith(JSON.stringify({ silence })))).toEqual({ silence });
});
