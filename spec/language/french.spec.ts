import { expect, test } from 'vitest';
import { examples } from './examples.ts';
import { play } from './play.ts';

const NAMES = `vrai=true, faux=false, afficher=print, erreur=error, nom=name, valeur=value, défini=defined,
  persister=persist, vers chaîne=to string, vers châine=to string, si=if, sinon si=else if, sinon=else, tant que=while,
  pour=for, casser=break, continuer=continue, renvoyer=return, préserver retour=keep return,
  bloc attaché=attached block, surcharge=overload, longueur=len, contient=has, trouver=find, insérer=insert,
  retirer=remove, vers tuple=to tuple, vers struct=to struct, itérer=iter, intervalle=range, inférieur=floor,
  supérieur=ceil, arrondi=round, aléatoire=overload[rand; random], depuis=from, en reprise=resuming,
  cible de reprise=resume target, suivant=next, fusionner branche=merge branch, écrire choix=write choice,
  grouper texte par tag=group text by tag, est=is, est égal=is equal, est vrai=is true, est faux=is false,
  est nul=is nil, est un booléen=is boolean, est un nombre=is number, est une chaîne=is string, est un texte=is text,
  est un symbole=is symbol, est une ancre=is anchor, est une paire=is pair, est un tuple=is tuple,
  est une liste=is list, est une séquence=is sequence, est une struct=is struct, est une table=is table,
  est un dictionnaire=is map, est un intervalle=is range, est une fonction=is function,
  est une surcharge=is overload, est un environnement=is environment`;

test.each(NAMES.split(/,\s+/).map((pair) => pair.replace(';', ',').split('=')))('%s is %s', (french, english) => {
  expect(play(`${french} == ${english}`, { language: 'fr' })).toBe('true');
  expect(play(french)).toContain(`"${french}" is not defined`);
});

examples(
  'scripts in French',
  String.raw`
  [aléatoire(5, 9), aléatoire[$"a", $"b"], aléatoire!] ⇒ [5, "b", 0.2]
  longueur = 1; :@$valeur(a, b) 0; [len("ab"), can dispatch(value, [1, 2])] ⇒ [2, false]
  if = 1; si(vrai, $2) ⇒ 2
  si = 1; if(vrai, $2) ⇒ 2
  [si(faux, $1), else($2), if(vrai, $3), sinon($4)] ⇒ [(), 2, 3, ()]
  si(condition=vrai, expression=$type(1)) ⇒ "number"
  :$f(p) [défini("p", faux), (0; défini("p", faux))]; f(1) ⇒ [true, false]
  ($ (0; [en reprise!, cible de reprise!, #a]))!depuis(#a) ⇒ [true, #a, #a]
  :@$itérer(n::est un nombre) itérer[n]; pour(:x, 1, $0) ⇒ error cannot call "iter"

  :$compter
    :n = 0
    tant que($vrai)
      n += 1
      si(n == 1, continuer)
      pour(:i, intervalle(9))
        si(i > n, casser)
        sinon si(n == 3)
          renvoyer("fini")
        sinon!
          | {n}.{i}
  compter! ⇒ <2.1 / 2.2> "fini"

  :$sauf(c, corps=bloc attaché(keep return=vrai)) !c & corps!
  sauf(faux)
    écrire choix(| Oui |)
      | Bien.
  ⇒ menu(Oui) <Bien.>

  :$dedans
    si(vrai)
      bloc attaché(2)!
  dedans!
    "le mien"
  ⇒ "le mien"
`,
  { language: 'fr' },
);

examples(
  'French words in an English script',
  String.raw`
  :$pour(a, b) [a, b]; pour(:tea, "cup") ⇒ [:tea, "cup"]
  si(true, $1) ⇒ error "si" is not defined
`,
);
