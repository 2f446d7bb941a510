import { expect, test } from 'vitest';
import { transcript } from './support.js';

const PRELUDE = ':l = [1, (), "a"] ⏎:m = {k=1, "x"} ⏎$ f ⏎→f ⏎$ g ⏎→g ⏎';
const shown = (code, options) => transcript(`${PRELUDE}<{${code}}>`, [], options).replace(/^<(.*)>$/, '$1');

test.each([
  ['4/2, -0, 1/0, 1%0, -7//2, 7%-3, 0^0', '[2, 0, inf, nan, -4, -2, 1]'],
  ['.1+.2 == .3, .1*3*10 == 3, 0/0 == 0/0, -0 == 0, 5::"kg" == 5', '[0, 0, 0, 1, 0]'],
  ['1::"kg" + 2, len("é😀"), !(0::"t"), !""', '[3, 2, 0, 0]'],
  ['[] == [], constant([1]) == constant([1]), constant(l) == l, constant(m) == constant(m)', '[0, 1, 0, 1]'],
  [
    'type(1::"a"), type(1::"a"::"b"), type(&f), type(&l), pi',
    '[number, annotated, function reference, variable reference, 3.1415926535898]',
  ],
  ['name(p=(a=1)), value(p=(a=1)), annotation(1::2::3), unannotated(1::2::3)', '[a, 1, 3, 1::2]'],
  ['l(-1), find(l, ()), find(l, 9), concat(l, "-")', '[a, 2, 0, 1--a]'],
  ['l(4) := 9; l(1) += 1; insert(l, 1, 0); remove(l, 3); l', '[0, 2, a, 9]'],
  ['insert([]::"t", 1::"u")', '[1::u]::t'],
  ['insert(l, l)', '[1, , a, [...]]'],
  ['m(4/2), m("no"), {10="c", 9="d", k=()}', '[x, , {10=c, 9=d, k=}]'],
  ['m("k") := (); m(&f) := 1; m(constant([&g])) := 2; m(l) := 3; m(&f), m(constant([&g])), m(l), m([])', '[1, 2, 3, ]'],
  ['m("k") := (); m', '{2=x}'],
  ['next(&f, &g); next(&f, &g); next(&f, &g); cycle(&f, &g); cycle(&f, &g); cycle(&f, &g)', 'fggffg'],
  ['alias(&f, "s.other"); (&s).other', 'f'],
  ['rand(3, 3), rand(1), rand() < 1', '[3, 1, 1]'],
])('%s gives %s', (code, printed) => expect(shown(code)).toBe(printed));

// prettier-ignore
test.each([
  '"a"::number + 1', '"a" < "b"', 'l(0)', 'l(1.5)', 'l(-4)', 'l(5) := 1', 'insert(l, -1, 0)', 'insert(l, 5, 0)',
  'remove([])', 'remove(l, 4)', 'len(m)', 'rand(2, 1)', 'rand(1.5)', 'next()', 'random(1)', 'constant(insert(l, l))',
  'constant(m)("k") := 1', 'alias(&f, "a-b")', 'alias(&f, "s.seen")', 'len((l)=1)', '&1',
])('%s is an error', (code) => expect(shown(code)).toMatch(/^error at 7: (?!the script cannot go on)/));

test('French adds its aliases, and without a language there are none', () => {
  expect(shown('ajouter(l, nombre)!longueur, f.vu, len(l)', { language: 'fr' })).toBe('[4, 0, 4]');
  expect(transcript(':seen = 5 ⏎{seen}{👁️}', [], { language: undefined })).toBe('50');
});
