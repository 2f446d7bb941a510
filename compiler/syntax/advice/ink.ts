/** The syntax of ink. */
import {
  branch,
  callScene,
  choice,
  COMMENT,
  define,
  defineConstant,
  defineFunction,
  ELSE,
  goTo,
  type Habit,
  include,
  pattern,
} from './habit.ts';
import { indented, rewrite } from './rewrites.ts';
import { asCode } from './spellings.ts';

const ALTERNATIVES: Readonly<Record<string, string>> = { '&': 'cycle', '~': 'vary', '!': 'next', '': 'next' };

function quoted(words: string): string {
  return `"${words.trim().replace(/^"|"$/g, '')}"`;
}

function alternatives(mark: string, items: string): string {
  const words = [...items.split('|').map(quoted), ...(mark === '!' ? ['""'] : [])];
  return `These are ink's alternatives. In a line that starts with |, write: {${ALTERNATIVES[mark]}[${words.join(', ')}]}`;
}

function inlineCondition(condition: string, branches: string): string {
  const words = branches.split('|').map(quoted).join(', ');
  return `This is ink's conditional text. In a line that starts with |, write: {say if(${asCode(condition)}, ${words})}`;
}

function inkChoice(marks: string, label: string, condition: string, words: string): string {
  const [shown, target] = words.split('->') as [string, string?];
  const [, before = '', after = ''] = /^(.*?)\[.*\](.*)/.exec(shown) ?? [];
  const notes = [
    /[\p{L}\d]/u.test(after) &&
      `Its reply starts with "${indented(`| ${(before + after).trim().replace(/ +/g, ' ')}`)}".`,
    marks.replace(/\s/g, '').length > 1 && 'Indentation alone nests it, with one * at any depth.',
    label && 'For its label, put a line of "#label" in its reply.',
    target && `In its reply, write "${rewrite(`go to(${asCode(target)})`)}".`,
    marks[0] === '+' ? 'Every such choice is sticky.' : 'For one that goes once picked, write "once choice(| …)".',
  ];
  const text = shown.replace(/\[(.*)\].*/, '$1').replace(/^\|\s*/, '');
  return [choice(text, condition), ...notes.filter(Boolean)].join(' ');
}

