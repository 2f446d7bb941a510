/**
 * Lets translatable strings follow a switch of language. A string is a JavaScript primitive, which cannot hold its
 * origin. So each `%"string"` also makes a phrase: a text with the same words, which the world finds by those words.
 * When the string becomes part of a text or the value of a pair, as a tag does, the phrase is stored beside it.
 */
import { cached } from '../../vm/base/cached.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { JoinedText, type Origin, PhrasePair, Text } from '../../vm/values/text.ts';
import { EMPTY_STRUCT, is, Pair, type Value } from '../../vm/values/values.ts';
import { limitNesting } from './nesting.ts';
import { PHRASE, record } from './recording.ts';

/** How many phrases a world finds, and how many of the host's strings it knows. The oldest are forgotten. */
const MOST_STRINGS = 4096;
/** A longer string of the host's is no name that a player typed, and would only take up memory. */
const LONGEST_HOST_STRING = 256;

function remember<T>(known: Map<string, T>, words: string, value: T): void {
  known.delete(words);
  if (known.set(words, value).size > MOST_STRINGS) known.delete(known.keys().next().value!);
}

export function isPhrase({ program, pc }: Pick<Origin, 'program' | 'pc'>): boolean {
  return program.image.code[pc] === Op.Translate;
}

export function phraseOf(words: string, origin?: Origin): Text {
  return new Text([{ text: words, tags: EMPTY_STRUCT }], origin);
}

export function addPhrase(world: World, words: string, phrase: Text): Text {
  remember((world.phrases ??= new Map()), words, phrase);
  return phrase;
}

/** Notes that the running code has made `words` from a phrase. */
export function notePhrase(vm: Machine, words: string, phrase: Text): void {
  record(vm, addPhrase(vm.world, words, phrase), PHRASE);
}

/** Notes that `words` is the concatenation of `pieces`. It is a phrase if one of them is. */
export function noteConcatenation(vm: Machine, words: string, pieces: readonly string[]): void {
  const found = pieces.map((piece) => findPhrase(vm, piece));
  if (!found.some(Boolean)) return;
  const texts = pieces.map((piece, i) => found[i] ?? phraseOf(piece));
  notePhrase(vm, words, new JoinedText(phraseOf(words).parts, undefined, texts));
}

/** Notes the strings that the host gives to scripts. A player's name is not to be taken for a phrase that reads alike. */
export function noteHostValue(world: World, value: Value, depth = 2): void {
  if (typeof value === 'string' && value.length <= LONGEST_HOST_STRING) remember(world.hostStrings, value, true);
  if (depth === 0) return;
  if (is(value, Kind.Tuple)) for (const item of value.items) noteHostValue(world, item, depth - 1);
  if (is(value, Kind.Struct)) for (const entry of value.entries.values()) noteHostValue(world, entry.value, depth - 1);
}

/** A pair that keeps the phrase of its value, if it has one. The value is the operand of the running instruction. */
export function pairOf(vm: Machine, name: Value, value: Value): Pair {
  const phrase = typeof value === 'string' && findPhrase(vm, value);
  return phrase ? new PhrasePair(name, value, phrase) : new Pair(name, value);
}

/** The phrase that a string came from. Where the same words may have come from elsewhere, it has none. */
export function findPhrase(vm: Machine, words: string): Text | undefined {
  const phrase = vm.world.phrases?.get(words);
  const frame = phrase && vm.site();
  if (!frame) return undefined;
  const { program } = frame.callee.routine;
  const { origin } = phrase;
  // The `%` is the very operand of the running instruction, which is one word long.
  if (origin?.program === program && program.code[origin.pc + 2] === frame.pc - 1) return phrase;
  const isAmbiguous = [program, origin?.program].some((code) => code && plainStringsOf(code).has(words));
  return isAmbiguous || vm.world.hostStrings.has(words) ? undefined : limitNesting(phrase);
}

const PLAIN_STRINGS = new WeakMap<object, Set<string>>();

/** The string literals of a program's project that are neither translatable nor part of a translation. */
function plainStringsOf({ project }: Program): Set<string> {
  return cached(PLAIN_STRINGS, project, () => {
    const found = new Set<string>();
    for (const program of project.values()) {
      const { code } = program;
      let translatableEnd = 0;
      program.scan(0, code.length, (op, pc) => {
        if (op === Op.Translate) translatableEnd = Math.max(translatableEnd, code[pc + 2]);
        if (op === Op.String && pc >= translatableEnd && !program.isTranslation(pc))
          found.add(program.string(code[pc + 1]));
      });
    }
    return found;
  });
}
