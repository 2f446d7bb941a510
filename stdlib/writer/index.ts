/**
 * The writer's library: helpers for jumps, menus, one-time lines, collections, strings and plurals.
 *
 * Its names are fallbacks, which mean something only where neither a script nor the host defines them. So adding one
 * never changes an existing story. The invariants of the standard library (../index.ts) hold here too.
 */
import { WRITER_FRENCH_NAMES } from '../../vm/code/library-names.ts';
import { librariesOf } from '../libraries.ts';
import { nativesOf } from '../natives.ts';
import { include } from './include.ts';
import { jumps } from './jumps.ts';
import { lines } from './lines.ts';
import { menus } from './menus.ts';
import { numbers } from './numbers.ts';
import { once } from './once.ts';
import { plurals } from './plurals.ts';
import { sequences } from './sequences.ts';
import { storylets } from './storylets.ts';
import { strings } from './strings.ts';
import { visits } from './visits.ts';

const TOPICS = [numbers, strings, sequences, once, menus, storylets, plurals, jumps, visits, lines, include];

export const WRITER_LIBRARIES = librariesOf(nativesOf(...TOPICS), WRITER_FRENCH_NAMES);
