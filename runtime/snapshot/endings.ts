/**
 * A story that ends with a line or a menu shows it once its file has run to the end. If the writer has gone on from
 * there since, the file is taken up again.
 */
import { Op } from '../../vm/code/instructions.ts';
import { Closure } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { asA } from '../storage/fields.ts';
import { endOfFile } from './definitions.ts';
import { LandmarkKind } from './landmarks.ts';
import { fileIndexOf } from './outline.ts';
import { type Note, writePlace } from './notes.ts';
import { Place } from './places.ts';
import { restartAddress } from './resume-point.ts';
import { SavedItem } from './statements.ts';

/** The last statement of a file's outline, unless the file may have returned before it. */
export function endingOf({ routine }: Closure): Note | undefined {
  const { program } = routine;
  const last = fileIndexOf(program).outlineOf(program.debugInfo.root).entries.at(-1)?.statement;
  let returns = 0;
  program.scan(
    0,
    routine.end,
    (op, pc) => (returns += Number(op === Op.Return && program.heights[pc] > 0 && program.routineAt(pc) === routine)),
  );
  return last && returns === 1 ? writePlace(program, last.start, LandmarkKind.Any, last) : undefined;
}

/** The fields of a call of the file, and the address of what was added at its end. */
export function reopenFile([file, ending]: unknown[], scopes: Iterable<Scope>): [unknown[], number] | undefined {
  if (!(ending instanceof Place) || !ending.source.isEdited || !(ending.statement instanceof SavedItem))
    return undefined;
  const { definitionScope, tags, routine } = asA(Closure, file);
  const { program } = routine;
  const pc = restartAddress(ending.statement, routine, true) ?? ending.refuse();
  if (pc >= endOfFile(program) || program.heights[pc] === 0) return undefined;
  const own = [...scopes].filter(({ parent, layout }) => parent === definitionScope && layout === program.layouts[0]);
  if (own.length !== 1) ending.refuse();
  const atTop = new Place(ending.source, { ...ending.saved, tags: 0 });
  return [[file, atTop, definitionScope, own, tags, [], [], []], pc];
}
