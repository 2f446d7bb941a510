/** What a root state shares with its branches, beyond the VM's world. */
import { LIBRARIES } from '../../stdlib/index.ts';
import { MissingFeatureError } from '../../vm/base/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../vm/base/limits.ts';
import { writerNames } from '../../vm/code/library-names.ts';
import { Program } from '../../vm/code/program.ts';
import { type Language, World, type WorldOptions } from '../../vm/exec/world.ts';
import type { Variable } from '../../vm/values/store.ts';
import type { Code, Feature as PublicFeature, StateOptions } from './api.ts';
import { type Capabilities, explainMissing, type Watchers } from './capabilities.ts';
import type { LiveState } from './state.ts';

export type Compiler = (source: string, options: { file: string }) => Program;

/** What happened to a state, for add-ons that keep track of states, such as the clock. */
export type Change = 'run' | 'end' | 'merge' | 'restore' | 'rewind';

/** Programs that the host has no copy of, so that a snapshot has to hold their bytes. */
export const UNNAMED_PROGRAMS = new WeakSet<Program>();

/** Games evaluate the same few strings every frame. */
const MOST_REMEMBERED_STRINGS = 256;

/** An optional part of the runtime, as a game passes it to `createState`. */
export class Feature<Name extends keyof Capabilities = keyof Capabilities> {
  constructor(
    readonly name: Name,
    private readonly capability: Capabilities[Name],
  ) {}

  static capabilitiesOf(features: readonly PublicFeature[]): Partial<Capabilities> {
    if (!Array.isArray(features) || !features.every((feature) => feature instanceof Feature)) {
      throw new TypeError('features is an array of those that "anselme-vm/core" exports, as in { features: [saves] }');
    }
    const capabilities: Partial<Capabilities> = {};
    for (const feature of features) feature.addTo(capabilities);
    return capabilities;
  }

  private addTo(capabilities: Partial<Capabilities>): void {
    capabilities[this.name] = this.capability;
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
  nextFrame: (() => Promise<void>) | undefined = undefined;
  private compiled: Map<string, Program> | undefined = undefined;

  constructor(
    options: StateOptions,
    features: readonly PublicFeature[],
    private readonly compile?: Compiler,
  ) {
    const { language = 'en', history = 0, seed, random, resolve, print } = options;
    if (!Object.hasOwn(LIBRARIES, language)) throw new RangeError(`language is "en" or "fr", not "${language}"`);
    if (!isCount(history)) throw new RangeError(`history is a number of events, not ${history}`);
    this.history = history;
    this.features = Feature.capabilitiesOf(features);
    this.watchers = this.features.watching?.createWatchers(
      options.onListenerError ?? ((error): void => console.error(error)),
    );
    const limits = limitsOf(options.limits);
    const library = LIBRARIES[language];
    const fallbacks = this.features.writersLibrary?.[language];
    const explainAbsent = fallbacks ? undefined : explainWritersName;
    this.world = new World({
      language,
      library,
      fallbacks,
      explainAbsent,
      limits,
      seed,
      random,
      resolve: resolve && ((path): unknown => this.world.storedNames.adoptProject(resolve(path))),
      print,
    } as WorldOptions);
    this.world.switching = (this.features.languagePacks ?? this.features.snapshots)?.switching;
    SharedRuntime.onCreate?.(this);
  }

  /** A feature that `use` cannot do without. */
  need<Name extends keyof Capabilities>(name: Name, use: string): Capabilities[Name] {
    const capability = this.features[name];
    if (!capability) throw new MissingFeatureError(explainMissing(name, use));
    return capability;
  }

  /** A story that was built with a translation shows it, unless the host has chosen a language. */
  useTranslationOf({ file, translation }: Program): void {
    if (!translation || this.hasChosenLanguage) return;
    this.need('languagePacks', `the translation built into ${file}`).usePack(this.world, translation);
  }

  programOf(code: Code, file = 'code'): Program {
    if (typeof code !== 'string') return asProgram(code);
    if (!this.compile) {
      throw new TypeError('anselme-vm/runtime has no compiler: pass a compiled Program, or import from "anselme-vm"');
    }
    const compiled = (this.compiled ??= new Map());
    const key = `${file}\n${code}`;
    if (compiled.size > MOST_REMEMBERED_STRINGS) compiled.clear();
    const program = compiled.get(key) ?? this.compile(code, { file });
    compiled.set(key, program);
    UNNAMED_PROGRAMS.add(program);
    return program;
  }

  announce(change: Change, state: LiveState): void {
    for (const observer of this.observers) observer(change, state);
  }
}

function explainWritersName(name: string, language: Language): string | undefined {
  return writerNames(language).includes(name) ? explainMissing('writersLibrary', `"${name}"`) : undefined;
}

export function asProgram(program: unknown): Program {
  if (program instanceof Program) return program;
  const hint = ArrayBuffer.isView(program)
    ? 'pass the bytes to loadProgram first'
    : 'get one from compile or loadProgram';
  throw new TypeError(`expected a Program: ${hint}`);
}

export function isCount(value: unknown): boolean {
  return value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
}

function limitsOf(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, limit] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(limits, name))
      throw new RangeError(`there is no limit "${name}", only ${Object.keys(limits).join(', ')}`);
    if (limit !== undefined && !(isCount(limit) && limit > 0))
      throw new RangeError(`limits.${name} must be a whole number above 0`);
    limits[name] = limit ?? limits[name];
  }
  return limits;
}
