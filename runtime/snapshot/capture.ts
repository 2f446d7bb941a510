/**
 * Takes a snapshot. Beside values it holds these lists, which restore.ts, machines.ts, frames.ts and pending.ts read:
 *
 *     world    dice, time, language, named variables, then the states from the root on, then for each site (sites.ts)
 *              its owner and the definitions that it has run
 *     state    current event, machine
 *     machine  incoming value, picked choice, discarding, stop, lines, choices, frames, glue
 *     frame    a continuation's name and saved values, or
 *              callee, place, outer scope, own scopes, tags, arguments, stack variables, operands,
 *              and unlinked names if it has any
 */
import type { Bytes } from '../../vm/base/bytes.ts';
import { writeSealed } from '../../vm/base/envelope.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import { Op, SymbolFlag } from '../../vm/code/instructions.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { type Choice, fileEnded } from '../../vm/exec/events.ts';
import type { Frame, Machine, Stop } from '../../vm/exec/machine.ts';
import { isHostTranslation } from '../../vm/exec/translation.ts';
import { EXPORTERS } from '../../vm/exec/variables.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { Closure, isCallable, variantsOf } from '../../vm/values/functions.ts';
import { exportScopeOf, outerScope, type Scope } from '../../vm/values/scope.ts';
import type { Variable } from '../../vm/values/store.ts';
import { GluedLine, type Text } from '../../vm/values/text.ts';
import { is } from '../../vm/values/values.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import type { LiveState } from '../core/state.ts';
import { rewordSaved } from '../features/rewording.ts';
import { SNAPSHOT } from '../storage/formats.ts';
import { ValueWriter } from '../storage/value-writer.ts';
import { definitionsAbove, definitionsOf, endOfFile, hasFlag } from './definitions.ts';
import { endingOf } from './endings.ts';
import { LandmarkKind } from './landmarks.ts';
import { liveLocals, mayHaveChanged } from './locals.ts';
import { writeDefinition, writePlace } from './notes.ts';
import { writePlainEvent } from './plain-events.ts';
import { writeSnapshotSave } from './save.ts';
import { branchTemplates } from './wording.ts';
import { SnapshotWriter } from './writer.ts';

export function takeSnapshot({ lineage: states, world, store }: LiveState): Bytes {
  return writeSealed(SNAPSHOT, () => {
    const saveWriter = new ValueWriter(world, store);
    const save = writeSnapshotSave(saveWriter, store);
    const levels = states.map(({ store }) => store);
    const [root, records] = new Capture(saveWriter, levels).capture(states);
    const branches = states.map(({ id, store: { policy } }) => [
      id,
      !!policy?.repeatableRead,
      !!policy?.resolveConflict,
    ]);
    return [save, branches, root, records];
  });
}

/** A call or a scope that has been through definitions. */
interface Site {
  readonly owner: object;
  readonly routine: Routine;
  readonly scopes: readonly Scope[];
  readonly exports: Scope;
  readonly definitions: readonly Statement[];
}

/**
 * It has no function as a field. V8 allocates such a function in the old generation, from where it would keep all the
 * garbage of a snapshot alive through the quick collections.
 */
class Capture extends SnapshotWriter {
  private readonly sites: Site[] = [];

  capture(states: readonly LiveState[]): [root: number, records: unknown[], ...unknown[]] {
    const { sites } = this;
    const { prng, definitionCount, hasSwitched } = this.world;
    const content = [
      prng.state,
      definitionCount,
      hasSwitched || undefined,
      this.namedVariables(states[0]),
      branchTemplates(this.world, this.levels),
    ];
    const chain = states.map((state) => this.state(state));
    this.write([content, chain]);
    this.unchanged.settle();
    this.drain();

    const running = new Set(sites.flatMap(({ scopes }) => scopes));
    for (const scope of this.scopes) {
      const { layout } = scope;
      if (!layout.routine || running.has(scope)) continue;
      sites.push({
        owner: scope,
        routine: layout.routine,
        scopes: [scope],
        exports: exportScopeOf(scope),
        definitions: definitionsOf(layout),
      });
    }
    for (const scope of [this.world.exports, ...this.scopes]) if (scope.takesExports) this.addEndedFiles(scope);
    // What a restore finds missing from these lists, it runs.
    const lists = sites.flatMap(({ owner, routine: { program }, scopes, definitions }) => {
      const run = UNNAMED_PROGRAMS.has(program) ? [] : this.unchanged.written(definitions, scopes[0]);
      return run.length > 0 ? [[owner, ...run.map((statement) => writeDefinition(program, statement))]] : [];
    });
    return this.write([content, chain, ...lists]);
  }

  /** The files of which nothing is left but exported data. A restore can do without their programs. */
  private addEndedFiles(exports: Scope): void {
    const { sites } = this;
    const programs = exports.variables().map((variable) => this.references.has(variable) && EXPORTERS.get(variable));
    for (const program of new Set(programs)) {
      if (!program || sites.some((site) => site.routine === program.main && site.exports === exports)) continue;
      const owner = [exports, program.file, program.fingerprint, statementIdsOf(program).lineage];
      const definitions = definitionsAbove(program.main, endOfFile(program)).filter((at) =>
        hasFlag(program, at, SymbolFlag.Exported),
      );
      sites.push({ owner, routine: program.main, scopes: [], exports, definitions });
    }
  }

  private namedVariables({ runtime }: LiveState): Variable[] {
    const { keys, levels, world } = this;
    for (const level of levels) level.keys?.forEach((variable, key) => level.affectsKey(key) && keys.add(variable));
    return this.thoseSet([
      ...keys,
      ...world.translations.variables().filter((variable) => !isHostTranslation(world, levels.at(-1)!, variable)),
      ...world.globals.variables().filter((variable) => !this.isHostFunction(variable)),
      ...this.unchanged.holdBack(world.exports, runtime.hostExports),
    ]);
  }

