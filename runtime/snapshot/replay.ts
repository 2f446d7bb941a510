/** Brings the variables of restored scopes in line with the definitions that their code has now. */
import { messageOf } from '../../vm/base/errors.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { RoutineKind } from '../../vm/code/instructions.ts';
import type { Routine } from '../../vm/code/program.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { isCallable } from '../../vm/values/functions.ts';
import { lookUp, outerScope, type Scope } from '../../vm/values/scope.ts';
import type { Branch, Variable } from '../../vm/values/store.ts';
import { NO_TAGS } from '../../vm/values/text.ts';
import { runFragment } from '../features/fragments.ts';
import { definitionsAbove, definitionsOf } from './definitions.ts';
import type { RestoredCall } from './frames.ts';
import type { Place } from './places.ts';
import { isGone } from './reader.ts';
import type { SavedDefinition } from './statements.ts';

/** Code that has been through some definitions: those that the snapshot lists, and those that it has now. */
interface Site {
  readonly routine: Routine;
  readonly place: Place;
  readonly scope: Scope;
  readonly saved: readonly SavedDefinition[];
  readonly present: readonly Statement[];
  /** Whether a new definition that cannot be run makes the restore fail. */
  readonly isStrict: boolean;
}

export class Replay {
  constructor(
    private readonly world: World,
    private readonly levels: readonly Branch[],
  ) {}

  /** A scope that only functions and texts still see. */
  inScope(scope: Scope, place: Place, saved: readonly SavedDefinition[]): void {
    const routine = scope.layout.routine!;
    if (!isDue(routine, place)) return;
    const isStrict = scope.layout === routine.program.layouts[0];
    this.reconcile({ routine, place, scope, saved, present: definitionsOf(scope.layout), isStrict });
  }

  inCall(vm: Machine, call: RestoredCall, saved: readonly SavedDefinition[]): void {
    const { frame, place, unset } = call;
    const { routine } = frame.callee;
    if (!isDue(routine, place)) return;
    const present = definitionsAbove(routine, frame.pc);
    this.reconcile({ routine, place, scope: frame.scope, saved, present, isStrict: true }, vm, call);
    for (const { name } of unset) refuseUnset(place, routine.program.strings[name]);
  }

  private reconcile(site: Site, vm?: Machine, call?: RestoredCall): void {
    const { world } = this;
    const { routine, place, present } = site;
    const depth = call ? call.scopes.length : routine.program.layoutsAt(site.scope.layout.start).length + 1;
    const scopeOf = ({ start }: Statement): Scope =>
      outerScope(site.scope, depth - routine.program.layoutsAt(start).length);
    const done = this.prune(site, depth);
    const { definitionCount } = world;
    let time = 0;
    for (const definition of present) {
      const { name, role, start, end } = definition;
      const scope = scopeOf(definition);
      const branch = this.levels.find((level) => level.owns(scope)) ?? vm?.branch ?? this.levels[0];
      const old = holderOf(scope, role).own(name);
      time = Math.max(time, scope.definedAt, (done.has(definition) && old?.definedAt) || 0);
      if (done.has(definition)) continue;
      if (role === Role.Definition && site.isStrict) refuseUnset(place, name);
      if (role === Role.Definition || this.isTaken(old, definition)) continue;

      // It gets the time of the definition before it, so that names bind as they would have from the start.
      world.definitionCount = time;
      try {
        const tags = call?.frame.callee.tags ?? NO_TAGS;
        const slots = runFragment(new Machine(world, branch, vm?.host), { routine, scope, tags }, definition);
        for (const local of call?.unset ?? []) {
          if (local.start <= start || local.start > end) continue;
          vm!.stack[call!.frame.base + local.slot] = slots[local.slot];
          call!.unset.delete(local);
        }
      } catch (error) {
        place.refuse(`the definition of "${name}" fails: ${messageOf(error)}`);
      } finally {
        world.definitionCount = Math.max(definitionCount, world.definitionCount);
      }
      const made = holderOf(scope, role).own(name);
      if (made && made !== old) made.definedAt = time;
    }
  }

  /** Takes away the variables whose definitions are gone or have moved further down. Gives those that still stand. */
  private prune({ scope, saved, present }: Site, depth: number): Set<Statement> {
    const { levels } = this;
    const above = new Set(present);
    const found = saved.map((definition) => definition.find());
    const done = new Set(found.filter((statement) => above.has(statement!)) as Statement[]);
    const names = new Set([...done].map(({ name }) => name));
    saved.forEach(({ name }, i) => {
      const variable = lookUp(scope, name, levels.at(-1));
      const statement = found[i];
      if (!variable) return;
      const isOwn = Array.from({ length: depth }, (_, hops) => outerScope(scope, hops).own(name)).includes(variable);
      const isMoved = statement?.role === Role.Export && !above.has(statement);
      const isLost = isGone(levels.at(-1)!.read(variable)) && statement?.role !== Role.Definition;
      if (!isLost && (names.has(name) || !(isOwn || isMoved))) return;
      done.delete(statement!);
      for (const level of levels) {
        if (level.parent) level.drop(variable);
        if (level.ownVersion(variable)) level.write(variable, undefined);
      }
    });
    return done;
  }

  /** Whether a definition that is new here was run elsewhere, as one that moves from file to file is. */
  private isTaken(variable: Variable | undefined, { role }: Statement): boolean {
    const value = variable && this.levels.at(-1)!.read(variable);
    return role === Role.Export && value !== undefined && !isCallable(value);
  }
}

/** Only a file's definitions are left out of a snapshot, so the others need a look only after an edit. */
function isDue(routine: Routine, { source, statement }: Place): boolean {
  return source.isEdited || (routine.kind === RoutineKind.File && statement !== undefined);
}

function holderOf(scope: Scope, role: Role): Scope {
  return role === Role.Export && !scope.takesExports ? holderOf(scope.parent!, role) : scope;
}

function refuseUnset(place: Place, name: string): never {
  return place.refuse(`"${name}" is now defined above the place where it paused, with a value that is not a constant`);
}
