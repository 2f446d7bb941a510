/** Emits function literals and quotes. Their code follows the instruction that creates them, which jumps over it. */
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
    if (!node.scope.isExternal && node.scope.onHeap) out.emit(Op.Return, 0);
  });
  out.emit(Op.Return, 0);
  out.place(end);
}

/** Arguments arrive in the first slots. A slot is undefined when its parameter takes the default. */
function emitParameters(emitter: Emitter, { at, scope, parameters }: FunctionLiteral): void {
  const { out, frame } = emitter;
  const hasDefaults = parameters.some((parameter) => parameter.default);
  // A default may pause the script. A snapshot must then hold the arguments that are not yet bound to variables.
  const argumentSpans = hasDefaults ? parameters.map((_, slot) => out.local(`?argument ${slot}`, slot, 0)) : [];
  parameters.forEach(({ binding, default: fallback }, slot) => {
    if (fallback) {
      const given = new Label();
      out.emit(Op.JumpIfGiven, slot, given);
      emitter.emit(fallback, Use.Keep);
      out.emit(Op.SetLocal, slot);
      out.place(given);
    }
    if (hasDefaults) argumentSpans[slot].end = out.address;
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
