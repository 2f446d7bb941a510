/**
 * The calls that the VM makes so that a game can switch language. A world has these hooks only if a feature has given
 * them (runtime/features/switching.ts), so that other games neither ship nor run the code behind them.
 */
import type { Random } from '../base/prng.ts';
import type { Program, Routine } from '../code/program.ts';
import type { Outcome, Quote } from '../values/functions.ts';
import type { Recording, Text } from '../values/text.ts';
import type { Pair, Value } from '../values/values.ts';
import type { Frame, Machine } from './machine.ts';
import type { SlowPath } from './slow-paths.ts';
import type { World } from './world.ts';

/** Where code can run: a branch of a world, and the state that host functions get. */
export type RunContext = Pick<Machine, 'world' | 'branch' | 'host'>;

export interface Switching {
  /** The slow paths by opcode, where those that make strings and texts also record how they were made. */
  readonly paths: readonly SlowPath[];
  /** A text as it reads in the present language. */
  reword(context: RunContext, text: Text): Text;
  /** Called for each `->`. Returns whether the game has run it, which makes it a switch of language. */
  noteTranslation(vm: Machine, replacement: Quote): boolean;
  /** These two are called before and after a translation runs in place of the translatable at `pc`. */
  beginTranslation(vm: Machine, frame: Frame, pc: number, replacement: Routine): void;
  endTranslation(vm: Machine, pc: number): Recording | undefined;
  /** Called before a host function. Returns the result to use instead of calling it, if a line is being reworded. */
  beginHostCall(vm: Machine, name: string, args: readonly Outcome[]): Outcome;
  noteHostValue(world: World, value: Value): void;
  noteLocale(vm: Machine): void;
  randomOf(vm: Machine): Random;
  /** A pair that can follow a switch, if its value is a translatable string. */
  pairOf(vm: Machine, name: Value, value: Value): Pair;
  /** The text to keep in another: itself, or only its words and tags if it is at the end of a long chain. */
  limitNesting(text: Text): Text;
}

/** The translatable that a machine is evaluating. */
export interface OpenRecording {
  readonly outer: OpenRecording | undefined;
  /** The index of the frame that it runs in, and its own addresses. */
  readonly top: number;
  readonly program: Program;
  readonly pc: number;
  readonly end: number;
  /** The translation that runs in its place, if any. */
  readonly replacement: Routine | undefined;
  readonly before: Recording['before'];
}

/** Tells the hooks that a value comes from the host, and returns it. */
export function fromHost(world: World, value: Value): Value {
  world.switching?.noteHostValue(world, value);
  return value;
}

/** The source of random numbers for library functions. */
export function randomOf(vm: Machine): Random {
  return vm.world.switching?.randomOf(vm) ?? vm.world.random;
}

/** The locale of the calling code. A translation's code belongs to its pack, so other lines keep the story's locale. */
export function localeOf(vm: Machine): string {
  vm.world.switching?.noteLocale(vm);
  return vm.site()?.callee.routine.program.image.locale || 'en';
}

/** Texts as they read in the present language. A switch changes nothing in a machine: it takes effect here. */
export function asShown(context: RunContext, texts: readonly Text[]): readonly Text[] {
  const { hasSwitched, switching } = context.world;
  return hasSwitched && switching ? texts.map((text) => switching.reword(context, text)) : texts;
}
