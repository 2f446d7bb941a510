/** Runs a stretch of a routine's code by itself: a definition that a restore repeats, or a text in new words. */
import { fail } from '../../vm/base/errors.ts';
import type { Span } from '../../vm/code/debug-info.ts';
import type { Routine } from '../../vm/code/program.ts';
import { breakpoints } from '../../vm/exec/breakpoints.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Closure, type Outcome } from '../../vm/values/functions.ts';
import { outerScope, type Scope } from '../../vm/values/scope.ts';
import type { Tags } from '../../vm/values/text.ts';

/** Gives the routine's slots afterwards, followed by what the code left on the stack. It may also jump to `otherEnd`. */
export function runFragment(
  vm: Machine,
  { routine, scope, tags, slots }: { routine: Routine; scope: Scope; tags: Tags; slots?: readonly Outcome[] },
  { start, end }: Span,
  otherEnd = end,
): Outcome[] {
  const { program } = routine;
  const layouts = program.layoutsAt(start);
  if (layouts.length > 0 && scope.layout !== layouts.at(-1)) fail('its variables are gone');
  vm.enter(new Closure(routine, outerScope(scope, layouts.length), tags), slots, scope);
  const frame = vm.frames[vm.top];
  frame.pc = start;

  const remove = breakpoints(program).add(new Set([end, otherEnd]), (at) => at === vm && at.raise({ type: 'pause' }));
  const stop = vm.run();
  remove();
  if (stop.type === 'error') throw stop.error;
  if (vm.frames[vm.top] !== frame || (frame.pc !== end && frame.pc !== otherEnd))
    fail('it does more than give a value');
  return vm.stack.slice(frame.base, vm.sp);
}
