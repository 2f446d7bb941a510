/** What a row of this folder's tables is, and the sentences that several tables share. */
import { rewrite } from './rewrites.ts';
import { asCode } from './spellings.ts';

/**
 * Something that writers bring from elsewhere, and what to tell them. The pattern is matched against a masked line, and
 * `advise` gets its groups, with '' for one that took no part. It gives undefined if the match is something else.
 *
 * Three group names have a meaning. `defines` is a name that the line was meant to define. `unknown` is a name that the
 * story must not have, or the row does not apply. `closes` marks a line that only ends a construct.
 */
export type Habit = readonly [pattern: RegExp, advise: (...groups: string[]) => string | undefined];

/** A pattern in which `NAME` is an identifier of another language, or a name of the story. */
export function pattern({ raw }: TemplateStringsArray): RegExp {
  return new RegExp(raw[0].replaceAll('NAME', String.raw`[\p{L}_][\p{L}\p{M}\d_␣]*`), 'u');
}

export function define(name: string, value: string): string {
  return `Define a variable with a colon: "${rewrite(`:${asCode(name)} = ${asCode(value) || '()'}`)}".`;
}

export function defineConstant(name: string, value: string): string {
  return `Define it with a colon: "${rewrite(`:${asCode(name)} = ${asCode(value)}`)}", or ":${asCode(name)}::constant = …" if it must never change.`;
}

export function defineFunction(name: string, parameters: string): string {
  const list = parameters.trim() && `(${asCode(parameters)})`;
  return `Write "${rewrite(`:$${asCode(name)}${list}`)}", and indent its body under that line.`;
}

export function defineScene(name: string): string {
  return `A scene is a function: write "${rewrite(`:$${asCode(name)}`)}", and indent its lines under that.`;
}

export function goTo(target: string): string {
  const [, scene, args] = /^([^(]*)(?:\((.*)\))?/.exec(asCode(target))!;
  return `Write "${rewrite(`go to(${scene.trim() || 'scene'}${args ? `, ${args}` : ''})`)}", or "go to(#label)" for a label of this scene.`;
}

export function callScene(name: string): string {
  const call = name.endsWith(')') ? asCode(name) : `${asCode(name)}!`;
  return `To play a scene and come back, call it: "${rewrite(call)}". To leave for good, use "go to(…)".`;
}

/** `keyword` is `if` or any spelling of `else if`. */
export function branch(keyword: string, condition: string): string {
  const call = keyword.toLowerCase() === 'if' ? 'if' : 'else if';
  return `Write "${rewrite(`${call}(${asCondition(condition)})`)}", and indent its lines under it.`;
}

export function whileLoop(condition: string): string {
  return `Write "${rewrite(`while($${asCondition(condition).replace(/^\$/, '')})`)}", and indent its lines under it.`;
}

export function forLoop(variable: string, items: string): string {
  return `Write "${rewrite(`for(:${asCode(variable)}, ${asCode(items)})`)}", and indent its lines under it.`;
}

export function choice(words: string, condition = ''): string {
  const line = `"${rewrite(`*| ${words.trim() || '…'}`)}"`;
  return condition
    ? `Write "if(${asCondition(condition)})", and indent the choice under it, as ${line}.`
    : `Write a choice as ${line}, and indent its reply under it.`;
}

export function speech(speaker: string, words: string): string {
  return `Write "${rewrite(`| ${speaker}: ${words}`)}"${listing(speaker)}.`;
}

/** The part of a message that is left out for a speaker who is listed already. */
export function listing(speaker: string): string {
  return `, and list "${speaker}" under "speakers" in the config to make it the speaker tag`;
}

export function cue(name: string, args: readonly string[]): string {
  const values = args.map((each) => (/^(["\d$]|true$|false$)/.test(each) ? asCode(each) : `"${each}"`));
  return `To tell the game something between two lines, write: ${rewrite(`cue(${[`"${name}"`, ...values].join(', ')})`)}`;
}

export function include(path: string): string {
  return `To use another file, write: ${rewrite(`include("${path.replace(/\.\w+$/, '')}.ans")`)}`;
}

export function wordsOf(command: string): string[] {
  return command.match(/"[^"]*"|\S+/g) ?? [];
}

export const ELSE = `Write "${rewrite('else!')}", and indent its lines under it.`;
export const BLOCKS_END = `A block ends where its indentation does, so delete this line.${rewrite('')}`;
export const COMMENT = 'A comment starts with //, or stands between /* and */.';

function asCondition(code: string): string {
  const condition = asCode(code);
  const inner = /^\((.*)\)$/.exec(condition)?.[1];
  return inner === undefined || /^[^(]*\)/.test(inner) ? condition : inner;
}
