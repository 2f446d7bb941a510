/** Runs the definitions that a restored script has passed: those that are new, left out, or may have a new value. */
import { ScriptError } from '../../vm/base/errors.ts';
import { findLast } from '../../vm/base/search.ts';
import { Role } from '../../vm/code/debug-info.ts';
import { Op, sizeOf, SymbolFlag } from '../../vm/code/instructions.ts';
import { noteBinding } from '../../vm/exec/guards.ts';
import { define, restrictionOf } from '../../vm/exec/variables.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { closeOver, isCallable, type Outcome } from '../../vm/values/functions.ts';
import { exportScopeOf, type Scope } from '../../vm/values/scope.ts';
import type { Branch, Generation, Variable } from '../../vm/values/store.ts';
import { NO_TAGS } from '../../vm/values/text.ts';
import { is, SymbolValue, type Value } from '../../vm/values/values.ts';
import { runFragment } from '../features/fragments.ts';
import { findOps, namesDefinedBy } from './definitions.ts';
import {
  inOldObjects,
  isCollection,
  type Levels,
  overwrite,
  ReplayBranch,
  savedValue,
  unchangedParts,
} from './first-values.ts';
import { refuseUncomputable } from './frames.ts';
import type { Place } from './places.ts';
import { dependsOnPlay, probe } from './probe.ts';
import type { Definition, Site } from './sites.ts';

/** What a statement would define. */
type Result = [holder: Scope, symbol: SymbolValue, value: Value];

export class Replay {
  /** What the game and the definitions so far have created. A later variable that holds it too only shares it. */
  private readonly taken = new Set<unknown>();
  /** What a paused `for` is going through. Its position would not fit other contents. */
  private readonly iterated = new Set<unknown>();

  constructor(
    private readonly world: World,
    private readonly levels: Levels,
    /** Whether any program of the snapshot is edited. A first value may depend on another file. */
    private readonly isPatched: boolean,
  ) {}

  /** Runs them in the order in which they first ran. A new one gets the time of the definition before it. */
  run(sites: readonly Site[]): void {
    const { world } = this;
    const steps = sites.flatMap((site) => {
      let time = 0;
      return site.present.map((definition) => {
        const { scope, note } = definition;
        time = Math.max(time, scope.definedAt, (note && this.variableOf(definition)?.definedAt) || 0);
        return { site, definition, time };
      });
    });
    const { definitionCount } = world;
    for (const { name, value } of sites.flatMap(({ variables }) => variables))
      if (/^\?for/.test(name as string)) this.iterated.add(value);
    for (const variable of world.globals.variables()) this.take(variable);
    for (const { site, definition, time } of steps.sort((a, b) => a.time - b.time)) {
      // Names then bind as they would have from the start.
      world.definitionCount = time;
      this.replay(site, definition, time);
      this.take(this.variableOf(definition));
    }
    world.definitionCount = definitionCount;
  }

  private replay(site: Site, definition: Definition, time: number): void {
    const { levels } = this;
    const { statement, scope, note } = definition;
    const { role } = statement;
    const old = this.variableOf(definition);
    // Version 1 of the format lists plain definitions only.
    const hasRun = note !== undefined || (role === Role.Other && site.place.source.file.isFlat);
    if (!(hasRun ? this.mayRunAgain(role, old) : this.mayRunFirst(old))) return;

    const branch =
      findLast(levels, (level) => level.owns(scope) || (old && level.ownVersion(old) && !site.variables.length)) ??
      levels[0];
    const declared = !hasRun && !old && this.plainFunction(site, definition, branch);
    if (declared) return this.define(site, branch, declared, time);

    const trial = new ReplayBranch(branch, levels, hasRun && old ? time : Infinity);
    const { generation } = trial;
    const results = this.evaluate(site, definition, trial);
    if (results instanceof ScriptError) {
      const [name] = namesDefinedBy(site.routine.program, statement);
      if (role >= Role.Declaration) refuseFailure(site.place, name, results);
      // A value that was computed once stays, and a file that has ended has no use for its private variables.
      const isNeeded = hasRun
        ? (note?.role ?? Role.Other) >= Role.Declaration
        : !site.hasEnded || definition.holder !== scope;
      return isNeeded ? refuseUncomputable(site.place, name) : undefined;
    }
    for (const result of results) {
      const [holder, { name }, value] = result;
      const variable = holder.own(name);
      const saved = savedValue(levels, variable);
      const isVariant = role !== Role.Other && isCallable(saved) && isCallable(value);
      if (!hasRun && (saved === undefined || isVariant)) this.define(site, branch, result, time);
      else if (saved !== undefined && this.mayTakeNewValue(variable!)) this.update(variable!, result, generation);
    }
  }

