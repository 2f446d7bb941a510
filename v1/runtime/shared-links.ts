import type { Routine } from '../../vm/code/program.ts';
import type { Closure } from '../../vm/values/functions.ts';
import type { Variable } from '../../vm/values/store.ts';
import { LOCAL_SIGN } from '../names/operations.ts';

const SHARED = new WeakMap<Routine, Variable[]>();

/**
 * Lets a new closure start with the links that the others of its routine have resolved. That is sound unless it has a
 * local among its free names: any other link holds only for the branch whose stamp it bears.
 */
export function withSharedLinks(closure: Closure): Closure {
  const { routine } = closure;
  const links = SHARED.get(routine);
  if (links) closure.links = links;
  else if (!routine.prepare().linkNames.some((name) => name[0] === LOCAL_SIGN)) SHARED.set(routine, closure.ownLinks());
  return closure;
}
