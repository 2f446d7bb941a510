/**
 * The names of the library's functions: the part of what is known about them that games ship. The libraries build their
 * French names from these tables. What only the compiler and the tools need is in library-facts.ts.
 */

/** From a French name to the English one. Several English names, with commas between, make one overload. */
type FrenchNames = Readonly<Record<string, string>>;

/** The standard library's control flow, all of which the compiler can inline. */
// prettier-ignore
export const CONTROL_FRENCH_NAMES = {
  si: 'if', 'sinon si': 'else if', sinon: 'else', 'tant que': 'while', pour: 'for',
  renvoyer: 'return', casser: 'break', continuer: 'continue',
} as const;

/** The rest of the standard library. */
// prettier-ignore
export const FRENCH_NAMES: FrenchNames = {
  vrai: 'true', faux: 'false', afficher: 'print', erreur: 'error', nom: 'name', valeur: 'value', défini: 'defined',
  persister: 'persist', 'vers chaîne': 'to string', 'vers châine': 'to string',

  'préserver retour': 'keep return', 'bloc attaché': 'attached block', surcharge: 'overload',

  longueur: 'len', contient: 'has', trouver: 'find', insérer: 'insert', retirer: 'remove', 'vers tuple': 'to tuple',
  'vers struct': 'to struct', itérer: 'iter', intervalle: 'range',

  inférieur: 'floor', supérieur: 'ceil', arrondi: 'round', aléatoire: 'rand,random',

  depuis: 'from', 'en reprise': 'resuming', 'cible de reprise': 'resume target', suivant: 'next',
  'fusionner branche': 'merge branch', 'écrire choix': 'write choice', 'grouper texte par tag': 'group text by tag',

  est: 'is', 'est égal': 'is equal', 'est vrai': 'is true', 'est faux': 'is false', 'est nul': 'is nil',
  'est un booléen': 'is boolean', 'est un nombre': 'is number', 'est une chaîne': 'is string', 'est un texte': 'is text',
  'est un symbole': 'is symbol', 'est une ancre': 'is anchor', 'est une paire': 'is pair', 'est un tuple': 'is tuple',
  'est une liste': 'is list', 'est une séquence': 'is sequence', 'est une struct': 'is struct',
  'est une table': 'is table', 'est un dictionnaire': 'is map', 'est un intervalle': 'is range',
  'est une fonction': 'is function', 'est une surcharge': 'is overload', 'est un environnement': 'is environment',
};

/** The writer's library. */
// prettier-ignore
export const WRITER_FRENCH_NAMES: FrenchNames = {
  borner: 'clamp', décimales: 'fixed', 'vers nombre': 'to number',

  majuscules: 'upper', minuscules: 'lower', capitaliser: 'capitalize', rogner: 'trim', 'commence par': 'starts with',
  'finit par': 'ends with', 'indice de': 'index of', découper: 'split', remplacer: 'replace', joindre: 'join',

  taille: 'size', inclut: 'contains', tranche: 'slice', inverser: 'reverse', transformer: 'map', filtrer: 'filter',
  réduire: 'fold', trier: 'sort', mélanger: 'shuffle', piocher: 'pick',

  'une fois': 'once', 'choix unique': 'once choice', 'quitter menu': 'leave menu', saynète: 'storylet',
  'jouer saynète': 'play storylet', 'fois jouée': 'times played',

  'aller à': 'go to', 'quitter scène': 'leave scene', 'finir histoire': 'end story', visites: 'visits', visité: 'visited',
  signal: 'cue', 'dire si': 'say if', varier: 'vary', coller: 'glue', 'choix par défaut': 'fallback choice',

  pluriel: 'plural', inclure: 'include',
};

/** The functions that make a scene of a block. */
export const SCENE_MAKERS = ['script', 'storylet', 'saynète'];

/** Whether a name, in either language, is that of one of these functions of the standard or the writer's library. */
export function isNameOf(name: string, ...english: string[]): boolean {
  const tables: FrenchNames[] = [CONTROL_FRENCH_NAMES, FRENCH_NAMES, WRITER_FRENCH_NAMES];
  return english.includes(name) || tables.some((table) => english.includes(table[name]));
}

/** The functions that a clock gives scripts. */
// prettier-ignore
export const CLOCK_FRENCH_NAMES: FrenchNames = {
  attendre: 'wait', 'attendre que': 'wait until', 'temps limité': 'time limit',
  après: 'after', 'toutes les': 'every', pendant: 'during', quand: 'when', 'aussi longtemps que': 'as long as',
  interpoler: 'tween', séquence: 'sequence', parallèle: 'parallel', recharge: 'cooldown',
  suspendre: 'pause', reprendre: 'resume', sauter: 'skip', annuler: 'cancel', 'annuler minuteurs': 'cancel timers',
  'en cours': 'running', 'temps restant': 'time left', "durée de l'image": 'frame time',
};

/** Every name of the writer's library in a language. The French library has the English names too. */
export function writerNames(language: 'en' | 'fr'): string[] {
  const french = language === 'fr' ? Object.keys(WRITER_FRENCH_NAMES) : [];
  return ['min', 'max', 'menu', 'ordinal', ...Object.values(WRITER_FRENCH_NAMES), ...french];
}
