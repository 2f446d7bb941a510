/**
 * The writer's library: helpers for menus, one-time lines, collections, strings and plurals.
 *
 * Its names are fallbacks, which mean something only where neither a script nor the host defines them. So adding one
 * never changes an existing story. The invariants of the standard library (../index.ts) hold here too.
 */
import { WRITER_FRENCH_NAMES } from '../../vm/code/library-names.ts';
import type { Language } from '../../vm/exec/world.ts';
import type { Value } from '../../vm/values/values.ts';
import { byName, withNames } from '../index.ts';
import { nativesOf } from '../natives.ts';
import { menus } from './menus.ts';
import { numbers } from './numbers.ts';
import { once } from './once.ts';
import { plurals } from './plurals.ts';
import { sequences } from './sequences.ts';
import { storylets } from './storylets.ts';
import { strings } from './strings.ts';

const english = byName(nativesOf(numbers, strings, sequences, once, menus, storylets, plurals));

export const WRITER_LIBRARIES: Readonly<Record<Language, ReadonlyMap<string, Value>>> = {
  en: english,
  fr: withNames(english, Object.entries(WRITER_FRENCH_NAMES)),
};
