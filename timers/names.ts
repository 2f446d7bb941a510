/** The names that a clock gives scripts. */
import { librariesOf } from '../stdlib/libraries.ts';
import { nativesOf } from '../stdlib/natives.ts';
import { CLOCK_FRENCH_NAMES } from '../vm/code/library-names.ts';
import { handles } from './handles.ts';
import { setters } from './setting.ts';
import { waits } from './waiting.ts';

const TOPICS = [waits, setters, handles];

export const CLOCK_LIBRARIES = librariesOf(nativesOf(...TOPICS), CLOCK_FRENCH_NAMES);
