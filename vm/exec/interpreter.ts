/**
 * The hot loop. It holds fast paths only: `continue` goes on to the next instruction, and `break` hands the current
 * one, with the stack untouched, to slow-paths.ts, which has the full meaning of every instruction.
 *
 * Some fast paths also do the next instruction, if its opcode is the one that they look for. A breakpoint replaces that
 * opcode, so none is skipped.
 *
 * The verifier has checked every operand and stack height, so nothing here does.
 */
import { ALLOCATION_COST, SLOW_PATH_COST } from '../base/limits.ts';
import { modulo, numbersEqual } from '../base/numbers.ts';
import { Fused } from '../code/fusion.ts';
import { Op } from '../code/instructions.ts';
import type { ArgumentNames, Plan } from '../code/signature.ts';
import { Kind } from '../values/boxed.ts';
import { assigningNames, findPlan } from '../values/dispatch.ts';
import { isCallable, type Outcome, type Variant } from '../values/functions.ts';
import { Scope } from '../values/scope.ts';
import { kindOf, type List, Return, type Tuple } from '../values/values.ts';
import { Guard } from './guards.ts';
import { itemAt, readItem, writeItem } from './indexing.ts';
import type { Frame, Machine } from './machine.ts';
import { runSlowPath } from './slow-paths.ts';
import { declareFresh } from './variables.ts';

