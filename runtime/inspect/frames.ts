/** The calls in progress of a script, and the variables that they can see. Reading them changes nothing. */
import { persistedEntries } from '../../stdlib/persistence.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import type { Execution } from '../../vm/debug/tracing.ts';
import { localsOf } from '../../vm/exec/call-site.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { display } from '../../vm/values/format.ts';
import type { Scope } from '../../vm/values/scope.ts';
import type { Variable } from '../../vm/values/store.ts';
import type { State, Value } from '../core/api.ts';
import { dryRun, startCall } from '../core/running.ts';
import type { LiveState } from '../core/state.ts';

/** An address in the code of a routine. */
export interface CodePlace {
  readonly routine: Routine;
  readonly pc: number;
}

/** A call in progress. `pc` is the instruction that it is in the middle of, or else the one that it runs next. */
export interface FrameInfo extends CodePlace {
  readonly program: Program;
  readonly file: string;
  readonly line: number;
  /** Innermost first, up to that of the file. The first has the variables that the call keeps on the stack. */
  readonly scopes: readonly ScopeInfo[];
}

export interface ScopeInfo {
  /** The same object for every frame that sees this scope. */
  readonly identity: object;
  /** Where it is in the code. A scope that the compiler did not lay out has no place. */
  readonly place: CodePlace | undefined;
  /** Those on the stack have the values that they had when `frames` gave the frame. Others are read now. */
  variables(): VariableInfo[];
}

export interface VariableInfo {
  readonly name: string;
  /** For an alias, the result of its getter. An alias whose getter fails or takes too long is left out. */
  readonly value: Value;
}

type Reader = Pick<Machine, 'world' | 'branch' | 'host'>;

/** The instructions that the getter of an alias may take. */
const ALIAS_BUDGET = 10_000;

/** The script of a state, if it has one. After an error, it still shows the calls that were in progress. */
export function executionOf(state: State): Execution | undefined {
  return (state as LiveState).machine;
}

/** The calls in progress, innermost first. Each is described only when it is asked for, since there may be thousands. */
export function* frames(execution: Execution): Generator<FrameInfo, void> {
  const vm = execution as Machine;
  for (let i = vm.top; i >= 0; i--) {
    const frame = vm.frames[i];
    if (frame.continuation) continue;
    const { routine } = frame.callee;
    const { program } = routine;
    // A call or an event leaves `pc` after its instruction. A budget or a breakpoint stops ahead of one.
    const pc = i === vm.top && !vm.stop ? frame.pc : Math.max(frame.pc - 1, routine.entry);
    const scopes = [stackScope(vm, frame), ...heapScopes(vm, frame.scope)];
    yield { routine, pc, program, file: program.file, line: program.positionAt(pc).line, scopes };
  }
}

/** The variables that belong to no call: those that the game has defined, the exported ones, and those of a save. */
export function globalVariables(state: State): Record<'game' | 'exported' | 'persistent', VariableInfo[]> {
  const { world, store } = state as LiveState;
  const reader = { world, branch: store, host: state };
  return {
    game: readAll(reader, world.globals.variables()),
    exported: readAll(reader, [...(world.exports.extras?.values() ?? [])]),
    persistent: persistedEntries(store).map(({ name, value }) => ({ name: display(name), value })),
  };
}

function stackScope({ stack }: Machine, frame: Frame): ScopeInfo {
  const { routine } = frame.callee;
  const locals = localsOf(frame);
  const visible = locals.filter((local) => locals.findLast(({ name }) => name === local.name) === local);
  const variables = visible.flatMap(({ name, slot }) =>
    listed(routine.program.strings[name], stack[frame.base + slot]),
  );
  return { identity: variables, place: { routine, pc: frame.pc - 1 }, variables: () => variables };
}

function heapScopes(reader: Reader, innermost: Scope): ScopeInfo[] {
  const scopes: Scope[] = [];
  for (let scope = innermost; scope !== reader.world.globals && scope.parent; scope = scope.parent) scopes.push(scope);
  return scopes.map((scope) => {
    const { routine, start } = scope.layout;
    const place = routine && { routine, pc: start };
    return { identity: scope, place, variables: () => readAll(reader, scope.variables()) };
  });
}

function readAll(reader: Reader, variables: readonly Variable[]): VariableInfo[] {
  return variables.flatMap((variable) => {
    const { value, symbol } = reader.branch.see(variable);
    if (value === undefined || !symbol?.alias) return listed(variable.name as string, value);
    const stop = dryRun(reader, (vm) => startCall(vm, value).run(ALIAS_BUDGET));
    return listed(variable.name as string, stop.type === 'return' ? stop.value : undefined);
  });
}

/** Leaves out a variable that is not defined, and the hidden ones of the compiler and the library, named `?…`. */
function listed(name: string, value: Value | undefined): VariableInfo[] {
  return value === undefined || name[0] === '?' ? [] : [{ name, value }];
}
