/**
 * Emits what happens when a line gives a return value: control goes to the innermost `Boundary`, or leaves the routine.
 * An inlined `return`, `break` or `continue` jumps there directly. The value of any other line is tested first.
 */
import { Op, ReturnKind } from '../../vm/code/instructions.ts';
import type { Exit } from '../resolve/resolved.ts';
import { Label } from './assembler.ts';
import { type Emitter, Use } from './emitter.ts';

/** How many heap scopes and `#` are open at a place that can be jumped to. */
interface Nesting {
  readonly scopes: number;
  readonly tags: number;
}

/** A block used as a value, or a loop. Return values jump to its `wrapped` label, on the stack and still wrapped. */
export interface Boundary extends Nesting {
  readonly wrapped: Label;
  readonly outer: Boundary | undefined;
  readonly loop?: LoopExits;
}

export interface LoopExits {
  readonly keepsValue: boolean;
  readonly next: Label;
  readonly end: Label;
}

/** Emits code inside a boundary, and gives the label that wrapped return values then go to. */
export function withBoundary(emitter: Emitter, emitCode: () => void, loop?: LoopExits): Label {
  const { boundary: outer, frame, tags } = emitter;
  const wrapped = new Label();
  emitter.boundary = { wrapped, outer, loop, scopes: frame.heapScopes, tags };
  emitCode();
  emitter.boundary = outer;
  return wrapped;
}

/** Emits a block or loop. When it is an operand, a return value ends it and becomes its value. */
export function containExits(emitter: Emitter, use: Use, emitCode: (use: Use) => void): void {
  if (use !== Use.Keep) return emitCode(use);
  emitter.out.place(withBoundary(emitter, () => emitCode(Use.Pass)));
}

export function emitExit(emitter: Emitter, { returnKind, value }: Exit, use: Use): void {
  const { out } = emitter;
  let { boundary } = emitter;
  while (returnKind === ReturnKind.Return && boundary?.loop) boundary = boundary.outer;
  const loop = use === Use.Keep ? undefined : boundary?.loop;
  const needsValue = !loop || loop.keepsValue;
  if (value) emitter.emit(value, Use.Keep);
  else if (needsValue) out.emit(Op.Nil);

  if (loop) {
    if (value) out.emit(needsValue ? Op.Unwrap : Op.Pop);
    return jumpOut(emitter, boundary!, returnKind === ReturnKind.Break ? loop.end : loop.next);
  }
  if (use !== Use.Keep && !boundary) return out.emit(Op.Return, returnKind);
  out.emit(Op.Wrap, returnKind);
  if (use !== Use.Keep) jumpOut(emitter, boundary!, boundary!.wrapped);
}

/** Drops the value of a line, unless it is a return value, which is propagated. */
export function dropLineValue(emitter: Emitter): void {
  const { out } = emitter;
  if (!emitter.boundary) return out.emit(Op.Discard);
  const plain = new Label();
  out.emit(Op.JumpUnlessReturn, plain);
  propagateReturn(emitter);
  out.place(plain);
  out.emit(Op.Pop);
}

/** Jumps to the innermost boundary with the return value on the stack, or leaves the routine with it. */
export function propagateReturn(emitter: Emitter): void {
  const { boundary } = emitter;
  if (boundary) jumpOut(emitter, boundary, boundary.wrapped);
  else emitter.out.emit(Op.Return, 0);
}

function jumpOut({ out, frame, tags }: Emitter, to: Nesting, label: Label): void {
  if (frame.heapScopes === to.scopes && tags === to.tags) out.emit(Op.Jump, label);
  else out.emit(Op.Exit, frame.heapScopes - to.scopes, tags - to.tags, label);
}
