/** Walks the call graph backwards. */
import { append } from '../shared/lists.ts';
import type { Routine } from './model.ts';

export interface Link {
  readonly caller: Routine;
  readonly callee: Routine;
}

/** The given routines, and all those that call one of them, directly or not. */
export function withCallers(routines: Iterable<Routine>, links: Iterable<Link>): Set<Routine> {
  const callers = new Map<Routine, Routine[]>();
  for (const { caller, callee } of links) append(callers, callee, caller);
  const found = new Set(routines);
  for (const routine of found) for (const caller of callers.get(routine) ?? []) found.add(caller);
  return found;
}
