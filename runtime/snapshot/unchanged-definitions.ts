/**
 * Leaves out of a snapshot the functions and scripts at the top of a file that are still as their definitions made
 * them. A restore runs those definitions again, so a snapshot does not grow with the scenes that were never played.
 *
 * Every snapshot comes here for every scene of the story, so the test allocates nothing.
 */
import { FRESH_SCRIPT_SIZE } from '../../stdlib/scripts.ts';
import { cached } from '../../vm/base/cached.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { RoutineKind } from '../../vm/code/instructions.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { exportScopeOf, nearest, type Scope } from '../../vm/values/scope.ts';
import type { PrivateVersion, Variable, Version } from '../../vm/values/store.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { Tag } from '../storage/formats.ts';
import type { SnapshotWriter } from './writer.ts';

/** A function that a definition at the top of a file has put in a variable. */
interface Candidate {
  readonly variable: Variable;
  readonly value: Value;
  readonly definitionScope: Scope;
  /** How many variables that scope has at first. */
  readonly freshSize: number;
  readonly holder: Scope;
  readonly definition: Statement;
  /** Its file's `outerCount` when it was last seen to hide no other variable. */
  checkedAt: number;
}

/** By the variable, and by the function's definition scope. */
const CANDIDATES = new WeakMap<object, Candidate>();
/** By the holder, and then by the position of the variable in it, which is faster than a weak map for each scene. */
const LAST_SEEN = new WeakMap<Scope, (Candidate | undefined)[]>();

/** The scope of a file, as one snapshot finds it. */
interface File {
  readonly scope: Scope;
  readonly level: number;
  readonly outerCount: number;
  /** Its candidates that are held back, by the index of their definitions. */
  readonly held: (Candidate | undefined)[];
}

export class UnchangedDefinitions {
  /** The statements that a script is paused in. One may have defined its variable, but a restore will not run it. */
  readonly unfinished = new Set<Statement>();
  /** The variables and scopes that have been written. */
  readonly reached: object[] = [];
  private readonly files = new Map<Scope, File>();
  private lastFile: File | undefined;

  constructor(private readonly writer: SnapshotWriter) {}

  /** Gives the variables of a scope, but for those that may be left out, which `settle` then decides. */
  holdBack(holder: Scope, exempt?: { has(variable: Variable): boolean }): Variable[] {
    const variables = holder.variables();
    if (!holder.takesExports && holder.layout.routine?.kind !== RoutineKind.File) return variables;
    const seen = cached(LAST_SEEN, holder, () => []);
    return variables.filter((variable, i) => exempt?.has(variable) || !this.holds(variable, holder, seen, i));
  }

  private holds(variable: Variable, holder: Scope, seen: (Candidate | undefined)[], position: number): boolean {
    const { writer } = this;
    const { levels } = writer;
    let level = levels.length;
    let version: Version | undefined;
    while (level > 0 && !version) version = levels[--level].ownVersion(variable);
    const { value, symbol, changed, written } = (version ?? variable) as PrivateVersion<Value>;
    if (symbol || changed || written === false) return false;
    let candidate = seen[position];
    if (!candidate || candidate.value !== value || candidate.variable !== variable)
      candidate = seen[position] = candidateFor(variable, holder, value);
    if (!candidate) return false;

    const { extras, parent } = candidate.definitionScope;
    if ((extras?.size ?? 0) !== candidate.freshSize) return false;
    const file = this.fileOf(parent!);
    // Whether a name hides another depends on when it was defined, which running it again does not reproduce.
    if (candidate.checkedAt !== file.outerCount && nearest(holder.parent, variable.name as string)) return false;
    candidate.checkedAt = file.outerCount;
    if (level !== file.level) return false;
    if (extras)
      for (const member of extras.values())
        if (member.changed || levels.at(-1)!.peek(member) !== member.value) return false;

    if (file.held.length === 0) writer.add([Tag.Array, file.scope]);
    file.held[candidate.definition.index] = candidate;
    return true;
  }

  /** Call it once everything else is written. A variable is written after all if anything refers to it or its function. */
  settle(): void {
    for (const object of this.reached) this.release(CANDIDATES.get(object));
    for (const { held } of this.files.values()) {
      for (const statement of this.unfinished)
        if (held[statement.index]?.definition === statement) this.release(held[statement.index]);
    }
  }

  private release(candidate: Candidate | undefined): void {
    if (!candidate) return;
    const { writer } = this;
    const { variable, definitionScope, holder, definition } = candidate;
    const { held } = this.fileOf(definitionScope.parent!);
    if (held[definition.index] !== candidate) return;
    held[definition.index] = undefined;
    writer.add(holder === writer.world.exports ? [Tag.Array, variable] : [Tag.Members, holder, undefined, variable]);
  }

  private fileOf(scope: Scope): File {
    return this.lastFile?.scope === scope ? this.lastFile : (this.lastFile = this.findFile(scope));
  }

  private findFile(scope: Scope): File {
    const describe = (): File => ({
      scope,
      level: this.writer.levelOf(scope),
      outerCount: countFrom(scope.parent),
      held: [],
    });
    return cached(this.files, scope, describe);
  }

  /** The definitions whose variables were not left out. `file` is the outermost scope of the code that ran them. */
  written(definitions: readonly Statement[], file: Scope): Statement[] {
    const held = this.files.get(file)?.held;
    return definitions.filter((definition) => held?.[definition.index]?.definition !== definition);
  }
}

/** A number that stays the same while no variable is added to a scope or those around it. NaN if that is not known. */
function countFrom(scope: Scope | undefined): number {
  if (!scope) return 0;
  return scope.layout.routine ? NaN : (scope.extras?.size ?? 0) + countFrom(scope.parent);
}

function candidateFor(variable: Variable, holder: Scope, value: Value): Candidate | undefined {
  const isScript = is(value, Kind.Typed);
  const fn = isScript ? value.value : value;
  if (!is(fn, Kind.Closure)) return undefined;
  const { routine, definitionScope, checks, tags } = fn;
  const { program } = routine;
  const file = definitionScope.parent!;
  if (!fn.isFunction || UNNAMED_PROGRAMS.has(program) || checks.length + tags.struct.entries.size > 0) return undefined;
  const definition = program.debugInfo.statementAt(routine.start);
  const isItsOwn =
    file.layout === program.layouts[0] &&
    definition.parent === program.debugInfo.root &&
    definition.name === variable.name &&
    (definition.role === Role.Export
      ? holder === exportScopeOf(file)
      : definition.role === Role.Declaration && holder === file);
  if (!isItsOwn) return undefined;
  const freshSize = isScript ? FRESH_SCRIPT_SIZE : 0;
  const candidate = { variable, value, definitionScope, freshSize, holder, definition, checkedAt: NaN };
  CANDIDATES.set(variable, candidate).set(definitionScope, candidate);
  return candidate;
}
