/**
 * The hot loop, which runs steps (code/steps.ts). It holds fast paths only. Each either sets `result`, or moves to
 * another step and continues. Otherwise the instruction goes to slow-paths.ts, which has the full meaning of every one.
 *
 * The verifier has checked every operand and stack height, so nothing here does.
 */
import { ALLOCATION_COST, SLOW_PATH_COST } from '../base/limits.ts';
import { modulo, numbersEqual } from '../base/numbers.ts';
import { decode } from '../code/decode.ts';
import { Op } from '../code/instructions.ts';
import type { Plan } from '../code/signature.ts';
import { type Deferred, Internal, Step, stepAt } from '../code/steps.ts';
import { Kind } from '../values/boxed.ts';
import { findPlan, fitsPlan, shapesOf } from '../values/dispatch.ts';
import type { Entries } from '../values/entries.ts';
import { type Callable, isCallable, type Outcome, type Variant } from '../values/functions.ts';
import { Scope } from '../values/scope.ts';
import { kindOf, type List, Pair, Return, Struct, Table, type Tuple } from '../values/values.ts';
import { readAlias, writeAlias } from './aliases.ts';
import { reachBreakpoint } from './breakpoints.ts';
import { Guard } from './guards.ts';
import { itemAt, readEntry, writeItem } from './indexing.ts';
import type { Frame, Machine } from './machine.ts';
import { runSlowPath } from './slow-paths.ts';
import { declareFresh } from './variables.ts';

type Body = (vm: Machine, ...args: Outcome[]) => Outcome;

/**
 * Runs the machine until it stops or needs `Machine.run`. It takes and returns the value, if any, that the top frame is
 * about to receive.
 */
