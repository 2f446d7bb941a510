/** Writes values together with their place in the branches and the programs, for a snapshot. */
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
import type { Origin, Tags, Text } from '../../vm/values/text.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { placeholderHashes } from '../features/expressions.ts';
import { Tag } from '../storage/formats.ts';
import type { Entry } from '../storage/graph.ts';
import { contentEntry, ValueWriter, withItems, worldScopes } from '../storage/value-writer.ts';
import { LandmarkKind } from './landmarks.ts';
import { Note, writePlace } from './notes.ts';
import { holderOf, UnchangedDefinitions } from './unchanged-definitions.ts';
import { isPhrase, WordingWriter } from './wording.ts';

export class SnapshotWriter extends ValueWriter {
  /** The scopes written so far. */
  readonly scopes: Scope[] = [];
  /** The variables that a restore finds by name, each with its scope of the world, or null if it is persistent. */
  readonly named = new Map<Versioned, Scope | null>();
  readonly unchanged: UnchangedDefinitions;
  readonly wording = new WordingWriter((origin) => this.fieldsOfOrigin(origin));

  constructor(
    /** What wrote the snapshot's save, whose copies of code stand in for any that is deleted later. */
    private readonly save: ValueWriter,
    /** The branches from the root on. */
    readonly levels: readonly Branch[],
    /** A value may hold a paused script, as a timer's does. */
    private readonly fieldsOf: (vm: Machine) => unknown[],
  ) {
    super(save.world, levels.at(-1)!, save.code);
    this.unchanged = new UnchangedDefinitions(this);
  }

  /** What belongs to no branch of the chain counts as the root's. */
  levelOf(thing: { readonly owner: Generation }): number {
    let level = this.levels.length - 1;
    while (level > 0 && !this.levels[level].owns(thing)) level--;
    return level;
  }

  /** The levels at which a unit has a value of its own. The library's values are nobody's. */
  versionsOf(versioned: Versioned): number[] {
    const isShared =
      versioned instanceof Variable &&
      (versioned.value === undefined || (versioned.owner === SHARED_OWNER && this.isLibrary(versioned)));
    const owner = isShared ? -1 : this.levelOf(versioned);
    const found: number[] = [];
    for (let level = 0; level < this.levels.length; level++)
      if (level === owner || this.levels[level].versions?.has(versioned)) found.push(level);
    return found;
  }

  isSet(variable: Variable): boolean {
    return this.versionsOf(variable).length > 0;
  }

  override originOf({ origin }: Text): unknown {
    return origin && !isPhrase(origin) ? this.fieldsOfOrigin(origin) : undefined;
  }

  private fieldsOfOrigin(origin: Origin): unknown {
    const { program, pc, scope, tags, substitutions } = origin;
    this.wording.projects.add(program.project);
    return [
      writePlace(program, pc, isPhrase(origin) ? LandmarkKind.Any : LandmarkKind.Text),
      scope,
      tags,
      substitutions && placeholderHashes(origin),
      substitutions?.map((substitution) => this.wording.substitution(substitution)),
      this.wording.facts(origin),
    ];
  }

  protected override describe(object: object): Entry {
    if (Array.isArray(object)) return super.describe(object);
    if (object instanceof Note) return object.entry.slice() as Entry;
    if (object instanceof Machine) return [Tag.Machine, this.levelOf(object.scope), ...this.fieldsOf(object)];
    if (object instanceof Program) {
      const bytes = UNNAMED_PROGRAMS.has(object) ? this.code.push(object.toBytes()) - 1 : undefined;
      return [Tag.Program, object.file, object.fingerprint, bytes, bytes ?? statementIdsOf(object).lineage];
    }
    const entry = super.describe(object);
    const extra = this.wording.extraField(object);
    if (extra) entry.push(extra);
    return entry;
  }

  protected override describeVersioned(versioned: Versioned, tag: Tag, ...more: unknown[]): Entry {
    this.unchanged.reached.push(versioned);
    this.later(() => {
      for (const level of this.versionsOf(versioned)) {
        const version = this.levels[level].versions?.get(versioned) ?? versioned;
        this.add(contentEntry(versioned, version, level, isolationOf(versioned, version, level)));
      }
    });
    const { name, definedAt } = versioned as Variable;
    const holder = holderOf(versioned) ?? this.named.get(versioned);
    if (holder === null) return [Tag.Key, name];
    const index = holder ? worldScopes(this.world).indexOf(holder) : -1;
    return index < 0 ? [tag, this.levelOf(versioned), ...more] : [Tag.WorldVariable, index, name, definedAt];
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
      const variables = this.unchanged.holdBack(scope).filter((variable) => this.isSet(variable));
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

  protected override timeOf(variable: Variable): number {
    return variable.definedAt;
  }

  private isLibrary(variable: Variable): boolean {
    const { layout, cells } = this.world.options.library;
    return cells[layout.indexOf(variable.name as string) ?? -1] === variable;
  }
}

/** What a branch with a policy knows of a version. For any other: false if it is as it was defined, and else null. */
function isolationOf(
  versioned: Versioned,
  { written, base, changed }: Partial<PrivateVersion>,
  level: number,
): unknown {
  if (level > 0 && base !== undefined) return [written, withItems([Tag.Array], versioned, base).slice(1)];
  return level > 0 && written === false ? [written] : changed && null;
}
