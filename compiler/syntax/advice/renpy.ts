/** The statements of Ren'Py. Its conditions and loops are Python's. */
import { callScene, choice, cue, define, defineScene, goTo, type Habit, pattern, speech, wordsOf } from './habit.ts';
import { rewrite } from './rewrites.ts';
import { asCode } from './spellings.ts';

const STATEMENT = "This is a statement of Ren'Py.";

// prettier-ignore
export const RENPY: readonly Habit[] = [
  [pattern`^label\s+\.?(?<defines>NAME)(?:\(.*\))?\s*:$`, (name) => `${STATEMENT} ${defineScene(name)}`],
  [pattern`^menu(?: NAME)?\s*:$`,
    () => `${STATEMENT} Choices need no heading here: write each as "*| …". For a menu that repeats, write "menu!".`],
  [pattern`^"([^"]*)"(?:\s+if\b(.*))?\s*:$`, (words, condition) => `This is a choice of Ren'Py. ${choice(words, condition)}`],
  [pattern`^(?<unknown>jump|goto|divert|go ?to)\s*\((NAME)\)$`, (_, target) => `There is no such function. ${goTo(target)}`],
  [pattern`^(?:jump|goto|go[ ␣]to)\s+(?:to )?(#?NAME(?: NAME)?)!?$`, (target) => `A jump is a call here. ${goTo(target)}`],
  [pattern`^call\s+(NAME(?:\(.*\))?)(?: from NAME)?$`, (name) => `${STATEMENT} ${callScene(name)}`],
  [pattern`^define\s+NAME\s*=\s*Character\(\s*(?:_\()?["']([^"']*)`,
    (speaker) => `${STATEMENT} A speaker needs no definition here. ${speech(speaker, '…')}`],
  [pattern`^(?:define|default)\s+(?<defines>NAME)\s*=(.*)`, (name, value) => `${STATEMENT} ${define(name, value)}`],
  [pattern`^\$\s*((?<defines>NAME)\s*[-+*/]?=(?!=).*|NAME(?:\.NAME)*\(.*\))$`,
    (code) => `A $ makes a function here, which nothing calls. Leave it out: ${rewrite(asCode(code))}`],
  [pattern`^(?:init(?: -?\d+)?(?: python)?|python)\s*:$`, () => `${STATEMENT} Code needs no heading here: delete this line, and unindent its block.`],
  [pattern`^(?:image|transform|screen|style)\s+NAME[^=:]*(?:=.*|:)$`,
    () => `${STATEMENT} Pictures and screens belong to the game here. Ask for one with "cue(…)".`],
  [pattern`^pause(?: ([\d.]+))?$`, (time) => `${STATEMENT} Write "${rewrite(`wait(${time || 1})`)}" if the game has a clock, or else: cue("pause")`],
  [pattern`^(show|hide|scene|with|voice|window|(?:play|stop|queue)(?= (?:music|sound|audio|voice)\b)) ([\p{L}\d_ ."\p{Co}]+)$`,
    (name, args) => `${STATEMENT} ${cue(name, wordsOf(args))}`],
  [pattern`^extend\s+"(.*)"$`, (words) => `${STATEMENT} Write "glue!", and then "| ${words.trim()}".`],
  [pattern`^"([^"]*)"\s+"(.*)"$`, (speaker, words) => `This is dialog of Ren'Py. ${speech(speaker, words)}`],
  [pattern`^(?!print\b|return\b|import\b|require\b|include\b|load\b|cue\b|error\b)(NAME)(?:(?<!\p{Lu}.*) \p{Ll}+)*\s+"(.*)"(?: with NAME)?$`,
    (speaker, words) => `This is dialog of Ren'Py. ${speech(speaker, words)}`],
];
