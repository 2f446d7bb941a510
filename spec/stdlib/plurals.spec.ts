import { expect, test } from 'vitest';
import { compile, createState } from '../../index.ts';

const evaluate = (code: string, locale?: string) => createState().eval(compile(code, { locale }));
const FORMS = 'zero="zero", one="one", two="two", few="few", many="many", other="other"';

test.each([
  ['plural', undefined, [0, 1, -1, 1.5, 1.0001], 'other one one other other'],
  ['plural', 'fr', [0, 1, 1.5, 2], 'one one one other'],
  ['plural', 'ru', [1, 2, 5, 11, 21, 1.5], 'one few many many one other'],
  ['plural', 'ar', [0, 1, 2, 3, 11, 100], 'zero one two few many other'],
  ['plural', 'ja', [1], 'other'],
  ['ordinal', 'en', [1, 2, 3, 4, 11, 22], 'one two few other other two'],
  ['ordinal', 'fr', [1, 2], 'one other'],
])('%s in %s of %j', (name, locale, numbers, forms) => {
  expect(numbers.map((n) => evaluate(`${name}(${n}, ${FORMS})`, locale)).join(' ')).toBe(forms);
});

test.each([
  ['plural(2, "egg", "eggs")', 'eggs'],
  ['ordinal(2, one="st", other="th")', 'th'],
  ['plural(1, one="", other="s")', ''],
  ['plural(0, one="un", other="des", locale="fr")', 'un'],
  ['plural(1.5, one="час", few="часа", many="часов", locale="ru")', 'часа'],
  [':$plural(n) "mine"; plural(1)', 'mine'],
  [':ordinal = 3; ordinal', 3],
])('%s', (code, value) => expect(evaluate(code.replace('; ', '\n'))).toBe(value));

test.each([
  ['plural(2, one="egg")', /needs the form "other"/],
  ['plural(2, other="", locale="no such")', /"no such" is not a locale/],
])('%s is an error', (code, message) => expect(() => evaluate(code)).toThrow(message));

test('the French name', () => {
  expect(createState({ language: 'fr' }).eval('pluriel(2, "œuf", "œufs")')).toBe('œufs');
});
