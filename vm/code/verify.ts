/**
 * The checks of untrusted code, made so that analyse.ts and the interpreter need none: every operand is in range, every
 * jump lands on an instruction of its own routine, and all paths agree on the height of the stack and on the open scopes.
 *
 * All of a story passes through here before its first line, so this works on numbers, and leaves no objects behind.
 */
import { expect } from '../base/envelope.ts';
import type { Image } from './bytecode.ts';
import { INSTRUCTIONS, LOOP_SLOTS, Op, Operand, ReturnKind, sizeOf } from './instructions.ts';
import type { Analysis } from './program.ts';

/** Far above what the compiler emits. They bound the memory and the recursion that a crafted file can cause. */
const MAX_FRAME_SIZE = 2 ** 22;
const MAX_NESTING = 1500;

/**
 * The verifier borrows the two tables of the analysis, and clears them afterwards. It has its own numbers for contexts:
 * a scope is the address after the opcode that opens it, and the top of a routine is minus its entry.
 */
export function verify(image: Image, analysis: Analysis): void {
  verifyRoutine(image, analysis, 0, image.code.length, 0, 0);
  analysis.heights.fill(0);
  analysis.contexts.fill(0);
}

/** Records the stack height and scope with which control reaches an address. */
function arrive(heights: Int32Array, contexts: Int32Array, address: number, height: number, scope: number): void {
  if (heights[address] !== 0) {
    expect(heights[address] === height + 1 && contexts[address] === scope, 'stack height or scope');
  }
  heights[address] = height + 1;
  contexts[address] = scope;
}

function verifyRoutine(
  image: Image,
  analysis: Analysis,
  entry: number,
  end: number,
  arity: number,
  nesting: number,
): void {
  const { code, names, signatures } = image;
  const { heights, contexts } = analysis;
  /** The routines inside it wait for its end, so that until then no address of theirs passes for one of its own. */
  const inner: number[] = [];
  let slots = arity;
  let scope = 0 - entry;
  let height = 0;
  let highest = 0;
  let isLive = true;
  let pc = entry;

  while (pc < end) {
    const op: Op = code[pc];
    const { operands, pops, pushes, pushesOnJump, ends } = INSTRUCTIONS[op];
    let next = pc + 1 + operands.length;
    if (!isLive && heights[pc] !== 0) {
      height = heights[pc] - 1;
      isLive = true;
    }
    if (isLive) arrive(heights, contexts, pc, height, scope);
    height -= pops;

    let reached = scope;
    for (let i = 0, at = pc + 1; i < operands.length; i++, at++) {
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
        case Operand.Link:
          expect(word < image.lengths.length, 'string');
          break;
        case Operand.Names:
          expect(word < names.length, 'names');
          break;
        case Operand.Signature:
          expect(signatures[word]?.parameters.filter(({ checked }) => checked).length === code[at - 1], 'signature');
          break;
        case Operand.Slot:
          slots = Math.max(slots, word + 1);
          break;
        case Operand.LoopSlots:
          slots = Math.max(slots, word + LOOP_SLOTS);
          break;
        case Operand.Hops:
          for (let hops = word; hops > 0; hops--, reached = contexts[reached - 1]) expect(reached > 0, 'scope');
          break;
        case Operand.Cell:
          expect(reached > 0 && code[reached - 1] === Op.OpenScope && word < names[code[reached]].length, 'variable');
          break;
        case Operand.Forward:
          expect(word >= next && word < end, 'jump');
          if (isLive) arrive(heights, contexts, word, height + pushesOnJump!, reached);
          break;
        case Operand.Back:
          expect(word >= entry && word <= pc, 'jump');
          break;
        case Operand.End:
          expect(word > next && word <= end && heights[next] === 0, 'routine');
          expect(nesting + 1 < MAX_NESTING, 'nesting');
          inner.push(pc);
          next = word;
      }
    }
    expect(!isLive || height >= 0, 'stack height');

    switch (op) {
      case Op.Unpack:
        height += code[pc + 1];
        break;
      case Op.OpenScope:
      case Op.OpenEmptyScope:
        // This is how a scope finds the one around it, in dead code too.
        contexts[pc] = scope;
        scope = pc + 1;
        break;
      case Op.CloseScope:
        expect(scope > 0, 'scope');
        scope = contexts[scope - 1];
        break;
      case Op.Loop:
        expect(!isLive || (heights[code[pc + 1]] && code[pc + 1] < pc), 'loop');
        if (isLive) arrive(heights, contexts, code[pc + 1], height, scope);
        break;
      case Op.Text:
        expect(!isLive || (heights[code[pc + 2]] && code[code[pc + 2]] === Op.StartText), 'text');
        break;
      case Op.Wrap:
      case Op.Return:
        expect(code[pc + 1] <= ReturnKind.Continue, 'return');
        break;
      case Op.CallNamed:
        expect(names[code[pc + 2]].length === code[pc + 1], 'call');
    }
    height += pushes;
    if (isLive && height > highest) highest = height;
    if (ends) isLive = false;
    pc = next;
  }

  expect(pc === end && !isLive && scope <= 0 && slots + highest < MAX_FRAME_SIZE, 'end of a routine');
  for (const start of inner) {
    const count = code[start] === Op.Function ? signatures[code[start + 3]].parameters.length : 0;
    verifyRoutine(image, analysis, start + sizeOf(code[start]), code[start + 1], count, nesting + 1);
  }
}
