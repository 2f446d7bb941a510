/** Runs a stretch of a routine's code by itself: a definition that a restore repeats, or a text in new words. */
import { fail } from '../../vm/base/errors.ts';
import { Closure, type Outcome } from '../../vm/values/functions.ts';
import { Fused } from '../../vm/code/fusion.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Span } from '../../vm/code/debug-info.ts';
import type { Routine } from '../../vm/code/program.ts';
import { type Layout, outerScope, type Scope } from '../../vm/values/scope.ts';
import type { Tags } from '../../vm/values/text.ts';

/** The scopes that a routine has open on the heap just before an instruction, outermost first. */
export function layoutsAt(routine: Routine, pc: number): Layout[] {
  const layouts: Layout[] = [];
  for (let layout = routine.program.layoutAt(pc); layout; layout = layout.outer) layouts.unshift(layout);
  return layouts;
}

/** Gives the routine's slots afterwards, followed by what the code left on the stack. */
export function runFragment(
  vm: Machine,
  { routine, scope, tags }: { routine: Routine; scope: Scope; tags: Tags },
  { start, end }: Span,
  slots: readonly Outcome[] = [],
): Outcome[] {
  const { program } = routine;
  const { code, onBreakpoint } = program;
  const layouts = layoutsAt(routine, start);
  if (layouts.length > 0 && scope.layout !== layouts.at(-1)) fail('its variables are gone');
  vm.enter(new Closure(routine, outerScope(scope, layouts.length), tags), slots, scope);
  const frame = vm.frames[vm.top];
  frame.pc = start;

  const replaced = code[end];
  code[end] = Fused.Breakpoint;
  program.onBreakpoint = (at, pc): unknown => (pc === end ? at.raise({ type: 'pause' }) : onBreakpoint!(at, pc));
  const stop = vm.run();
  code[end] = replaced;
  program.onBreakpoint = onBreakpoint;

  if (stop.type === 'error') throw stop.error;
  if (vm.frames[vm.top] !== frame || frame.pc !== end) fail('it does more than give a value');
  return vm.stack.slice(frame.base, vm.sp);
}
