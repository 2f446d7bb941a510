/** The calls in progress of a script, and the variables that they can see. Reading them changes nothing. */
import { findLast } from '../../vm/base/search.ts';
import { persistedEntries } from '../../stdlib/persistence.ts';
import type { Local } from '../../vm/code/debug-info.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import { type Execution, isAtBreakpoint } from '../../vm/debug/tracing.ts';
import { localsOf } from '../../vm/exec/call-site.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { display } from '../../vm/values/format.ts';
import type { Scope } from '../../vm/values/scope.ts';
import type { Variable } from '../../vm/values/store.ts';
import type { State, Value } from '../core/api.ts';
import type { LiveState } from '../core/state.ts';
import { liveLocals } from '../snapshot/locals.ts';
import { dryRunFrom, viewOf, type Viewpoint, viewpointOf } from './dry-run.ts';
import { linesByAddress } from './lines.ts';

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
    const isBetween = i === vm.top && isBetweenInstructions(vm);
    const pc = isBetween ? frame.pc : Math.max(frame.pc - 1, routine.entry);
    const locals = isBetween ? liveLocals(routine, pc) : localsOf(frame);
    const scopes = [stackScope(vm, frame, pc, locals), ...heapScopes(vm, frame.scope)];
    const line = (isBetween && linesByAddress(program)[pc]) || program.positionAt(pc).line;
    yield { routine, pc, program, file: program.file, line, scopes };
  }
}

/** The variables that belong to no call: those that the game has defined, the exported ones, and those of a save. */
export function globalVariables(state: State): Record<'game' | 'exported' | 'persistent', VariableInfo[]> {
  const viewpoint = viewpointOf(state);
  const { world, branch } = viewpoint;
  return {
    game: readAll(viewpoint, world.globals.variables()),
    exported: readAll(viewpoint, [...(world.exports.extras?.values() ?? [])]),
    persistent: persistedEntries(viewOf(branch)).map(({ name, value }) => ({ name: display(name), value })),
  };
}

/** A breakpoint or a budget stops ahead of an instruction. A call, an event or an error leaves `pc` just after one. */
function isBetweenInstructions(vm: Machine): boolean {
  return isAtBreakpoint(vm) || (vm.fuel <= 0 && !vm.stop && vm.incoming === undefined);
}

function stackScope({ stack }: Machine, frame: Frame, pc: number, locals: readonly Local[]): ScopeInfo {
  const { routine } = frame.callee;
  const visible = locals.filter((local) => findLast(locals, ({ name }) => name === local.name) === local);
  const variables = visible.flatMap(({ name, slot }) => listed(routine.program.string(name), stack[frame.base + slot]));
  return { identity: variables, place: { routine, pc }, variables: () => variables };
}

function heapScopes(viewpoint: Viewpoint, innermost: Scope): ScopeInfo[] {
  const scopes: Scope[] = [];
  for (let scope = innermost; scope !== viewpoint.world.globals && scope.parent; scope = scope.parent)
    scopes.push(scope);
  return scopes.map((scope) => {
    const { routine, start } = scope.layout;
    const place = routine && { routine, pc: start };
    return { identity: scope, place, variables: () => readAll(viewpoint, scope.variables()) };
  });
}

function readAll(viewpoint: Viewpoint, variables: readonly Variable[]): VariableInfo[] {
  const view = viewOf(viewpoint.branch);
  return variables.flatMap((variable) => {
    const { value, symbol } = view.see(variable);
    const isAlias = value !== undefined && symbol?.alias;
    return listed(variable.name as string, isAlias ? dryRunFrom(viewpoint, value, ALIAS_BUDGET) : value);
  });
}

/** Leaves out a variable that is not defined, and the hidden ones of the compiler and the library, named `?…`. */
function listed(name: string, value: Value | undefined): VariableInfo[] {
  return value === undefined || name[0] === '?' ? [] : [{ name, value }];
}
