/**
 * Leaves out of a snapshot the functions and scripts at the top of a file that are still as their definitions made
 * them. A restore runs those definitions again, so a snapshot does not grow with the scenes that were never played.
 */
import { FRESH_SCRIPT_SIZE } from '../../stdlib/scripts.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { nearest, type Scope } from '../../vm/values/scope.ts';
import type { Variable } from '../../vm/values/store.ts';
import { is } from '../../vm/values/values.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { Tag } from '../storage/formats.ts';
import { exportScopeOf } from './definitions.ts';
import type { SnapshotWriter } from './writer.ts';

interface Candidate {
  readonly variable: Variable;
  readonly holder: Scope;
  /** The scope of the file, and the statement in it. */
  readonly file: Scope;
  readonly definition: Statement;
  /** If anything else refers to one of these, the variable has to be written after all. */
  readonly parts: readonly object[];
}

export class UnchangedDefinitions {
  /** The statements that a script is paused in. One may have defined its variable, but a restore will not run it. */
  readonly unfinished = new Set<Statement>();
  private readonly candidates: Candidate[] = [];
  private readonly omitted = new Map<Statement, Scope[]>();

  constructor(private readonly writer: SnapshotWriter) {}

  /** Tells whether a variable of `holder` may be left out, which `settle` then decides. */
  holdBack(variable: Variable, holder: Scope): boolean {
    const { writer } = this;
    const versions = writer.versionsOf(variable);
    const level = versions[0];
    const { value, symbol, changed } = writer.levels[level].see(variable);
    const isScript = is(value, Kind.Typed);
    const fn = isScript ? value.value : value;
    if (versions.length > 1 || symbol || changed || !is(fn, Kind.Closure) || !fn.isFunction) return false;

    const { routine, definitionScope, checks, tags } = fn;
    const { program } = routine;
    if (UNNAMED_PROGRAMS.has(program) || checks.length > 0 || tags.struct.entries.size > 0) return false;
    const file = definitionScope.parent!;
    const definition = program.debugInfo.statementAt(routine.start);
    const isItsOwn =
      definition.parent === program.debugInfo.root &&
      definition.name === variable.name &&
      definition.role === (holder === file ? Role.Declaration : Role.Export) &&
      (holder === file || holder === exportScopeOf(file)) &&
      file.layout === program.layouts[0];
    // Whether a name hides another depends on when it was defined, which running it again does not reproduce.
    if (!isItsOwn || level !== writer.levelOf(file) || nearest(holder.parent, definition.name)) return false;
    const members = definitionScope.extras ? definitionScope.variables() : [];
    const isFresh = members.every((member) => writer.versionsOf(member).length === 1);
    if (members.length !== (isScript ? FRESH_SCRIPT_SIZE : 0) || !isFresh) return false;

    this.candidates.push({ variable, holder, file, definition, parts: [variable, fn, definitionScope] });
    if (writer.isNew(file)) writer.add([Tag.Array, file]);
    return true;
  }

  /** Call it once everything else is written. */
  settle(): void {
    const { writer, omitted } = this;
    for (const { variable, holder, file, definition, parts } of this.candidates) {
      if (!this.unfinished.has(definition) && parts.every((part) => writer.isNew(part)))
        omitted.set(definition, [...(omitted.get(definition) ?? []), file]);
      else writer.add(writer.named.has(variable) ? [Tag.Array, variable] : [Tag.Members, holder, undefined, variable]);
    }
  }

  /** Whether the variable of a definition was left out of one of these scopes. */
  omits(definition: Statement, scopes: readonly Scope[]): boolean {
    return this.omitted.get(definition)?.some((file) => scopes.includes(file)) === true;
  }
}
