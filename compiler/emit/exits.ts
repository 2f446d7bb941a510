/**
 * Where a return value goes when it ends a line. `return(…)` and its kin jump there directly; any other line that may
 * give a return value is tested first.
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

/** It takes return values as they are, on the stack: a block used as a value, or a loop, which sorts them. */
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

/** Emits a block or loop. One that is used as a value stops return values, which become that value. */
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

/** Drops the value of a line, unless it is a return value, which is sent on. */
export function dropLineValue(emitter: Emitter): void {
  const { out } = emitter;
  if (!emitter.boundary) return out.emit(Op.Discard);
  const plain = new Label();
  out.emit(Op.JumpUnlessReturn, plain);
  sendOn(emitter);
  out.place(plain);
  out.emit(Op.Pop);
}

/** Takes the return value on the stack to the innermost boundary. */
export function sendOn(emitter: Emitter): void {
  const { boundary } = emitter;
  if (boundary) jumpOut(emitter, boundary, boundary.wrapped);
  else emitter.out.emit(Op.Return, 0);
}

function jumpOut({ out, frame, tags }: Emitter, to: Nesting, label: Label): void {
  if (frame.heapScopes === to.scopes && tags === to.tags) out.emit(Op.Jump, label);
  else out.emit(Op.Exit, frame.heapScopes - to.scopes, tags - to.tags, label);
}
