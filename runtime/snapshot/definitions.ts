/** Which definitions a scope or a paused call has been through. */
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import type { Layout } from '../../vm/code/layout.ts';
import type { Routine } from '../../vm/code/program.ts';

function definitionsAmong(statements: readonly Statement[], routine: Routine): Statement[] {
  return statements.filter(
    ({ role, start }) =>
      role >= Role.Definition && routine.program.heights[start] > 0 && routine.program.routineAt(start) === routine,
  );
}

/** Those of a scope whose code is no longer running. */
export function definitionsOf(layout: Layout): Statement[] {
  const routine = layout.routine!;
  const { children } = routine.program.debugInfo.statementAt(layout.start);
  return definitionsAmong(children, routine).filter(({ start }) => routine.program.layoutAt(start) === layout);
}

/** Those that come before an address, in the blocks of its routine that are still open there. */
export function definitionsAbove(routine: Routine, pc: number): Statement[] {
  const open = [undefined, ...routine.program.layoutsAt(pc)];
  let above: Statement[] = [];
  for (let at: Statement | undefined = routine.program.debugInfo.statementAt(pc - 1); at; at = at.parent) {
    above = at.children.filter(({ end }) => end <= pc).concat(above);
    if (at.start < routine.entry) break;
  }
  return definitionsAmong(above, routine).filter(({ start }) => open.includes(routine.program.layoutAt(start)));
}
