import { highlightTree, tagHighlighter } from '@lezer/highlight';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anselmeLanguage, STYLES } from '../../../tools/playground/page/highlight.ts';

const highlighter = tagHighlighter(Object.entries(STYLES).map(([name, tag]) => ({ tag, class: name })));

/** Each styled stretch but the operators, as `style(text)`. */
function styled(script: string) {
  const found: string[] = [];
  highlightTree(anselmeLanguage.parser.parse(script), highlighter, (from, to, style) => {
    if (style !== 'operator') found.push(`${style}(${script.slice(from, to)})`);
  });
  return found.join(' ');
}

test.each([
  ['| if // "so" {n}!', 'mark(|) text( if // "so" ) name(n) text(!)'],
  ['*| Go\n---', 'choice(*) mark(|) text( Go) choice(---)'],
  ['a | b', 'name(a) name(b)'],
  ['f(| a, b) // c', 'name(f) mark(|) text( a, b) comment(// c)'],
  ['mood: "x{1}" # #end', 'key(mood) string("x) number(1) string(") anchor(#end)'],
  [':$the inn\n:gold = 1', 'scene(:$the inn) declared(:gold) number(1)'],
  ['else if(x!f | y!)', 'keyword(else if) name(x) name(f) name(y)'],
  ['/* a /* b */\nc */ d', 'comment(/* a /* b */) comment(c */) name(d)'],
  ['| a\\\nb\nc', 'mark(|) text( a) escape(\\) text(b) name(c)'],
  ['| half {typed\n| next', 'mark(|) text( half ) name(typed) mark(|) text( next)'],
])('%j', (script, expected) => expect(styled(script)).toBe(expected));

test('gets through anything', () => {
  const script = fc.string({ unit: fc.constantFrom(...'|"{}()[]\\/*:$#!_-a1 \n\t🙂'), maxLength: 60 });
  const isCovered = (text: string) => anselmeLanguage.parser.parse(text).length === text.length;
  fc.assert(fc.property(script, isCovered), { seed: 1, numRuns: 500 });
});