  private isHostFunction(variable: Variable): boolean {
    return this.versionsOf(variable).every((level) => {
      const value = this.levels[level].read(variable);
      const variants = isCallable(value) ? variantsOf(value) : [];
      const isOwn = variants.some(
        (variant) => is(variant, Kind.Native) && variant.fromHost && variant.name === variable.name,
      );
      return isOwn && variants.every((variant) => is(variant, Kind.Native));
    });
  }

  private state({ machine, current, executing }: LiveState): unknown[] {
    // The texts of an event that is no longer the machine's are not kept.
    const isPlain = current && current.type !== 'text' && current.type !== 'choice';
    const isStop = current && current.type === machine?.stop?.type;
    return [
      isStop || (isPlain ? writePlainEvent(current as Stop) : undefined),
      machine && this.machine(machine, machine === executing),
    ];
  }

  private stop(stop: Stop): unknown[] {
    if (stop.type === 'text') return [stop.type, this.lines(stop.lines)];
    if (stop.type === 'choice') return [stop.type, this.choices(stop.choices)];
    return writePlainEvent(stop);
  }

  protected machine(vm: Machine, isRunning = false): unknown[] {
    const { stop, incoming } = vm;
    if (vm.promise || vm.failure) {
      throw new Error("the script waits for a host function's promise");
    }
    const picked = stop?.type === 'choice' ? stop.choices.findIndex(([, body]) => body === incoming) : -1;
    const frames: unknown[] = [];
    let end = vm.sp;
    for (let i = vm.top; i >= 0; i--) {
      const frame = vm.frames[i];
      const { continuation, saved } = frame;
      if (continuation?.isTransient) continue;
      // The first frame of a script is a continuation that holds its file.
      const code = saved ? saved[0] : frame.callee;
      if (code instanceof Closure) this.wording.projects.add(code.routine.program.project);
      if (continuation) {
        const { name } = continuation;
        const ending = name === fileEnded.name ? [endingOf(code as Closure)] : [];
        frames.push([name, ...rewordSaved(name, saved!, this), ...ending]);
      } else {
        frames.push(this.frame(vm, frame, end, i < vm.top || isRunning || incoming !== undefined));
        end = frame.base - 1;
      }
    }
    // The host function that takes a snapshot has yet to return, and gives nil after a restore.
    const next = isRunning || picked >= 0 ? null : incoming;
    const waiting = [this.lines(vm.lines), this.choices(vm.choices)];
    return [next, picked, vm.discarding, stop && this.stop(stop), ...waiting, frames.reverse(), vm.glue];
  }

  private frame(
    { stack }: Machine,
    { callee, pc, base, scope, tags }: Frame,
    end: number,
    awaitsCall: boolean,
  ): unknown[] {
    const { routine } = callee;
    const { program } = routine;
    const scopes = program.layoutsAt(pc).map((_, i, { length }) => outerScope(scope, length - 1 - i));
    const locals = liveLocals(routine, pc).flatMap((local) => [
      program.string(local.name),
      mayHaveChanged(routine, local, pc),
      stack[base + local.slot],
    ]);
    const fields = [
      callee,
      writePlace(program, pc, awaitsCall ? LandmarkKind.Call : LandmarkKind.Any),
      outerScope(scope, scopes.length),
      scopes,
      tags,
      stack.slice(base, base + routine.signature.parameters.length),
      locals,
      stack.slice(base + routine.slots, end),
    ];
    // A restore links the variables that the host defined. Those that the script defined at run time must stay
    // unlinked.
    const unlinked = (scopes.some(({ extras }) => extras) ? routine.linkNames : []).filter(
      (name, link) =>
        scopes.some(({ extras }) => extras?.has(name)) &&
        !scopes.some(({ extras }) => extras?.get(name) === callee.links[link]),
    );
    if (unlinked.length > 0) fields.push(unlinked);
    this.unchanged.unfinished.add(program.debugInfo.statementAt(pc));
    this.sites.push({
      owner: fields,
      routine,
      scopes,
      exports: exportScopeOf(scope),
      definitions: definitionsAbove(routine, pc),
    });
    return fields;
  }

  lines(lines: readonly Text[]): unknown[] {
    return lines.map((text) => this.line(text));
  }

  /** An origin, a text, or both if a translation made the text. A line's glue follows. */
  private line(text: Text): unknown[] {
    return text instanceof GluedLine
      ? [...this.line(text.pieces[0]), text.glue]
      : [this.originOf(text), text.origin?.substitutions ? undefined : text];
  }

  /** The block under a choice is found again from the choice, so that the two cannot come apart. */
  choices(choices: readonly Choice[]): unknown[] {
    return choices.map(([text, body]) => {
      const line = this.line(text);
      const { program, pc = 0, scope } = text.origin ?? {};
      const block =
        is(body, Kind.Closure) && body.definitionScope.parent === scope && !body.definitionScope.extras
          ? body
          : undefined;
      const isOwn = (block || body === undefined) && program?.blockAt(pc) === block?.routine;
      if (!isOwn || !program || !isOfferedPlainly(program, pc)) return [line, undefined, body];
      return [line, block?.definitionScope.definedAt ?? this.world.definitionCount];
    });
  }
}

/** Whether the text at `pc` is offered by `*`, with the block under its line as its body. */
function isOfferedPlainly({ image: { code } }: Program, pc: number): boolean {
  return code[code[pc] === Op.StartText ? code[pc + 2] : pc + 2] === Op.Choice;
}
