/**
 * This folder defines compiled code: the instruction set, the file format, the verifier, and the facts about the
 * library that the compiler relies on. The compiler writes this code and vm/exec runs it. No run-time value is here.
 *
 * These invariants hold for every `Program`:
 * - It has passed the verifier, or the host trusts it, so its operands, jumps and stack heights need no check at run time.
 * - A routine is prepared before it runs, and before a program's method returns it or tells anything of its code. So
 *   only the routine of a function or quote that has never been called can be seen unprepared.
 * - It holds no state of a script, so any number of states can run it at once.
 * - An address means the same instruction in `image.code`, which is as the compiler wrote it, and in `code`, where
 *   recording and breakpoints replace opcodes. To find out what an instruction is, read `image.code`.
 */
import type { Bytes } from '../base/bytes.ts';
import { checksumOf, expect } from '../base/envelope.ts';
import { lastAtMost } from '../base/search.ts';
import { analyse } from './analyse.ts';
import { type Image, readImage } from './bytecode.ts';
import { DebugInfo, Role, type Statement } from './debug-info.ts';
import { INSTRUCTIONS, Op, Operand, RoutineKind, sizeOf } from './instructions.ts';
import type { Layout } from './layout.ts';
import { findPosition, type SourcePosition, unpackPositions } from './positions.ts';
import { NO_PARAMETERS, type Plan, type Signature } from './signature.ts';
import type { Step } from './steps.ts';
import { decodeTemplate, type Template } from './template.ts';
import { verify } from './verify.ts';

/** The name of a program that was compiled without one. */
export const DEFAULT_FILE = 'script.ans';

export const NO_NAMES: string[] = [];
/** No stack has room for such a frame, so the first call goes through `Machine.enter`, which prepares the routine. */
const UNPREPARED = 2 ** 29;

/** The code of a file, function, quote or attached block. A nested routine lies within the addresses of its parent. */
export class Routine {
  signature: Signature = NO_PARAMETERS;
  /** The number of parameters, or -1 if every call has to go through `Machine.enter`. */
  arity = 0;
  /** `arity` if a call with that many arguments needs no dispatch, and otherwise -1. */
  directArity = 0;
  name = '';
  printed = '';
  /** For a quote: what sort of code it holds, and its translation key if it is translatable. */
  sort = '';
  key = '';
  /** For a block: where the code of the line that it is attached to starts. */
  lineStart = 0;
  /** The fields from here on are set by `prepare`. These are the routines directly inside it, and its blocks among them. */
  inner: Routine[] | undefined = undefined;
  blocks: Routine[] | undefined = undefined;
  /** How many variables the routine keeps on the stack. Its parameters come first. */
  slots = 0;
  /** The slots plus the greatest height of the operand stack. */
  frameSize = UNPREPARED;
  /** Roughly how many instructions a call runs, loops aside. */
  cost = 1;
  /** The free names that it uses, in the order of a closure's `links`. */
  linkNames = NO_NAMES;
  /** The plans that all its closures share, if it checks no parameter. */
  plans: Plan[] | undefined = undefined;
  /** The step at its entry, once the interpreter has called it. */
  first: Step | undefined = undefined;
  private mentioned: Set<string> | undefined = undefined;
  private anchorNames: Set<string> | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly kind: RoutineKind,
    /** The address of the instruction that introduces it. */
    readonly start: number,
    readonly entry: number,
    readonly end: number,
    /** The number that identifies the top of this routine in `Analysis.contexts`. */
    readonly context = 0,
  ) {}

  get isPrepared(): boolean {
    return this.frameSize !== UNPREPARED;
  }

  /** Analyses its own code, without that of the routines inside it. */
  prepare(): this {
    if (!this.isPrepared) analyse(this);
    return this;
  }

  /** The prepared routine directly inside this one whose code has `pc`. */
  innerAt(pc: number): Routine | undefined {
    const found = lastAtMost(this.inner ?? [], ({ entry }) => entry, pc);
    return found && pc < found.end ? found.prepare() : undefined;
  }

  /** The prepared block directly inside this routine that is attached to the line of the instruction at `pc`. */
  ownBlockAt(pc: number): Routine | undefined {
    const found = lastAtMost(this.blocks ?? [], ({ lineStart }) => lineStart, pc);
    return found && pc < found.start ? found.prepare() : undefined;
  }

  /** The names used in the routine and in its line's attached block, except variables that stay on the stack. */
  mentions(): Set<string> {
    return (this.mentioned ??= this.collect((op, pc, found) => {
      const { operands, operator } = INSTRUCTIONS[op];
      const { program } = this;
      const { names, code } = program.image;
      if (operator) found.add(operator);
      if (operands[0] === Operand.Link || op === Op.GetName || op === Op.SetName)
        found.add(program.string(code[pc + 1]));
      if (op === Op.DefineLocal) found.add(program.string(code[pc + 2]));
      if (op === Op.OpenScope) for (const name of names[code[pc + 1]]) found.add(name);
    }, true));
  }

  /** The names of the anchors in the routine. */
  anchors(): Set<string> {
    const { program } = this;
    return (this.anchorNames ??= this.collect(
      (op, pc, found) => op === Op.Anchor && found.add(program.string(program.code[pc + 1])),
    ));
  }

  /** Visits its instructions, those of routines inside it, and those of the block that its `_` stands for. */
  private collect(
    visit: (op: Op, pc: number, found: Set<string>) => unknown,
    usesBlock = false,
    found = new Set<string>(),
  ): Set<string> {
    this.program.scan(this.entry, this.end, (op, pc) => {
      visit(op, pc, found);
      usesBlock ||= op === Op.RunBlock || op === Op.Choice;
    });
    const block = usesBlock && this.program.blockAt(this.entry);
    return block && block.start >= this.end ? block.collect(visit, false, found) : found;
  }
}