/** Runs the top frame and its callees until it needs `Machine.run`. Returns any value for the new top frame. */
export function interpret(vm: Machine, code: Int32Array): Outcome {
  const { stack, frames } = vm;
  let frame = frames[vm.top];
  const { strings } = frame.callee.routine.program;
  let { pc, base } = frame;
  let { sp } = vm;
  let { stamp } = vm.branch;
  let broken = vm.world.brokenGuards;

  for (;;) {
    switch (code[pc] as Op | Fused) {
      case Op.Nil:
        stack[sp++] = null;
        pc += 1;
        continue;
      case Op.Boolean:
        stack[sp++] = code[pc + 1] !== 0;
        pc += 2;
        continue;
      case Op.Integer:
        stack[sp++] = code[pc + 1];
        pc += 2;
        continue;
      case Op.Number:
        stack[sp++] = frame.callee.routine.program.numbers[code[pc + 1]];
        pc += 2;
        continue;
      case Op.String: {
        const string = strings[code[pc + 1]];
        // Before a call that has turned out to index a collection, the string is the name of a field.
        const isField = code[pc + 2] === Fused.GetItem && code[pc + 3] === 1 && (broken & Guard.Index) === 0;
        const field = isField ? readItem(stack[sp - 1]!, string, undefined, stamp, pc) : undefined;
        if (field === undefined) {
          stack[sp++] = string;
          pc += 2;
        } else {
          stack[sp - 1] = field;
          pc += 4;
        }
        continue;
      }
      case Op.Pop:
        sp--;
        pc += 1;
        continue;

      case Op.GetLocal:
        stack[sp++] = stack[base + code[pc + 1]];
        pc += 2;
        continue;
      case Op.SetLocal:
        stack[base + code[pc + 1]] = stack[--sp];
        pc += 2;
        continue;
      case Op.DefineLocal: {
        const value = stack[sp - 1];
        if (isCallable(value)) break;
        stack[base + code[pc + 1]] = stack[--sp];
        pc += 3;
        continue;
      }
      case Op.DefineCell:
      case Op.BindCell: {
        const value = stack[sp - 1] ?? null;
        if (code[pc] === Op.DefineCell && (isCallable(value) || vm.interceptsDefinition)) break;
        if (!declareFresh(vm, frame.scope, code[pc + 1], value)) break;
        vm.fuel -= SLOW_PATH_COST;
        sp--;
        pc += 2;
        continue;
      }
      // A matching stamp means that the variable exists in this branch, is no alias, and has its version in `current`.
      case Op.GetCell: {
        let { scope } = frame;
        for (let hops = code[pc + 1]; hops > 0; hops--) scope = scope.parent!;
        const variable = scope.cells[code[pc + 2]];
        if (variable === undefined || variable.reader !== stamp) break;
        stack[sp++] = variable.current.value;
        pc += 3;
        continue;
      }
      case Op.SetCell: {
        let { scope } = frame;
        for (let hops = code[pc + 1]; hops > 0; hops--) scope = scope.parent!;
        const variable = scope.cells[code[pc + 2]];
        if (variable === undefined || variable.writer !== stamp) break;
        variable.current.value = stack[--sp];
        variable.current.changed = true;
        pc += 3;
        continue;
      }
      case Op.GetLink: {
        const variable = frame.callee.links[code[pc + 1]];
        if (variable.reader !== stamp) break;
        stack[sp++] = variable.current.value;
        pc += 2;
        continue;
      }
      case Op.SetLink: {
        const variable = frame.callee.links[code[pc + 1]];
        if (variable.writer !== stamp) break;
        variable.current.value = stack[--sp];
        variable.current.changed = true;
        pc += 2;
        continue;
      }
      case Op.OpenScope:
      case Op.OpenEmptyScope:
        pc += code[pc] === Op.OpenScope ? 2 : 1;
        frame.scope = openScope(vm, frame, pc);
        continue;
      case Op.CloseScope:
        frame.scope = frame.scope.parent!;
        pc += 1;
        continue;

      case Op.Add:
      case Op.Subtract:
      case Op.Multiply:
      case Op.Divide:
      case Op.Modulo: {
        const a = stack[sp - 2];
        const b = stack[sp - 1];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        const op: Op = code[pc];
        stack[--sp - 1] =
          op === Op.Add ? a + b : op === Op.Subtract ? a - b : op === Op.Multiply ? a * b : divide(op, a, b);
        pc += 1;
        continue;
      }
      case Op.Less:
      case Op.LessOrEqual:
      case Op.Greater:
      case Op.GreaterOrEqual: {
        const a = stack[sp - 2];
        const b = stack[sp - 1];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Comparison) !== 0) break;
        const isTrue = code[pc] === Op.Less ? a < b : holds(code[pc], a, b);
        if (code[pc + 1] === Op.JumpIfFalse) {
          sp -= 2;
          pc = isTrue ? pc + 3 : code[pc + 2];
        } else {
          stack[--sp - 1] = isTrue && b;
          pc += 1;
        }
        continue;
      }
      case Op.Equal:
      case Op.NotEqual: {
        const a = stack[sp - 2];
        const b = stack[sp - 1];
        if ((typeof a === 'object' && a !== null) || (typeof b === 'object' && b !== null)) break;
        // The slow path charges for comparing long strings.
        if ((broken & Guard.Comparison) !== 0 || (typeof a === 'string' && a.length > ALLOCATION_COST)) break;
        const same = typeof a === 'number' && typeof b === 'number' ? numbersEqual(a, b) : a === b;
        stack[--sp - 1] = same === (code[pc] === Op.Equal);
        pc += 1;
        continue;
      }
      case Op.Negate: {
        const a = stack[sp - 1];
        if (typeof a !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        stack[sp - 1] = -a;
        pc += 1;
        continue;
      }
      case Op.Not:
        if ((broken & Guard.Not) !== 0) break;
        stack[sp - 1] = stack[sp - 1] === false || stack[sp - 1] === null;
        pc += 1;
        continue;

      case Op.StartText:
        if (vm.world.translates) break;
        pc += 3;
        continue;
      case Op.FormatPart: {
        const value = stack[sp - 1];
        if (typeof value !== 'number' && (typeof value !== 'string' || vm.world.phrases !== undefined)) break;
        if ((broken & Guard.Format) !== 0) break;
        pc += 1;
        continue;
      }

      case Op.Jump:
      case Op.Block:
        pc = code[pc + 1];
        continue;
      case Op.PopTags:
        frame.tags = frame.tags.outer ?? frame.tags;
        pc += 1;
        continue;
      case Op.Exit:
        for (let scopes = code[pc + 1]; scopes > 0; scopes--) frame.scope = frame.scope.parent!;
        for (let tags = code[pc + 2]; tags > 0 && frame.tags.outer; tags--) frame.tags = frame.tags.outer;
        pc = code[pc + 3];
        continue;
      case Op.Loop: {
        const target = code[pc + 1];
        // An instruction is about two words.
        vm.fuel -= (pc + 2 - target) >> 1;
        pc = target;
        if (vm.fuel > 0) continue;
        frame.pc = pc;
        vm.sp = sp;
        return undefined;
      }
      case Op.JumpIfFalse: {
        const value = stack[--sp];
        pc = value === false || value === null ? code[pc + 1] : pc + 2;
        continue;
      }
      case Op.And:
      case Op.Or: {
        const value = stack[sp - 1];
        const jumps = (value === false || value === null) === (code[pc] === Op.And);
        if (!jumps) sp--;
        pc = jumps ? code[pc + 1] : pc + 2;
        continue;
      }
      case Op.JumpIfGiven:
        pc = stack[base + code[pc + 1]] === undefined ? pc + 3 : code[pc + 2];
        continue;
      case Op.JumpUnlessReturn:
        if (stack[sp - 1] instanceof Return) pc += 2;
        else if (code[(pc = code[pc + 1])] === Op.Pop) {
          sp--;
          pc += 1;
        }
        continue;
      case Op.Unwrap: {
        const value = stack[sp - 1];
        if (value instanceof Return) stack[sp - 1] = value.value;
        pc += 1;
        continue;
      }
      case Op.Discard: {
        const value = stack[sp - 1];
        if (value instanceof Return) break;
        sp--;
        pc += 1;
        continue;
      }
      // The slots of a `for` are laid out in loops.ts. Without a count, the source is an iterator.
      case Op.ForNext: {
        const slot = base + code[pc + 1];
        const source = stack[slot];
        const index = stack[slot + 1];
        const count = stack[slot + 2];
        if (typeof index !== 'number' || typeof count !== 'number') break;
        if (index >= count) {
          pc = code[pc + 2];
          continue;
        }
        const item =
          typeof source === 'number'
            ? source + index * (stack[slot + 3] as number)
            : itemAt(source as List | Tuple, index + 1, stamp);
        if (item === undefined) break;
        stack[slot + 1] = index + 1;
        const stores = code[pc + 3] === Op.SetLocal;
        stack[stores ? base + code[pc + 4] : sp++] = item;
        pc += stores ? 5 : 3;
        continue;
      }

      // Quickening: the first run of a call rewrites it for what it calls. Each of the forms below then meets few classes,
      // which V8 tells apart several times as fast as many.
      case Op.Call:
      case Op.CallAssign: {
        const kind = kindOf(stack[sp - code[pc + 1] - 1] ?? null);
        if (kind < Kind.Tuple || kind > Kind.Overload) break;
        const isCollection = kind <= Kind.Table;
        if (code[pc] === Op.Call) code[pc] = isCollection ? Fused.GetItem : Fused.Invoke;
        else code[pc] = isCollection ? Fused.SetItem : Fused.InvokeAssign;
        continue;
      }
      case Fused.GetItem: {
        const count = code[pc + 1];
        const start = sp - count;
        if (count === 1 ? (broken & Guard.Index) !== 0 : count !== 2 || (broken & Guard.Store) !== 0) break;
        const value = readItem(stack[start - 1]!, stack[start]!, count === 1 ? undefined : stack[sp - 1], stamp, pc);
        if (value === undefined) break;
        stack[start - 1] = value;
        sp = start;
        pc += 2;
        continue;
      }
      case Fused.SetItem: {
        const start = sp - code[pc + 1];
        if ((broken & Guard.Store) !== 0 || !writeItem(vm, start, sp - start, pc)) break;
        sp = start - 1;
        pc += 2;
        if (code[pc] === Op.Discard) pc += 1;
        else stack[sp++] = null;
        continue;
      }
      case Fused.Invoke:
      case Fused.InvokeAssign:
      case Op.CallNamed: {
        const op: Op | Fused = code[pc];
        let count = code[pc + 1];
        const start = sp - count;
        const callee = stack[start - 1];
        if (typeof callee !== 'object' || callee === null) break;
        let target: Variant;
        let order: Plan['order'];
        if (callee.kind === Kind.Closure && op === Fused.Invoke && callee.routine.directArity === count) {
          target = callee;
        } else {
          if (callee.kind !== Kind.Closure && callee.kind !== Kind.Native && callee.kind !== Kind.Overload) break;
          let names: ArgumentNames;
          if (op === Op.CallNamed) names = frame.callee.routine.program.image.names[code[pc + 2]];
          else if (op === Fused.InvokeAssign) names = assigningNames(count);
          const plan = findPlan(callee, stack, start, count, names);
          if (plan === undefined) break;
          target = callee.kind === Kind.Overload ? callee.variants[plan.variant] : callee;
          ({ order } = plan);
        }

        const { top } = vm;
        const next = pc + (op === Op.CallNamed ? 3 : 2);
        if (target.kind === Kind.Native) {
          if (count > 3 || order !== undefined) break;
          frame.pc = pc = next;
          vm.sp = sp = start - 1;
          const body = target.body as (vm: Machine, ...args: Outcome[]) => Outcome;
          const result =
            count === 0
              ? body(vm)
              : count === 1
                ? body(vm, stack[start])
                : count === 2
                  ? body(vm, stack[start], stack[start + 1])
                  : body(vm, stack[start], stack[start + 1], stack[start + 2]);
          if (result === undefined || vm.top !== top || vm.fuel <= 0) return result;
          stack[sp++] = result;
          stamp = vm.branch.stamp;
          broken = vm.world.brokenGuards;
          continue;
        }

        const { routine } = target;
        // `Machine.enter` handles quotes, growing the stack or the frames, and the limits.
        if (routine.arity < 0 || routine.code !== code || start + routine.frameSize >= stack.length) break;
        if (top + 1 >= frames.length || top >= vm.limits.callDepth || (vm.fuel -= routine.cost) <= 0) break;
        if (order !== undefined) count = reorder(stack, start, count, order);
        while (count < routine.arity) stack[start + count++] = undefined;
        frame.pc = next;
        frame = frames[(vm.top = top + 1)];
        frame.callee = target;
        frame.base = base = start;
        frame.scope = target.definitionScope;
        frame.tags = target.tags;
        pc = routine.entry;
        sp = start + routine.slots;
        continue;
      }
      case Fused.LocalReturn:
        stack[sp++] = stack[base + code[pc + 1]];
        pc += 2;
      // falls through
      case Op.Return: {
        const value = stack[sp - 1];
        if (value instanceof Return) break;
        if (code[pc + 1] !== 0 && frame.callee.keepsReturn) break;
        const top = --vm.top;
        if (
          top < vm.lowestRun ||
          (frame = frames[top]).continuation !== undefined ||
          frame.callee.routine.code !== code
        ) {
          vm.sp = base - 1;
          return value;
        }
        stack[base - 1] = value;
        sp = base;
        ({ pc, base } = frame);
        continue;
      }

      // Leaving the loop because of a breakpoint must not count against the script's limits.
      case Fused.EndOfStep:
        frame.pc = pc;
        vm.sp = sp;
        vm.fuel += SLOW_PATH_COST;
        return undefined;

      // Fused instructions guard on numbers. When that fails, they only do what their first instruction does.
      case Fused.Step: {
        const a = stack[base + code[pc + 1]];
        if (typeof a !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        const stores = code[pc + 5] === Op.SetLocal;
        stack[stores ? base + code[pc + 6] : sp++] = code[pc + 4] === Op.Add ? a + code[pc + 3] : a - code[pc + 3];
        pc += stores ? 7 : 5;
        continue;
      }
      case Fused.LocalBranch: {
        const a = stack[base + code[pc + 1]];
        const b = code[pc + 2] === Op.Integer ? code[pc + 3] : stack[base + code[pc + 3]];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Comparison) !== 0) break;
        pc = (code[pc + 4] === Op.Less ? a < b : holds(code[pc + 4], a, b)) ? pc + 7 : code[pc + 6];
        continue;
      }
      case Fused.LocalLocalArithmetic: {
        const a = stack[base + code[pc + 1]];
        const b = stack[base + code[pc + 3]];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        const op: Op = code[pc + 4];
        const stores = code[pc + 5] === Op.SetLocal;
        stack[stores ? base + code[pc + 6] : sp++] =
          op === Op.Add ? a + b : op === Op.Subtract ? a - b : op === Op.Multiply ? a * b : divide(op, a, b);
        pc += stores ? 7 : 5;
        continue;
      }
      case Fused.IntegerArithmetic: {
        const a = stack[sp - 1];
        if (typeof a !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        const b = code[pc + 1];
        const op: Op = code[pc + 2];
        stack[sp - 1] =
          op === Op.Add ? a + b : op === Op.Subtract ? a - b : op === Op.Multiply ? a * b : divide(op, a, b);
        pc += 3;
        continue;
      }
      case Fused.IntegerBranch: {
        const a = stack[sp - 1];
        if (typeof a !== 'number' || (broken & Guard.Comparison) !== 0) break;
        sp--;
        pc = holds(code[pc + 2], a, code[pc + 1]) ? pc + 5 : code[pc + 4];
        continue;
      }
    }

    frame.pc = pc;
    vm.sp = sp;
    const { top } = vm;
    const result = runSlowPath(vm, frame, code);
    // Most slow paths leave the same frame running, and entering this function again would cost as much as they do.
    if (vm.top !== top || vm.stop || vm.fuel <= 0 || code !== frame.callee.routine.code) return result;
    vm.fuel -= SLOW_PATH_COST;
    ({ pc } = frame);
    ({ sp } = vm);
    if (result !== undefined) stack[sp++] = result;
    stamp = vm.branch.stamp;
    broken = vm.world.brokenGuards;
  }
}

