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
  readonly holder: Scope;
  readonly definition: Statement;
}

/** By the function's definition scope. */
const CANDIDATES = new WeakMap<Scope, Candidate>();

const noCandidates = (): (Candidate | undefined)[] => [];

export class UnchangedDefinitions {
  /** The statements that a script is paused in. One may have defined its variable, but a restore will not run it. */
  readonly unfinished = new Set<Statement>();
  /** For the scope of each file, its candidates that are held back, by the index of their definitions. */
  private readonly held = new Map<Scope, (Candidate | undefined)[]>();

  constructor(private readonly writer: SnapshotWriter) {}

  /** Tells whether a variable of `holder` may be left out, which `settle` then decides. */
  holdBack(variable: Variable, holder: Scope): boolean {
    const { writer } = this;
    const { levels } = writer;
    let level = levels.length - 1;
    while (level > 0 && !levels[level].ownVersion(variable)) level--;
    const { value, symbol, changed, written } = (levels[level].ownVersion(variable) ??
      variable) as PrivateVersion<Value>;
    const isScript = is(value, Kind.Typed);
    const fn = isScript ? value.value : value;
    if (symbol || changed || written === false || !is(fn, Kind.Closure)) return false;

    const { definitionScope } = fn;
    const { extras, parent: file } = definitionScope;
    const candidate = CANDIDATES.get(definitionScope) ?? candidateFor(variable, holder, fn);
    if (candidate?.variable !== variable || (extras?.size ?? 0) !== (isScript ? FRESH_SCRIPT_SIZE : 0)) return false;
    if (level !== writer.levelOf(file!)) return false;
    // Whether a name hides another depends on when it was defined, which running it again does not reproduce.
    if (nearest(holder.parent, variable.name as string)) return false;
    for (const member of extras?.values() ?? [])
      if (member.changed || levels.at(-1)!.peek(member) !== member.value) return false;

    if (writer.isNew(file)) writer.add([Tag.Array, file]);
    cached(this.held, file!, noCandidates)[candidate.definition.index] = candidate;
    return true;
  }

  /** Call it once everything else is written. A variable is written after all if anything refers to it or its function. */
  settle(): void {
    const { writer, unfinished } = this;
    const reached = new Set(writer.scopes.map((scope) => CANDIDATES.get(scope)));
    for (const held of this.held.values()) {
      held.forEach((candidate, index) => {
        const { variable, holder, definition } = candidate!;
        if (!reached.has(candidate) && !unfinished.has(definition) && writer.isNew(variable)) return;
        held[index] = undefined;
        writer.add(writer.named.has(variable) ? [Tag.Array, variable] : [Tag.Members, holder, undefined, variable]);
      });
    }
  }

  /** The definitions whose variables were not left out. `file` is the outermost scope of the code that ran them. */
  written(definitions: readonly Statement[], file: Scope): Statement[] {
    const held = this.held.get(file);
    return definitions.filter((definition) => held?.[definition.index]?.definition !== definition);
  }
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
  return isItsOwn ? CANDIDATES.set(definitionScope, { variable, holder, definition }).get(definitionScope) : undefined;
}
