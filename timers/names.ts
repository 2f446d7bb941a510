/** The names that a clock gives scripts. */
import { byName, withNames } from '../stdlib/index.ts';
import { nativesOf } from '../stdlib/natives.ts';
import { CLOCK_FRENCH_NAMES } from '../vm/code/library-names.ts';
import { handles } from './handles.ts';
import { setters } from './setting.ts';
import { waits } from './waiting.ts';

const TOPICS = [waits, setters, handles];

const english = byName(nativesOf(...TOPICS));

export const CLOCK_LIBRARIES = { en: english, fr: withNames(english, Object.entries(CLOCK_FRENCH_NAMES)) };
