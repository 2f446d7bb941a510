/** Writes values together with their place in the branches and the programs, for a snapshot. */
import { findLastIndex } from '../../vm/base/search.ts';
import { RoutineKind } from '../../vm/code/instructions.ts';
import { Program, type Routine } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { Closure, Quote } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import {
  type Branch,
  type Generation,
  type PrivateVersion,
  SHARED_OWNER,
  Variable,
  type Versioned,
} from '../../vm/values/store.ts';
import type { Tags, Text } from '../../vm/values/text.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { isPhrase } from '../features/phrases.ts';
import { Tag } from '../storage/formats.ts';
import type { Entry } from '../storage/graph.ts';
import { contentEntry, ValueWriter, withItems, worldScopes } from '../storage/value-writer.ts';
import { LandmarkKind } from './landmarks.ts';
import { Note, writePlace } from './notes.ts';
import { UnchangedDefinitions } from './unchanged-definitions.ts';
import { WordingWriter } from './wording.ts';

export abstract class SnapshotWriter extends ValueWriter {
  /** The scopes written so far. */
  readonly scopes: Scope[] = [];
  /** The persistent variables that a branch has a say about. */
  protected readonly keys = new Set<Variable>();
  protected readonly unchanged: UnchangedDefinitions = new UnchangedDefinitions(this);
  protected readonly wording = new WordingWriter();

  constructor(
    /** What wrote the snapshot's save, whose copies of code stand in for any that is deleted later. */
    private readonly save: ValueWriter,
    /** The branches from the root on. */
    readonly levels: readonly Branch[],
  ) {
    super(save.world, save.branch, save.code);
  }

  /** A value may hold a paused script, as a timer's does. */
  protected abstract machine(vm: Machine): unknown[];

  /** What belongs to no branch of the chain counts as the root's. */
  levelOf(thing: { readonly owner: Generation }): number {
    return Math.max(
      0,
      findLastIndex(this.levels, (level) => level.owns(thing)),
    );
  }

  /** The levels at which a unit has a value of its own. The library's values are nobody's. */
  protected versionsOf(versioned: Versioned): number[] {
    const isShared =
      versioned instanceof Variable &&
      (versioned.value === undefined || (versioned.owner === SHARED_OWNER && this.worldScopeOf(versioned) === 0));
    const owner = isShared ? -1 : this.levelOf(versioned);
    const found: number[] = [];
    this.levels.forEach(({ versions }, level) => (level === owner || versions?.has(versioned)) && found.push(level));
    return found;
  }

  protected thoseSet(variables: readonly Variable[]): Variable[] {
    return variables.filter((variable) => this.versionsOf(variable).length > 0);
  }

  override originOf({ origin }: Text): unknown {
    return origin && !isPhrase(origin) ? this.wording.origin(origin) : undefined;
  }

  protected override describe(object: object): Entry {
    if (Array.isArray(object)) return super.describe(object);
    if (object instanceof Note) return object.entry.slice() as Entry;
    if (object instanceof Machine) return [Tag.Machine, this.levelOf(object.scope), ...this.machine(object)];
    if (object instanceof Program) {
      const bytes = UNNAMED_PROGRAMS.has(object) ? this.code.push(object.toBytes()) - 1 : undefined;
      return [Tag.Program, object.file, object.fingerprint, bytes, bytes ?? statementIdsOf(object).lineage];
    }
    const entry = super.describe(object);
    const extra = this.wording.extraField(object);
    if (extra) entry.push(extra);
    return entry;
  }

  protected override describeVersioned(versioned: Versioned, tag: Tag): Entry {
    this.unchanged.reached.push(versioned);
    this.later(() => {
      for (const level of this.versionsOf(versioned)) {
        const version = this.levels[level].versions?.get(versioned) ?? versioned;
        this.add(contentEntry(versioned, version, level, isolationOf(versioned, version, level)));
      }
    });
    if (!(versioned instanceof Variable)) return [tag, this.levelOf(versioned)];
    // A restore finds the persistent variables and those of the world by name.
    const { name, definedAt } = versioned;
    if (this.keys.has(versioned)) return [Tag.Key, name];
    const index = this.worldScopeOf(versioned);
    return index < 0 ? [tag, this.levelOf(versioned), name, definedAt] : [Tag.WorldVariable, index, name, definedAt];
  }

  protected override describeRoutine(routine: Routine): Entry {
    const { program, start, kind } = routine;
    if (kind === RoutineKind.File) return [Tag.Routine, program];
    const address = writePlace(program, start, LandmarkKind.Function + kind - RoutineKind.Function);
    return [Tag.Routine, address, this.save.excerpts.get(routine)];
  }

  protected override describeScope(scope: Scope): Entry {
    const { parent, layout, definedAt, takesExports, closure } = scope;
    this.scopes.push(scope);
    this.unchanged.reached.push(scope);
    this.later(() => {
      const variables = this.thoseSet(this.unchanged.holdBack(scope));
      if (closure || variables.length > 0) this.add([Tag.Members, scope, closure, ...variables]);
    });
    const address = layout.routine && writePlace(layout.routine.program, layout.start, LandmarkKind.Scope);
    return [Tag.Scope, parent, this.levelOf(scope), definedAt, takesExports, address];
  }

  protected override scopeOf(quote: Quote): Scope {
    return quote.scope;
  }

  protected override tagsOf({ tags }: Closure | Quote): Tags {
    return tags;
  }

  private worldScopeOf(variable: Variable): number {
    return worldScopes(this.world).findIndex((scope) => scope.own(variable.name as string) === variable);
  }
}

/** What a branch with a policy knows of a version. For any other: false if it is as it was defined, and else null. */
function isolationOf(
  versioned: Versioned,
  { written, base, changed }: Partial<PrivateVersion>,
  level: number,
): unknown {
  if (level === 0 || (written !== false && base === undefined)) return changed && null;
  return base === undefined ? [written] : [written, withItems([Tag.Array], versioned, base).slice(1)];
}
