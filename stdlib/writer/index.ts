/** The writer's library: names that mean something only where neither a script nor the host defines them. */
import type { Topic } from '../natives.ts';
import { menus } from './menus.ts';
import { numbers } from './numbers.ts';
import { once } from './once.ts';
import { plurals, PLURALS_FRENCH_NAMES } from './plurals.ts';
import { sequences } from './sequences.ts';
import { storylets } from './storylets.ts';
import { strings } from './strings.ts';

export const WRITER_TOPICS: readonly Topic[] = [numbers, strings, sequences, once, menus, storylets, plurals];

/** Each French name, with the English one. `min`, `max`, `menu` and `ordinal` are the same in both. */
// prettier-ignore
export const WRITER_FRENCH_NAMES: Readonly<Record<string, string>> = {
  borner: 'clamp', décimales: 'fixed', 'vers nombre': 'to number',

  majuscules: 'upper', minuscules: 'lower', capitaliser: 'capitalize', rogner: 'trim', 'commence par': 'starts with',
  'finit par': 'ends with', 'indice de': 'index of', découper: 'split', remplacer: 'replace', joindre: 'join',

  taille: 'size', inclut: 'contains', tranche: 'slice', inverser: 'reverse', transformer: 'map', filtrer: 'filter',
  réduire: 'fold', trier: 'sort', mélanger: 'shuffle', piocher: 'pick',

  'une fois': 'once', 'choix unique': 'once choice', 'quitter menu': 'leave menu', saynète: 'storylet',
  'jouer saynète': 'play storylet', 'fois jouée': 'times played',

  ...PLURALS_FRENCH_NAMES,
};
