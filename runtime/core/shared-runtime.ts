/** What a root state shares with its branches, beyond the VM's world. */
import { logError } from '../../vm/base/facilities.ts';
import { LIBRARIES } from '../../stdlib/index.ts';
import { DEFAULT_LIMITS, type Limits } from '../../vm/base/limits.ts';
import { Program } from '../../vm/code/program.ts';
import { World, type WorldOptions } from '../../vm/exec/world.ts';
import type { Variable } from '../../vm/values/store.ts';
import type { Code, Feature as PublicFeature, StateOptions } from './api.ts';
import { toPlain } from './convert.ts';
import type { Capabilities, Watchers } from './capabilities.ts';
import type { LiveState } from './state.ts';

/** What an entry of the package adds to its states, so that the other entries need not ship it. */
interface EntryHooks {
  readonly compile?: (source: string, file: string) => Program;
  /** These two are for an entry whose states may lack features. The second explains a name of the writer's library. */
  readonly failMissing?: (feature: keyof Capabilities, use: string) => never;
  readonly explainAbsent?: WorldOptions['explainAbsent'];
}

/** What happened to a state, for add-ons that keep track of states, such as the clock. */
export type Change = 'run' | 'end' | 'merge' | 'restore' | 'rewind';

/** Programs that the host has no copy of, so that a snapshot has to hold their bytes. */
export const UNNAMED_PROGRAMS = new WeakSet<Program>();

/** An optional part of the runtime, as a game passes it to `createState`. */
export class Feature<Name extends keyof Capabilities = keyof Capabilities> {
  constructor(
    readonly name: Name,
    private readonly capability: Capabilities[Name],
  ) {}

  static capabilitiesOf(features: readonly PublicFeature[]): Partial<Capabilities> {
    if (!features.every((feature) => feature instanceof Feature)) {
      throw new TypeError('expected a dialect, from the same copy of anselme-vm');
    }
    const all: Partial<Capabilities> = {};
    for (const feature of features) feature.addTo(all);
    return all;
  }

  private addTo(all: Partial<Capabilities>): void {
    all[this.name] = this.capability;
  }
}

export class SharedRuntime {
  /** Lets a development server find the states whose scripts it swaps. */
  static onCreate: ((runtime: SharedRuntime) => void) | undefined;

  readonly world: World;
  readonly features: Partial<Capabilities>;
  readonly watchers: Watchers | undefined;
  readonly observers = new Set<(change: Change, state: LiveState) => void>();
  /** The exports that the host made through `eval`. A restore leaves them, like its other definitions. */
  readonly hostExports = new WeakSet<Variable>();
  /** The programs that made them, which the host need not pass to a restore. */
  readonly hostPrograms = new Set<Program>();
  readonly history: number;
  /** Whether the host has picked the language, which a story's own translation then leaves alone. */
  hasChosenLanguage = false;
  branchCount = 0;
  /** Set by a clock. Gives one and the same promise until its next update settles it. */
  nextFrame: (() => Promise<void>) | undefined;

  constructor(
    options: StateOptions,
    features: readonly PublicFeature[],
    private readonly hooks: EntryHooks = {},
  ) {
    const { language = 'en', history = 0, seed, random, resolve, print } = options;
    if (!Object.hasOwn(LIBRARIES, language)) throw new RangeError(`language is "en" or "fr", not "${language}"`);
    if (!isCount(history)) throw new RangeError(`history is a number of events, not ${history}`);
    this.history = history;
    this.features = Feature.capabilitiesOf(features.concat(options.dialects ?? []));
    this.watchers = this.features.watching?.createWatchers(options.onListenerError ?? logError);
    const { writersLibrary } = this.features;
    const fallbacks = writersLibrary?.libraries[language];
    this.world = new World({
      language,
      library: LIBRARIES[language],
      fallbacks,
      onProgram: writersLibrary?.onProgram,
      toPlain,
      explainAbsent: fallbacks ? undefined : hooks.explainAbsent,
      limits: limitsOf(options.limits),
      seed,
      random,
      resolve: resolve && ((path): unknown => this.world.adoptProject(resolve(path))),
      print,
    } as WorldOptions);
    this.world.switching = (this.features.languagePacks ?? this.features.snapshots)?.switching;
    this.world.dialect = this.features.anselme1?.(this.world);
    SharedRuntime.onCreate?.(this);
  }

  /** A feature that `use` cannot do without. */
  need<Name extends keyof Capabilities>(name: Name, use: string): Capabilities[Name] {
    return this.features[name] ?? this.hooks.failMissing!(name, use);
  }

  /** A story that was built with a translation shows it, unless the host has chosen a language. */
  useTranslationOf({ file, translation }: Program): void {
    if (!translation || this.hasChosenLanguage) return;
    this.need('languagePacks', `the translation built into ${file}`).usePack(this.world, translation);
  }

  /** A program in Anselme 2 has nothing to declare. */
  declare(program: Program): Program {
    const { dialect } = this.world;
    if (dialect) dialect.declare(program);
    else if (program.image.anselme1) {
      throw new TypeError(
        `${program.file} is in Anselme 1: import { anselme1 } from "anselme-vm/v1", and pass it in createState({ dialects: [anselme1] })`,
      );
    }
    return program;
  }

  programOf(code: Code, file = 'code'): Program {
    if (typeof code !== 'string') return asProgram(code);
    if (this.hooks.compile) return this.hooks.compile(code, file);
    throw new TypeError('anselme-vm/runtime has no compiler: pass a compiled Program, or import from "anselme-vm"');
  }

  announce(change: Change, state: LiveState): void {
    for (const observer of this.observers) observer(change, state);
  }
}

export function asProgram(program: unknown): Program {
  if (program instanceof Program) return program;
  const hint = ArrayBuffer.isView(program)
    ? 'pass the bytes to loadProgram first'
    : 'get one from compile or loadProgram, in the same copy of anselme-vm';
  throw new TypeError(`expected a Program: ${hint}`);
}

export function isCount(value: unknown): boolean {
  return value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
}

function limitsOf(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, limit = limits[name]] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(limits, name))
      throw new RangeError(`there is no limit "${name}", only ${Object.keys(limits).join(', ')}`);
    if (!isCount(limit) || limit === 0) throw new RangeError(`limits.${name} must be a whole number above 0`);
    limits[name] = limit;
  }
  return limits;
}