/** Creates the scope that the instruction before `pc` opens. */
function openScope(vm: Machine, { scope, callee }: Frame, pc: number): Scope {
  vm.fuel -= SLOW_PATH_COST;
  return new Scope(scope, callee.routine.program.layoutAt(pc)!, vm.generation, vm.definitionCount);
}

/** The other operators are written out where they are used, since V8 inlines only so many calls into one function. */
function divide(op: Op, a: number, b: number): number {
  if (op === Op.Divide) return a / b;
  // The remainder of doubles is many times slower than that of integers.
  return (a | 0) === a && (b | 0) === b && a >= 0 && b > 0 ? (a | 0) % (b | 0) : modulo(a, b);
}

function holds(op: Op, a: number, b: number): boolean {
  if (op === Op.Less) return a < b;
  if (op === Op.LessOrEqual) return a <= b;
  if (op === Op.Greater) return a > b;
  if (op === Op.GreaterOrEqual) return a >= b;
  return (a === b || (((a | 0) !== a || (b | 0) !== b) && numbersEqual(a, b))) === (op === Op.Equal);
}

/** Puts the arguments at `start` in the order of a plan, and returns their new count. */
function reorder(stack: Outcome[], start: number, count: number, order: readonly number[]): number {
  const given = stack.slice(start, start + count);
  for (let i = 0; i < order.length; i++) stack[start + i] = order[i] < 0 ? undefined : given[order[i]];
  return order.length;
}
