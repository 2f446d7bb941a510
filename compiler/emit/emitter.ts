/**
 * The emitter turns the resolved tree into instructions. One `Emitter` handles one routine, and all those of a file
 * write to the same `Assembler`. The other files of this folder emit one kind of expression each.
 *
 * Invariants:
 * - An expression leaves exactly one value on the stack, or none when its `Use` is `Drop`.
 * - The code of a nested routine lies inside that of its parent, right after the instruction that introduces it.
 * - A jump out of a scope or a `#` closes them (see exits.ts). Only `Loop` jumps backwards, and it charges the budget.
 * - Variables are where the resolver put them. The emitter only numbers the stack slots.
 */
import { Op } from '../../vm/code/instructions.ts';
import type { Expression, Inlined, SymbolLiteral, Target, TextLiteral } from '../resolve/resolved.ts';
import type { Position } from '../tree.ts';
import { type Assembler, Label } from './assembler.ts';
import { emitLines } from './blocks.ts';
import { emitConditional, emitLogic } from './branches.ts';
import { emitCall, takesTurns } from './calls.ts';
import { type Boundary, containExits, dropLineValue, emitExit } from './exits.ts';
import { Frame } from './frame.ts';
import { emitFor, emitWhile } from './loops.ts';
import { emitFunction, emitQuote } from './routines.ts';

/** How an expression's value is used. A *return value* is the wrapper that `return`, `break` and `continue` give. */
export const enum Use {
  /** The value is an operand, and a return value is kept like any other. */
  Keep,
  /** The value is that of a block. `return(…)` may jump, and so may a return value in a nested block. */
  Pass,
  /** The value is that of a line with more lines after it. A return value jumps, and any other is dropped. */
  Drop,
}

const LARGEST_INTEGER = 2 ** 30;
const NEVER_FUNCTIONS = new Set<Expression['kind']>(['nil', 'number', 'string', 'anchor', 'symbol', 'tuple', 'struct']);

export class Emitter {
  readonly frame: Frame;
  /** The innermost block or loop that catches return values. Without one, they leave the routine. */
  boundary: Boundary | undefined;
  /** How many `#` operators are open around the code being emitted. */
  tags = 0;
  /** The address of the routine's first instruction. */
  readonly entry: number;

  constructor(
    readonly out: Assembler,
    parameterCount = 0,
  ) {
    this.frame = new Frame(out, parameterCount);
    this.entry = out.address;
  }

  /** The emitter of a routine written inside this one. */
  nested(parameterCount?: number): Emitter {
    return new Emitter(this.out, parameterCount);
  }

  emitRoutine(body: Expression): void {
    this.emit(body, Use.Pass);
    this.out.emit(Op.Return, 0);
  }

  emitAll(nodes: readonly Expression[]): void {
    for (const node of nodes) this.emit(node, Use.Keep);
  }

  emit(node: Expression, use: Use): void {
    const { out } = this;
    if ('required' in node) this.require(node);
    switch (node.kind) {
      case 'lines':
        return containExits(this, use, (inner) => emitLines(this, node, inner));
      case 'while':
        return containExits(this, use, (inner) => emitWhile(this, node, inner));
      case 'for':
        return containExits(this, use, (inner) => emitFor(this, node, inner));
      case 'conditional':
        return emitConditional(this, node, use);
      case 'logic':
        return emitLogic(this, node, use);
      case 'exit':
        return emitExit(this, node, use);
      case 'tagged':
        return this.withTags(node.tags, node.at, () => this.emit(node.body, use));
      case 'inlined function':
        this.frame.inScope(node.scope, () => this.emit(node.body, Use.Keep));
        if (use === Use.Drop) out.emit(Op.Pop);
        else if (node.mayReturn) out.emit(Op.Unwrap);
        return;
      case 'assign':
        this.emit(node.value, Use.Keep);
        this.assign(node.target, node.at, !NEVER_FUNCTIONS.has(node.value.kind));
        return this.finishWithNil(use);
      case 'auto-call':
        if (takesTurns(node.value)) out.emitAt(node.at, Op.FlushChoices);
        this.emit(node.value, Use.Keep);
        out.emitAt(node.at, node.givesNil ? Op.Say : Op.AutoCall);
        return node.givesNil ? this.finishWithNil(use) : this.finishValue(use);
      default:
        this.emitValue(node);
        return this.finishValue(use);
    }
  }

