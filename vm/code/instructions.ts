/**
 * The instruction set. One table feeds the emitter, the file format, the verifier, the disassembler and the docs.
 *
 * In memory an instruction is one 32-bit word for its opcode and one for each operand:
 *
 *     [ GetLocal | slot ] [ Integer | 2 ] [ Less ] [ JumpIfFalse | address ]
 *
 * Opcodes are part of the file format: add new ones at the end.
 */
// prettier-ignore
export enum Op {
  Nil, Boolean, Integer, Number, String, Anchor, Symbol, CheckedSymbol, Tuple, Struct, Pop,
  GetLocal, SetLocal, DefineLocal, GetCell, SetCell, DefineCell, BindCell, GetLink, SetLink, GetName, SetName,
  Define, Unpack, OpenScope, OpenEmptyScope, CloseScope,
  Add, Subtract, Multiply, Divide, Modulo, Power, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual,
  Negate, Not, Pair,
  Jump, Exit, Loop, JumpIfFalse, And, Or, JumpIfGiven, JumpUnlessReturn, Catch, ForStart, ForNext, Seeking,
  Wrap, Unwrap, Discard, Return,
  Function, Quote, Block, RunBlock, Call, CallAssign, CallNamed,
  Format, FormatPart, Concat, Translate, StartText, Text, PlainText, Line, Say, AutoCall, Choice, Flush,
  PushTags, PopTags,
}

export const enum Operand {
  /** A non-negative integer, used as it is. */
  Immediate,
  /** How many more values the instruction pops. */
  Count,
  /** This and the next three are indexes into the program's table of the same name. */
  Number,
  String,
  Names,
  Signature,
  /** A variable on the stack. */
  Slot,
  /** The first of the `LOOP_SLOTS` slots of a `for`. */
  LoopSlots,
  /** How many scopes to go out. */
  Hops,
  /** A variable of the scope that `Hops` leads to, or of the current one. */
  Cell,
  /** A free name. The file holds its string, and loading replaces that with an index into the closure's links. */
  Link,
  /** A later address, or for `Back` an earlier one. */
  Forward,
  Back,
  /** The end of the routine whose code follows. */
  End,
}

export const LOOP_SLOTS = 4;

export const enum RoutineKind {
  File,
  Function,
  Quote,
  Block,
}

export const enum ReturnKind {
  Return = 1,
  Break,
  Continue,
}

export const enum SymbolFlag {
  Alias = 1,
  Exported = 2,
}

/** The name of the assignment argument, `v` in `f(a) = v`, in the list of a call's argument names. */
export const ASSIGNED = '=';

export interface Instruction {
  readonly operands: readonly Operand[];
  readonly pops: number;
  readonly pushes: number;
  /** How many values the instruction pushes when it jumps. */
  readonly pushesOnJump?: number;
  /** Whether control never falls through to the next instruction. */
  readonly ends?: boolean;
  /** The name of the function that the instruction calls when its fast path does not apply. */
  readonly operator?: string;
}

function row(operands: Operand[], pops: number, pushes: number, more?: Partial<Instruction>): Instruction {
  return { operands, pops, pushes, pushesOnJump: pushes, ends: false, operator: undefined, ...more };
}

const binary = (sign: string): Instruction => row([], 2, 1, { operator: `_${sign}_` });
const prefix = (sign: string): Instruction => row([], 1, 1, { operator: `${sign}_` });
const ends = { ends: true };

