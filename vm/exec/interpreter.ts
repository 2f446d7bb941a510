/**
 * The hot loop. It holds fast paths only: `continue` goes on to the next instruction, and `break` hands the current
 * one, with the stack untouched, to slow-paths.ts, which has the full meaning of every instruction.
 *
 * The verifier has checked every operand and stack height, so nothing here does.
 */
import { ALLOCATION_COST, SLOW_PATH_COST } from '../base/limits.ts';
import { modulo, numbersEqual } from '../base/numbers.ts';
import { Fused } from '../code/fusion.ts';
import { Op } from '../code/instructions.ts';
import { Kind } from '../values/boxed.ts';
import { selectCached } from '../values/dispatch.ts';
import type { Outcome, Variant } from '../values/functions.ts';
import { Scope } from '../values/scope.ts';
import type { List, Tuple, Value } from '../values/values.ts';
import { Guard } from './guards.ts';
import type { Frame, Machine } from './machine.ts';
import { runSlowPath } from './slow-paths.ts';

/** Runs the top frame and its callees until it needs `Machine.run`. Returns any value for the new top frame. */
export function interpret(vm: Machine, code: Int32Array): Outcome {
  const { stack, frames } = vm;
  let frame = frames[vm.top];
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
      case Op.String:
        stack[sp++] = frame.callee.routine.program.strings[code[pc + 1]];
        pc += 2;
        continue;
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
        if (typeof value === 'object' && value !== null && value.kind >= Kind.Closure && value.kind <= Kind.Overload)
          break;
        stack[base + code[pc + 1]] = stack[--sp];
        pc += 3;
        continue;
      }
      // A matching stamp means that the variable exists in this branch, is no alias, and has its version in `current`.
      case Op.GetCell:
      case Fused.CellStep: {
        let { scope } = frame;
        for (let hops = code[pc + 1]; hops > 0; hops--) scope = scope.parent!;
        const variable = scope.cells[code[pc + 2]];
        if (variable === undefined || variable.reader !== stamp) break;
        const { current } = variable;
        const isStep = code[pc] === Fused.CellStep && code[pc + 7] === code[pc + 1] && code[pc + 8] === code[pc + 2];
        if (
          isStep &&
          typeof current.value === 'number' &&
          variable.writer === stamp &&
          (broken & Guard.Arithmetic) === 0
        ) {
          current.value += code[pc + 5] === Op.Add ? code[pc + 4] : -code[pc + 4];
          pc += 9;
          continue;
        }
        stack[sp++] = current.value;
        pc += 3;
        continue;
      }
      case Op.SetCell: {
        let { scope } = frame;
        for (let hops = code[pc + 1]; hops > 0; hops--) scope = scope.parent!;
        const variable = scope.cells[code[pc + 2]];
        if (variable === undefined || variable.writer !== stamp) break;
        variable.current.value = stack[--sp];
        pc += 3;
        continue;
      }
      case Op.GetLink:
      case Fused.LinkStep: {
        const variable = frame.callee.links[code[pc + 1]];
        if (variable.reader !== stamp) break;
        const { current } = variable;
        const isStep = code[pc] === Fused.LinkStep && code[pc + 6] === code[pc + 1];
        if (
          isStep &&
          typeof current.value === 'number' &&
          variable.writer === stamp &&
          (broken & Guard.Arithmetic) === 0
        ) {
          current.value += code[pc + 4] === Op.Add ? code[pc + 3] : -code[pc + 3];
          pc += 7;
          continue;
        }
        stack[sp++] = current.value;
        pc += 2;
        continue;
      }
      case Op.SetLink: {
        const variable = frame.callee.links[code[pc + 1]];
        if (variable.writer !== stamp) break;
        variable.current.value = stack[--sp];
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
        stack[--sp - 1] = arithmetic(code[pc], a, b);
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
        stack[--sp - 1] = holds(code[pc], a, b) && b;
        pc += 1;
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
      case Op.JumpUnlessReturn: {
        const value = stack[sp - 1];
        pc = typeof value === 'object' && value !== null && value.kind === Kind.Return ? pc + 2 : code[pc + 1];
        continue;
      }
      case Fused.DropUnlessReturn: {
        const value = stack[sp - 1];
        if (typeof value === 'object' && value !== null && value.kind === Kind.Return) pc += 2;
        else if (code[pc + 1] !== pc + 4) pc = code[pc + 1];
        else {
          sp--;
          pc += 5;
        }
        continue;
      }
      case Op.Unwrap: {
        const value = stack[sp - 1];
        if (typeof value === 'object' && value !== null && value.kind === Kind.Return) stack[sp - 1] = value.value;
        pc += 1;
        continue;
      }
      case Op.Discard: {
        const value = stack[sp - 1];
        if (typeof value === 'object' && value !== null && value.kind === Kind.Return) break;
        sp--;
        pc += 1;
        continue;
      }
      // The slots of a `for` are laid out in loops.ts. Without a count, the source is an iterator.
      case Op.ForNext:
      case Fused.NextStore: {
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
            : itemOf(source as List, index, stamp);
        if (item === undefined) break;
        stack[slot + 1] = index + 1;
        const stores = code[pc] === Fused.NextStore;
        stack[stores ? base + code[pc + 4] : sp++] = item;
        pc += stores ? 5 : 3;
        continue;
      }

      case Fused.LocalCall:
        stack[sp++] = stack[base + code[pc + 1]];
        pc += 2;
      // falls through
      case Op.Call: {
        const count = code[pc + 1];
        const start = sp - count;
        const callee = stack[start - 1];
        if (typeof callee !== 'object' || callee === null) break;
        let target: Variant | undefined;
        if (callee.kind === Kind.Closure && callee.directArity === count) target = callee;
        else if (callee.kind === Kind.Overload || callee.kind === Kind.Native || callee.kind === Kind.Closure) {
          target = selectCached(callee, stack, start, count);
          if (target === undefined) break;
        } else {
          const index = stack[start];
          if (count !== 1 || typeof index !== 'number' || (broken & Guard.Index) !== 0) break;
          const item =
            callee.kind === Kind.List || callee.kind === Kind.Tuple ? itemOf(callee, index - 1, stamp) : undefined;
          if (item === undefined) break;
          stack[--sp - 1] = item;
          pc += 2;
          continue;
        }

        const { top } = vm;
        if (target.kind === Kind.Native) {
          frame.pc = pc += 2;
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
        // `Machine.enter` handles default arguments, growing the stack or the frames, and running out of fuel.
        if (routine.arity !== count || routine.code !== code || start + routine.frameSize >= stack.length) break;
        if (top + 1 >= frames.length || top >= vm.limits.callDepth || (vm.fuel -= routine.cost) <= 0) break;
        frame.pc = pc + 2;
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
        if (typeof value === 'object' && value !== null && value.kind === Kind.Return) break;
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

      // Fused instructions guard on numbers. When that fails, they only do what their first instruction does. The
      // commonest have their operator written out, since V8 inlines only so many calls into one function.
      case Fused.Step: {
        const a = stack[base + code[pc + 1]];
        if (typeof a !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        stack[sp++] = code[pc + 4] === Op.Add ? a + code[pc + 3] : a - code[pc + 3];
        pc += 5;
        continue;
      }
      case Fused.StepStore: {
        const a = stack[base + code[pc + 1]];
        if (typeof a !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        stack[base + code[pc + 6]] = code[pc + 4] === Op.Add ? a + code[pc + 3] : a - code[pc + 3];
        pc += 7;
        continue;
      }
      case Fused.AddStore: {
        const a = stack[base + code[pc + 1]];
        const b = stack[base + code[pc + 3]];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        stack[base + code[pc + 6]] = a + b;
        pc += 7;
        continue;
      }
      case Fused.IfLessThanInteger: {
        const a = stack[base + code[pc + 1]];
        if (typeof a !== 'number' || (broken & Guard.Comparison) !== 0) break;
        pc = a < code[pc + 3] ? pc + 7 : code[pc + 6];
        continue;
      }
      case Fused.IfLessThanLocal: {
        const a = stack[base + code[pc + 1]];
        const b = stack[base + code[pc + 3]];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Comparison) !== 0) break;
        pc = a < b ? pc + 7 : code[pc + 6];
        continue;
      }
      case Fused.LocalLocalArithmetic: {
        const a = stack[base + code[pc + 1]];
        const b = stack[base + code[pc + 3]];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        stack[sp++] = arithmetic(code[pc + 4], a, b);
        pc += 5;
        continue;
      }
      case Fused.IntegerArithmetic: {
        const a = stack[sp - 1];
        if (typeof a !== 'number' || (broken & Guard.Arithmetic) !== 0) break;
        stack[sp - 1] = arithmetic(code[pc + 2], a, code[pc + 1]);
        pc += 3;
        continue;
      }
      case Fused.IfRemainder: {
        const a = stack[sp - 1];
        const divisor = code[pc + 1];
        if (typeof a !== 'number' || (broken & (Guard.Arithmetic | Guard.Comparison)) !== 0) break;
        if ((a | 0) !== a || a < 0 || divisor === 0) {
          stack[sp++] = divisor;
          pc += 2;
          continue;
        }
        sp--;
        pc = (a | 0) % divisor === code[pc + 4] ? pc + 8 : code[pc + 7];
        continue;
      }
      case Fused.IfLess: {
        const a = stack[sp - 2];
        const b = stack[sp - 1];
        if (typeof a !== 'number' || typeof b !== 'number' || (broken & Guard.Comparison) !== 0) break;
        sp -= 2;
        pc = a < b ? pc + 3 : code[pc + 2];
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
    return runSlowPath(vm, frame, code);
  }
}

/** Creates the scope that the instruction before `pc` opens. */
function openScope(vm: Machine, { scope, callee }: Frame, pc: number): Scope {
  vm.fuel -= SLOW_PATH_COST;
  return new Scope(scope, callee.routine.program.layoutAt(pc)!, vm.generation, vm.definitionCount);
}

function arithmetic(op: Op, a: number, b: number): number {
  if (op === Op.Add) return a + b;
  if (op === Op.Subtract) return a - b;
  if (op === Op.Multiply) return a * b;
  if (op === Op.Divide) return a / b;
  // The remainder of doubles is many times slower than that of integers.
  return (a | 0) === a && (b | 0) === b && a >= 0 && b > 0 ? (a | 0) % (b | 0) : modulo(a, b);
}

function holds(op: Op, a: number, b: number): boolean {
  if (op === Op.Less) return a < b;
  if (op === Op.LessOrEqual) return a <= b;
  if (op === Op.Greater) return a > b;
  if (op === Op.GreaterOrEqual) return a >= b;
  return (a === b || ((a | 0) !== a || (b | 0) !== b ? numbersEqual(a, b) : false)) === (op === Op.Equal);
}

/** The element at a zero-based index, or undefined if the index is out of range or the list's version is not cached. */
function itemOf(sequence: List | Tuple, index: number, stamp: number): Value | undefined {
  const items =
    sequence.kind === Kind.Tuple ? sequence.items : sequence.reader === stamp ? sequence.current.value : undefined;
  return items !== undefined && index >= 0 && index < items.length ? items[index] : undefined;
}
