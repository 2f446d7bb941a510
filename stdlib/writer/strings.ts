/** Strings, counted and cut by code point. */
import { hasSurrogates, unicodePattern } from '../../vm/base/characters.ts';
import { fail } from '../../vm/base/errors.ts';
import { failWithout } from '../../vm/base/facilities.ts';
import { ALLOCATION_COST, charge, chargeReading } from '../../vm/base/limits.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { localeOf } from '../../vm/exec/switching.ts';
import type { NativeBody } from '../../vm/values/functions.ts';
import { Tuple, type Value } from '../../vm/values/values.ts';
import type { Topic } from '../natives.ts';
import { collect, listed, slice, withResults } from './items.ts';
import { failLocale } from './plurals.ts';

/** Wraps a function whose time and result size are linear in its first argument, and charges for both. */
function onString<Args extends unknown[]>(apply: (text: string, ...args: Args) => Value): NativeBody {
  return (vm, text: string, ...args: unknown[]) => {
    charge(ALLOCATION_COST + 16 * text.length);
    if (typeof args[0] === 'string') chargeReading(args[0]);
    const result = apply(text, ...(args as Args));
    if (typeof result === 'string') vm.allowString(result.length);
    return result;
  };
}

/** Wraps a change of case, which follows the language of the calling text: "i" becomes "İ" in Turkish. */
function inLocale(convert: (text: string, locale: string) => string): NativeBody {
  const body = onString((text, locale: string) => {
    // Without Intl an engine ignores the locale, and these languages have rules of their own.
    if (!globalThis.Intl && /^(az|el|lt|tr)\b/i.test(locale)) failWithout('Intl');
    try {
      return convert(text, locale);
    } catch {
      return failLocale(locale);
    }
  });
  return (vm, text) => body(vm, text, localeOf(vm) as never);
}

function split(vm: Machine, text: string, separator: string): string[] {
  charge(ALLOCATION_COST + 16 * (text.length + separator.length));
  return separator ? text.split(separator) : [...text];
}

function join(vm: Machine, pieces: readonly string[], separator: string, last = separator): string {
  if (pieces.length < 2) return pieces[0] ?? '';
  const length =
    pieces.reduce((sum, piece) => sum + piece.length + separator.length, last.length) - 2 * separator.length;
  vm.allowString(length);
  charge(2 * length);
  return pieces.slice(0, -1).join(separator) + last + pieces.at(-1);
}

const anyInitial = unicodePattern('[\\p{L}\\p{N}]');
const dutchInitial = unicodePattern('ij|[\\p{L}\\p{N}]');

function capitalize(text: string, locale: string): string {
  // Dutch treats "ij" as one letter. Greek drops accents in words that are all capitals, but not on an initial.
  const initial = /^nl\b/i.test(locale) ? dutchInitial() : anyInitial();
  return text.replace(initial, (first) => first.toLocaleUpperCase(/^el\b/i.test(locale) ? 'en' : locale));
}

const joined = withResults('join', (vm, pieces, separator: string, last: string | undefined) =>
  join(vm, pieces as string[], separator, last),
);

export const strings: Topic = {
  'upper(s::is string)': inLocale((text, locale) => text.toLocaleUpperCase(locale)),
  'lower(s::is string)': inLocale((text, locale) => text.toLocaleLowerCase(locale)),
  'capitalize(s::is string)': inLocale(capitalize),
  'trim(s::is string)': onString((text) => text.trim()),
  'contains(s::is string, part::is string)': onString((text, part: string) => text.includes(part)),
  'starts with(s::is string, part::is string)': onString((text, part: string) => text.startsWith(part)),
  'ends with(s::is string, part::is string)': onString((text, part: string) => text.endsWith(part)),
  'index of(s::is string, part::is string)': onString((text, part: string) => {
    const at = text.indexOf(part);
    return at < 0 ? null : [...text.slice(0, at)].length + 1;
  }),
  'slice(s::is string, from::is number, to::is number=-1)': onString((text, from: number, to?: number) =>
    hasSurrogates(text) ? slice([...text], from, to).join('') : slice(text, from, to),
  ),
  'split(s::is string, separator::is string=" ")'(vm, text: string, separator = ' ') {
    const pieces = split(vm, text, separator);
    vm.allowItems(pieces.length);
    return new Tuple(pieces);
  },
  'replace(s::is string, old::is string, new::is string)': (vm, text: string, old: string, replacement: string) =>
    old ? join(vm, split(vm, text, old), replacement) : fail('replace cannot look for an empty string'),
  'join(items, separator::is string="", last::is string=separator)'(vm, source: Value, separator = '', last?: string) {
    vm.pushContinuation(joined, separator, last);
    return collect(vm, listed(vm, source));
  },
};
