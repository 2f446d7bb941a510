/** Collects instructions, constants and side tables, and makes an image of them. */
import { Pool } from '../../vm/base/pool.ts';
import { type Image, packStrings } from '../../vm/code/bytecode.ts';
import { packLocals, packStatements } from '../../vm/code/debug-info.ts';
import type { Op } from '../../vm/code/instructions.ts';
import { packPositions, type SourcePosition } from '../../vm/code/positions.ts';
import type { Signature } from '../../vm/code/signature.ts';
import type { LineForm } from '../resolve/resolved.ts';
import type { Position } from '../tree.ts';

/** The target of forward jumps. `uses` lists the operands to patch when it is placed. */
export class Label {
  readonly uses: number[] = [];
}

/** A range of addresses whose end is filled in later. */
export interface OpenSpan {
  readonly start: number;
  end: number;
}

type Operand = number | string | Label;

const isNonEmpty = ({ start, end }: OpenSpan): boolean => end > start;

export class Assembler {
  private readonly code: number[] = [];
  private readonly strings = new Pool<string>();
  private readonly numbers = new Pool<number>();
  private readonly nameLists = new Pool<readonly string[]>();
  private readonly signatures = new Pool<Signature>();
  private readonly positions: SourcePosition[] = [];
  private readonly statements: (OpenSpan & { form?: LineForm; at?: Position })[] = [];
  private readonly locals: (OpenSpan & { name: string; slot: number; depth: number })[] = [];

  /** With `linesOnly`, error positions have no columns. */
  constructor(private readonly linesOnly = false) {}

  get address(): number {
    return this.code.length;
  }

  /** A string operand is added to the string table, and a label is patched when it is placed. */
  emit(op: Op, ...operands: Operand[]): void {
    this.code.push(op);
    for (const operand of operands) {
      if (operand instanceof Label) operand.uses.push(this.address);
      this.code.push(
        typeof operand === 'string' ? this.strings.indexOf(operand) : typeof operand === 'number' ? operand : 0,
      );
    }
  }

  /** Emits an instruction that can fail or call, and records its position for errors. */
  emitAt({ line, column }: Position, op: Op, ...operands: Operand[]): void {
    if (!this.linesOnly) this.mark(line, column);
    else if (this.positions.at(-1)?.line !== line) this.mark(line, 1);
    this.emit(op, ...operands);
  }

  /** Emits the start of a translatable, whose exact position a translation may ask for and coverage looks for. */
  emitTranslatable({ line, column }: Position, op: Op, ...operands: Operand[]): void {
    this.positions.push({ pc: this.address, line, column });
    this.emit(op, ...operands);
  }

  /** Gives a line a position if none of its instructions needs one, so that coverage and profiles can name it. */
  onLine({ line }: Position, emitCode: () => void): void {
    const { address: pc, positions } = this;
    const first = positions.length;
    emitCode();
    const isNamed = positions.slice(Math.max(first - 1, 0)).some((known) => known.line === line);
    if (!isNamed && pc < (positions.at(first)?.pc ?? this.address)) positions.splice(first, 0, { pc, line, column: 1 });
  }

  place(label: Label): void {
    for (const use of label.uses) this.code[use] = this.address;
  }

  number(value: number): number {
    return this.numbers.indexOf(value);
  }

  names(list: readonly string[]): number {
    return this.nameLists.indexOf(list, JSON.stringify(list));
  }

  signature(signature: Signature): number {
    const parameters = signature.parameters.map((each) => [each.name, each.checked, each.default]);
    return this.signatures.indexOf(signature, JSON.stringify([signature.assigns, parameters]));
  }

  /** Records a statement. One without a form gets no entry in the debug info. */
  statement(form: LineForm | undefined, at: Position | undefined, emitCode: () => void): void {
    const span = { start: this.address, end: 0, form, at };
    this.statements.push(span);
    emitCode();
    span.end = this.address;
  }

  /** Records in the debug info that a stack slot holds a variable from this address on. */
  local(name: string, slot: number, depth: number): OpenSpan {
    const span = { start: this.address, end: 0, name, slot, depth };
    this.locals.push(span);
    return span;
  }

  /** Where each statement of the debug info was written, in the order of their starts. */
  get origins(): (Position | undefined)[] {
    return this.statements.filter(isNonEmpty).map(({ at }) => at);
  }

  finish(): Omit<Image, 'file' | 'inlined'> {
    const { strings } = this;
    return {
      code: this.code,
      statements: packStatements(
        this.statements
          .filter(isNonEmpty)
          .flatMap(({ start, end, form }) =>
            form ? { start, end, form: { ...form, name: strings.indexOf(form.name) } } : [],
          ),
      ),
      locals: packLocals(
        this.locals.filter(isNonEmpty).map((local) => ({ ...local, name: strings.indexOf(local.name) })),
      ),
      positions: packPositions(this.positions),
      ...packStrings(strings.items),
      numbers: this.numbers.items,
      names: this.nameLists.items,
      signatures: this.signatures.items,
    };
  }

  private mark(line: number, column: number): void {
    const last = this.positions.at(-1);
    if (last?.line !== line || last.column !== column) this.positions.push({ pc: this.address, line, column });
  }
}
