/**
 * Checks a program's code in one pass, so that the interpreter need not: every operand is in range, every jump lands on
 * an instruction of its own routine, and all paths agree on the height of the stack and on the open scopes.
 *
 * The same pass derives what the file does not store: the routines, their frame sizes and their links.
 */
import { expect } from '../base/envelope.ts';
import { INSTRUCTIONS, LOOP_SLOTS, Op, Operand, ReturnKind, RoutineKind } from './instructions.ts';
import { Layout } from './layout.ts';
import { type Program, Routine } from './program.ts';

/** Far above what the compiler emits. They bound the memory and the recursion that a crafted file can cause. */
const MAX_FRAME_SIZE = 2 ** 22;
const MAX_NESTING = 1500;
/** A long routine often leaves early, so a call is not charged for all of it. */
const MAX_CALL_COST = 50;

export function verify(program: Program): void {
  verifyRoutine(program.main, 0, 0);
}

/** Records the stack height and scope with which control reaches an address. All paths to it must agree on both. */
function arrive({ heights, contexts }: Program, address: number, height: number, context: number): void {
  expect(
    heights[address] === 0 || (heights[address] === height + 1 && contexts[address] === context),
    'stack height or scope',
  );
  heights[address] = height + 1;
  contexts[address] = context;
}

/** `top` is the context of the routine's code where no scope is open. */
function verifyRoutine(routine: Routine, top: number, nesting: number): void {
  expect(nesting < MAX_NESTING, 'nesting');
  const { program, entry, end } = routine;
  const { code, heights, image } = program;
  let links: Map<number, number> | undefined;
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
    if (!isLive && heights[pc] !== 0) {
      isLive = true;
      height = heights[pc] - 1;
    }
    if (isLive) arrive(program, pc, height, layout?.context ?? top);
    height -= pops;

    let scope = layout;
    for (let i = 0; i < operands.length; i++) {
      const at = pc + 1 + i;
      const word = code[at];
      expect(word >= 0 && heights[at] === 0, 'operand');
      switch (operands[i]) {
        case Operand.Count:
          height -= word;
          break;
        case Operand.Number:
          expect(word < image.numbers.length, 'number');
          break;
        case Operand.String:
          expect(word < image.strings.length, 'string');
          break;
        case Operand.Names:
          expect(word < image.names.length, 'names');
          break;
        case Operand.Signature:
          expect(word < image.signatures.length, 'signature');
          break;
        case Operand.Slot:
          slots = Math.max(slots, word + 1);
          break;
        case Operand.LoopSlots:
          slots = Math.max(slots, word + LOOP_SLOTS);
          break;
        case Operand.Hops:
          for (let hops = word; hops > 0; hops--) {
            expect(scope, 'scope');
            scope = scope.outer;
          }
          break;
        case Operand.Cell:
          expect(scope && word < scope.names.length, 'variable');
          break;
        case Operand.Link:
          expect(word < image.strings.length, 'name');
          code[at] = numberLink((links ??= new Map()), word);
          break;
        case Operand.Forward:
          expect(word >= next && word < end, 'jump');
          if (isLive) arrive(program, word, height + pushesOnJump!, scope?.context ?? top);
          break;
        case Operand.Back:
          expect(word >= entry && word <= pc, 'jump');
          break;
        case Operand.End:
          expect(word > next && word <= end && heights[next] === 0, 'routine');
      }
    }
    expect(height >= 0 || !isLive, 'stack height');

    switch (op) {
      case Op.Unpack:
        height += code[pc + 1];
        break;
      case Op.Loop:
        expect(!isLive || (heights[code[pc + 1]] !== 0 && code[pc + 1] < pc), 'loop');
        if (isLive) arrive(program, code[pc + 1], height, layout?.context ?? top);
        break;
      case Op.Text:
        expect(!isLive || (heights[code[pc + 2]] !== 0 && code[code[pc + 2]] === Op.StartText), 'text');
        break;
      case Op.Wrap:
      case Op.Return:
        expect(code[pc + 1] <= ReturnKind.Continue, 'return');
        break;
      case Op.CallNamed:
        expect(image.names[code[pc + 2]].length === code[pc + 1], 'call');
        break;
      case Op.OpenScope:
      case Op.OpenEmptyScope:
        layout = new Layout(
          op === Op.OpenScope ? image.names[code[pc + 1]] : NO_NAMES,
          routine,
          pc,
          layout,
          program.layouts.length + 1,
        );
        program.layouts.push(layout);
        break;
      case Op.CloseScope:
        expect(layout, 'scope');
        layout.end = pc;
        layout = layout.outer;
        break;
      case Op.Function:
      case Op.Quote:
      case Op.Block: {
        const inner = introduce(program, op, pc, next);
        verifyRoutine(inner, -program.routines.push(inner), nesting + 1);
        next = inner.end;
      }
    }
    height += pushes;
    if (isLive && height > highest) highest = height;
    if (ends) isLive = false;
    pc = next;
  }

  expect(pc === end && !isLive && !layout && slots + highest < MAX_FRAME_SIZE, 'end of a routine');
  routine.slots = slots;
  routine.frameSize = slots + highest;
  routine.cost = Math.min(count, MAX_CALL_COST);
  if (links) routine.linkNames = [...links.keys()].map((index) => image.strings[index]);
}

/** The index of a free name in the routine's links. A new name gets the next index. */
function numberLink(links: Map<number, number>, name: number): number {
  const known = links.get(name);
  if (known !== undefined) return known;
  links.set(name, links.size);
  return links.size - 1;
}

const NO_NAMES: string[] = [];

/** Creates the routine that the `Function`, `Quote` or `Block` instruction at `pc` introduces. */
function introduce(program: Program, op: Op, pc: number, entry: number): Routine {
  const { code, strings } = program;
  const kind = op === Op.Function ? RoutineKind.Function : op === Op.Quote ? RoutineKind.Quote : RoutineKind.Block;
  const routine = new Routine(program, kind, pc, entry, code[pc + 1]);
  routine.printed = strings[code[entry - 1]];
  if (op === Op.Function) {
    const { parameters, assigns } = (routine.signature = program.image.signatures[code[pc + 3]]);
    const checkCount = parameters.filter((parameter) => parameter.checked).length;
    expect(checkCount === code[pc + 2], 'checks');
    routine.arity = parameters.length;
    routine.directArity = checkCount > 0 || assigns ? -1 : parameters.length;
    routine.name = strings[code[pc + 4]];
  } else if (op === Op.Quote) {
    routine.sort = strings[code[pc + 3]];
    routine.key = strings[code[pc + 4]];
    // A quote called as a function needs a scope for what it defines, which only the slow path opens.
    routine.arity = routine.directArity = -1;
  } else {
    routine.lineStart = code[pc + 2];
    program.blocks.push(routine);
  }
  return routine;
}
