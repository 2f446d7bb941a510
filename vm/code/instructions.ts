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
  Wanted, CloseUp, FlushChoices,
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
  /** The operands from here on are addresses: a later one, or for `Back` an earlier one. */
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

// The rows are in the order of `Op`, which a spec checks. docs/bytecode.md is generated from their names and meanings.
export const INSTRUCTIONS: readonly Instruction[] = [
  /* Nil */ row([], 0, 1), // Nil.
  /* Boolean */ row([Operand.Immediate], 0, 1), // False for 0, else true.
  /* Integer */ row([Operand.Immediate], 0, 1), // A small whole number.
  /* Number */ row([Operand.Number], 0, 1), // Any other number.
  /* String */ row([Operand.String], 0, 1), // A string.
  /* Anchor */ row([Operand.String], 0, 1), // An anchor; ends the seeking of it.
  /* Symbol */ row([Operand.String, Operand.Immediate], 0, 1), // A symbol, with its flags.
  /* CheckedSymbol */ row([Operand.String, Operand.Immediate], 1, 1), // The same, with the check on the stack.
  /* Tuple */ row([Operand.Count, Operand.Immediate], 0, 1), // A tuple, bare or not.
  /* Struct */ row([Operand.Count], 0, 1), // A struct.
  /* Pop */ row([], 1, 0), // Drops a value.

  /* GetLocal */ row([Operand.Slot], 0, 1), // Reads a variable on the stack.
  /* SetLocal */ row([Operand.Slot], 1, 0), // Assigns to it.
  /* DefineLocal */ row([Operand.Slot, Operand.String], 1, 0), // Defines it; a function overloads its namesake.
  /* GetCell */ row([Operand.Hops, Operand.Cell], 0, 1), // Reads a variable of one of this routine's scopes.
  /* SetCell */ row([Operand.Hops, Operand.Cell], 1, 0), // Assigns to it.
  /* DefineCell */ row([Operand.Cell], 1, 0), // Defines one in the current scope.
  /* BindCell */ row([Operand.Cell], 1, 0), // The same for a parameter, which overloads nothing.
  /* GetLink */ row([Operand.Link], 0, 1), // Reads a free name.
  /* SetLink */ row([Operand.Link], 1, 0), // Assigns to it.
  /* GetName */ row([Operand.String], 0, 1), // Reads a name that only the run can resolve.
  /* SetName */ row([Operand.String], 1, 0), // Assigns to it.
  /* Define */ row([], 2, 0), // Defines a symbol with the value under it.
  /* Unpack */ row([Operand.Immediate], 1, 0), // Pushes a tuple's elements, that many, the first on top.
  /* OpenScope */ row([Operand.Names], 0, 0), // Opens a scope on the heap.
  /* OpenEmptyScope */ row([], 0, 0), // Opens one that has no variables of its own.
  /* CloseScope */ row([], 0, 0), // Closes it.

  /* Add */ binary('+'), // `a + b`
  /* Subtract */ binary('-'), // `a - b`
  /* Multiply */ binary('*'), // `a * b`
  /* Divide */ binary('/'), // `a / b`
  /* Modulo */ binary('%'), // `a % b`
  /* Power */ binary('^'), // `a ^ b`
  /* Less */ binary('<'), // `a < b`
  /* LessOrEqual */ binary('<='), // `a <= b`
  /* Greater */ binary('>'), // `a > b`
  /* GreaterOrEqual */ binary('>='), // `a >= b`
  /* Equal */ binary('=='), // `a == b`
  /* NotEqual */ binary('!='), // `a != b`
  /* Negate */ prefix('-'), // `-a`
  /* Not */ prefix('!'), // `!a`
  /* Pair */ binary(':'), // `a : b`

  /* Jump */ row([Operand.Forward], 0, 0, ends), // Jumps.
  /* Exit */ row([Operand.Hops, Operand.Immediate, Operand.Forward], 0, 0, ends), // Jumps out of scopes and tags.
  /* Loop */ row([Operand.Back], 0, 0, ends), // Jumps back, and spends budget.
  /* JumpIfFalse */ row([Operand.Forward], 1, 0), // Jumps on nil or false.
  /* And */ row([Operand.Forward], 1, 0, { pushesOnJump: 1 }), // Keeps a falsy value and jumps.
  /* Or */ row([Operand.Forward], 1, 0, { pushesOnJump: 1 }), // Keeps a truthy value and jumps.
  /* JumpIfGiven */ row([Operand.Slot, Operand.Forward], 0, 0), // Skips the default of a parameter that got a value.
  /* JumpUnlessReturn */ row([Operand.Forward], 1, 1), // Jumps on anything but a return value.
  /* Catch */ row([Operand.Immediate, Operand.Forward], 1, 1), // Unwraps a return value of that kind and jumps.
  /* ForStart */ row([Operand.LoopSlots], 1, 0), // Starts iterating over a value.
  /* ForNext */ row([Operand.LoopSlots, Operand.Forward], 0, 1, { pushesOnJump: 0 }), // The next item, or jumps.
  /* Seeking */ row([Operand.Names], 0, 1), // Whether one of these anchors is being sought.
  /* Wrap */ row([Operand.Immediate], 1, 1), // Makes a return value of that kind.
  /* Unwrap */ row([], 1, 1), // The content of a return value; anything else stays.
  /* Discard */ row([], 1, 0), // Drops a line's value, or leaves the routine with it if it is a return value.
  /* Return */ row([Operand.Immediate], 1, 0, ends), // Leaves the routine, by a return value of that kind unless 0.

  /* Function */ row([Operand.End, Operand.Count, Operand.Signature, Operand.String, Operand.String], 0, 1), // A closure over the checks on the stack, with its name and print form.
  /* Quote */ row([Operand.End, Operand.Count, Operand.String, Operand.String, Operand.String], 0, 1), // A quote with its parts, sort, translation key and print form.
  /* Block */ row([Operand.End, Operand.Back, Operand.String], 0, 0), // Skips the block attached to the code since that address.
  /* RunBlock */ row([], 0, 1), // `_`
  /* Call */ row([Operand.Count], 1, 1), // Calls with positional arguments.
  /* CallAssign */ row([Operand.Count], 1, 1), // The same; the last is the assignment argument.
  /* CallNamed */ row([Operand.Count, Operand.Names], 1, 1), // Calls with these argument names.

  /* Format */ row([], 1, 1), // Converts an interpolated value to a string.
  /* FormatPart */ row([], 1, 1), // The same, but a text stays.
  /* Concat */ row([Operand.Count], 0, 1), // Joins strings.
  /* Translate */ row([Operand.String, Operand.Forward], 0, 0, { pushesOnJump: 1 }), // Runs a translation of `%e`, if any, and jumps.
  /* StartText */ row([Operand.String, Operand.Forward], 0, 0, { pushesOnJump: 1 }), // The same for a text's template.
  /* Text */ row([Operand.Count, Operand.Back], 0, 1), // Fills the template of the `StartText` at that address.
  /* PlainText */ row([Operand.String], 0, 1), // A text without interpolations, or its translation.
  /* Line */ row([Operand.String], 0, 0), // `PlainText`, then `Say`.
  /* Say */ row([], 1, 0), // Calls a value if it is a text, and drops the result.
  /* AutoCall */ row([], 1, 1), // The same, keeping the result.
  /* Choice */ prefix('*'), // `*a`
  /* Flush */ row([], 0, 1), // `---`
  /* PushTags */ row([], 1, 0), // Puts more tags in force.
  /* PopTags */ row([], 0, 0), // Ends them.

  /* Wanted */ row([Operand.Immediate, Operand.Immediate], 0, 1), // Asks the function under that many operands whether to evaluate the next, of so many in all.
  /* CloseUp */ row([], 0, 0), // Follows the `StartText` of a text whose doubled spaces are closed up.
  /* FlushChoices */ row([], 0, 0), // Flushes until no choice waits.
];

export const OP_COUNT = Op.FlushChoices + 1;

/** The instructions that read the variable which their operand names. */
export const READS_BY_NAME: readonly Op[] = [Op.GetLink, Op.GetName];

const SIZES = Uint8Array.from(INSTRUCTIONS, ({ operands }) => 1 + operands.length);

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
