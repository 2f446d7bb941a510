/**
 * Derives from a routine's code, in one pass, what the file does not store: the stack height and scope at each
 * instruction, the frame size, the links, and the routines inside it. Unless the program is trusted, the verifier sees
 * each part before the pass relies on it.
 */
import { Pool } from '../base/pool.ts';
import { INSTRUCTIONS, LOOP_SLOTS, Op, Operand, RoutineKind } from './instructions.ts';
import { Layout } from './layout.ts';
import { NO_NAMES, type Program, Routine } from './program.ts';
import { markRecorded } from './recorded.ts';
import { verifyArrival, verifyEnd, verifyInstruction, verifyOperand } from './verify.ts';

/** A long routine often leaves early, so a call is not charged for all of it. */
const MAX_CALL_COST = 50;

/** Records the stack height and scope with which control reaches an address. */
function arrive({ analysis, isTrusted }: Program, address: number, height: number, context: number): void {
  if (!isTrusted) verifyArrival(analysis, address, height, context);
  analysis.heights[address] = height + 1;
  analysis.contexts[address] = context;
}

export function analyse(routine: Routine): void {
  const { program, entry, end, context: top } = routine;
  const { image, isTrusted } = program;
  const { code } = image;
  const { heights, contexts, layouts } = program.analysis;
  /** The addresses of its translatables, which are marked once all their code has been verified. */
  let translatables: [start: number, end: number][] | undefined;
  let links: Pool<number> | undefined;
  let layout: Layout | undefined;
  let slots = routine.signature.parameters.length;
  let height = 0;
  let highest = 0;
  let isLive = true;
  let count = 0;
  let pc = entry;

  for (; pc < end; count++) {
    const op: Op = code[pc];
    const { operands, pops, pushes, pushesOnJump, ends } = INSTRUCTIONS[op];
    let next = pc + 1 + operands.length;
    const context = layout ? layout.context : top;
    if (heights[pc] !== 0) {
      if (!isLive) height = heights[pc] - 1;
      isLive = true;
      arrive(program, pc, height, context);
    } else if (isLive) {
      // No jump leads here, as to most instructions, so there is nothing to compare.
      heights[pc] = height + 1;
      contexts[pc] = context;
    }
    height -= pops;

    let scope = layout;
    for (let i = 0; i < operands.length; i++) {
      const at = pc + 1 + i;
      const word = code[at];
      if (!isTrusted) verifyOperand(routine, operands[i], pc, at, scope);
      switch (operands[i]) {
        case Operand.Count:
          height -= word;
          break;
        case Operand.Slot:
          slots = Math.max(slots, word + 1);
          break;
        case Operand.LoopSlots:
          slots = Math.max(slots, word + LOOP_SLOTS);
          break;
        case Operand.Hops:
          for (let hops = word; hops > 0; hops--) scope = scope!.outer;
          break;
        case Operand.Link:
          program.code[at] = (links ??= new Pool()).indexOf(word);
          break;
        case Operand.Forward:
          if (isLive) arrive(program, word, height + pushesOnJump!, scope?.context ?? top);
      }
    }
    if (!isTrusted) verifyInstruction(program, pc, isLive ? height : undefined, layout);

    switch (op) {
      case Op.Unpack:
        height += code[pc + 1];
        break;
      case Op.Loop:
        if (isLive) arrive(program, code[pc + 1], height, context);
        break;
      case Op.OpenScope:
      case Op.OpenEmptyScope:
        layout = new Layout(
          op === Op.OpenScope ? image.names[code[pc + 1]] : NO_NAMES,
          routine,
          pc,
          layout,
          layouts.length + 1,
        );
        layouts.push(layout);
        break;
      case Op.CloseScope:
        layout!.end = pc;
        layout = layout!.outer;
        break;
      case Op.StartText:
      case Op.Translate:
        (translatables ??= []).push([pc, code[pc + 2]]);
        break;
      case Op.Function:
      case Op.Quote:
      case Op.Block: {
        const inner = introduce(routine, op, pc, next);
        next = inner.end;
        // The translation of a `%"string"` is a quote of a string.
        if (inner.sort === 'string') (translatables ??= []).push([pc, next]);
      }
    }
    height += pushes;
    if (isLive && height > highest) highest = height;
    if (ends) isLive = false;
    pc = next;
  }

  routine.slots = slots;
  routine.frameSize = slots + highest;
  if (!isTrusted) verifyEnd(routine, pc === end && !isLive && !layout);
  routine.cost = Math.min(count, MAX_CALL_COST);
  for (const [start, until] of translatables ?? []) markRecorded(program, start, until);
  if (links) routine.linkNames = links.items.map((index) => image.strings[index]);
}

/** Creates the routine that the `Function`, `Quote` or `Block` instruction at `pc` introduces. */
function introduce(outer: Routine, op: Op, pc: number, entry: number): Routine {
  const { program } = outer;
  const { code, strings } = program;
  const { routines } = program.analysis;
  const kind = op === Op.Function ? RoutineKind.Function : op === Op.Quote ? RoutineKind.Quote : RoutineKind.Block;
  const routine = new Routine(program, kind, pc, entry, code[pc + 1], outer.nesting + 1, -routines.length - 1);
  routines.push(routine);
  (outer.inner ??= []).push(routine);
  // This is how the instruction finds the routine when it runs.
  program.analysis.contexts[entry] = routine.context;
  routine.printed = strings[code[entry - 1]];
  if (op === Op.Function) {
    const { parameters, assigns } = (routine.signature = program.image.signatures[code[pc + 3]]);
    routine.arity = parameters.length;
    routine.directArity = code[pc + 2] > 0 || assigns ? -1 : parameters.length;
    routine.name = strings[code[pc + 4]];
  } else if (op === Op.Quote) {
    routine.sort = strings[code[pc + 3]];
    routine.key = strings[code[pc + 4]];
    // A quote called as a function needs a scope for what it defines, which only the slow path opens.
    routine.arity = routine.directArity = -1;
  } else {
    routine.lineStart = code[pc + 2];
    (outer.blocks ??= []).push(routine);
  }
  return routine;
}