  /** Reads the French name of an inlined call, so that the call fails where the library lacks that name. */
  require({ required }: Inlined): void {
    if (!required) return;
    this.emit(required, Use.Keep);
    this.out.emit(Op.Pop);
  }

  private withTags(tags: Expression, at: Position, emitCode: () => void): void {
    this.emit(tags, Use.Keep);
    this.out.emitAt(at, Op.PushTags);
    this.tags++;
    emitCode();
    this.tags--;
    this.out.emit(Op.PopTags);
  }

  private finishWithNil(use: Use): void {
    if (use !== Use.Drop) this.out.emit(Op.Nil);
  }

  private finishValue(use: Use): void {
    if (use === Use.Drop) dropLineValue(this);
  }

  private emitValue(node: Expression): void {
    const { out } = this;
    switch (node.kind) {
      case 'nil':
        return out.emit(Op.Nil);
      case 'number': {
        const isSmall = Number.isInteger(node.value) && node.value >= 0 && node.value < LARGEST_INTEGER;
        return isSmall ? out.emit(Op.Integer, node.value) : out.emit(Op.Number, out.number(node.value));
      }
      case 'anchor':
        return out.emit(Op.Anchor, node.name);
      case 'flush':
        return out.emitAt(node, Op.Flush);
      case 'string':
        return this.emitString(node.pieces, node.at);
      case 'text':
        return node.tags ? this.withTags(node.tags, node.at, () => this.emitText(node)) : this.emitText(node);
      case 'translatable': {
        const end = new Label();
        out.emitTranslatable(node.at, Op.Translate, node.key, end);
        this.emit(node.body, Use.Keep);
        return out.place(end);
      }
      case 'symbol':
        return this.emitSymbol(node);
      case 'tuple':
        this.emitAll(node.items);
        return out.emit(Op.Tuple, node.items.length, Number(node.bare));
      case 'struct':
        this.emitAll(node.items);
        return out.emitAt(node.at, Op.Struct, node.items.length);
      case 'get':
        return this.frame.get(node.variable, node.at);
      case 'operator':
        this.emitAll(node.operands);
        return out.emitAt(node.at, node.op);
      case 'call':
        return emitCall(this, node);
      case 'function':
        return emitFunction(this, node);
      case 'quote':
        return emitQuote(this, node);
    }
  }

  private emitString(pieces: readonly (string | Expression)[], at: Position): void {
    const { out } = this;
    if (pieces.every((piece) => typeof piece === 'string')) return out.emit(Op.String, pieces.join(''));
    const filled = pieces.filter((piece) => piece !== '');
    for (const piece of filled) {
      if (typeof piece === 'string') out.emit(Op.String, piece);
      else {
        this.emit(piece, Use.Keep);
        out.emitAt(at, Op.Format);
      }
    }
    if (filled.length > 1) out.emitAt(at, Op.Concat, filled.length);
  }

  private emitText({ at, template, placeholders, hasInlineWords }: TextLiteral): void {
    const { out } = this;
    if (placeholders.length === 0) return out.emitTranslatable(at, Op.PlainText, template);
    const end = new Label();
    const start = out.address;
    out.emitTranslatable(at, Op.StartText, template, end);
    if (hasInlineWords) out.emit(Op.CloseUp);
    for (const placeholder of placeholders) {
      this.emit(placeholder, Use.Keep);
      out.emitAt(at, Op.FormatPart);
    }
    out.emit(Op.Text, placeholders.length, start);
    out.place(end);
  }

  private emitSymbol({ name, flags, check }: SymbolLiteral): void {
    if (check) this.emit(check, Use.Keep);
    this.out.emit(check ? Op.CheckedSymbol : Op.Symbol, name, flags);
  }

  /** Pops a value and assigns it to a target. */
  private assign(target: Target, at: Position, mayBeFunction: boolean): void {
    switch (target.kind) {
      case 'variable':
        return this.frame.set(target.variable, at);
      case 'definition':
        return this.frame.define(target.binding, at, mayBeFunction);
      case 'symbol':
        this.emitSymbol(target);
        return this.out.emitAt(at, Op.Define);
      case 'targets':
        this.out.emitAt(at, Op.Unpack, target.targets.length);
        for (const element of target.targets) this.assign(element, at, true);
    }
  }
}
