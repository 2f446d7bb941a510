/** The names under which reports show routines. */
import { RoutineKind } from '../../vm/code/instructions.ts';
import { Role } from '../../vm/code/debug-info.ts';
import type { Routine } from '../../vm/code/program.ts';

/** The name of a function, or of the definition whose block this is, as with a script. Otherwise ''. */
export function functionName({ kind, name, start, program: { debugInfo } }: Routine): string {
  if (kind !== RoutineKind.Block) return name;
  const statement = debugInfo.statementAt(start);
  return statement.role >= Role.Definition ? statement.name : '';
}
