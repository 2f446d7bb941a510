/**
 * A story that ends with a line or a menu shows it once its file has run to the end. If the writer has gone on from
 * there since, the file is taken up again.
 */
import { Closure } from '../../vm/values/functions.ts';
import { Op } from '../../vm/code/instructions.ts';
import { Role } from '../../vm/code/debug-info.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { asA } from '../storage/fields.ts';
import { Address, InstructionKind, Place } from './places.ts';
import { SavedSibling } from './statements.ts';

/** The last statement of a file, unless the file may have returned before it. */
export function endingOf({ routine }: Closure): Address | undefined {
  const { program } = routine;
  const last = program.debugInfo.root.children.at(-1);
  let returns = 0;
  program.scan(
    0,
    routine.end,
    (op, pc) => (returns += Number(op === Op.Return && program.heights[pc] > 0 && program.routineAt(pc) === routine)),
  );
  return last && returns === 1 ? new Address(program, last.start, InstructionKind.Any) : undefined;
}

/** The fields of a call of the file, and the address of what was added at its end. */
export function reopenFile([file, ending]: unknown[], scopes: Iterable<Scope>): [unknown[], number] | undefined {
  if (!(ending instanceof Place) || !ending.source.isEdited || !(ending.statement instanceof SavedSibling))
    return undefined;
  const { definitionScope, tags, routine } = asA(Closure, file);
  const last = ending.statement.find();
  const [block, index = 0] = (last && ending.statement.successor(last.role === Role.Choice, true)) ?? [];
  const next = block?.children.at(index);
  const own = [...scopes].filter(
    ({ parent, layout }) => parent === definitionScope && layout === routine.program.layouts[0],
  );
  return next && own.length === 1 ? [[file, ending, definitionScope, own, tags, [], [], []], next.start] : undefined;
}
