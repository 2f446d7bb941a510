/** Emits `&`, `|`, `if`, `else if` and `else`. */
import { Op } from '../../vm/code/instructions.ts';
import type { Conditional, Control, Expression } from '../resolve/resolved.ts';
import { Label } from './assembler.ts';
import { type Emitter, Use } from './emitter.ts';
import { dropLineValue } from './exits.ts';

/** Evaluates a condition, and jumps if it is falsy. */
export function jumpUnless(emitter: Emitter, test: Expression, label: Label): void {
  if (test.kind === 'logic' && test.op === Op.And) {
    jumpUnless(emitter, test.left, label);
    jumpUnless(emitter, test.right, label);
  } else if (test.kind === 'inlined function' && !test.scope.onHeap && !test.mayReturn) {
    emitter.frame.inScope(test.scope, () => jumpUnless(emitter, test.body, label));
  } else {
    emitter.emit(test, Use.Keep);
    emitter.out.emit(Op.JumpIfFalse, label);
  }
}

export function emitLogic(emitter: Emitter, { op, left, right }: Control & { kind: 'logic' }, use: Use): void {
  const { out } = emitter;
  const end = new Label();
  if (op === Op.And && use === Use.Drop) jumpUnless(emitter, left, end);
  else {
    emitter.emit(left, Use.Keep);
    out.emit(op, end);
  }
  const dropsLater = op === Op.Or && use === Use.Drop;
  emitter.emit(right, dropsLater ? Use.Pass : use);
  out.place(end);
  if (dropsLater) dropLineValue(emitter);
}

export function emitConditional(emitter: Emitter, node: Conditional, use: Use): void {
  const { out, frame } = emitter;
  const { scope, readsFlag, body, otherwise } = node;
  const [skipped, end] = [new Label(), new Label()];
  emitTest(emitter, node, skipped);
  emitter.emit(body, use);
  // The body cannot see the flag. Setting it last keeps it right for a snapshot taken before the script had an `else`.
  frame.setFlag(scope, true);

  const clearsFlag = scope.needsFlag && !readsFlag;
  if (otherwise || clearsFlag || use !== Use.Drop) out.emit(Op.Jump, end);
  out.place(skipped);
  if (otherwise) emitter.emit(otherwise, use);
  else if (use !== Use.Drop) out.emit(Op.Nil);
  if (clearsFlag) frame.setFlag(scope, false);
  out.place(end);
}

/** Falls through if the branch is taken or holds the anchor being resumed at, and jumps to `skipped` otherwise. */
function emitTest(emitter: Emitter, { scope, test, readsFlag, isLazy, anchors }: Conditional, skipped: Label): void {
  const { out, frame } = emitter;
  const notTaken = anchors.length > 0 ? new Label() : skipped;
  const taken = new Label();
  if (isLazy) {
    const flagIsOff = new Label();
    frame.getFlag(scope);
    out.emit(Op.JumpIfFalse, flagIsOff);
    out.emit(Op.Jump, notTaken);
    out.place(flagIsOff);
  }
  // The condition of an `else if` is evaluated even after an earlier branch ran.
  if (test) jumpUnless(emitter, test, notTaken);
  if (readsFlag) {
    frame.getFlag(scope);
    out.emit(Op.JumpIfFalse, taken);
    if (anchors.length === 0) out.emit(Op.Jump, skipped);
  } else if (anchors.length > 0) out.emit(Op.Jump, taken);
  if (anchors.length > 0) {
    out.place(notTaken);
    out.emit(Op.Seeking, out.names([...new Set(anchors)]));
    out.emit(Op.JumpIfFalse, skipped);
  }
  out.place(taken);
}

/** Whether two neighbouring lines are an `if` and its `else`, which need no flag between them. */
export function isPlainPair(first: Expression, second: Expression): boolean {
  if (first.kind !== 'conditional' || second.kind !== 'conditional') return false;
  return !first.readsFlag && !first.otherwise && !second.test && first.anchors.length + second.anchors.length === 0;
}

/** The functions that emit the two lines of a pair that `isPlainPair` accepts. */
export function splitPair(emitter: Emitter, first: Conditional, second: Conditional): ((use: Use) => void)[] {
  const { out } = emitter;
  const [otherwise, taken, end] = [new Label(), new Label(), new Label()];
  const emitIf = (): void => {
    emitter.require(first);
    jumpUnless(emitter, first.test!, otherwise);
    emitter.emit(first.body, Use.Drop);
    out.emit(Op.Jump, taken);
  };
  const emitElse = (use: Use): void => {
    out.place(otherwise);
    emitter.require(second);
    emitter.emit(second.body, use);
    if (use !== Use.Drop) out.emit(Op.Jump, end);
    out.place(taken);
    if (use !== Use.Drop) out.emit(Op.Nil);
    out.place(end);
  };
  return [emitIf, emitElse];
}
