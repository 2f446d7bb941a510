/** The names that a clock gives scripts. */
import { byName, withNames } from '../stdlib/index.ts';
import { nativesOf } from '../stdlib/natives.ts';
import { handles } from './handles.ts';
import { setters } from './setting.ts';
import { waits } from './waiting.ts';

const TOPICS = [waits, setters, handles];

// prettier-ignore
const FRENCH_NAMES = Object.entries({
  attendre: 'wait', 'attendre que': 'wait until', 'temps limité': 'time limit',
  après: 'after', 'toutes les': 'every', pendant: 'during', quand: 'when', 'aussi longtemps que': 'as long as',
  interpoler: 'tween', séquence: 'sequence', parallèle: 'parallel', recharge: 'cooldown',
  suspendre: 'pause', reprendre: 'resume', sauter: 'skip', annuler: 'cancel', 'annuler minuteurs': 'cancel timers',
  'en cours': 'running', 'temps restant': 'time left', "durée de l'image": 'frame time',
});

const english = byName(nativesOf(...TOPICS));

export const CLOCK_LIBRARIES = { en: english, fr: withNames(english, FRENCH_NAMES) };
