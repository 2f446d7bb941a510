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
  /* Nil */ row([], 0, 1), // Pushes nil.
  /* Boolean */ row([Operand.Immediate], 0, 1), // Pushes false if the operand is 0, and otherwise true.
  /* Integer */ row([Operand.Immediate], 0, 1), // Pushes a small whole number.
  /* Number */ row([Operand.Number], 0, 1), // Pushes a number from the table of numbers.
  /* String */ row([Operand.String], 0, 1), // Pushes a string.
  /* Anchor */ row([Operand.String], 0, 1), // Pushes an anchor. If the script was skipping to that anchor, the skipping ends.
  /* Symbol */ row([Operand.String, Operand.Immediate], 0, 1), // Pushes a symbol. Its flags say whether it is an alias or an export.
  /* CheckedSymbol */ row([Operand.String, Operand.Immediate], 1, 1), // Like `Symbol`, and takes the symbol's value check from the stack.
  /* Tuple */ row([Operand.Count, Operand.Immediate], 0, 1), // Makes a tuple. The second operand says whether it was written without brackets.
  /* Struct */ row([Operand.Count], 0, 1), // Makes a struct.
  /* Pop */ row([], 1, 0), // Drops a value.

  /* GetLocal */ row([Operand.Slot], 0, 1), // Reads a variable on the stack.
  /* SetLocal */ row([Operand.Slot], 1, 0), // Assigns to a variable on the stack.
  /* DefineLocal */ row([Operand.Slot, Operand.String], 1, 0), // Defines a variable on the stack. A function joins the overload of its name.
  /* GetCell */ row([Operand.Hops, Operand.Cell], 0, 1), // Reads a cell.
  /* SetCell */ row([Operand.Hops, Operand.Cell], 1, 0), // Assigns to a cell.
  /* DefineCell */ row([Operand.Cell], 1, 0), // Defines a cell in the current scope.
  /* BindCell */ row([Operand.Cell], 1, 0), // Defines a cell for a parameter, which never joins an overload.
  /* GetLink */ row([Operand.Link], 0, 1), // Reads a link.
  /* SetLink */ row([Operand.Link], 1, 0), // Assigns to a link.
  /* GetName */ row([Operand.String], 0, 1), // Reads a variable that can only be looked up by name at run time.
  /* SetName */ row([Operand.String], 1, 0), // Assigns to a variable that is looked up by name.
  /* Define */ row([], 2, 0), // Defines the symbol on top of the stack, with the value below it.
  /* Unpack */ row([Operand.Immediate], 1, 0), // Pushes the elements of a tuple of the given length, with the first on top.
  /* OpenScope */ row([Operand.Names], 0, 0), // Opens a scope on the heap.
  /* OpenEmptyScope */ row([], 0, 0), // Opens a scope that has no variables of its own.
  /* CloseScope */ row([], 0, 0), // Closes the current scope.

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
  /* Exit */ row([Operand.Hops, Operand.Immediate, Operand.Forward], 0, 0, ends), // Closes the given numbers of scopes and tags, and jumps.
  /* Loop */ row([Operand.Back], 0, 0, ends), // Jumps back, and counts against the budget.
  /* JumpIfFalse */ row([Operand.Forward], 1, 0), // Jumps if the value is nil or false.
  /* And */ row([Operand.Forward], 1, 0, { pushesOnJump: 1 }), // Jumps if the value is nil or false, and then leaves it on the stack.
  /* Or */ row([Operand.Forward], 1, 0, { pushesOnJump: 1 }), // Jumps unless the value is nil or false, and then leaves it on the stack.
  /* JumpIfGiven */ row([Operand.Slot, Operand.Forward], 0, 0), // Jumps over the default of a parameter that was given a value.
  /* JumpUnlessReturn */ row([Operand.Forward], 1, 1), // Jumps unless the value is a return value.
  /* Catch */ row([Operand.Immediate, Operand.Forward], 1, 1), // Unwraps a return value of the given kind and jumps. Other values stay.
  /* ForStart */ row([Operand.LoopSlots], 1, 0), // Starts iterating over a value.
  /* ForNext */ row([Operand.LoopSlots, Operand.Forward], 0, 1, { pushesOnJump: 0 }), // Pushes the loop's next item, or jumps if there is none.
  /* Seeking */ row([Operand.Names], 0, 1), // Pushes whether the script is skipping to one of the given anchors.
  /* Wrap */ row([Operand.Immediate], 1, 1), // Makes a return value of the given kind.
  /* Unwrap */ row([], 1, 1), // Replaces a return value with its content. Other values stay.
  /* Discard */ row([], 1, 0), // Drops a statement's value. If it is a return value, leaves the routine with it.
  /* Return */ row([Operand.Immediate], 1, 0, ends), // Leaves the routine. An operand other than 0 makes the result a return value of that kind.

  /* Function */ row([Operand.End, Operand.Count, Operand.Signature, Operand.String, Operand.String], 0, 1), // Makes a closure with the given name and printed form. Its value checks are on the stack.
  /* Quote */ row([Operand.End, Operand.Count, Operand.String, Operand.String, Operand.String], 0, 1), // Makes a quote with the given sort, translation key and printed form. Its parts are on the stack.
  /* Block */ row([Operand.End, Operand.Back, Operand.String], 0, 0), // Skips an attached block, which belongs to the code from the `Back` address to here.
  /* RunBlock */ row([], 0, 1), // Runs the attached block, as `_` does.
  /* Call */ row([Operand.Count], 1, 1), // Calls a function with positional arguments.
  /* CallAssign */ row([Operand.Count], 1, 1), // Like `Call`, and the last argument is the assigned value, as in `f(a) = v`.
  /* CallNamed */ row([Operand.Count, Operand.Names], 1, 1), // Calls a function with the given argument names.

  /* Format */ row([], 1, 1), // Converts the value of a `{…}` to a string.
  /* FormatPart */ row([], 1, 1), // Like `Format`, but leaves a text as it is.
  /* Concat */ row([Operand.Count], 0, 1), // Joins strings.
  /* Translate */ row([Operand.String, Operand.Forward], 0, 0, { pushesOnJump: 1 }), // Starts a `%e`. If that has a translation, runs the translation and jumps.
  /* StartText */ row([Operand.String, Operand.Forward], 0, 0, { pushesOnJump: 1 }), // Starts a text that has a `{…}`. If the text has a translation, runs the translation and jumps.
  /* Text */ row([Operand.Count, Operand.Back], 0, 1), // Makes a text by filling the pattern of the `StartText` at the `Back` address.
  /* PlainText */ row([Operand.String], 0, 1), // Pushes a text that has no `{…}`, or its translation.
  /* Line */ row([Operand.String], 0, 0), // Does `PlainText` and then `Say`.
  /* Say */ row([], 1, 0), // Calls the value if it is a text, which writes the text, and drops the result.
  /* AutoCall */ row([], 1, 1), // Like `Say`, but keeps the result.
  /* Choice */ prefix('*'), // Offers a choice, as `*a` does.
  /* Flush */ row([], 0, 1), // Flushes the buffer, as `---` does.
  /* PushTags */ row([], 1, 0), // Adds tags for the code that follows.
  /* PopTags */ row([], 0, 0), // Removes the tags of the last `PushTags`.

  /* Wanted */ row([Operand.Immediate, Operand.Immediate], 0, 1), // Asks the function being called whether to evaluate an argument, given its index and the number of arguments.
  /* CloseUp */ row([], 0, 0), // Marks the `StartText` before it as a text whose doubled spaces become single spaces.
  /* FlushChoices */ row([], 0, 0), // Flushes until the buffer holds no choice.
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
