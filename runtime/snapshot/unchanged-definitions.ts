/**
 * Leaves out of a snapshot the functions and scripts at the top of a file that are still as their definitions made
 * them. A restore runs those definitions again, so a snapshot does not grow with the scenes that were never played.
 *
 * Every snapshot comes here for every scene of the story, so the test allocates nothing.
 */
import { FRESH_SCRIPT_SIZE } from '../../stdlib/scripts.ts';
import { cached } from '../../vm/base/cached.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { Kind } from '../../vm/values/boxed.ts';
import type { Closure } from '../../vm/values/functions.ts';
import { exportScopeOf, nearest, type Scope } from '../../vm/values/scope.ts';
import type { PrivateVersion, Variable } from '../../vm/values/store.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { Tag } from '../storage/formats.ts';
import type { SnapshotWriter } from './writer.ts';

/** A function that a definition at the top of a file has put in a variable. */
interface Candidate {
  readonly variable: Variable;
  readonly definitionScope: Scope;
  readonly holder: Scope;
  readonly definition: Statement;
  /** Its file's `outerCount` when it was last seen to hide no other variable. */
  checkedAt: number;
}

/** By the variable, and by the function's definition scope. */
const CANDIDATES = new WeakMap<object, Candidate>();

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

  /** Tells whether a variable of `holder` may be left out, which `settle` then decides. */
  holdBack(variable: Variable, holder: Scope): boolean {
    const { writer } = this;
    const { levels } = writer;
    let level = levels.length - 1;
    let version = levels[level].ownVersion(variable);
    while (level > 0 && !version) version = levels[--level].ownVersion(variable);
    const { value, symbol, changed, written } = (version ?? variable) as PrivateVersion<Value>;
    const isScript = is(value, Kind.Typed);
    const fn = isScript ? value.value : value;
    if (symbol || changed || written === false || !is(fn, Kind.Closure)) return false;

    const { definitionScope } = fn;
    const { extras } = definitionScope;
    let candidate = CANDIDATES.get(variable);
    if (candidate?.definitionScope !== definitionScope) candidate = candidateFor(variable, holder, fn);
    if (!candidate || (extras?.size ?? 0) !== (isScript ? FRESH_SCRIPT_SIZE : 0)) return false;
    const file = this.fileOf(definitionScope.parent!);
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
    writer.add(writer.named.has(variable) ? [Tag.Array, variable] : [Tag.Members, holder, undefined, variable]);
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

function candidateFor(variable: Variable, holder: Scope, fn: Closure): Candidate | undefined {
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
  const candidate = { variable, definitionScope, holder, definition, checkedAt: NaN };
  CANDIDATES.set(variable, candidate).set(definitionScope, candidate);
  return candidate;
}