// prettier-ignore
export const INK: readonly Habit[] = [
  [pattern`^={2,}\s*function\s+(?<defines>NAME)\s*(?:\((.*)\))?`,
    (name, parameters) => `This is a function of ink. ${defineFunction(name, parameters)}`],
  [pattern`^={2,}\s*(?<defines>NAME(?: NAME)*)\s*(?:\((.*)\))?\s*=*$`,
    (name, parameters) => `This is a knot of ink, and a scene is a function here. ${defineFunction(name, parameters)}`],
  [pattern`^=\s*(?<defines>NAME)\s*(?:\((.*)\))?$`,
    (name, parameters) => `This is a stitch of ink. ${defineFunction(name, parameters)} Or mark the place with a line of "#${asCode(name)}".`],

  [pattern`^->\s*(?:END|DONE)$`, () => `This is a divert of ink. To end the story, write "${rewrite('end story!')}".`],
  [pattern`^->\s*->`, () => `This is how ink leaves a tunnel. Write "${rewrite('leave scene!')}", or let the scene reach its end.`],
  [pattern`^->\s*(NAME(?:\(.*\))?)\s*->`, (name) => `This is a tunnel of ink. ${callScene(name)}`],
  [pattern`^->\s*(NAME)\.(NAME)$`,
    (knot, stitch) => `This is a divert of ink. Write "${rewrite(`go to(${asCode(knot)}, from=#${asCode(stitch)})`)}".`],
  [pattern`^->\s*([\p{Ll}_#][\p{L}\p{M}\d_␣]*(?:\(.*\)|!)?)$`, (target) => `This is a divert of ink. ${goTo(target.replace(/!$/, ''))}`],
  [pattern`^(\*?\|[^|]*)\|\s*->\s*(NAME)$`,
    (_, target) => `Here -> gives a translation, and is no divert. On a line of its own, write "${rewrite(`go to(${asCode(target)})`)}".`],
  [pattern`^<-\s*(NAME(?:\(.*\))?)$`,
    (name) => `This is a thread of ink. A scene that is called adds its choices to the menu: write "${asCode(name)}${name.endsWith(')') ? '' : '!'}".`],
  [pattern`^<>|<>$`, () => 'This is the glue of ink. Write "glue!" on a line of its own, between two lines that start with |.'],

  [pattern`^VAR\s+(?<defines>NAME)\s*(?:=(.*))?$`, (name, value) => `VAR is ink's. ${define(name, value)}`],
  [pattern`^CONST\s+(?<defines>NAME)\s*=(.*)`, (name, value) => `CONST is ink's. ${defineConstant(name, value)}`],
  [pattern`^LIST\s+(?<defines>NAME)\s*=(.*)`,
    (name, items) => `LIST is ink's. Use a list of strings: ${rewrite(`:${asCode(name)} = *[${items.replace(/[()]/g, '').split(',').map(quoted).join(', ')}]`)}`],
  [pattern`^INCLUDE\s+"?([^"]+)"?$`, (path) => `INCLUDE is ink's. ${include(path)}`],
  [pattern`^EXTERNAL\s+(?<defines>NAME)`,
    (name) => `EXTERNAL is ink's. Delete this line: the game defines "${asCode(name)}", and the config's host key lists it.`],
  [pattern`^(?:TODO|FIXME)\b`, () => `A note needs a comment here: "// TODO …". ${COMMENT}`],

  [pattern`^(?:~\s*)?temp\s+(?<defines>NAME)\s*=(.*)`, (name, value) => `"~ temp" is ink's. ${define(name, value)}`],
  [pattern`^~\s*return\b(.*)`, (value) => `Code needs no ~ here. Write "${rewrite(`return(${asCode(value)})`)}".`],
  [pattern`^~\s*(NAME)\s*([-+])\2$`, (name, sign) => `Code needs no ~ here, and there is no ${sign}${sign}. Write "${rewrite(`${asCode(name)} ${sign}= 1`)}".`],
  [pattern`^~\s*(\p{L}.*)`, (code) => `The ~ is ink's, and code needs no mark here. Write: ${rewrite(asCode(code))}`],

  [pattern`^[*+][*+\s]*->(.*)`,
    (target) => `This is a fallback choice of ink. Write "fallback choice!", and indent ${target ? `"go to(${asCode(target)})"` : 'its lines'} under it.`],
  [pattern`^(?!\*\s*\||\+\+\p{Ll}\S*$|\*[^\s*][^*]*\*|\*\*\p{L}.*\*\*)([*+](?:\s*[*+])*)\s*(?:\((NAME)\)\s*(?=\S))?(?:\{([^}]*)\}\s*(?=\S))?([\p{L}\d\p{Pi}"'¿¡[|….].*)`, inkChoice],

  [pattern`^-\s*else\s*:`, () => `This is a branch of ink. ${ELSE}`],
  [pattern`^-\s*([^-:|>][^:|]*):$`, (condition) => `This is a branch of ink. ${branch('if', condition)} Those after it start with "else if".`],
  [pattern`^-(?:\s*-)*\s*\((NAME)\)`,
    (label) => `This is a gather of ink. Write "---" under the choices, and then a line of "#${asCode(label)}" for its label.`],
  [pattern`^-(?: -)*$`, () => 'This is a gather of ink. Write "---", level with the choices.'],
  [pattern`^-(?: -)*\s*->(.*)`, (target) => `This is a gather of ink, with a divert. ${goTo(target)}`],
  [pattern`^-(?: -)*(?: +\|?|\||(?=\p{Lu}))\s*([^-\s].*)`,
    (words) => `A line of text starts with |, as in "| ${words.trim()}". For ink's gather, put "---" above it, and for a choice, write "*|".`],

  [pattern`^\{\s*(?:stopping|cycle|shuffle|once)\b[^}]*:`,
    () => 'These are ink\'s alternatives. In a line that starts with |, write {next["a", "b"]}, or use cycle or vary in the same way.'],
  [pattern`^\{\s*([^:{}]+):$`, (condition) => `This is a conditional block of ink. ${branch('if', condition)}`],
  [pattern`^\{\s*([^:{}]+):\s*->([^}|]*)\}$`,
    (condition, target) => `This is a conditional divert of ink. Write "if(${asCode(condition)})", and indent "go to(${asCode(target)})" under it.`],
  [pattern`^\{$`, () => 'Braces make no block here. For ink\'s branches, write "if(…)", "else if(…)" and "else!", each above its indented lines.'],
  [pattern`(?:^\{|⟦)\s*([&~])([^⟧}]*\|[^⟧}]*)`, alternatives],
  [pattern`(?:^\{|⟦)(?![^:]*\? *["'\d])\s*(?:if )?([^:⟦⟧{}#]+?)\s*:(?!:)([^⟧}#]+)[⟧}]`, inlineCondition],
  [pattern`(?:^\{|⟦)(!?)((?<unknown>[^|⟧}"(]*)\|[^⟧}"(]*)[⟧}]`, alternatives],
  [pattern`⟦()((?:"[^"]*"\s*\|\s*)+"[^"]*")⟧`, alternatives],
  [pattern`[(⟦]\s*(NAME) (?:has|hasnt|!?\?) (NAME|"[^"]*")\s*[)⟧]`,
    (list, item) => `This is how ink tests a list. Write "contains(${asCode(list)}, ${asCode(item)})", with ! before it for the opposite.`],
];
