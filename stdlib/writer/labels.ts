/**
 * Moving a running scene to one of its labels.
 *
 * The jump finds the innermost block around the label that is still running, and continues it at the line that holds
 * the label. From there it seeks, as resuming at an anchor does, so the tags and choices around the label take effect.
 */
import { cached } from '../../vm/base/cached.ts';
import { charge } from '../../vm/base/limits.ts';
import { findLastIndex } from '../../vm/base/search.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import { LEFT, SOUGHT } from '../../vm/code/hidden-names.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Routine } from '../../vm/code/program.ts';
import { sceneAt, sceneBody } from '../../vm/code/scenes.ts';
import { placeOfCall } from '../../vm/exec/call-site.ts';
import { fileEnded, finalFlush } from '../../vm/exec/events.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { unwind } from '../../vm/exec/unwinding.ts';
import { declare } from '../../vm/exec/variables.ts';
import { Closure } from '../../vm/values/functions.ts';
import { type Scope, scopeWhere } from '../../vm/values/scope.ts';
import { NO_TAGS, Tags } from '../../vm/values/text.ts';
import { Anchor } from '../../vm/values/values.ts';
import { resumed } from '../resuming.ts';

/** Makes the code in `scope` seek a label. */
export function seekLabel(vm: Machine, scope: Scope, { name }: Statement): void {
  declare(vm, scope, SOUGHT, new Anchor(name));
  vm.world.seeks = true;
}

function isInside(frame: Frame, outer: Scope | undefined): boolean {
  return !frame.continuation && !!scopeWhere(frame.scope, (scope) => scope === outer);
}

/** The first frame of this run of a scene: its own, or that of a choice which it has left behind. */
export function firstFrameOf(vm: Machine, body: Routine): number {
  const site = vm.site()!;
  charge(8 * vm.top);
  const scope = scopeWhere(site.scope, ({ layout }) => layout.routine === body && !layout.outer);
  return vm.frames.findIndex((frame) => frame === site || isInside(frame, scope));
}

export function jumpTo(vm: Machine, label: Statement): undefined {
  const { scope: left, tags } = vm.site()!;
  const { program } = placeOfCall(vm);
  const scene = sceneAt(program, label.start);
  const first = firstFrameOf(vm, sceneBody(program, scene) ?? program.main);
  for (let line = label; ; line = line.parent!) {
    const { start, parent } = line;
    const scope = scopeWhere(left, ({ layout }) => layout === program.layoutAt(start));
    const routine = program.routineAt(start);
    const index = findLastIndex(
      vm.frames,
      (frame, i) => i <= vm.top && isInside(frame, scope) && frame.callee.routine === routine,
    );
    if (index >= 0) unwind(vm, index + 1);
    else if (parent === scene) reenter(vm, first, routine, scope!);
    else continue;
    moveFrame(vm, start, scope!, tags);
    seekLabel(vm, scope!, label);
    if (line !== label) {
      declare(vm, scope!, LEFT, left);
      endDiscardingWith(vm, first);
    }
    return undefined;
  }
}

/** Gives a scene a new frame. It has returned if it ended with a menu, which a later flush has shown. */
function reenter(vm: Machine, first: number, body: Routine, scope: Scope): void {
  const outer = scopeWhere(scope, ({ layout }) => layout.routine !== body)!;
  const [{ continuation, saved }] = vm.frames;
  const file = continuation === fileEnded && (saved![0] as Closure).routine === body && (saved![0] as Closure);
  const own = scopeWhere(outer, ({ closure }) => closure?.routine === body)?.closure;
  unwind(vm, file ? 0 : first);
  if (file) vm.pushContinuation(finalFlush, file);
  vm.enter(file || (own ?? new Closure(body, outer, NO_TAGS)));
}

/** Continues the top frame at the start of a line, without the scopes and tags that it has opened since. */
function moveFrame(vm: Machine, start: number, scope: Scope, { struct }: Tags): void {
  const frame = vm.frames[vm.top];
  const { routine } = frame.callee;
  let extra = tagsAt(routine, frame.pc) - tagsAt(routine, start);
  for (; extra > 0; extra--) frame.tags = frame.tags.outer!;
  // A new frame lacks the tags that stand between a scene's head and its block.
  for (; extra < 0; extra++) frame.tags = new Tags(struct, frame.tags);
  frame.pc = start;
  frame.scope = scope;
  vm.sp = frame.base + routine.slots + routine.program.analysis.heights[start] - 1;
}

const TAGS_AT = new WeakMap<Routine, Map<number, number>>();

/** How many `#` of a routine are open at an address. */
function tagsAt(routine: Routine, pc: number): number {
  return cached(
    cached(TAGS_AT, routine, () => new Map<number, number>()),
    pc,
    () => {
      let open = 0;
      routine.program.scan(routine.entry, pc, (op) => (open += Number(op === Op.PushTags) - Number(op === Op.PopTags)));
      return open;
    },
  );
}

/** A label in a choice answers its menu, whose other choices are then dropped. Those of the scene's caller must not be. */
function endDiscardingWith(vm: Machine, index: number): void {
  const { frames } = vm;
  const at = frames.findIndex((frame, i) => i >= Math.min(index, vm.top) && !frame.continuation);
  if (frames[at - 1]?.continuation === resumed) return;
  vm.pushContinuation(resumed, false);
  frames.splice(at, 0, ...frames.splice(vm.top, 1));
  vm.lowestRun = Math.min(vm.lowestRun, at);
}
