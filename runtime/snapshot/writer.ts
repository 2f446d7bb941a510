/** Writes values together with their place in the branches and the programs, for a snapshot. */
import { RoutineKind } from '../../vm/code/instructions.ts';
import { Program, type Routine } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { Closure, Quote } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { type Branch, type Generation, SHARED_OWNER, Variable, type Versioned } from '../../vm/values/store.ts';
import type { Origin, Tags, Text } from '../../vm/values/text.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { placeholderHashes } from '../features/expressions.ts';
import { Tag } from '../storage/formats.ts';
import type { Entry } from '../storage/graph.ts';
import { ValueWriter } from '../storage/value-writer.ts';
import { LandmarkKind } from './landmarks.ts';
import { describePlace, Note } from './notes.ts';
import { Address } from './places.ts';
import { UnchangedDefinitions } from './unchanged-definitions.ts';
import { isPhrase, WordingWriter } from './wording.ts';

export class SnapshotWriter extends ValueWriter {
  /** The scopes written so far. */
  readonly scopes: Scope[] = [];
  /** The variables of the world's scopes and the persistent ones, which a restore finds by name. */
  readonly named = new Map<Variable, Entry>();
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
    super(save.world, save.branch, save.code);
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
    this.levels.forEach(({ versions }, level) => (level === owner || versions?.has(versioned)) && found.push(level));
    return found;
  }

  override originOf({ origin }: Text): unknown {
    return origin && !isPhrase(origin) ? this.fieldsOfOrigin(origin) : undefined;
  }

  private fieldsOfOrigin(origin: Origin): unknown {
    const { program, pc, scope, tags, substitutions } = origin;
    this.wording.projects.add(program.project);
    return [
      new Address(program, pc, isPhrase(origin) ? LandmarkKind.Any : LandmarkKind.Text),
      scope,
      tags,
      substitutions && placeholderHashes(origin),
      substitutions?.map((substitution) => this.wording.substitution(substitution)),
      this.wording.facts(origin),
    ];
  }

  protected override describe(object: object): Entry {
    if (Array.isArray(object)) return super.describe(object);
    if (object instanceof Note) return object.entry;
    if (object instanceof Machine) return [Tag.Machine, this.levelOf(object.scope), ...this.fieldsOf(object)];
    if (object instanceof Program) {
      const bytes = UNNAMED_PROGRAMS.has(object) ? this.code.push(object.toBytes()) - 1 : undefined;
      return [Tag.Program, object.file, object.fingerprint, bytes, bytes ?? statementIdsOf(object).lineage];
    }
    if (!(object instanceof Address)) {
      const extra = this.wording.extraField(object);
      return extra ? [...super.describe(object), extra] : super.describe(object);
    }
    const { program, pc, kind } = object;
    return UNNAMED_PROGRAMS.has(program) ? [Tag.Place, program, pc, kind, ''] : describePlace(object);
  }

  protected override describeVersioned(versioned: Versioned, tag: Tag, ...more: unknown[]): Entry {
    this.unchanged.reached.push(versioned);
    this.later(() => {
      for (const level of this.versionsOf(versioned)) {
        const version = this.levels[level].versions?.get(versioned) ?? versioned;
        this.addContent(versioned, level, version, !version.changed);
      }
    });
    return this.named.get(versioned as Variable) ?? [tag, this.levelOf(versioned), ...more];
  }

  protected override describeRoutine(routine: Routine): Entry {
    const { program, start, kind } = routine;
    if (kind === RoutineKind.File) return [Tag.Routine, program];
    const address = new Address(program, start, LandmarkKind.Function + kind - RoutineKind.Function);
    return [Tag.Routine, address, this.save.excerpts.get(routine)];
  }

  protected override describeScope(scope: Scope): Entry {
    const { parent, layout, definedAt, takesExports, closure } = scope;
    this.scopes.push(scope);
    this.unchanged.reached.push(scope);
    this.later(() => {
      const variables = scope
        .variables()
        .filter((v) => !this.unchanged.holdBack(v, scope) && this.versionsOf(v).length > 0);
      if (closure || variables.length > 0) this.add([Tag.Members, scope, closure, ...variables]);
    });
    const address = layout.routine && new Address(layout.routine.program, layout.start, LandmarkKind.Scope);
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
