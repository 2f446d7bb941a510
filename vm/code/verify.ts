/**
 * The checks that analyse.ts makes of untrusted code, so that the interpreter need not: every operand is in range, every
 * jump lands on an instruction of its own routine, and all paths agree on the height of the stack and on the open scopes.
 */
import { expect } from '../base/envelope.ts';
import { Op, Operand, ReturnKind, sizeOf } from './instructions.ts';
import type { Layout } from './layout.ts';
import type { Analysis, Program, Routine } from './program.ts';

/** Far above what the compiler emits. They bound the memory and the recursion that a crafted file can cause. */
const MAX_FRAME_SIZE = 2 ** 22;
const MAX_NESTING = 1500;

export function verifyArrival({ heights, contexts }: Analysis, address: number, height: number, context: number): void {
  expect(
    heights[address] === 0 || (heights[address] === height + 1 && contexts[address] === context),
    'stack height or scope',
  );
}

/** Checks the operand at `at` of the instruction at `pc`. `scope` is where the operands before it have led. */
export function verifyOperand(
  routine: Routine,
  kind: Operand,
  pc: number,
  at: number,
  scope: Layout | undefined,
): void {
  const { image, analysis } = routine.program;
  const word = image.code[at];
  expect(word >= 0 && analysis.heights[at] === 0, 'operand');
  switch (kind) {
    case Operand.Number:
      return expect(word < image.numbers.length, 'number');
    case Operand.String:
      return expect(word < image.strings.length, 'string');
    case Operand.Names:
      return expect(word < image.names.length, 'names');
    case Operand.Signature:
      return expect(word < image.signatures.length, 'signature');
    case Operand.Hops:
      for (let hops = word; hops > 0; hops--, scope = scope.outer) expect(scope, 'scope');
      return;
    case Operand.Cell:
      return expect(scope && word < scope.names.length, 'variable');
    case Operand.Link:
      return expect(word < image.strings.length, 'name');
    case Operand.Forward:
      return expect(word >= pc + sizeOf(image.code[pc]) && word < routine.end, 'jump');
    case Operand.Back:
      return expect(word >= routine.entry && word <= pc, 'jump');
    case Operand.End: {
      const entry = pc + sizeOf(image.code[pc]);
      expect(word > entry && word <= routine.end && analysis.heights[entry] === 0, 'routine');
      expect(routine.nesting + 1 < MAX_NESTING, 'nesting');
    }
  }
}

/** `height` is what the instruction leaves on the stack before it pushes, or undefined in dead code. */
export function verifyInstruction(program: Program, pc: number, height: number | undefined, scope?: Layout): void {
  const { code, names, signatures } = program.image;
  const { heights } = program.analysis;
  const isDead = height === undefined;
  expect(isDead || height >= 0, 'stack height');
  switch (code[pc]) {
    case Op.Loop:
      return expect(isDead || (heights[code[pc + 1]] !== 0 && code[pc + 1] < pc), 'loop');
    case Op.Text:
      return expect(isDead || (heights[code[pc + 2]] !== 0 && code[code[pc + 2]] === Op.StartText), 'text');
    case Op.Wrap:
    case Op.Return:
      return expect(code[pc + 1] <= ReturnKind.Continue, 'return');
    case Op.CallNamed:
      return expect(names[code[pc + 2]].length === code[pc + 1], 'call');
    case Op.CloseScope:
      return expect(scope, 'scope');
    case Op.Function:
      expect(signatures[code[pc + 3]].parameters.filter(({ checked }) => checked).length === code[pc + 2], 'checks');
  }
}

/** `isClosed` tells that control cannot run off the end, and that no scope is left open. */
export function verifyEnd({ frameSize }: Routine, isClosed: boolean): void {
  expect(isClosed && frameSize < MAX_FRAME_SIZE, 'end of a routine');
}
