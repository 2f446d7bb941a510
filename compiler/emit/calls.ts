/** Emits calls, with the questions by which a library function decides when its arguments are evaluated. */
import { ASSIGNED, Op } from '../../vm/code/instructions.ts';
import type { Call, Expression } from '../resolve/resolved.ts';
import type { Position } from '../tree.ts';
import { Label } from './assembler.ts';
import { type Emitter, Use } from './emitter.ts';

export function emitCall(emitter: Emitter, call: Call): void {
  const { out } = emitter;
  const { at, callee, args, names } = call;
  if (call.writesLine && args.length > 0 && takesTurns(args[0])) out.emitAt(at, Op.FlushChoices);
  emitter.emit(callee, Use.Keep);
  emitArguments(emitter, call);
  const firstNamed = names.find(Boolean);
  if (firstNamed === undefined) out.emitAt(at, Op.Call, args.length);
  else if (firstNamed === ASSIGNED) out.emitAt(at, Op.CallAssign, args.length);
  else out.emitAt(at, Op.CallNamed, args.length, out.names(names));
}

/** Whether a line chooses words. It waits for the pick of a menu above it, since that may jump past the line. */
export function takesTurns(line: Expression): boolean {
  return line.kind === 'text' ? line.hasInlineWords : line.kind === 'call' && line.evaluation !== undefined;
}

function emitArguments(emitter: Emitter, { at, args, evaluation }: Call): void {
  const { out } = emitter;
  const [first] = args;
  if (evaluation === 'one item' && first.kind === 'tuple') {
    emitIfWanted(emitter, at, first.items, 0);
    return out.emit(Op.Tuple, first.items.length, Number(first.bare));
  }
  if (evaluation === 'after flush') {
    out.emitAt(at, Op.Wanted, 0, args.length);
    out.emit(Op.Pop);
  }
  emitIfWanted(emitter, at, args, evaluation === 'one argument' ? 1 : Infinity);
}

/** From the index `from` on, an operand that the function does not want is skipped, and false takes its place. */
function emitIfWanted(emitter: Emitter, at: Position, operands: readonly Expression[], from: number): void {
  const { out } = emitter;
  operands.forEach((operand, i) => {
    const skipped = new Label();
    if (i >= from) {
      out.emitAt(at, Op.Wanted, i, operands.length);
      out.emit(Op.And, skipped);
    }
    emitter.emit(operand, Use.Keep);
    out.place(skipped);
  });
}
