/** Emits `while` and `for`. A loop whose value is used keeps the value of its last iteration on the stack. */
import { LOOP_SLOTS, Op, ReturnKind } from '../../vm/code/instructions.ts';
import type { Expression, For, While } from '../resolve/resolved.ts';
import type { Position } from '../tree.ts';
import { Label } from './assembler.ts';
import { jumpUnless } from './branches.ts';
import { type Emitter, Use } from './emitter.ts';
import { propagateReturn, withBoundary } from './exits.ts';

export function emitWhile(emitter: Emitter, { at, scope, test, body }: While, use: Use): void {
  emitter.frame.setFlag(scope, false);
  emitLoop(emitter, at, body, use, (end) => {
    jumpUnless(emitter, test, end);
    emitter.frame.setFlag(scope, true);
  });
}

export function emitFor(emitter: Emitter, { at, variable, source, body }: For, use: Use): void {
  const { out, frame } = emitter;
  emitter.emit(source, Use.Keep);
  frame.withSlots(() => {
    const slots = frame.reserve(LOOP_SLOTS);
    out.emitAt(at, Op.ForStart, slots);
    for (let i = 0; i < LOOP_SLOTS; i++) frame.name(`?for ${i}`, slots + i);
    frame.inScope(variable.scope, () => {
      // All iterations share one variable.
      out.emit(Op.Nil);
      if (variable.scope.onHeap) out.emit(Op.BindCell, variable.index);
      else frame.define(variable, at, false);
      emitLoop(emitter, at, body, use, (end) => {
        out.emitAt(at, Op.ForNext, slots, end);
        frame.set(variable, at);
      });
    });
  });
}

function emitLoop(
  emitter: Emitter,
  at: Position,
  body: Expression,
  use: Use,
  startIteration: (end: Label) => void,
): void {
  const { out } = emitter;
  const keepsValue = use !== Use.Drop;
  const [next, end, continued, broken] = [new Label(), new Label(), new Label(), new Label()];
  if (keepsValue) out.emit(Op.Nil);
  // Visits are counted at the first instruction of a scene, so no loop may come back to that one.
  else if (out.address === emitter.entry) {
    out.emit(Op.Nil);
    out.emit(Op.Pop);
  }
  const start = out.address;
  startIteration(end);
  if (keepsValue) out.emit(Op.Pop);
  const emitIteration = (): void => {
    emitter.emit(body, use);
    if (!keepsValue) return;
    out.emit(Op.JumpUnlessReturn, next);
    propagateReturn(emitter);
  };
  const wrapped = withBoundary(emitter, emitIteration, { keepsValue, next, end });
  out.place(next);
  out.emitAt(at, Op.Loop, start);

  if (wrapped.uses.length > 0) {
    out.place(wrapped);
    out.emit(Op.Catch, ReturnKind.Continue, continued);
    out.emit(Op.Catch, ReturnKind.Break, broken);
    propagateReturn(emitter);
    out.place(continued);
    if (!keepsValue) out.emit(Op.Pop);
    out.emit(Op.Loop, start);
    out.place(broken);
    if (!keepsValue) out.emit(Op.Pop);
  }
  out.place(end);
}
