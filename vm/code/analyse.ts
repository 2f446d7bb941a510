/**
 * Derives from a routine's code, in one pass, what the file does not store: the stack height and scope at each
 * instruction, the frame size, the links, and the routines inside it. The code has been verified or is trusted, so
 * this checks nothing.
 */
import { Pool } from '../base/pool.ts';
import { INSTRUCTIONS, LOOP_SLOTS, Op, Operand, RoutineKind } from './instructions.ts';
import { Layout } from './layout.ts';
import { NO_NAMES, Routine } from './program.ts';
import { markRecorded } from './recorded.ts';

/** A long routine often leaves early, so a call is not charged for all of it. */
const MAX_CALL_COST = 50;

export function analyse(routine: Routine): void {
  const { program, entry, end } = routine;
  const { image } = program;
  const { code } = image;
  const { heights, contexts, layouts } = program.analysis;
  let links: Pool<string> | undefined;
  let layout: Layout | undefined;
  let slots = routine.signature.parameters.length;
  let height = 0;
  let highest = 0;
  let isLive = true;
  let count = 0;

  for (let pc = entry; pc < end; count++) {
    const op: Op = code[pc];
    const { operands, pops, pushes, pushesOnJump, ends } = INSTRUCTIONS[op];
    let next = pc + 1 + operands.length;
    if (heights[pc] !== 0) {
      height = heights[pc] - 1;
      isLive = true;
    }
    if (isLive) {
      heights[pc] = height + 1;
      contexts[pc] = (layout ?? routine).context;
    }
    height -= pops;

    for (let i = 0, at = pc + 1; i < operands.length; i++, at++) {
      const word = code[at];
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
        case Operand.Link:
          program.code[at] = (links ??= new Pool()).indexOf(program.string(word));
          break;
        case Operand.Forward:
          if (isLive) heights[word] = height + pushesOnJump! + 1;
      }
    }

    switch (op) {
      case Op.Unpack:
        height += code[pc + 1];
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
        markRecorded(program, pc, code[pc + 2]);
        break;
      case Op.Function:
      case Op.Quote:
      case Op.Block: {
        const inner = introduce(routine, op, pc, next);
        next = inner.end;
        // The translation of a `%"string"` is a quote of a string.
        if (inner.sort === 'string') markRecorded(program, pc, next);
      }
    }
    height += pushes;
    if (isLive && height > highest) highest = height;
    if (ends) isLive = false;
    pc = next;
  }

  routine.slots = slots;
  routine.frameSize = slots + highest;
  routine.cost = Math.min(count, MAX_CALL_COST);
  if (links) routine.linkNames = links.items;
}

/** Creates the routine that the `Function`, `Quote` or `Block` instruction at `pc` introduces. */
function introduce(outer: Routine, op: Op, pc: number, entry: number): Routine {
  const { program } = outer;
  const { code } = program;
  const { routines } = program.analysis;
  const kind = op === Op.Function ? RoutineKind.Function : op === Op.Quote ? RoutineKind.Quote : RoutineKind.Block;
  const routine = new Routine(program, kind, pc, entry, code[pc + 1], -routines.length - 1);
  routines.push(routine);
  (outer.inner ??= []).push(routine);
  // This is how the instruction finds the routine when it runs.
  program.analysis.contexts[entry] = routine.context;
  routine.printed = program.string(code[entry - 1]);
  if (op === Op.Function) {
    const { parameters, assigns } = (routine.signature = program.image.signatures[code[pc + 3]]);
    routine.arity = parameters.length;
    routine.directArity = code[pc + 2] > 0 || assigns ? -1 : parameters.length;
    routine.name = program.string(code[pc + 4]);
  } else if (op === Op.Quote) {
    routine.sort = program.string(code[pc + 3]);
    routine.key = program.string(code[pc + 4]);
    // A quote called as a function needs a scope for what it defines, which only the slow path opens.
    routine.arity = routine.directArity = -1;
  } else {
    routine.lineStart = code[pc + 2];
    (outer.blocks ??= []).push(routine);
  }
  return routine;
}
