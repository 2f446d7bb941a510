/** The syntax of Yarn Spinner. */
import {
  BLOCKS_END,
  branch,
  callScene,
  choice,
  cue,
  define,
  defineScene,
  ELSE,
  goTo,
  type Habit,
  pattern,
  wordsOf,
} from './habit.ts';
import { rewrite } from './rewrites.ts';
import { asCode } from './spellings.ts';

const COMMAND = 'This is a command of Yarn.';

// prettier-ignore
export const YARN: readonly Habit[] = [
  [pattern`^title:\s*(?<defines>NAME)$`, (name) => `This is the header of a Yarn node. ${defineScene(name)}`],
  [pattern`^(?<closes>tags|position|colorID|tracking):[^#"]*$`, () => 'This is a header of a Yarn node, and a scene has none here. Delete this line.'],
  [pattern`^(?<closes>={3,})$`, () => `This is how Yarn ends a node. ${BLOCKS_END}`],

  [pattern`^<<\s*declare\s+\$?(?<defines>NAME)\s*(?:=|to\b)(.*?)(?: as \w+)?\s*>>`, (name, value) => `${COMMAND} ${define(name, value)}`],
  [pattern`^<<?\s*set\s+\$?(NAME)\s*(?:to\b|([-+*/%]?)=| )(.*?)>*$`,
    (name, sign, value) => `${COMMAND} Write: ${rewrite(`${asCode(name)} ${sign}= ${asCode(value)}`)}`],
  [pattern`^<<\s*(if|else ?if)\b(.*?)>*$`, (keyword, condition) => `${COMMAND} ${branch(keyword, condition)}`],
  [pattern`^<<\s*else\s*>>`, () => `${COMMAND} ${ELSE}`],
  [pattern`^<<\s*(?<closes>end ?(?:if|once|enum))\s*>>`, () => `${COMMAND} ${BLOCKS_END}`],
  [pattern`^<<\s*jump\s+(.*?)\s*>>`, (node) => `${COMMAND} ${goTo(node)}`],
  [pattern`^<<\s*detour\s+(.*?)\s*>>`, (node) => `${COMMAND} ${callScene(node)}`],
  [pattern`^<<\s*stop\s*>>`, () => `${COMMAND} Write "${rewrite('end story!')}".`],
  [pattern`^<<\s*return\s*>>`, () => `${COMMAND} Write "${rewrite('leave scene!')}".`],
  [pattern`^<<\s*once\b`, () => `${COMMAND} Write "${rewrite('once!')}", and indent its lines under it.`],
  [pattern`^<<\s*wait\s+(.*?)\s*>>`, (time) => `${COMMAND} Write "${rewrite(`wait(${asCode(time)})`)}" if the game has a clock, or else: cue("wait", ${asCode(time)})`],
  [pattern`^<<\s*call\s+(.*?)\s*>>`, (call) => `${COMMAND} Write the call alone: ${rewrite(asCode(call))}`],
  [pattern`^<<\s*(NAME)((?: [^>]*)?)>>`, (name, args) => `${COMMAND} ${cue(name, wordsOf(args))}`],

  [pattern`^->\s*(\p{Lu}[\p{L}\p{M}\d_␣]*)$`,
    (word) => `For an option of Yarn, write "${rewrite(`*| ${word}`)}". For a divert of ink, write "${rewrite(`go to(${asCode(word)})`)}".`],
  [pattern`^->\s*\|?(.+?)(?:<<\s*if\b(.*)>>)?$`, (words, condition) => `This is an option of Yarn. ${choice(words, condition)}`],
  [pattern`^=>\s*(.+)`, (words) => `This is a line group of Yarn. Write: ${rewrite(`| {vary["${words}", "…"]}`)}`],
  [pattern`^\[\[([^|\]]+)\|(NAME)\]\]$`,
    (words, node) => `This is a link of Yarn. Write "*| ${words.trim()}", and indent "go to(${asCode(node)})" under it.`],
  [pattern`^\[\[(NAME)\]\]$`, (node) => `This is a link of Yarn. ${goTo(node)}`],
];