/** What preparing has found out so far. The routines and layouts are in the order in which it met them. */
export interface Analysis {
  readonly routines: Routine[];
  readonly layouts: Layout[];
  readonly heights: Int32Array;
  /** Each instruction's scope: n for the nth layout, -n for the top of the nth routine, 0 for the top of the file. */
  readonly contexts: Int32Array;
}

export class Program {
  readonly file: string;
  /** What steps are decoded from: the image's code with its links numbered. */
  readonly code: Int32Array;
  /** The steps that control has reached or is next to, from 1 on, and the number of the one at each address. */
  readonly steps: (Step | undefined)[] = [undefined];
  readonly stepNumbers: Int32Array;
  /** For each `DefineLocal` that has defined a function, whether a variable of that name is on the stack before it. */
  readonly hidesLocal = new Map<number, boolean>();
  readonly main: Routine;
  readonly analysis: Analysis;
  /** The files of its project by name, itself included. */
  project = new Map<string, Program>();
  readonly translation: Program | undefined;
  /** Whether it has been used as a translation pack. */
  isPack = false;
  /** Where each string ends in `image.text`, and the strings that have been cut out of it. */
  private readonly stringEnds: Int32Array;
  private readonly strings: (string | undefined)[];
  private sorted: Analysis | undefined = undefined;
  private templates: (Template | undefined)[] | undefined = undefined;
  private unpackedPositions: SourcePosition[] | undefined = undefined;
  private unpackedDebugInfo: DebugInfo | undefined = undefined;

  constructor(
    readonly image: Image,
    private readonly bytes: Uint8Array,
    /** If so, nothing checks its code. */
    isTrusted: boolean,
  ) {
    this.file = image.file;
    let end = 0;
    this.stringEnds = image.lengths.map((length) => (end += length));
    expect(end === image.text.length, 'strings');
    this.strings = new Array<string | undefined>(image.lengths.length);
    this.code = new Int32Array(image.code);
    const { length } = this.code;
    this.stepNumbers = new Int32Array(length + 1);
    this.analysis = {
      routines: [],
      layouts: [],
      heights: new Int32Array(length + 1),
      contexts: new Int32Array(length + 1),
    };
    if (!isTrusted) verify(image, this.analysis);
    this.main = new Routine(this, RoutineKind.File, -1, 0, length).prepare();
    const load = (part: Uint8Array): Program => loadProgram(part, { trusted: isTrusted });
    for (const member of [this, ...(image.bundled ?? []).map(load)]) {
      member.project = this.project.set(member.file, member);
    }
    this.translation = image.translation && load(image.translation);
  }

  prepareAll(): void {
    // The list grows as the loop goes.
    for (const routine of this.analysis.routines) routine.prepare();
  }

  /** The analysis of the whole program, with its lists in the order of addresses. */
  private get whole(): Analysis {
    const { analysis } = this;
    if (!this.sorted) this.prepareAll();
    return (this.sorted ??= {
      ...analysis,
      routines: byAddress(analysis.routines),
      layouts: byAddress(analysis.layouts),
    });
  }

  /** The routines inside the file, in the order of their addresses. */
  get routines(): readonly Routine[] {
    return this.whole.routines;
  }

  /** The scopes that code opens on the heap, in the order of their addresses. */
  get layouts(): readonly Layout[] {
    return this.whole.layouts;
  }

  /** The attached blocks that a called function can ask for, in the order of their lines. */
  get blocks(): readonly Routine[] {
    return this.routines.filter(({ kind }) => kind === RoutineKind.Block);
  }

  /** The height of the operand stack before each instruction, plus one. It is 0 at operands and in dead code. */
  get heights(): Int32Array {
    return this.whole.heights;
  }

  /**
   * Strings are cut out on demand, or moving them all would be most of what the collector does in a long load. The side
   * tables are not verified, so an index that is out of range gives the empty string.
   */
  string(index: number): string {
    const ends = this.stringEnds;
    return (this.strings[index] ??= this.image.text.slice(ends[index - 1], ends[index] | 0));
  }

  toBytes(): Bytes {
    return this.bytes.slice();
  }

