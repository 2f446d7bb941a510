/** Emits blocks: their lines, the jumps that resume at an anchor, and the attached blocks that calls can ask for. */
import { Op } from '../../vm/code/instructions.ts';
import { Role } from '../../vm/code/debug-info.ts';
import type { Conditional, Line, Lines } from '../resolve/resolved.ts';
import { Label } from './assembler.ts';
import { isPlainPair, splitPair } from './branches.ts';
import { type Emitter, Use } from './emitter.ts';

export function emitLines(emitter: Emitter, block: Lines, use: Use): void {
  const { out, frame } = emitter;
  const { scope, lines } = block;
  const paired = pairConditionals(emitter, block);
  frame.inScope(scope, () => {
    const markers = emitResumeJumps(emitter, lines);
    lines.forEach((line, i) => {
      const marker = markers.get(line);
      if (marker) out.place(marker);
      emitLine(emitter, line, i === lines.length - 1 ? use : Use.Drop, paired.get(line));
    });
    if (lines.length === 0 && use !== Use.Drop) out.emit(Op.Nil);
  });
}

/**
 * Removes the `else` flag of a block in which every `else` directly follows its `if`. Gives the emitters of those
 * lines.
 */
function pairConditionals(emitter: Emitter, { scope, lines }: Lines): Map<Line, (use: Use) => void> {
  const paired = new Map<Line, (use: Use) => void>();
  if (!scope.needsFlag) return paired;
  lines.forEach((second, i) => {
    const first = lines[i - 1] as Line | undefined;
    if (!first || first.offered || second.offered || !isPlainPair(first.expression, second.expression)) return;
    const [emitIf, emitElse] = splitPair(emitter, first.expression as Conditional, second.expression as Conditional);
    paired.set(first, emitIf).set(second, emitElse);
  });
  if (paired.size === 2 * scope.flagReaders) scope.flagReaders = 0;
  else paired.clear();
  return paired;
}

/** Emits, at the start of a block, a jump to the first line that holds the anchor being resumed at. */
function emitResumeJumps({ out }: Emitter, lines: readonly Line[]): Map<Line, Label> {
  const markers = new Map<Line, Label>();
  const seen = new Set<string>();
  for (const line of lines) {
    const anchors = line.anchors.filter((anchor) => !seen.has(anchor) && seen.add(anchor));
    if (anchors.length === 0 || line === lines[0]) continue;
    const [marker, next] = [new Label(), new Label()];
    out.emit(Op.Seeking, out.names(anchors));
    out.emit(Op.JumpIfFalse, next);
    out.emit(Op.Jump, marker);
    out.place(next);
    markers.set(line, marker);
  }
  return markers;
}

function emitLine(
  emitter: Emitter,
  { at, expression, form, offered }: Line,
  use: Use,
  emitCode?: (use: Use) => void,
): void {
  const { out } = emitter;
  const text = expression.kind === 'auto-call' && expression.givesNil ? expression.value : undefined;
  if (text?.kind === 'text' && text.placeholders.length === 0 && !text.tags) {
    // A plain text line is the commonest statement. The debug info recognises its one instruction without an entry.
    out.statement(undefined, at, () => out.emitTranslatable(text.at, Op.Line, text.template));
    if (use !== Use.Drop) out.emit(Op.Nil);
    return;
  }
  out.statement(form, at, () => {
    const start = out.address;
    out.onLine(at, () => (emitCode ? emitCode(use) : emitter.emit(expression, use)));
    if (!offered) return;
    const end = new Label();
    out.emit(Op.Block, end, start, offered.printed);
    asReplacement(emitter, offered.isReplacement, () => emitter.nested().emitRoutine(offered.body));
    out.place(end);
  });
}

/** Marks the right side of a `->` in the debug info, so that its texts are not translated again. */
export function asReplacement({ out }: Emitter, isReplacement: boolean, emitCode: () => void): void {
  if (isReplacement) out.statement({ role: Role.Replacement, shape: 0, name: '' }, undefined, emitCode);
  else emitCode();
}
