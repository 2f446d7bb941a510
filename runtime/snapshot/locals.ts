/** The variables that a paused call keeps on the stack. */
import type { Local } from '../../vm/code/debug-info.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Routine } from '../../vm/code/program.ts';

/** Those that a restore has given a changed value, which their code alone would not show. */
export const RESTORED_AS_CHANGED = new WeakSet<Local>();

/** The stack variables that exist on either side of an address. */
export function liveLocals(routine: Routine, pc: number): Local[] {
  if (routine.slots === 0) return [];
  return routine.program.debugInfo.locals.filter(
    ({ start, end, slot }) => start >= routine.entry && start <= pc && pc <= end && slot < routine.slots,
  );
}

/** The stack keeps no record of assignments, so this tells whether one may have run on the way to `pc`. */
export function mayHaveChanged(routine: Routine, local: Local, pc: number): boolean {
  const { program } = routine;
  const { code } = program.image;
  let firstAssignment = Infinity;
  let reached = pc;
  program.scan(local.start, local.end, (op, at) => {
    if (program.routineAt(at) !== routine) return;
    if (op === Op.SetLocal && code[at + 1] === local.slot) firstAssignment = Math.min(firstAssignment, at);
    if (op === Op.Loop && code[at + 1] <= pc) reached = Math.max(reached, at);
  });
  return firstAssignment < reached || RESTORED_AS_CHANGED.has(local);
}
