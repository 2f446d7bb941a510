/** The statements of JavaScript, Python and Lua, which share too much to be told apart line by line. */
import {
  BLOCKS_END,
  branch,
  COMMENT,
  define,
  defineConstant,
  defineFunction,
  ELSE,
  forLoop,
  type Habit,
  include,
  pattern,
  whileLoop,
} from './habit.ts';
import { rewrite } from './rewrites.ts';
import { asCode } from './spellings.ts';

const OPENERS: Readonly<Record<string, string | undefined>> = {
  ':': 'No colon follows a condition or a loop here.',
  '{': 'Indentation makes a block here, not braces.',
  then: 'There is no "then" or "end" here.',
  do: 'There is no "do" or "end" here.',
};

/** Says what is wrong with the way that a line opens its block. */
function noOpener(opener: string): string {
  return OPENERS[opener] ?? 'This is a call here, so it takes parentheses.';
}

// prettier-ignore
export const STATEMENTS: readonly Habit[] = [
  [pattern`^(?:export |async |local )*(function|def|func|fn)\s+(?<defines>NAME)\s*(?:\(([^)]*)\)|:?$)`,
    (keyword, name, parameters) => `There is no "${keyword}" here. ${defineFunction(name, parameters)}`],
  [pattern`^(?:(?:let|const|var|local)\s+|:)?(?<defines>NAME)\s*=\s*(?:(?:async )?(?:\(([^)]*)\)\s*=>|(NAME) =>)|function\s*\(([^)]*)\)|lambda\b([^:]*):)`,
    (name, ...parameters) => `A function starts with $ here. ${defineFunction(name, parameters.join(''))}`],
  [pattern`^(?:export )?const\s+(?<defines>NAME)\s*=(.*)`, (name, value) => `There is no "const" here. ${defineConstant(name, value)}`],
  [pattern`^(?:export )?(let|var|local|Let|Var|Local|int|float|bool|string)\s+(?<defines>NAME)\s*(?:(?::\s*\w+\s*)?=(.*)|;?$)`,
    (keyword, name, value) => `There is no "${keyword}" here. ${define(name, value)}`],
  [pattern`^(?<defines>NAME)\s*:=(.*)`, (name, value) => `There is no := here. ${define(name, value)}`],
  [pattern`^:@?\$(?<defines>[^(:]+?)\s*(?:\((.*)\))?\s*([:{])$`, (name, parameters, opener) => `${opener === ':' ? 'No colon ends this line here.' : noOpener(opener)} ${defineFunction(name, parameters)}`],
  [pattern`^set\s+\$?(NAME)\s*(?:to\b|=)(.*)`, (name, value) => `There is no "set" here. Write: ${rewrite(`${asCode(name)} = ${asCode(value)}`)}`],
  [pattern`^(global|nonlocal)\s+NAME(?:, NAME)*$`, (keyword) => `There is no "${keyword}" here: a function may assign any variable around it. Delete this line.`],
  [pattern`^class\s+(?<defines>NAME).*[:{]$`, () => 'There are no classes here. Keep the fields in a table, as in *{name: "Ada"}, and write functions that take it.'],

  [pattern`^\}?\s*(elif|elseif|elsif)\b(.*?)\s*(?::|\{|\bthen)?$`, (keyword, condition) => `There is no "${keyword}" here. ${branch(keyword, condition)}`],
  [pattern`^\}?\s*([iI]f|[eE]lse if)\b(.+?)\s*(:|\{|\bthen)$`, (keyword, condition, opener) => `${noOpener(opener)} ${branch(keyword, condition)}`],
  [pattern`^(if|else if)\b(.+?)\s*\b(then)\b`, (keyword, condition, opener) => `${noOpener(opener)} ${branch(keyword, condition)}`],
  [pattern`^(if|else if)\s*(\(.*?\))\s*(\{|:)`, (keyword, condition, opener) => `${noOpener(opener)} ${branch(keyword, condition)}`],
  [pattern`^(if|else if) ([^(\s][^:]*?)\s*(?:(:).*)?$`, (keyword, condition, opener) => `${noOpener(opener)} ${branch(keyword, condition)}`],
  [pattern`^(if|else if)\s*(\([^()]*\))\s*[\p{L}|*]`, (keyword, condition) => `What a condition guards goes on the next line. ${branch(keyword, condition)}`],
  [pattern`^\}?\s*[eE]lse!?\s*(:|\{)`, (opener) => `${opener === ':' ? 'No colon follows "else" here.' : noOpener(opener)} ${ELSE}`],
  [pattern`^else\s*\((.+)\)$`, (condition) => `"else" takes no condition. ${branch('else if', condition)}`],
  [pattern`^(?<unknown>otherwise)[!:]?$`, () => `There is no "otherwise" here. ${ELSE}`],
  [pattern`^(?<unknown>unless)\s*\(?(.+?)\)?$`, (_, condition) => `There is no "unless" here. ${branch('if', `!(${condition})`)}`],
  [pattern`^(?:switch\s*\(.*\)\s*\{?|match\s.*:|case\s.*:|default:)$`, () => 'There is no switch here. Write "if(…)", "else if(…)" and "else!", each above its indented lines.'],

  [pattern`^while\b(.+?)\s*(:|\{|\bdo)$`, (condition, opener) => `${noOpener(opener)} ${whileLoop(condition)}`],
  [pattern`^while ([^(\s].*)`, (condition) => `${noOpener('')} ${whileLoop(condition)}`],
  [pattern`^(?:repeat|do\s*\{?)$`, () => `There is no such loop here. ${whileLoop('condition')}`],
  [pattern`^(?<closes>until)\s`, () => `There is no such loop here. ${whileLoop('condition')}`],
  [pattern`^for\s*\(\s*(?:(?:let|const|var) |:)?(?<defines>NAME)[ ␣](?:of|in)[ ␣](.*)\)\s*[{:]?$`, (name, items) => `A loop is a call here. ${forLoop(name, items)}`],
  [pattern`^for\s*\(\s*(?:(?:let|var|int) )?(?<defines>NAME)\s*=[^;]*;[^<;]*(?:<=?([^;]*))?;`, (name, last) => `A loop is a call here, and counts from 1. ${forLoop(name, `range(${last.trim() || '…'})`)}`],
  [pattern`^for (?:NAME\s*,\s*)?(?<defines>NAME) in (?:i?pairs\((.*)\)|(.*?))\s*(?::|\bdo|\{)?$`, (name, paired, items) => `A loop is a call here. ${forLoop(name, paired || items)}`],
  [pattern`^for\s*\(\s*(?<defines>NAME)\s*,(.*)\)$`, (name, items) => `The variable of a loop takes a colon. ${forLoop(name, items)}`],
  [pattern`^for (?<defines>NAME)\s*=(.*?)(?:\bdo)?$`, (name, bounds) => `A loop is a call here. ${forLoop(name, `range(${bounds.trim()})`)}`],

  [pattern`^(?<closes>(?<unknown>end|endif|end if|fi)\)?|\}[)\s;]*)$`, () => `Nothing closes a block here. ${BLOCKS_END}`],
  [pattern`^(?<unknown>pass)$`, () => 'There is no "pass" here. Write "()" for a line that does nothing.'],
  [pattern`^(return|print|wait until|(?:wait|after|every)(?= +\d)|error|include|load|cue) +([^(\s=!].*)`,
    (name, value) => `To call "${name}", put what follows it in parentheses: ${rewrite(`${name}(${asCode(value)})`)}`],
  [pattern`^(?:try\s*[:{]|\}?\s*(?:catch|except|finally)\b.*[:{])$`, () => 'An error cannot be caught here: it ends the run. Test for its cause with "if(…)" first.'],
  [pattern`^(?:throw|raise) .*?("[^"]*")?\)?;?$`, (message) => `To end the run with an error, write: error(${message || '"…"'})`],
  [pattern`^(?:import\b.*?|from\b.*?|(?:.*=\s*)?(?<unknown>require|dofile)\s*\(?)\s*["']([^"']*)["']\)?;?$`, (_, path) => `There are no modules here. ${include(path)}`],
  [pattern`^(?:import|from) (NAME)`, (name) => `There are no modules here, and the library needs no import. ${include(name)}`],
  [pattern`^::(NAME)::$`, (label) => `This is a label of Lua. Write "${rewrite(`#${asCode(label)}`)}".`],
  [pattern`^(?:(NAME(?:\.NAME)*)\s*([-+])\2|([-+])\3(NAME));?$`,
    (before, sign, signFirst, after) => `There is no ++ or -- here. Write "${rewrite(`${asCode(before || after)} ${sign || signFirst}= 1`)}". ${signFirst === '-' ? COMMENT : ''}`.trim()],

  [pattern`^(?:"""|'''|<!--|--\[\[|--\s*[^-\s>]|#[\s#!]|;\s*\p{L}|\\\\)`,
    () => `This is no comment here. ${COMMENT} A label is written "#label", and tags go before a #, as in: mood: "sad" #`],
  [pattern`^:?[^|#:]*[\p{L}\d)\]"!]\s+(?:--\s+\p{L}|#\s*(?<unknown>\p{L}[\p{L}\d ,.']*)$)`, () => `The end of this line is no comment here. ${COMMENT}`],
];
