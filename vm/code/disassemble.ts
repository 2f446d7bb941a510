/** A program's code as text, for people. */
import { INSTRUCTIONS, Op, Operand, RoutineKind } from './instructions.ts';
import type { Program, Routine } from './program.ts';

const KINDS: Record<RoutineKind, string> = {
  [RoutineKind.File]: 'file',
  [RoutineKind.Function]: 'function',
  [RoutineKind.Quote]: 'quote',
  [RoutineKind.Block]: 'block',
};

/** One instruction a line, with its address and source line. A routine is indented under the instruction that makes it. */
export function disassemble(program: Program): string {
  return [...program.project.values()].map(listProgram).join('\n');
}

function listProgram(program: Program): string {
  const lines = [describeRoutine(program.main)];
  const open = [program.main];
  let lastLine = 0;
  program.scan(0, program.code.length, (op, pc) => {
    while (pc >= open.at(-1)!.end) open.pop();
    const { line } = program.positionAt(pc);
    const operands = INSTRUCTIONS[op].operands.map((kind, i) =>
      showOperand(program, kind, program.image.code[pc + 1 + i]),
    );
    const margin = `${String(pc).padStart(6)} ${(line === lastLine ? '|' : String(line)).padStart(5)}`;
    const inner = program.routineFrom(pc);
    const note = inner ? [describeRoutine(inner)] : [];
    lines.push(`${margin}${'  '.repeat(open.length)}${[Op[op], ...operands, ...note].join(' ')}`);
    if (inner) open.push(inner);
    lastLine = line;
  });
  return `${lines.join('\n')}\n`;
}

function describeRoutine({ kind, name, program, slots, frameSize }: Routine): string {
  const title = kind === RoutineKind.File ? program.file : name;
  return `; ${KINDS[kind]}${title && ` ${quote(title)}`}, ${slots} slots, stack ${frameSize - slots}`;
}

function showOperand(program: Program, kind: Operand, word: number): string {
  const { image } = program;
  switch (kind) {
    case Operand.Number:
      return String(image.numbers[word]);
    case Operand.String:
    case Operand.Link:
      return quote(program.string(word));
    case Operand.Names:
      return `[${image.names[word].map(quote).join(', ')}]`;
    case Operand.Signature:
      return `(${image.signatures[word].parameters.map(({ name }) => quote(name)).join(', ')})`;
    case Operand.Forward:
    case Operand.Back:
    case Operand.End:
      return `@${word}`;
    default:
      return String(word);
  }
}

/** JSON leaves the control characters above U+007E, which a terminal would obey. */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