  /** A string that is equal for two programs when they are the same build. */
  get fingerprint(): string {
    return `${checksumOf(this.bytes)}/${this.bytes.length}`;
  }

  get debugInfo(): DebugInfo {
    return (this.unpackedDebugInfo ??= new DebugInfo(this));
  }

  get positions(): readonly SourcePosition[] {
    return (this.unpackedPositions ??= unpackPositions(this.image.positions));
  }

  positionAt(pc: number): SourcePosition {
    return findPosition(this.positions, pc);
  }

  /** The innermost heap scope that is open just before the instruction at `pc`, within that instruction's routine. */
  layoutAt(pc: number): Layout | undefined {
    const { heights, contexts, layouts } = this.analysis;
    if (heights[pc] === 0) for (let routine: Routine | undefined = this.main; routine;) routine = routine.innerAt(pc);
    return contexts[pc] > 0 ? layouts[contexts[pc] - 1] : undefined;
  }

  /** All the heap scopes that are open at `pc` within its routine, outermost first. */
  layoutsAt(pc: number): Layout[] {
    const layouts: Layout[] = [];
    for (let layout = this.layoutAt(pc); layout; layout = layout.outer) layouts.unshift(layout);
    return layouts;
  }

  /** The routine that the instruction at `pc` belongs to. */
  routineAt(pc: number): Routine {
    return (this.layoutAt(pc)?.routine ?? this.routineOutsideScopes(pc)).prepare();
  }

  /** `routineAt` for an address where no scope is open, such as an entry. It prepares nothing. */
  routineOutsideScopes(pc: number): Routine {
    const { contexts, routines } = this.analysis;
    return contexts[pc] < 0 ? routines[-contexts[pc] - 1] : this.main;
  }

  /** The routine that the instruction at `pc` introduces, if any. */
  routineFrom(pc: number): Routine | undefined {
    return startingAt(this.routines, pc);
  }

  /** The scope that the instruction at `pc` opens, if any. */
  layoutFrom(pc: number): Layout | undefined {
    return startingAt(this.layouts, pc);
  }

  /** The block attached to the line that the instruction at `pc` belongs to. */
  blockAt(pc: number): Routine | undefined {
    for (let routine: Routine | undefined = this.main; routine; routine = routine.innerAt(pc)) {
      const block = routine.ownBlockAt(pc);
      if (block) return block;
    }
    return undefined;
  }

  /** The template of the text literal that starts at `pc`. */
  templateAt(pc: number): Template {
    const index = this.code[pc + 1];
    this.templates ??= new Array<Template | undefined>(this.strings.length);
    return (this.templates[index] ??= decodeTemplate(this.string(index)));
  }

  /** Whether the instruction at `pc` is part of a translation: of a pack, or of the right side of a `->`. */
  isTranslation(pc: number): boolean {
    if (this.isPack) return true;
    let statement: Statement | undefined = this.debugInfo.statementAt(pc);
    while (statement && statement.role !== Role.Replacement) statement = statement.parent;
    return statement !== undefined;
  }

  /** Visits the instructions between two addresses, as the compiler wrote them. */
  scan(start: number, end: number, visit: (op: Op, pc: number) => void): void {
    const { code } = this.image;
    for (let pc = start; pc < end; pc += sizeOf(code[pc])) visit(code[pc], pc);
  }

  /** Visits a statement's own instructions, without those of the statements in its block. */
  scanOwn(statement: Statement, visit: (op: Op, pc: number) => void): void {
    let from = statement.start;
    for (const { start, end } of statement.children) {
      this.scan(from, start, visit);
      from = end;
    }
    this.scan(from, statement.end, visit);
  }

  /** The same as `scan`, but skips functions with parameters, whose code may run many times with different values. */
  scanExpression(start: number, end: number, visit: (op: Op, pc: number) => void): void {
    const { code, signatures } = this.image;
    let skipUntil = 0;
    this.scan(start, end, (op, pc) => {
      if (pc < skipUntil) return;
      visit(op, pc);
      if (op === Op.Function && signatures[code[pc + 3]].parameters.length > 0) skipUntil = code[pc + 1];
    });
  }
}

export function stringsOf(program: Program): string[] {
  return Array.from(program.image.lengths, (_, index) => program.string(index));
}

function byAddress<T extends { readonly start: number }>(items: readonly T[]): T[] {
  return [...items].sort((a, b) => a.start - b.start);
}

function startingAt<T extends { readonly start: number }>(items: readonly T[], pc: number): T | undefined {
  const found = lastAtMost(items, ({ start }) => start, pc);
  return found?.start === pc ? found : undefined;
}

export function loadProgram(bytes: Uint8Array, options?: { readonly trusted?: boolean }): Program {
  // The side tables are views of the bytes, which the caller is free to reuse.
  const own = ArrayBuffer.isView(bytes) ? new Uint8Array(bytes) : bytes;
  return readImage(own, (image) => new Program(image, own, options?.trusted === true));
}
