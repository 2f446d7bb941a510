/** What some programs define together. It holds no state of a script, so all the worlds that declare one story share it. */
import { cached } from '../../vm/base/cached.ts';
import { hashString } from '../../vm/base/hash.ts';
import { once } from '../../vm/base/once.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import type { Variable } from '../../vm/values/store.ts';
import { type VariableDefinition, variableDefinition, VariableKind } from '../names/definitions.ts';
import { type Manifest, readManifest } from '../names/manifest.ts';
import { Names } from '../names/names.ts';
import type { Callee } from './callees.ts';

const MANIFESTS = new WeakMap<Program, Manifest>();

export function manifestOf(program: Program): Manifest {
  return cached(MANIFESTS, program, () => readManifest(program.image.anselme1!));
}

export class Definitions {
  readonly names = new Names();
  readonly routines = new Map<string, Routine>();
  /** These are filled as they are used: by full name, and by the free name of the bytecode. */
  readonly callees = new Map<string, readonly Callee[]>();
  readonly constants = new Map<string, Variable>();
  readonly linkedVariables = new Map<string, VariableDefinition>();

  /** Where two programs define the same thing, the later one counts. */
  constructor(programs: Iterable<Program>) {
    for (const program of programs) {
      this.addNames(manifestOf(program));
      for (const routine of program.main.inner?.[0].prepare().inner ?? []) this.routines.set(routine.name, routine);
    }
  }

  readonly hashOfNames = once(() => hashString([...this.names.variables.keys()].sort().join('\n')));

  /** A name that no program defines can only be one of the game's. */
  variable(name: string): VariableDefinition {
    return this.names.variables.get(name) ?? variableDefinition(name, { kind: VariableKind.Host });
  }

  private addNames({ language, variables, functions, aliases }: Manifest): void {
    const { names } = this;
    names.addLanguage(language);
    for (const definition of functions) {
      const others = names.variantsOf(definition.name).filter(({ namespace }) => namespace !== definition.namespace);
      names.functions.set(definition.name, [...others, definition]);
      names.addCounters(definition, language);
    }
    for (const variable of variables) names.variables.set(variable.name, variable);
    for (const [alias, name] of aliases) names.aliases.set(alias, name);
  }
}
