/** What a root state and all its branches share. */
import type { Limits } from '../base/limits.ts';
import { Prng, type Random } from '../base/prng.ts';
import { Program } from '../code/program.ts';
import type { Callable, Native, Quote } from '../values/functions.ts';
import { type Library, RootScope } from '../values/library.ts';
import { EMPTY_LAYOUT, Scope } from '../values/scope.ts';
import { Branch } from '../values/store.ts';
import type { Text } from '../values/text.ts';
import type { Value } from '../values/values.ts';
import type { Dialect } from './dialect.ts';
import { Guard } from './guards.ts';
import { StoredNames } from './stored-names.ts';
import type { Switching } from './switching.ts';

/** The languages that the library's names exist in. */
export type Language = 'en' | 'fr';

export interface WorldOptions {
  readonly language: Language;
  readonly library: Library;
  /** The writer's library: names that mean something only where nothing else defines them. */
  readonly fallbacks?: Library;
  /** The error message for a name that is undefined because the game has left out the feature that defines it. */
  readonly explainAbsent?: (name: string, language: Language) => string | undefined;
  /** Called for each program that is about to run, or that a restore may go on with. */
  readonly onProgram?: (world: World, program: Program) => void;
  /** Copies a value to the host's plain data. */
  readonly toPlain: (value: Value, branch: Branch) => unknown;
  readonly limits: Limits;
  readonly seed?: number;
  readonly random?: Random;
  readonly resolve?: (path: string) => Program;
  readonly print?: (text: string) => void;
}

export class World {
  readonly root = new Branch();
  /** The root export scope, the global scope inside it, and a scope apart that holds each translation as a variable. */
  readonly exports: Scope;
  readonly globals: Scope;
  readonly translations: Scope;
  readonly limits: Limits;
  readonly prng: Prng;
  /** How many variables have been defined. Variables and scopes record it, to tell which of two came first. */
  definitionCount = 0;
  /** The `Guard`s that some definition has broken, in any branch. A broken guard only costs speed, so none is reset. */
  brokenGuards = 0;
  /** The names of operators that anything has defined or assigned. */
  readonly rebound = new Set<string>();
  /** For each name that a linked program has inlined, that program's file. */
  readonly inlinedBy = new Map<string, string>();
  readonly storedNames = new StoredNames();
  /** Fallback names that the host has added. */
  readonly fallbacks = new Map<string, Value>();
  /** The host's functions by id, for saves to find them again. */
  readonly hostFunctions = new Map<string, Native>();
  /** Whether a text has to look for a translation, and code that has an anchor for a seeking. */
  translates = false;
  seeks = false;
  /** The translation pack in use, and its texts by line id. */
  pack: { readonly program: Program; readonly lines: ReadonlyMap<string, Quote> } | undefined = undefined;
  /** The hooks for switching language, if a feature has given them. They maintain the six fields that follow. */
  switching: Switching | undefined = undefined;
  /**
   * Identifies the translations that were in use when the game last switched language. Once it has, a text that was
   * made under another wording is reworded as it is shown.
   */
  wording = '';
  hasSwitched = false;
  /** How many `->` have run, and the replacements of those that are the game's choice of language, not the story's. */
  translationCount = 0;
  readonly hostTranslations = new WeakSet<Quote>();
  /** The translatable strings that were made lately, by their words, and the host's strings. */
  phrases: Map<string, Text> | undefined = undefined;
  readonly hostStrings = new Map<string, true>();
  /** The names for which every assignment calls `onAssign`. */
  readonly watched = new Set<string>();
  onAssign: (() => void) | undefined = undefined;
  dialect: Dialect | undefined = undefined;
  /** The library's `_!`, once a call has needed it. */
  callOperator: Callable | undefined = undefined;

  constructor(readonly options: WorldOptions) {
    const { generation } = this.root;
    this.exports = new RootScope(options.library, generation);
    this.globals = new Scope(this.exports, EMPTY_LAYOUT, generation, 0);
    this.translations = new Scope(undefined, EMPTY_LAYOUT, generation, 0);
    this.limits = options.limits;
    this.prng = new Prng(options.seed);
  }

  get random(): Random {
    return this.options.random ?? this.prng;
  }

  /** Takes in what the files of a program's project say about the whole story. It passes anything else through. */
  adoptProject<T>(program: T): T {
    if (program instanceof Program) {
      program.project.forEach((file) => this.adoptNames(file));
      this.options.onProgram?.(this, program);
    }
    return program;
  }

  adoptNames(program: Program): void {
    this.storedNames.adopt(program);
    if (!this.storedNames.isEmpty) this.brokenGuards |= Guard.Persist;
  }

  /** The library's original value for a name, even if a script has assigned to the variable. */
  original(name: string): Value | undefined {
    return this.options.library.get(name);
  }

  fallback(name: string): Value | undefined {
    return this.fallbacks.get(name) ?? this.options.fallbacks?.get(name);
  }
}
