/** The tags and conditions around a place, which a patch may have added to or changed. */
import { ScriptError } from '../../vm/base/errors.ts';
import { mix } from '../../vm/base/hash.ts';
import type { Span, Statement } from '../../vm/code/debug-info.ts';
import { Op } from '../../vm/code/instructions.ts';
import { isNameOf } from '../../vm/code/library-names.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { Branch } from '../../vm/values/store.ts';
import { NO_TAGS, type Tags } from '../../vm/values/text.ts';
import { Closure } from '../../vm/values/functions.ts';
import { runFragment } from '../features/fragments.ts';
import type { Place } from './places.ts';
import { probe } from './probe.ts';

/** The code that computes a tag or a condition. */
interface Header extends Span {
  readonly statement: Statement;
}

const TAGS_UNKNOWN = 'the tags around the place where it paused cannot be computed';

/** The tags in force at an address, outermost first. */
function tagsAround(program: Program, pc: number, statement = program.debugInfo.statementAt(pc)): Header[] {
  if (!statement.parent) return [];
  const headers = tagsAround(program, pc, statement.parent);
  const { length } = headers;
  program.scanOwn(statement, (op, at) => {
    if (at < pc && op === Op.PushTags) headers.push({ statement, start: statement.start, end: at + 1 });
    if (at < pc && op === Op.PopTags && headers.length > length) headers.pop();
  });
  return headers;
}

export function digestOfTags(program: Program, pc: number): number {
  return tagsAround(program, pc).reduce((digest, { statement }) => mix(digest + 1, statement.shape), 0);
}

/** The conditions that lead to an address within its routine. Each ends where the code for a true result starts. */
export function guardsAround(program: Program, pc: number): Header[] {
  const { entry } = program.routineAt(pc);
  const guards: Header[] = [];
  let end = pc;
  for (let at = program.debugInfo.statementAt(pc); at.parent && at.start >= entry; at = at.parent) {
    if (isNameOf(at.name, 'if', '_&_')) guards.unshift({ statement: at, start: at.start, end });
    end = at.parent.children[0].start;
  }
  return guards;
}

/** The tags of a place that is now at `pc`, in `scope`, or undefined if the patch has left them alone. */
export function changedTags(vm: Machine, place: Place, pc: number, scope: Scope): Tags | undefined {
  const { program, isEdited } = place.source;
  const { tags: digest } = place.saved;
  if (!isEdited || digest === undefined || digest === digestOfTags(program, pc)) return undefined;
  // In Anselme 1 they include those of the callers, which the place does not show.
  if (program.image.anselme1) place.refuse(TAGS_UNKNOWN);
  // The game may have run the file under tags of its own.
  const file = vm.frames[0]?.saved?.[0];
  let tags = file instanceof Closure && file.routine === program.main ? file.tags : NO_TAGS;
  for (const header of tagsAround(program, pc)) {
    const frame = evaluate(vm, program, header, scope, tags);
    tags = frame?.pc === header.end ? frame.tags : place.refuse(TAGS_UNKNOWN);
  }
  return tags;
}

/** Whether a patch has put a choice under a new or changed condition that is false. One that cannot be computed counts as true. */
export function isRuledOut(vm: Machine, place: Place, pc: number, scope: Scope): boolean {
  const { program } = place.source;
  const { guards: old, tags } = place.saved;
  const fails = (guard: Header): boolean => {
    const { shape, end } = guard.statement;
    const frame = !old.includes(shape) && evaluate(vm, program, guard, scope, NO_TAGS, end);
    return !!frame && frame.pc !== guard.end;
  };
  return tags !== undefined && guardsAround(program, pc).some(fails);
}

/** Runs a header in the scope around `inner` that it belongs to. Gives its frame, or undefined if it fails. */
function evaluate(
  { world, branch }: Machine,
  program: Program,
  header: Span,
  inner: Scope,
  tags: Tags,
  exit?: number,
): Frame | undefined {
  const routine = program.routineAt(header.start);
  const layout = program.layoutAt(header.start);
  let scope = inner;
  while (layout && scope.layout !== layout && scope.parent) scope = scope.parent;
  const result = probe(world, new Branch(branch), (vm) => {
    runFragment(vm, { routine, scope, tags }, header, exit);
    return vm.frames[0];
  });
  return result instanceof ScriptError ? undefined : result;
}