  /** A statement that defines several variables has no `old` one, and each of its results is checked instead. */
  private mayRunAgain(role: Role, old: Variable | undefined): boolean {
    return this.isPatched && (old ? this.mayTakeNewValue(old) : role === Role.Other);
  }

  /** A new definition may add a variant to a function, or give a first value to a variable that exists. */
  private mayRunFirst(old: Variable | undefined): boolean {
    return !old || isCallable(savedValue(this.levels, old)) || this.mayTakeNewValue(old);
  }

  private take(variable: Variable | undefined): void {
    if (variable && this.isPatched) unchangedParts(this.levels, variable)?.forEach((part) => this.taken.add(part));
  }

  private variableOf({ holder, statement }: Definition): Variable | undefined {
    const variable = statement.role === Role.Other ? undefined : holder.own(statement.name);
    return savedValue(this.levels, variable) !== undefined ? variable : undefined;
  }

  /** A loaded file is a site of its own, and a function's variants already have their new code. */
  private mayTakeNewValue(variable: Variable): boolean {
    const value = savedValue(this.levels, variable);
    if (is(value, Kind.Environment) || is(value, Kind.Overload)) return false;
    const isIterated = (part: unknown): boolean => isCollection(part) && this.iterated.has(part);
    return unchangedParts(this.levels, variable)?.some(isIterated) === false;
  }

  /** What a statement defines if it only makes a function without checks, as most scenes do. That needs no trial. */
  private plainFunction(
    { routine: { program }, call }: Site,
    { statement: { start, end, name, role }, scope, holder }: Definition,
    { generation }: Branch,
  ): Result | undefined {
    const { code } = program.image;
    if (role < Role.Declaration || code[start] !== Op.Function || code[start + 2] > 0) return undefined;
    const after = code[start + 1];
    const isExported = code[after] === Op.Symbol && code[after + 2] === SymbolFlag.Exported;
    const isPlain = isExported ? end === after + 4 : code[after] === Op.DefineCell && end === after + 2;
    if (!isPlain) return undefined;
    const place = { scope, tags: call?.frame.callee.tags ?? NO_TAGS };
    const made = closeOver(program.routineOutsideScopes(start + sizeOf(Op.Function)), place, {
      generation,
      definitionCount: this.world.definitionCount,
    });
    return [holder, new SymbolValue(name, false, isExported), made];
  }

  private evaluate(
    { routine, call, locals }: Site,
    definition: Definition,
    branch: ReplayBranch,
  ): Result[] | ScriptError {
    const { statement, scope, holder, slot } = definition;
    const { program } = routine;
    return probe(this.world, branch, (vm) => {
      const results: Result[] = [];
      vm.interceptsDefinition = (at, symbol, value): boolean => {
        const target = symbol.exported ? exportScopeOf(at) : at;
        return !branch.owns(target) && results.push([target, symbol, value]) > 0;
      };
      const known: Outcome[] = [];
      for (const local of program.debugInfo.localsAt(statement.start, routine.entry)) {
        if (findOps(program, statement, [Op.GetLocal]).every((pc) => program.code[pc + 1] !== local.slot)) continue;
        const [variable] = locals?.get(local)?.variables() ?? [];
        known[local.slot] = variable ? branch.read(variable) : dependsOnPlay();
      }
      const slots = runFragment(
        vm,
        { routine, scope, tags: call?.frame.callee.tags ?? NO_TAGS, slots: known },
        statement,
      );
      branch.commit();
      return slot === undefined ? results : [[holder, new SymbolValue(statement.name), slots[slot]!]];
    });
  }

  private define(
    { place, routine, hasEnded, exports }: Site,
    branch: Branch,
    [holder, symbol, value]: Result,
    time: number,
  ): void {
    const isNew = savedValue(this.levels, holder.own(symbol.name)) === undefined;
    const result = probe(this.world, branch, (vm) => define(vm, holder, symbol, value, null));
    if (result instanceof ScriptError) refuseFailure(place, symbol.name, result);
    const variable = holder.own(symbol.name)!;
    if (isNew) variable.definedAt = time;
    // Any statement of the file but a definition may have assigned it, and is not run again.
    const isStale = hasEnded && routine.program.debugInfo.root.children.some(({ role }) => role === Role.Other);
    if (isStale && holder !== exports) branch.claim(variable);
  }

  /** `creator` owns what the definition has just made. */
  private update(variable: Variable, [, symbol, value]: Result, creator: Generation): void {
    const { levels, taken } = this;
    const saved = savedValue(levels, variable);
    const next = inOldObjects(levels, saved, value, (old, now) => now.owner === creator && !taken.has(old));
    overwrite(levels, variable, next, restrictionOf(symbol));
    noteBinding(this.world, symbol.name, symbol.alias ? undefined : next);
  }
}

function refuseFailure(place: Place, name: string, { message }: ScriptError): never {
  return place.refuse(`the definition of "${name}" fails: ${message}`);
}
