/** The programs that a world has declared. */
import { cached } from '../../vm/base/cached.ts';
import { fail } from '../../vm/base/errors.ts';
import { once } from '../../vm/base/once.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Dialect } from '../../vm/exec/dialect.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { closeOver, type Closure, type Outcome } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { forget } from '../../vm/values/store.ts';
import { NO_TAGS } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';
import type { Names } from '../names/names.ts';
import { partsOf } from '../names/spelling.ts';
import { Definitions, manifestOf } from './definitions.ts';
import { withSharedLinks } from './shared-links.ts';
import { hiddenGlobal } from './storage.ts';

export interface StoryDialect extends Dialect {
  readonly story: Story;
}

const NAMES = 'anselme 1 names';

const libraryAlone = once(() => new Definitions([]));
const SHARED = new WeakMap<Program, Definitions>();

export class Story {
  definitions = libraryAlone();
  readonly declaredFiles = new Set<string>();
  private readonly programs = new Map<string, Program>();
  private readonly closures = new Map<string, Closure>();

  constructor(private readonly world: World) {}

  /** A patched build of a file takes the place of the earlier one. */
  declare(main: Program): void {
    const { programs } = this;
    this.declaredFiles.add(main.file);
    const isFirst = programs.size === 0;
    const added = [...main.project.values()].filter((file) => file.image.anselme1 && this.add(file));
    if (added.length === 0) return;
    const define = (): Definitions => new Definitions(programs.values());
    this.definitions.constants.forEach(forget);
    this.definitions = isFirst ? cached(SHARED, main, define) : define();
    this.closures.clear();
    this.recordNames();
  }

  /** A snapshot holds this record, so a restore sees a patch even in a file where nothing was paused. */
  recordNames(): void {
    hiddenGlobal({ world: this.world }, NAMES).value = this.definitions.hashOfNames();
  }

  /** Whether a restore has brought the record of a story with other names. */
  hasOtherNames(): boolean {
    return (
      this.programs.size > 0 && hiddenGlobal({ world: this.world }, NAMES).value !== this.definitions.hashOfNames()
    );
  }

  /** The library's names do not count, since the game may have variables of its own that are called the same. */
  defines(name: string): boolean {
    const { names } = this.definitions;
    const fullName = names.follow('', partsOf(String(name)));
    const has = ({ variables, functions }: Names): boolean => variables.has(fullName) || functions.has(fullName);
    return has(names) && !has(libraryAlone().names);
  }

  closure(name: string): Closure {
    return cached(this.closures, name, () => {
      const routine = this.definitions.routines.get(name) ?? fail(`the story no longer has "${name}"`);
      const { globals } = this.world;
      const creation = { generation: globals.owner, definitionCount: 0 };
      return withSharedLinks(closeOver(routine, { scope: globals, tags: NO_TAGS }, creation));
    });
  }

  /** Returns whether the program is new, and adds a name. One that defines nothing may still bring the French ones. */
  private add(program: Program): boolean {
    const { functions, variables, language } = manifestOf(program);
    const first = functions.at(0) ?? variables.at(0);
    // Programs in the root namespace often share a file name, so that alone does not make one a build of another.
    const key = first ? `${program.file}\n${first.name}` : '';
    if (first ? this.programs.get(key) === program : language !== 'fr' || this.programs.has(key)) return false;
    this.programs.delete(key);
    this.programs.set(key, program);
    return true;
  }
}

const storyOf = ({ world }: Machine): Story => (world.dialect as StoryDialect).story;

export const definitionsOf = (vm: Machine): Definitions => storyOf(vm).definitions;
export const closureOf = (vm: Machine, name: string): Closure => storyOf(vm).closure(name);

/** Starts a routine of the story. Tags are dynamic in Anselme 1, so it gets those of its caller. */
export function enter(vm: Machine, closure: Closure, args: readonly Value[], scope?: Scope): Outcome {
  const { tags } = vm;
  vm.enter(closure, args, scope);
  vm.frames[vm.top].tags = tags;
  return undefined;
}
