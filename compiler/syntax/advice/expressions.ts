/** Expressions and library functions of other languages that take another form here, wherever they stand in a line. */
import { type Habit, pattern } from './habit.ts';
import { asCode } from './spellings.ts';

/** Each row lists foreign functions, and gives ours. */
// prettier-ignore
const FUNCTIONS = byName([
  ['console.log io.write alert',                     'print(…) for the log, or a line that starts with | for the player'],
  ['Math.random math.random random.random',          'rand(), or rand(1, 6) for a whole number'],
  ['RANDOM random.randint renpy.random.randint randint random_range dice', 'rand(1, 6), with both ends included'],
  ['random.choice renpy.random.choice LIST_RANDOM',  'pick(items)'],
  ['str String tostring string.format',              'a string with the value in braces, as in "{gold}"'],
  ['int float Number parseInt parseFloat tonumber',  'to number(…) for a string, or floor(…) for a number'],
  ['INT FLOOR',                                      'floor(…)'],
  ['POW pow Math.pow math.pow',                      'a ^ b'],
  ['LIST_COUNT length',                              'len(…)'],
  ['READ_COUNT visited_count',                       'visits(scene)'],
  ['TURNS TURNS_SINCE CHOICE_COUNT',                 'a variable of your own that counts, or visits(scene)'],
  ['table.insert',                                   'list!insert(item)'],
  ['table.remove',                                   'list!remove(place)'],
  ['table.concat',                                   'list!join(", ")'],
  ['setTimeout time.sleep sleep renpy.pause',        'wait(seconds), with a clock'],
  ['renpy.jump',                                     'go to(scene)'],
]);

// prettier-ignore
const METHODS = byName([
  ['length size len',            'len'],
  ['push append add insert',     'insert(…)'],
  ['pop remove',                 'remove'],
  ['includes contains',          'contains(…)'],
  ['indexOf index find',         'find(…)'],
  ['toUpperCase upper',          'upper'],
  ['toLowerCase lower',          'lower'],
  ['trim strip',                 'trim'],
  ['startsWith startswith',      'starts with(…)'],
  ['endsWith endswith',          'ends with(…)'],
  ...['join', 'split', 'map', 'filter', 'slice', 'replace', 'sort'].map((name) => [name, `${name}(…)`] as const),
]);

function byName(rows: readonly (readonly [names: string, ours: string])[]): ReadonlyMap<string, string> {
  return new Map(rows.flatMap(([names, ours]) => names.split(' ').map((name) => [name, ours] as const)));
}

function anyOf(table: ReadonlyMap<string, string>): string {
  return [...table.keys()].join('|').replaceAll('.', '\\.');
}

// prettier-ignore
export const EXPRESSIONS: readonly Habit[] = [
  [new RegExp(`(?<![\\p{L}\\d_.␣] ?)(?<unknown>${anyOf(FUNCTIONS)})\\(`, 'u'),
    (name) => `There is no "${name}" here. Write ${FUNCTIONS.get(name)}.`],
  [pattern`(?<![\p{L}.])(?<unknown>[mM]ath|string)\.(\w+)`,
    (module, name) => `The library has no "${module}." before its names. Write "${name.toLowerCase()}" alone.`],
  [new RegExp(`(\\p{L}[\\p{L}\\d␣]*)(?:\\.|:(?=\\w+\\())(${anyOf(METHODS)})(?![\\p{L}\\d␣]| \\p{L})`, 'u'),
    (owner, name) => `A value has no methods here, and ! passes it to a function. Write "${owner}!${METHODS.get(name)}".`],
  [pattern`(NAME)\.forEach\(`, (items) => `A loop is a call here. Write "for(:item, ${items})", and indent its lines under it.`],
  [pattern`(?<![\p{L}␣] ?)(?!(?:pick|cycle|next|vary|random|min|max|shuffle|sort|len|join|size)\[)(NAME)\[(\d+|NAME|"[^"]*")\]`,
    (owner, key) => `Items are read with parentheses here, and count from 1. Write: ${asCode(owner)}(${key === '0' ? 1 : key})`],
  [pattern`[(⟦=]\s*#(NAME)\s*(?:[-+<>]|==)`, (list) => `A # makes a label here. For a length, write "len(${asCode(list)})".`],
  [pattern`[(⟦=]\s*([^(⟦=?]+(?:[=!<>]=[^(⟦=?]+)?)\?([^?:]+):([^?:⟧)]+)`, conditional],
  [pattern`[(⟦=]\s*("[^"]*"|'[^']*'|\d+|NAME) if (.+) else ([^⟧)]+)`, (chosen, condition, other) => conditional(condition, chosen, other)],
  [pattern`\(\s*("[^"]*"|'[^']*'|NAME) (not )?in (NAME)\s*\)`,
    (item, not, list) => `There is no "in" here. Write: ${not && '!'}contains(${asCode(list)}, ${asCode(item)})`],
  [pattern`⟦/(?:\w+)?⟧|⟦(?<unknown>[wp]|nw|fast)⟧|⟦(?:color|size|cps|font|w|p)=`,
    () => 'These are text tags of Ren\'Py, and braces hold code here. To tag some words, write {style: "bold" # | words}.'],
  [pattern`⟦\s*if ([^⟧]+)⟧`, (condition) => `For words that depend on a condition, write {say if(${asCode(condition)}, "these", "those")}.`],
  [pattern`\?\?`, () => 'There is no ?? here. "a | b" gives b if a is nil or false.'],
  [pattern`(?:\(([^()]*)\)|(?<=[(,]\s*)(NAME))\s*=>|\blambda\b([^:]*):|\bfunction\s*\(([^)]*)\)`,
    (...parameters) => `A function starts with $ here, as in "$(${asCode(parameters.join(''))}) …". "At least" is >=.`],
  [pattern`^[^:]*[\p{L}\d)]\s*=>\s*\d`, () => '"At least" is >= here.'],
  [/`([^`]*)`/, (words) => `A string takes straight double quotes, and fills in its {…} with no $. Write: "${words.replaceAll('${', '{')}"`],
  [pattern`\{\s*(NAME)\s*=(?!=)\s*([^,}]*)`, (key, value) => `A key takes a colon here. Write: {${key}: ${value.trim()}}`],
  [pattern`\btypeof (NAME)`, (name) => `Write "type(${name})".`],
];

function conditional(condition: string, chosen: string, other: string): string {
  const [test, yes, no] = [condition, chosen, other].map(asCode);
  return `A choice between two values is a call here. Write if(${test}, $${yes}, $${no}), or for words in a line, {say if(${test}, ${yes}, ${no})}.`;
}