// The comment after each row is its meaning, which docs/bytecode.md is generated from.
export const INSTRUCTIONS: Readonly<Record<Op, Instruction>> = {
  [Op.Nil]: row([], 0, 1), // Nil.
  [Op.Boolean]: row([Operand.Immediate], 0, 1), // False for 0, else true.
  [Op.Integer]: row([Operand.Immediate], 0, 1), // A small whole number.
  [Op.Number]: row([Operand.Number], 0, 1), // Any other number.
  [Op.String]: row([Operand.String], 0, 1), // A string.
  [Op.Anchor]: row([Operand.String], 0, 1), // An anchor; ends the seeking of it.
  [Op.Symbol]: row([Operand.String, Operand.Immediate], 0, 1), // A symbol, with its flags.
  [Op.CheckedSymbol]: row([Operand.String, Operand.Immediate], 1, 1), // The same, with the check on the stack.
  [Op.Tuple]: row([Operand.Count, Operand.Immediate], 0, 1), // A tuple, bare or not.
  [Op.Struct]: row([Operand.Count], 0, 1), // A struct.
  [Op.Pop]: row([], 1, 0), // Drops a value.

  [Op.GetLocal]: row([Operand.Slot], 0, 1), // Reads a variable on the stack.
  [Op.SetLocal]: row([Operand.Slot], 1, 0), // Assigns to it.
  [Op.DefineLocal]: row([Operand.Slot, Operand.String], 1, 0), // Defines it; a function overloads its namesake.
  [Op.GetCell]: row([Operand.Hops, Operand.Cell], 0, 1), // Reads a variable of one of this routine's scopes.
  [Op.SetCell]: row([Operand.Hops, Operand.Cell], 1, 0), // Assigns to it.
  [Op.DefineCell]: row([Operand.Cell], 1, 0), // Defines one in the current scope.
  [Op.BindCell]: row([Operand.Cell], 1, 0), // The same for a parameter, which overloads nothing.
  [Op.GetLink]: row([Operand.Link], 0, 1), // Reads a free name.
  [Op.SetLink]: row([Operand.Link], 1, 0), // Assigns to it.
  [Op.GetName]: row([Operand.String], 0, 1), // Reads a name that only the run can resolve.
  [Op.SetName]: row([Operand.String], 1, 0), // Assigns to it.
  [Op.Define]: row([], 2, 0), // Defines a symbol with the value under it.
  [Op.Unpack]: row([Operand.Immediate], 1, 0), // Pushes a tuple's elements, that many, the first on top.
  [Op.OpenScope]: row([Operand.Names], 0, 0), // Opens a scope on the heap.
  [Op.OpenEmptyScope]: row([], 0, 0), // Opens one that has no variables of its own.
  [Op.CloseScope]: row([], 0, 0), // Closes it.

  [Op.Add]: binary('+'), // `a + b`
  [Op.Subtract]: binary('-'), // `a - b`
  [Op.Multiply]: binary('*'), // `a * b`
  [Op.Divide]: binary('/'), // `a / b`
  [Op.Modulo]: binary('%'), // `a % b`
  [Op.Power]: binary('^'), // `a ^ b`
  [Op.Less]: binary('<'), // `a < b`
  [Op.LessOrEqual]: binary('<='), // `a <= b`
  [Op.Greater]: binary('>'), // `a > b`
  [Op.GreaterOrEqual]: binary('>='), // `a >= b`
  [Op.Equal]: binary('=='), // `a == b`
  [Op.NotEqual]: binary('!='), // `a != b`
  [Op.Negate]: prefix('-'), // `-a`
  [Op.Not]: prefix('!'), // `!a`
  [Op.Pair]: binary(':'), // `a : b`

  [Op.Jump]: row([Operand.Forward], 0, 0, ends), // Jumps.
  [Op.Exit]: row([Operand.Hops, Operand.Immediate, Operand.Forward], 0, 0, ends), // Jumps out of scopes and tags.
  [Op.Loop]: row([Operand.Back], 0, 0, ends), // Jumps back, and spends budget.
  [Op.JumpIfFalse]: row([Operand.Forward], 1, 0), // Jumps on nil or false.
  [Op.And]: row([Operand.Forward], 1, 0, { pushesOnJump: 1 }), // Keeps a falsy value and jumps.
  [Op.Or]: row([Operand.Forward], 1, 0, { pushesOnJump: 1 }), // Keeps a truthy value and jumps.
  [Op.JumpIfGiven]: row([Operand.Slot, Operand.Forward], 0, 0), // Skips the default of a parameter that got a value.
  [Op.JumpUnlessReturn]: row([Operand.Forward], 1, 1), // Jumps on anything but a return value.
  [Op.Catch]: row([Operand.Immediate, Operand.Forward], 1, 1), // Unwraps a return value of that kind and jumps.
  [Op.ForStart]: row([Operand.LoopSlots], 1, 0), // Starts iterating over a value.
  [Op.ForNext]: row([Operand.LoopSlots, Operand.Forward], 0, 1, { pushesOnJump: 0 }), // The next item, or jumps.
  [Op.Seeking]: row([Operand.Names], 0, 1), // Whether one of these anchors is being sought.
  [Op.Wrap]: row([Operand.Immediate], 1, 1), // Makes a return value of that kind.
  [Op.Unwrap]: row([], 1, 1), // The content of a return value; anything else stays.
  [Op.Discard]: row([], 1, 0), // Drops a line's value, or leaves the routine with it if it is a return value.
  [Op.Return]: row([Operand.Immediate], 1, 0, ends), // Leaves the routine, by a return value of that kind unless 0.

  [Op.Function]: row([Operand.End, Operand.Count, Operand.Signature, Operand.String, Operand.String], 0, 1), // A closure over the checks on the stack, with its name and print form.
  [Op.Quote]: row([Operand.End, Operand.Count, Operand.String, Operand.String, Operand.String], 0, 1), // A quote with its parts, sort, translation key and print form.
  [Op.Block]: row([Operand.End, Operand.Back, Operand.String], 0, 0), // Skips the block attached to the code since that address.
  [Op.RunBlock]: row([], 0, 1), // `_`
  [Op.Call]: row([Operand.Count], 1, 1), // Calls with positional arguments.
  [Op.CallAssign]: row([Operand.Count], 1, 1), // The same; the last is the assignment argument.
  [Op.CallNamed]: row([Operand.Count, Operand.Names], 1, 1), // Calls with these argument names.

  [Op.Format]: row([], 1, 1), // Converts an interpolated value to a string.
  [Op.FormatPart]: row([], 1, 1), // The same, but a text stays.
  [Op.Concat]: row([Operand.Count], 0, 1), // Joins strings.
  [Op.Translate]: row([Operand.String, Operand.Forward], 0, 0, { pushesOnJump: 1 }), // Runs a translation of `%e`, if any, and jumps.
  [Op.StartText]: row([Operand.String, Operand.Forward], 0, 0, { pushesOnJump: 1 }), // The same for a text's template.
  [Op.Text]: row([Operand.Count, Operand.Back], 0, 1), // Fills the template of the `StartText` at that address.
  [Op.PlainText]: row([Operand.String], 0, 1), // A text without interpolations, or its translation.
  [Op.Line]: row([Operand.String], 0, 0), // `PlainText`, then `Say`.
  [Op.Say]: row([], 1, 0), // Calls a value if it is a text, and drops the result.
  [Op.AutoCall]: row([], 1, 1), // The same, keeping the result.
  [Op.Choice]: prefix('*'), // `*a`
  [Op.Flush]: row([], 0, 1), // `---`
  [Op.PushTags]: row([], 1, 0), // Puts more tags in force.
  [Op.PopTags]: row([], 0, 0), // Ends them.
};

export const OP_COUNT = Op.PopTags + 1;

const SIZES = Uint8Array.from(Object.values(INSTRUCTIONS), ({ operands }) => 1 + operands.length);

/** The size of an instruction, in words. */
export function sizeOf(op: Op): number {
  return SIZES[op];
}

/** How many values the instruction at `pc` pops. */
export function popsAt(code: ArrayLike<number>, pc: number): number {
  const { pops, operands } = INSTRUCTIONS[code[pc] as Op];
  const count = operands.indexOf(Operand.Count);
  return count < 0 ? pops : pops + code[pc + 1 + count];
}
