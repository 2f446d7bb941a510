/** The French names, each with the English one whose value it starts with. Those of control flow are in `INLINABLE`. */
// prettier-ignore
export const FRENCH_NAMES: Readonly<Record<string, string>> = {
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
