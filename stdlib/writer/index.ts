/** The writer's library: names that mean something only where neither a script nor the host defines them. */
import type { Topic } from '../natives.ts';
import { menus } from './menus.ts';
import { numbers } from './numbers.ts';
import { once } from './once.ts';
import { plurals } from './plurals.ts';
import { sequences } from './sequences.ts';
import { storylets } from './storylets.ts';
import { strings } from './strings.ts';

export const WRITER_TOPICS: readonly Topic[] = [numbers, strings, sequences, once, menus, storylets, plurals];
