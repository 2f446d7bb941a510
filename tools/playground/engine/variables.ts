/** The variables of a story being played, read without changing it. */
import { startCall } from '../../../runtime/core/running.ts';
import type { LiveState } from '../../../runtime/core/state.ts';
import { persistedEntries } from '../../../stdlib/persistence.ts';
import { RoutineKind } from '../../../vm/code/instructions.ts';
import type { Routine } from '../../../vm/code/program.ts';
import { localsOf } from '../../../vm/exec/call-site.ts';
import { type Frame, Machine } from '../../../vm/exec/machine.ts';
import { Kind } from '../../../vm/values/boxed.ts';
import { display, format } from '../../../vm/values/format.ts';
import { isCallable } from '../../../vm/values/functions.ts';
import type { Scope } from '../../../vm/values/scope.ts';
import { Branch, type Variable } from '../../../vm/values/store.ts';
import { is, type Value } from '../../../vm/values/values.ts';
import type { VariableGroup } from '../protocol.ts';
import { clip } from './transcript.ts';

const MOST_CALLS = 50;
const MOST_IN_GROUP = 200;
const LONGEST_VALUE = 300;
/** Printing a value stops at this length. */
const LONGEST_PRINT = 100_000;
const ALIAS_BUDGET = 10_000;

/** Those of the calls in progress, innermost first, then those of files, the exported ones and the persistent ones. */
export function variablesOf(state: LiveState, running: Machine | undefined, files: Iterable<Machine>): VariableGroup[] {
  const inventory = new Inventory(state);
  const frames = running?.frames.slice(0, running.top + 1).filter((frame) => !frame.continuation) ?? [];
  for (const frame of frames.slice(-MOST_CALLS).reverse()) inventory.addCall(running!, frame);
  for (const file of files) inventory.addCall(file, file.site()!);
  inventory.addAll('From the game', state.world.globals.variables());
  inventory.addAll('Exported', state.world.exports.extras?.values() ?? []);
  for (const { name, value } of persistedEntries(state.store)) inventory.add('Saved', display(name), value);
  return inventory.groups;
}

class Inventory {
  private readonly values = new Map<string, Map<string, string>>();
  private readonly seen = new Set<Scope>();

  constructor(private readonly state: LiveState) {}

  get groups(): VariableGroup[] {
    return Array.from(this.values, ([title, values]) => ({
      title,
      variables: Array.from(values, ([name, value]) => ({ name, value })),
    }));
  }

  addCall({ stack }: Machine, frame: Frame): void {
    const { program } = frame.callee.routine;
    const title = titleAt(frame.callee.routine, frame.pc - 1);
    const locals = localsOf(frame);
    for (const local of locals) {
      const isHidden = locals.findLast(({ name }) => name === local.name) !== local;
      if (!isHidden) this.add(title, program.strings[local.name], stack[frame.base + local.slot]);
    }
    this.addScopes(frame.scope, title);
  }

  /** A scope and those around it. One that the compiler did not lay out goes under the title of the one inside it. */
  private addScopes(scope: Scope, inner: string): void {
    if (scope === this.state.world.globals || !scope.parent || this.seen.has(scope)) return;
    this.seen.add(scope);
    const { routine, start } = scope.layout;
    const title = routine ? titleAt(routine, start) : inner;
    this.addAll(title, scope.variables());
    this.addScopes(scope.parent, title);
  }

  addAll(title: string, variables: Iterable<Variable>): void {
    for (const variable of variables) {
      const { value, symbol } = this.state.store.see(variable);
      this.add(title, variable.name as string, value !== undefined && symbol?.alias ? this.readAlias(value) : value);
    }
  }

  /** A name that is already there hides this one. */
  add(title: string, name: string, value: Value | undefined): void {
    if (value === undefined || name[0] === '?' || isCode(value)) return;
    const group = this.values.get(title) ?? new Map<string, string>();
    if (group.size === MOST_IN_GROUP) group.set('…', 'and more');
    if (group.size < MOST_IN_GROUP && !group.has(name)) group.set(name, this.print(value));
    this.values.set(title, group);
  }

  /** Reading an alias runs code, so that happens in a branch that is dropped, and the dice are put back. */
  private readAlias(getter: Value): Value | undefined {
    const { world, store } = this.state;
    const dice = world.prng.state;
    const stop = startCall(new Machine(world, new Branch(store), this.state), getter).run(ALIAS_BUDGET);
    world.prng.state = dice;
    return stop.type === 'return' ? stop.value : undefined;
  }

  private print(value: Value): string {
    try {
      return clip(format(value, this.state.store, LONGEST_PRINT), LONGEST_VALUE);
    } catch {
      return 'too large to show';
    }
  }
}

function titleAt({ kind, program: { debugInfo, file } }: Routine, pc: number): string {
  return (kind !== RoutineKind.File && debugInfo.sceneOf(debugInfo.statementAt(pc))) || file;
}

function isCode(value: Value): boolean {
  return isCallable(value) || is(value, Kind.Environment) || (is(value, Kind.Typed) && isCode(value.value));
}
