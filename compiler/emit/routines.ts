/** Function literals and quotes. Their code follows the instruction that makes them, which skips it. */
import { Op } from '../../vm/code/instructions.ts';
import type { FunctionLiteral, QuoteLiteral } from '../resolve/resolved.ts';
import { Label } from './assembler.ts';
import { asReplacement } from './blocks.ts';
import { type Emitter, Use } from './emitter.ts';

export function emitFunction(emitter: Emitter, node: FunctionLiteral): void {
  const { out } = emitter;
  const end = new Label();
  emitter.emitAll(node.checks);
  out.emit(Op.Function, end, node.checks.length, out.signature(node.signature), node.name, node.printed);
  const inner = emitter.nested(node.parameters.length);
  inner.frame.inScope(node.scope, () => {
    emitParameters(inner, node);
    inner.emit(node.body, Use.Pass);
    // Returning drops the scope anyway.
    if (!node.scope.isBorrowed && node.scope.onHeap) out.emit(Op.Return, 0);
  });
  out.emit(Op.Return, 0);
  out.place(end);
}

/** Arguments arrive in the first slots, undefined where a default is due. */
function emitParameters(emitter: Emitter, { at, scope, parameters }: FunctionLiteral): void {
  const { out, frame } = emitter;
  const hasDefaults = parameters.some((parameter) => parameter.default);
  // A default may pause, and a snapshot then needs the arguments that are no variables yet.
  const waiting = hasDefaults ? parameters.map((_, slot) => out.local(`?argument ${slot}`, slot, 0)) : [];
  parameters.forEach(({ binding, default: fallback }, slot) => {
    if (fallback) {
      const given = new Label();
      out.emit(Op.JumpIfGiven, slot, given);
      emitter.emit(fallback, Use.Keep);
      out.emit(Op.SetLocal, slot);
      out.place(given);
    }
    if (hasDefaults) waiting[slot].end = out.address;
    if (!scope.onHeap) return frame.bind(binding, slot);
    out.emit(Op.GetLocal, slot);
    out.emitAt(at, Op.BindCell, binding.index);
  });
}

export function emitQuote(emitter: Emitter, node: QuoteLiteral): void {
  const end = new Label();
  emitter.emitAll(node.parts);
  emitter.out.emit(Op.Quote, end, node.parts.length, node.sort, node.key, node.printed);
  asReplacement(emitter, node.isReplacement, () => emitter.nested().emitRoutine(node.body));
  emitter.out.place(end);
}