export function interpret(vm: Machine, incoming: Outcome): Outcome {
  const { stack, frames } = vm;
  let received = incoming;

  // This loop starts again after anything that may have changed the frames, the branch or the guards.
  reload: while (!vm.stop && vm.fuel > 0 && vm.top >= vm.lowestRun) {
    let frame = frames[vm.top];
    vm.fuel -= SLOW_PATH_COST;
    if (frame.continuation !== undefined) {
      received = vm.resume(frame, received ?? null);
      continue;
    }
    if (received !== undefined) stack[vm.sp] = received;
    let { base } = frame;
    let { links } = frame.callee;
    let step = stepAt(frame.callee.routine.program, frame.pc);
    let { stamp } = vm.branch;
    let broken = vm.world.brokenGuards;

    for (;;) {
      let result: Outcome;
      switch (step.op) {
        case Internal.Undecoded:
          decodeIn(vm, frame, step);
          continue;
        case Internal.Push:
          pushDeferred(stack, base, step.deferred);
          step = step.next;
          continue;
        case Internal.Move:
          result = step.constant ?? stack[base + step.right];
          break;
        case Op.Nil:
          result = null;
          break;
        case Op.DefineLocal: {
          const value = step.constant ?? stack[base + step.right]!;
          if (isCallable(value)) break;
          stack[base + step.a] = value;
          step = step.next;
          continue;
        }
        case Op.DefineCell:
        case Op.BindCell: {
          const value = step.constant ?? stack[base + step.right]!;
          if (step.op === Op.DefineCell && (isCallable(value) || vm.interceptsDefinition)) break;
          if (!declareFresh(vm, frame.scope, step.a, value ?? null)) break;
          vm.fuel -= SLOW_PATH_COST;
          step = step.next;
          continue;
        }
        // A matching stamp means that the variable exists in this branch, is no alias, and has its version in `current`.
        case Op.GetCell: {
          let { scope } = frame;
          for (let hops = step.a; hops > 0; hops--) scope = scope.parent!;
          const variable = scope.cells[step.b];
          result =
            variable !== undefined && variable.reader === stamp ? variable.current.value : readAlias(vm, variable);
          break;
        }
        case Op.SetCell: {
          const value = step.constant ?? stack[base + step.right]!;
          let { scope } = frame;
          for (let hops = step.a; hops > 0; hops--) scope = scope.parent!;
          const variable = scope.cells[step.b];
          if (variable !== undefined && variable.writer === stamp) {
            variable.current.value = value;
            variable.current.changed = true;
          } else if (!writeAlias(vm, variable, value)) break;
          step = step.next;
          continue;
        }
        case Op.GetLink: {
          const variable = links[step.a];
          if (variable.reader === stamp) {
            const value = (stack[base + step.to] = variable.current.value);
            step = value === false || value === null ? step.ifFalse : step.next;
            continue;
          }
          // An alias whose target the branch has written is read and written in place. See aliases.ts.
          const { target } = variable;
          if (variable.reader !== -stamp || target?.writer !== stamp || (broken & Guard.Persist) !== 0) {
            result = readAlias(vm, variable);
          } else if (!(target.current.value instanceof Return)) result = target.current.value;
          break;
        }
        case Op.SetLink: {
          const value = step.constant ?? stack[base + step.right]!;
          const variable = links[step.a];
          if (variable.writer === stamp) {
            variable.current.value = value;
            variable.current.changed = true;
          } else if (
            variable.reader === -stamp &&
            variable.target?.writer === stamp &&
            (broken & Guard.Persist) === 0 &&
            value !== null &&
            !vm.world.onAssign
          ) {
            variable.target.current.value = value;
          } else if (!writeAlias(vm, variable, value)) break;
          step = step.next;
          continue;
        }
        case Op.OpenScope:
        case Op.OpenEmptyScope:
          frame.scope = openScope(vm, frame, step.end);
          step = step.next;
          continue;
        case Op.CloseScope:
          frame.scope = frame.scope.parent!;
          step = step.next;
          continue;

        case Op.Add: {
          const value = step.constant ?? stack[base + step.right]!;
          const a = step.leftConstant ?? stack[base + step.left];
          if (typeof a !== 'number' || typeof value !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
          stack[base + step.to] = a + value;
          step = step.next;
          continue;
        }
        case Op.Subtract:
        case Op.Multiply:
        case Op.Divide:
        case Op.Modulo: {
          const value = step.constant ?? stack[base + step.right]!;
          const a = step.leftConstant ?? stack[base + step.left];
          if (typeof a !== 'number' || typeof value !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
          const { op } = step;
          let number: number;
          if (op === Op.Subtract) number = a - value;
          else if (op === Op.Multiply) number = a * value;
          else if (op === Op.Divide) number = a / value;
          // The remainder of doubles is many times slower than that of integers.
          else if ((a | 0) === a && (value | 0) === value && a >= 0 && value > 0) number = (a | 0) % (value | 0);
          else number = modulo(a, value);
          stack[base + step.to] = number;
          step = step.next;
          continue;
        }
        case Op.Less:
        case Op.LessOrEqual:
        case Op.Greater:
        case Op.GreaterOrEqual: {
          const value = step.constant ?? stack[base + step.right]!;
          const a = step.leftConstant ?? stack[base + step.left];
          if (typeof a !== 'number' || typeof value !== 'number' || (broken & Guard.Comparison) !== 0) break;
          const { op } = step;
          const holds =
            op === Op.Less
              ? a < value
              : op === Op.LessOrEqual
                ? a <= value
                : op === Op.Greater
                  ? a > value
                  : a >= value;
          stack[base + step.to] = holds && value;
          step = holds ? step.next : step.ifFalse;
          continue;
        }
        case Op.Equal:
        case Op.NotEqual: {
          const value = step.constant ?? stack[base + step.right]!;
          const a = step.leftConstant ?? stack[base + step.left];
          if ((broken & Guard.Comparison) !== 0) break;
          let same: boolean;
          if (typeof a === 'number' && typeof value === 'number') {
            same = a === value || (((a | 0) !== a || (value | 0) !== value) && numbersEqual(a, value));
          } else {
            const boxed =
              Number(typeof a === 'object' && a !== null) + Number(typeof value === 'object' && value !== null);
            if (boxed > ((broken & Guard.Equality) === 0 ? 1 : 0)) break;
            // The slow path charges for comparing long strings.
            if (typeof a === 'string' && a.length > ALLOCATION_COST) break;
            same = a === value;
          }
          result = same === (step.op === Op.Equal);
          break;
        }
        case Op.Negate: {
          const value = step.constant ?? stack[base + step.right]!;
          if (typeof value === 'number' && (broken & Guard.Arithmetic) === 0) result = -value;
          break;
        }
        case Op.Not: {
          const value = step.constant ?? stack[base + step.right]!;
          if ((broken & Guard.Not) === 0) result = value === false || value === null;
          break;
        }

        case Op.Pair:
          if ((broken & Guard.Pair) !== 0 || vm.world.phrases !== undefined) break;
          if (frame.callee.routine.program.image.anselme1) break;
          vm.fuel -= ALLOCATION_COST;
          result = new Pair(step.leftConstant ?? stack[base + step.left]!, step.constant ?? stack[base + step.right]!);
          break;

        case Op.StartText:
          if (vm.world.translates) break;
          step = step.next;
          continue;
        case Op.FormatPart: {
          const value = step.constant ?? stack[base + step.right]!;
          if (typeof value !== 'number' && (typeof value !== 'string' || vm.world.phrases !== undefined)) break;
          if ((broken & Guard.Format) === 0) result = value;
          break;
        }
        case Op.PopTags:
          frame.tags = frame.tags.outer ?? frame.tags;
          step = step.next;
          continue;
        case Op.Seeking:
          if (!vm.world.seeks) result = false;
          break;

        case Op.Jump:
        case Op.Block:
          step = step.next;
          continue;
        case Op.Exit: {
          const { program } = frame.callee.routine;
          for (let scopes = step.a; scopes > 0; scopes--) frame.scope = frame.scope.parent!;
          for (let tags = step.b; tags > 0 && frame.tags.outer; tags--) frame.tags = frame.tags.outer;
          step = stepAt(program, program.code[step.pc + 3]);
          continue;
        }
        case Op.JumpIfGiven:
          step = stack[base + step.a] === undefined ? step.next : stepAt(frame.callee.routine.program, step.b);
          continue;
        case Op.JumpUnlessReturn: {
          const value = step.constant ?? stack[base + step.right]!;
          stack[base + step.to] = value;
          step = value instanceof Return ? stepAt(frame.callee.routine.program, step.end) : step.next;
          continue;
        }
        case Op.Unwrap: {
          const value = step.constant ?? stack[base + step.right]!;
          result = value instanceof Return ? value.value : value;
          break;
        }
        case Op.Discard: {
          const value = step.constant ?? stack[base + step.right]!;
          if (value instanceof Return) break;
          step = step.next;
          continue;
        }
        case Op.Loop:
          // An instruction is about two words.
          if ((vm.fuel -= (step.end - step.a) >> 1) <= 0) {
            frame.pc = step.a;
            vm.sp = base + step.top;
            return undefined;
          }
          step = step.next;
          if (step.op !== Op.ForNext) continue;
        // The slots of a `for` are laid out in loops.ts. Without a count, the source is an iterator.
        // falls through
        case Op.ForNext: {
          const slot = base + step.a;
          const source = stack[slot];
          const index = stack[slot + 1];
          const count = stack[slot + 2];
          if (typeof index !== 'number' || typeof count !== 'number') break;
          if (index >= count) {
            step = stepAt(frame.callee.routine.program, step.b);
            continue;
          }
          result =
            typeof source === 'number'
              ? source + index * (stack[slot + 3] as number)
              : itemAt(source as List | Tuple, index + 1, stamp);
          if (result !== undefined) stack[slot + 1] = index + 1;
          break;
        }

        // The two cases for a field are written out here, since V8 inlines only so much into one function.
        case Internal.GetField: {
          const map = stack[base + step.first];
          let entries: Entries | undefined;
          if (map instanceof Table) entries = map.reader === stamp ? map.current.value : undefined;
          else if (map instanceof Struct) entries = map.entries;
          const pair = entries?.fieldAt(step.b, step.leftConstant as string);
          if (pair !== undefined && (broken & Guard.Index) === 0) {
            const value = (stack[base + step.to] = pair.value);
            step = value === false ? step.ifFalse : step.next;
            continue;
          }
        }
        // falls through
        case Internal.GetItem: {
          const collection = stack[base + step.first];
          const hasFallback = step.a === 2;
          if (typeof collection !== 'object' || collection === null) break;
          if ((broken & (hasFallback ? Guard.Store : Guard.Index)) !== 0) break;
          const key = step.leftConstant ?? stack[base + step.left]!;
          const fallback = hasFallback ? (step.constant ?? stack[base + step.right]) : undefined;
          if (collection.kind >= Kind.Struct) result = readEntry(collection, key, fallback, stamp, step);
          else if (!hasFallback) result = itemAt(collection, key, stamp);
          break;
        }
        case Internal.SetField: {
          const table = stack[base + step.first];
          const value = step.constant ?? stack[base + step.right]!;
          if (table instanceof Table && table.writer === stamp && value !== null && (broken & Guard.Store) === 0) {
            const entries = table.current.value;
            if (entries.fieldAt(step.b, step.leftConstant as string) !== undefined) {
              entries.assign(step.b, value);
              stack[base + step.to] = null;
              step = step.ifFalse;
              continue;
            }
          }
        }
        // falls through
        case Internal.SetItem: {
          if ((broken & Guard.Store) !== 0) break;
          const key = step.leftConstant ?? stack[base + step.left]!;
          const value = step.constant ?? stack[base + step.right]!;
          if (writeItem(vm, stack[base + step.first]!, key, value, step)) result = null;
          break;
        }
        case Internal.InvokeBuiltIn: {
          const plan = step.plan!;
          const first = step.leftConstant ?? stack[base + step.left]!;
          const last = step.constant ?? stack[base + step.right]!;
          if (stack[base + step.first] !== plan.builtIn || !fitsPlan(plan, first, last)) {
            step.op = Internal.Invoke;
            continue;
          }
          const pushes = step.a === 3 ? step.deferred : step.kept;
          if (pushes !== undefined) pushDeferred(stack, base, pushes);
          const { top } = vm;
          const body = plan.body as Body;
          frame.pc = step.end;
          vm.sp = base + step.top - step.a - 1;
          if (step.a === 1) result = body(vm, first);
          else result = step.a === 2 ? body(vm, first, last) : body(vm, first, stack[vm.sp + 2], last);
          if (result === undefined || vm.top !== top || vm.fuel <= 0 || step.op < Internal.Invoke) {
            received = result;
            continue reload;
          }
          stamp = vm.branch.stamp;
          broken = vm.world.brokenGuards;
          break;
        }
        case Internal.Invoke: {
          if (step.deferred !== undefined) pushDeferred(stack, base, step.deferred);
          let count = step.a;
          let start = base + step.top - count;
          let callee = stack[start - 1];
          if (typeof callee !== 'object' || callee === null) break;
          let target: Variant;
          let order: Plan['order'];
          if (callee.kind === Kind.Closure && step.names === undefined && callee.routine.directArity === count) {
            target = callee;
          } else {
            if (callee.kind !== Kind.Closure && callee.kind !== Kind.Native && callee.kind !== Kind.Overload) {
              // Any other value is the first argument of the library's `_!`.
              if (callee.kind === Kind.Quote || step.names !== undefined || (broken & Guard.Store) !== 0) break;
              if ((callee = vm.world.callOperator) === undefined) break;
              start--;
              count++;
            }
            const plan = planAt(step, callee, stack, start, count);
            if (plan === undefined) break;
            // `fitsPlan` looks at the first argument and the last, so the second of three must have no check.
            if (plan.builtIn !== undefined && count === step.a && count > 0 && count < (plan.checked < 2 ? 4 : 3)) {
              step.op = Internal.InvokeBuiltIn;
              continue;
            }
            target = callee.kind === Kind.Overload ? callee.variants[plan.variant] : callee;
            ({ order } = plan);
          }

          const { top } = vm;
          frame.pc = step.end;
          if (target.kind === Kind.Native) {
            if (count > 3 || order !== undefined) break;
            vm.sp = base + step.top - step.a - 1;
            const body = target.body as Body;
            const returned =
              count === 0
                ? body(vm)
                : count === 1
                  ? body(vm, stack[start])
                  : count === 2
                    ? body(vm, stack[start], stack[start + 1])
                    : body(vm, stack[start], stack[start + 1], stack[start + 2]);
            // The last test is for a breakpoint that the call has set.
            if (returned === undefined || vm.top !== top || vm.fuel <= 0 || step.op < Internal.Invoke) {
              received = returned;
              continue reload;
            }
            stamp = vm.branch.stamp;
            broken = vm.world.brokenGuards;
            result = returned;
            break;
          }

          const { routine } = target;
          // `Machine.enter` handles quotes, growing the stack or the frames, and the limits.
          if (routine.arity < 0 || start + routine.frameSize >= stack.length) break;
          if (top + 1 >= frames.length || top >= vm.limits.callDepth || (vm.fuel -= routine.cost) <= 0) break;
          if (order !== undefined) count = reorder(stack, start, count, order);
          while (count < routine.arity) stack[start + count++] = undefined;
          frame = frames[(vm.top = top + 1)];
          frame.callee = target;
          ({ links } = target);
          frame.base = base = start;
          frame.scope = target.definitionScope;
          frame.tags = target.tags;
          frame.call = step;
          step = routine.first ??= stepAt(routine.program, routine.entry);
          continue;
        }
        case Op.Return: {
          const value = step.constant ?? stack[base + step.right]!;
          if (value instanceof Return || (step.a !== 0 && frame.callee.keepsReturn)) break;
          const { call } = frame;
          const top = --vm.top;
          if (top < vm.lowestRun || (frame = frames[top]).continuation !== undefined) {
            vm.sp = base - 1;
            received = value;
            continue reload;
          }
          ({ links } = frame.callee);
          // A breakpoint may have changed the step since the call.
          if (call !== undefined && call.op >= Internal.Invoke) {
            stack[(base = frame.base) + call.to] = value;
            step = value === false || value === null ? call.ifFalse : call.next;
          } else {
            stack[base - 1] = value;
            ({ base } = frame);
            step = stepAt(frame.callee.routine.program, frame.pc);
          }
          continue;
        }

        case Internal.Breakpoint: {
          const { start } = step;
          frame.pc = start;
          vm.sp = base + step.top;
          reachBreakpoint(vm, frame);
          if (vm.stop || frame.pc !== start) return undefined;
          // This step is not kept, so that the breakpoint stays in place.
          step = decodeIn(vm, frame, new Step(start), frame.callee.routine.program.image.code[start]);
          stamp = vm.branch.stamp;
          broken = vm.world.brokenGuards;
          continue;
        }
      }

      if (result !== undefined) {
        stack[base + step.to] = result;
        step = result === false || result === null ? step.ifFalse : step.next;
        continue;
      }

      if (step.deferred !== undefined) pushDeferred(stack, base, step.deferred);
      vm.sp = base + step.top;
      received = runSlowPath(vm, frame, step);
      continue reload;
    }
  }
  return received;
}

function decodeIn({ stack }: Machine, { callee, base }: Frame, step: Step, only?: Op): Step {
  const holdsCollection = (slot: number): boolean => {
    const kind = kindOf(stack[base + slot] ?? null);
    return kind >= Kind.Tuple && kind <= Kind.Table;
  };
  return decode(step, callee.routine, holdsCollection, only);
}

/** `findPlan` for the call of a step. The library's operators have many plans, so the step tries its last one first. */
function planAt(step: Step, callee: Callable, stack: Outcome[], start: number, count: number): Plan | undefined {
  const last = step.plan;
  if (last?.builtIn === callee && last.count === count && last.shapes === shapesOf(stack, start, last.checked))
    return last;
  const plan = findPlan(callee, stack, start, count, step.names);
  if (plan?.builtIn !== undefined) step.plan = plan;
  return plan;
}

function pushDeferred(stack: Outcome[], base: number, deferred: Deferred | undefined): void {
  for (let push = deferred; push !== undefined; push = push.below) {
    stack[base + push.to] = push.constant ?? stack[base + push.from];
  }
}

/** Creates the scope that the instruction before `pc` opens. */
function openScope(vm: Machine, { scope, callee }: Frame, pc: number): Scope {
  vm.fuel -= SLOW_PATH_COST;
  return new Scope(scope, callee.routine.program.layoutAt(pc)!, vm.generation, vm.definitionCount);
}

/** Puts the arguments at `start` in the order of a plan, and returns their new count. */
function reorder(stack: Outcome[], start: number, count: number, order: readonly number[]): number {
  const given = stack.slice(start, start + count);
  for (let i = 0; i < order.length; i++) stack[start + i] = order[i] < 0 ? undefined : given[order[i]];
  return order.length;
}
