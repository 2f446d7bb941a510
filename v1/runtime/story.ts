/** The programs that a world has declared: their names, and their routines. */
import { cached } from '../../vm/base/cached.ts';
import { fail } from '../../vm/base/errors.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { closeOver, type Closure, type Outcome } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { forget, type Variable } from '../../vm/values/store.ts';
import { NO_TAGS } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';
import {
  type FunctionDefinition,
  type VariableDefinition,
  variableDefinition,
  VariableKind,
} from '../names/definitions.ts';
import { type Manifest, readManifest } from '../names/manifest.ts';
import { Names } from '../names/names.ts';
import type { Callee } from './callees.ts';

const MANIFESTS = new WeakMap<Program, Manifest>();
const STORIES = new WeakMap<World, Story>();

export function manifestOf(program: Program): Manifest {
  return cached(MANIFESTS, program, () => readManifest(program.image.anselme1!));
}

export function storyOf({ world }: { readonly world: World }): Story {
  return cached(STORIES, world, () => new Story(world));
}

export class Story {
  readonly names = new Names();
  /** What has been derived from the names, by full name and by the name of an operation. */
  readonly callees = new Map<string, readonly Callee[]>();
  readonly links = new Map<string, Variable>();
  private readonly closures = new Map<string, Closure>();
  private readonly routines = new Map<string, Routine>();
  /** The build of each file that was declared last, and the file of each function. */
  private readonly builds = new Map<string, Program>();
  private readonly files = new WeakMap<FunctionDefinition, string>();

  constructor(private readonly world: World) {}

  /** What a program defines replaces what had the same names, so a patched build takes over from the old one. */
  declare(program: Program): void {
    const manifest = manifestOf(program);
    this.names.addLanguage(manifest.language);
    if (manifest.functions.length + manifest.variables.length === 0 || this.builds.get(program.file) === program)
      return;
    this.builds.set(program.file, program);
    this.addNames(manifest, program.file);
    for (const routine of program.main.inner?.[0].prepare().inner ?? []) this.routines.set(routine.name, routine);
    this.links.forEach(forget);
    for (const cache of [this.links, this.callees, this.closures]) cache.clear();
  }

  /** A name that no program defines can only be one of the game's. */
  variable(name: string): VariableDefinition {
    return this.names.variables.get(name) ?? variableDefinition(name, { kind: VariableKind.Host });
  }

  closure(name: string): Closure {
    return cached(this.closures, name, () => {
      const routine = this.routines.get(name) ?? fail(`the story no longer has "${name}"`);
      const { globals } = this.world;
      return closeOver(routine, { scope: globals, tags: NO_TAGS }, { generation: globals.owner, definitionCount: 0 });
    });
  }

  private addNames({ language, variables, functions, aliases }: Manifest, file: string): void {
    const { names, files } = this;
    for (const { name, namespace } of functions) {
      const kept = names.variantsOf(name).filter((old) => old.namespace !== namespace && files.get(old) !== file);
      names.functions.set(name, kept);
      names.variables.delete(name);
    }
    for (const definition of functions) {
      files.set(definition, file);
      names.addVariant(definition);
      names.addCounters(definition, language);
    }
    for (const variable of variables) names.variables.set(variable.name, variable);
    for (const [alias, name] of aliases) names.aliases.set(alias, name);
  }
}

/** Starts a routine of the story. Tags are dynamic in Anselme 1, so it gets those of its caller. */
export function enter(vm: Machine, closure: Closure, args: readonly Value[], scope?: Scope): Outcome {
  const { tags } = vm;
  vm.enter(closure, args, scope);
  vm.frames[vm.top].tags = tags;
  return undefined;
}
