/** What a game is written against. docs/api.md explains it with examples. */
import type { Bytes } from '../../vm/base/bytes.ts';
import type { ScriptError } from '../../vm/base/errors.ts';
import type { Limits } from '../../vm/base/limits.ts';
import type { Random } from '../../vm/base/prng.ts';
import type { Boxed } from '../../vm/values/boxed.ts';

export type { Limits, Random };

/** A compiled file. One program serves any number of states. */
export interface Program {
  readonly file: string;
  toBytes(): Bytes;
}

export interface ProgramOptions {
  /** Skips the verifier, and keeps the checksum. Only for files that the game's own build has made. */
  trusted?: boolean;
}

/** A string needs the full entry, which has the compiler. */
export type Code = Program | string;

/** Any value of the language that JavaScript has no primitive for. It prints as a script would print it. */
export type OpaqueValue = Boxed;
export type Value = null | boolean | number | string | OpaqueValue;

/** An optional part of the runtime. `anselme-vm/core` exports them. */
export interface Feature {
  readonly name: string;
}

export interface StateOptions {
  /** For `anselme-vm/core`: the features that the game uses. The other entries always have them all. */
  features?: readonly Feature[];
  /** `[anselme1]`, from `anselme-vm/v1`, to run programs in Anselme 1. */
  dialects?: readonly Feature[];
  /** The language of the library's names. */
  language?: 'en' | 'fr';
  /** Seeds the built-in random generator, whose state is part of a snapshot. */
  seed?: number;
  /** Replaces the built-in random generator. */
  random?: Random;
  /** Serves `load(path)`. Scripts reach no file by themselves. */
  resolve?: (path: string) => Program;
  print?: (text: string) => void;
  /** Gets what a `watch` listener throws, unless that fails a script. By default `console.error`. */
  onListenerError?: (error: unknown) => void;
  limits?: Partial<Limits>;
  /** How many events `rewind` can go back. */
  history?: number;
}

/** Gets plain data, and gives the value to keep. A list or table that no global name holds has no name. */
export type ConflictHandler = (name: never, base: never, own: never, parent: never) => unknown;

export interface BranchOptions {
  id?: string;
  /** With `repeatable-read`, the branch keeps seeing a value as it first read it, until its next merge. */
  isolation?: 'read-committed' | 'repeatable-read';
  /** Asked when a merge would overwrite what another branch has merged since this one first wrote. */
  onConflict?: ConflictHandler;
}

export interface RunOptions {
  /** Names code given as a string. */
  file?: string;
  tags?: Record<string, unknown>;
}

export interface LoadOptions {
  /** From a snapshot, takes the variables as of the saved branch's last merge, such as its last checkpoint. */
  merged?: boolean;
}

export interface RestoreOptions {
  /** A snapshot holds no host function, so the branches that had a conflict handler get this one. */
  onConflict?: ConflictHandler;
}

/** It may return plain data, a value, `emit(…)`, or a promise of plain data. */
export type HostFunction = (...args: never[]) => unknown;
/** Gets the branch that called it, and its arguments unconverted. */
export type RawHostFunction = (state: State, ...args: never[]) => unknown;

export interface Define {
  (name: string, value: unknown): void;
  (name: string, parameters: string, fn: RawHostFunction, options: { raw: true }): void;
  (name: string, parameters: string, fn: HostFunction, options?: { raw?: boolean }): void;
}

export interface State {
  readonly id: string;
  readonly parent: State | undefined;
  readonly status: 'inactive' | 'active' | 'running';
  readonly active: boolean;
  /** What `step` last returned. */
  readonly current: Event | undefined;
  /** How many events `rewind` can go back now. */
  readonly rewindable: number;

  branch(options?: BranchOptions): State;
  merge(): void;

  define: Define;
  /** Defines in the scope where the script is paused. */
  defineLocal: Define;
  defined(name: string): boolean;
  definedLocal(name: string): boolean;
  /** Reports each change of a variable, as plain data. Gives the function that ends the watch. */
  watch(name: string, listener: (value: never, previous: never) => void): () => void;

  /** Makes the names of a story in Anselme 1 known to this state and its relatives, and runs nothing. */
  declare(program: Program): void;
  run(code: Code, options?: RunOptions): void;
  /** Never throws for a script's fault: that is an `error` event. */
  step(options?: { budget?: number }): Event;
  /** Every event up to the end of the script. It waits for host functions' promises, and lets the event loop run. */
  events(): AsyncGenerator<Event, void, void>;
  interrupt(code?: Code, options?: RunOptions): void;
  rewind(events?: number): void;
  eval(code: Code, options?: RunOptions): Value;
  evalLocal(code: Code, options?: RunOptions): Value;
  /** Shows the text of a translation pack in this state and its relatives, or the story's own again without one. */
  setLanguage(pack?: Program): void;

  /** A deep copy as plain data. */
  toJS(value: Value): unknown;
  format(value: Value): string;
  /** The persistent variables, as a struct. */
  persisted(): Value;
  serialize(value: Value): Bytes;
  deserialize(bytes: Uint8Array): Value;

  /** The persistent variables only. */
  save(): Bytes;
  /** Replaces the persistent variables with those of a save or a snapshot. */
  load(bytes: Uint8Array, options?: LoadOptions): void;
  /** Everything: this state, its ancestors and the paused script. */
  snapshot(): Bytes;
  /** Call it on a root that has the host's definitions. Gives the state that was saved. */
  restore(bytes: Uint8Array, programs: readonly Program[], options?: RestoreOptions): State;
}

export type Event =
  | { type: 'text'; lines: Line[]; groupBy(tag: string): Line[][] }
  | { type: 'choice'; choices: Line[]; choose(index: number): void }
  | { type: 'custom'; name: string; data: unknown }
  | { type: 'interrupt' }
  | { type: 'pause' }
  | { type: 'return'; value: Value }
  | { type: 'error'; error: ScriptError };

export interface Part {
  text: string;
  tags: Record<string, unknown>;
}

export interface Line {
  /** All parts joined. */
  readonly text: string;
  /** Empty parts are left out. */
  readonly parts: Part[];
  /** The text value itself, every part kept. */
  readonly value: Value;
  /** The id that `anselme extract` gives the line. A text that was computed from others has none. */
  readonly id: string | undefined;
  /** Set by `glue`: the line continues the one before it, even of an earlier event, after this separator. */
  readonly glue?: string;
}
