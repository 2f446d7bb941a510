/** Recovers the data flow of bytecode: which instruction consumes the value that another produces. */
import type { Local } from '../../../vm/code/debug-info.ts';
import { INSTRUCTIONS, Op, Operand, popsAt, sizeOf } from '../../../vm/code/instructions.ts';
import type { Layout } from '../../../vm/code/layout.ts';
import type { Program, Routine } from '../../../vm/code/program.ts';
import { append } from '../../shared/lists.ts';

/** One instruction, linked to those that it exchanges values with. */
export interface Step {
  readonly program: Program;
  readonly pc: number;
  readonly op: Op;
  /** The producer of each value that it pops. Undefined where that depends on the path taken to get here. */
  readonly inputs: readonly (Step | undefined)[];
  /** The variable that it reads or writes, or the name of its symbol. */
  readonly name: string | undefined;
  /** The instruction that introduces its routine, and the routine that it introduces itself. */
  readonly within: Step | undefined;
  readonly routine: Routine | undefined;
  /** The consumer of its value, if that is known, and the index of the value among the consumer's inputs. */
  user: Step | undefined;
  inputIndex: number;
  /** The producer of the result of the routine that it introduces, if that routine has a single exit. */
  result?: Step;
}

/** The state of the scan of one routine: its simulated stack, its open scopes and its stack variables. */
interface RoutineScan {
  readonly opener: Step | undefined;
  readonly stack: ({ step: Step; isSure: boolean } | undefined)[];
  readonly scopes: Layout[];
  readonly slots: Local[];
}

const READS: readonly Op[] = [Op.GetLocal, Op.GetCell, Op.GetLink, Op.GetName];
export const WRITES: readonly Op[] = [
  ...[Op.SetLocal, Op.SetCell, Op.SetLink, Op.SetName],
  ...[Op.DefineLocal, Op.DefineCell, Op.BindCell],
];
export const COMPARISONS = [Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual, Op.Equal, Op.NotEqual];
const NAMED_BY_OPERAND = [Op.GetLink, Op.GetName, Op.SetLink, Op.SetName, Op.Symbol, Op.CheckedSymbol];

/** The instructions of a program that can run, in order. */
export function stepsOf(program: Program): Step[] {
  const { heights, image } = program;
  const localsFrom = new Map<number, Local[]>();
  for (const local of program.debugInfo.locals) append(localsFrom, local.start, local);
  const jumpTargets = new Set<number>();
  const open: RoutineScan[] = [{ opener: undefined, stack: [], scopes: [], slots: [] }];
  const steps: Step[] = [];

  program.scan(0, image.code.length, (op, pc) => {
    while (open.at(-1)!.opener && open.at(-1)!.opener!.routine!.end <= pc) open.pop();
    const scan = open.at(-1)!;
    const { stack, scopes, slots, opener } = scan;
    const next = pc + sizeOf(op);
    const opened = program.layoutFrom(pc);
    if (opened) scopes.push(opened);
    if (op === Op.CloseScope) scopes.pop();
    // A variable's span starts just after the instruction that gives it its first value.
    for (const local of localsFrom.get(op === Op.SetLocal || op === Op.DefineLocal ? next : -1) ?? []) {
      slots[local.slot] = local;
    }
    for (const local of localsFrom.get(pc) ?? []) slots[local.slot] = local;
    if (heights[pc] === 0) return;

    stack.length = heights[pc] - 1;
    const top = stack.at(-1);
    if (top && jumpTargets.has(pc)) top.isSure = false;
    const { operands, pushes } = INSTRUCTIONS[op];
    if (operands.at(-1) === Operand.Forward) jumpTargets.add(image.code[next - 1]);

    const taken = stack.splice(stack.length - popsAt(image.code, pc));
    const inputs = Array.from(taken, (given) => (given?.isSure ? given.step : undefined));
    const [name, routine] = [nameAt(program, pc, scan), program.routineFrom(pc)];
    const step: Step = { program, pc, op, inputs, name, within: opener, routine, user: undefined, inputIndex: 0 };
    taken.forEach((given, inputIndex) => given && Object.assign(given.step, { user: step, inputIndex }));
    if (opener && (op === Op.Return || op === Op.Discard)) opener.result = 'result' in opener ? undefined : inputs[0];
    if (pushes > 0) stack.push({ step, isSure: true });
    if (routine) open.push({ opener: step, stack: [], scopes: [], slots: [] });
    steps.push(step);
  });
  return steps;
}

function nameAt(program: Program, pc: number, { scopes, slots }: RoutineScan): string | undefined {
  const { code } = program.image;
  const [op, first, second]: [Op, number, number] = [code[pc], code[pc + 1], code[pc + 2]];
  if (NAMED_BY_OPERAND.includes(op)) return program.string(first);
  if (op === Op.GetCell || op === Op.SetCell) return scopes.at(-1 - first)?.names[second];
  if (op === Op.DefineCell || op === Op.BindCell) return scopes.at(-1)?.names[first];
  if (op === Op.DefineLocal) return program.string(second);
  const local = op === Op.GetLocal || op === Op.SetLocal ? (slots[first] as Local | undefined) : undefined;
  return local && pc < local.end ? program.string(local.name) : undefined;
}

export function operandOf({ program, pc }: Step, index = 0): number {
  return program.image.code[pc + 1 + index];
}

export function stringOf(step: Step | undefined): string | undefined {
  return step?.op === Op.String ? step.program.string(operandOf(step)) : undefined;
}

export function numberOf(step: Step | undefined): number | undefined {
  if (step?.op === Op.Integer) return operandOf(step);
  if (step?.op === Op.Number) return step.program.image.numbers[operandOf(step)];
  const negated = step?.op === Op.Negate ? numberOf(step.inputs[0]) : undefined;
  return negated === undefined ? undefined : -negated;
}

/** The name that an instruction reads. */
export function readOf(step: Step | undefined): string | undefined {
  return step && READS.includes(step.op) ? step.name : undefined;
}

/** The name that an instruction calls with positional arguments, of which the last may be assigned. */
export function calleeOf(step: Step | undefined): string | undefined {
  return step?.op === Op.Call || step?.op === Op.CallAssign ? readOf(step.inputs[0]) : undefined;
}
