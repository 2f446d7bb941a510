/** Picks the form of a word that goes with a number, by the rules of the language that the calling text is in. */
import { cached } from '../../vm/base/cached.ts';
import { charge, ALLOCATION_COST, chargeReading } from '../../vm/base/limits.ts';
import { fail } from '../../vm/base/errors.ts';
import { failWithout } from '../../vm/base/facilities.ts';
import { localeOf } from '../../vm/exec/switching.ts';
import type { NativeBody } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import type { Topic } from '../natives.ts';

const PLURAL_FORMS = ['one', 'other', 'zero', 'two', 'few', 'many'];
const MOST_CACHED_LOCALES = 100;
const PARAMETERS = `(n::is number, ${PLURAL_FORMS.join('=(), ')}=(), locale::is string="")`;

function picker(type: Intl.PluralRuleType): NativeBody {
  const known = new Map<string, Intl.PluralRules>();
  return (vm, n: number, ...given: Value[]) => {
    const locale = (given[PLURAL_FORMS.length] as string) || localeOf(vm);
    charge(4 * ALLOCATION_COST);
    if (known.size > MOST_CACHED_LOCALES) known.clear();
    const form = cached(known, chargeReading(locale), () => rulesOf(locale, type)).select(n);
    const needed = form === 'other' ? '"other"' : `"${form}" or "other"`;
    // Russian, Ukrainian and Polish have `other` for fractions alone, so it gets left out. `few` is nearest to it.
    const fallback = given[1] ?? (Number.isInteger(n) ? null : given[PLURAL_FORMS.indexOf('few')]);
    return given[PLURAL_FORMS.indexOf(form)] ?? fallback ?? fail(`${n} needs the form ${needed} in "${locale}"`);
  };
}

function rulesOf(locale: string, type: Intl.PluralRuleType): Intl.PluralRules {
  charge(100 * ALLOCATION_COST);
  if (!globalThis.Intl?.PluralRules) failWithout('Intl.PluralRules');
  try {
    // Left alone, Intl would take the player's language for one that it lacks, and round to three decimals.
    return new Intl.PluralRules([locale, 'en'], { type, maximumSignificantDigits: 14 });
  } catch {
    failLocale(locale);
  }
}

export function failLocale(locale: string): never {
  fail(`"${locale}" is not a locale, such as "fr" or "pt-BR"`);
}

export const plurals: Topic = {
  [`plural${PARAMETERS}`]: picker('cardinal'),
  [`ordinal${PARAMETERS}`]: picker('ordinal'),
};
