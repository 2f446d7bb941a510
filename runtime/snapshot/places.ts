/** Addresses in a form that outlives edits: a statement, and which of its instructions of some kind is meant. */
import { SnapshotError } from '../../vm/base/errors.ts';
import { hashString, mix } from '../../vm/base/hash.ts';
import { INSTRUCTIONS, Op, sizeOf } from '../../vm/code/instructions.ts';
import { startsText, type Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import type { SavedStatement } from './statements.ts';

/** Which instructions are counted. These numbers are part of the snapshot format. */
export const enum InstructionKind {
  Any,
  Text,
  Scope,
  Function,
  Quote,
  Block,
  /** Just after an instruction that may call. The first kind leaves out interpolations, which are part of the wording. */
  Call,
  CallInText,
}

/** An address that a snapshot is about to write. */
export class Address {
  constructor(
    readonly program: Program,
    readonly pc: number,
    readonly instructionKind: InstructionKind,
  ) {}

  get statement(): Statement {
    return this.program.debugInfo.statementAt(this.instructionKind >= InstructionKind.Call ? this.pc - 1 : this.pc);
  }

  /** Its place among the landmarks of its statement, or -1, and a hash of what they must still be for that to hold. */
  measure(): [ordinal: number, digest: number] {
    const { addresses, digest } = instructionsOf(this.program, this.statement, this.instructionKind);
    return [addresses.indexOf(this.pc), digest];
  }
}

/** The address at which a frame waits for a call. */
export function addressAfterCall(program: Program, pc: number): Address {
  const kinds = [InstructionKind.Call, InstructionKind.CallInText].map(
    (instructionKind) => new Address(program, pc, instructionKind),
  );
  return kinds.find((address) => address.measure()[0] >= 0) ?? new Address(program, pc, InstructionKind.Any);
}

/** A program of a snapshot, as the host has it now. */
export class Source {
  constructor(
    readonly program: Program,
    readonly isEdited: boolean,
  ) {}
}

/** An address that a snapshot has read. */
export class Place {
  /** For a call, the scene that it led to, in which the script paused. */
  inner = '';

  constructor(
    readonly source: Source,
    private readonly pc: number,
    private readonly instructionKind: InstructionKind,
    readonly scene: string,
    readonly statement: SavedStatement | undefined,
    private readonly ordinal: number,
    private readonly digest: number,
  ) {}

  /** Where it is now, if that is sure. */
  find(): number | undefined {
    return this.source.isEdited ? this.within(this.statement?.find()) : this.pc;
  }

  within(statement: Statement | undefined): number | undefined {
    if (!statement) return undefined;
    const { addresses, digest } = instructionsOf(this.source.program, statement, this.instructionKind);
    return digest === this.digest ? addresses[this.ordinal] : undefined;
  }

  refuse(reason = 'the place where it paused is gone, or cannot be told for sure'): never {
    const { file } = this.source.program;
    const scene = this.inner || this.scene;
    const caller = this.scene && this.scene !== scene ? `, called from "${this.scene}"` : '';
    const where = scene ? `the scene "${scene}" of ${file}${caller}` : file;
    throw new SnapshotError(`this snapshot no longer fits ${where}: ${reason}`);
  }
}

/** Looks at a statement's own code, without the statements of its block. */
function instructionsOf(
  program: Program,
  statement: Statement,
  kind: InstructionKind,
): { addresses: number[]; digest: number } {
  const { code, signatures } = program.image;
  const addresses: number[] = [];
  let digest = 0;
  let textEnd = 0;
  const visit = (op: Op, pc: number): void => {
    const isInText = pc < textEnd;
    if (op === Op.StartText && !isInText) textEnd = code[pc + 2];
    if (!isOfKind(op, kind) || (isInText && (kind === InstructionKind.Call || kind === InstructionKind.Text))) return;
    addresses.push(kind >= InstructionKind.Call ? pc + sizeOf(op) : pc);
    if (kind === InstructionKind.Scope) return;
    digest = mix(digest + 1, kind === InstructionKind.Text ? 0 : op === Op.Line ? Op.Say : op);
    for (const { name, checked } of op === Op.Function ? signatures[code[pc + 3]].parameters : []) {
      digest = hashString(name, digest + Number(checked));
    }
  };
  let from = statement.start;
  for (const { start, end } of statement.children) {
    program.scan(from, start, visit);
    from = end;
  }
  program.scan(from, statement.end, visit);
  return { addresses, digest };
}

// prettier-ignore
const CALLING = [
  Op.Call, Op.CallAssign, Op.CallNamed, Op.RunBlock, Op.ForStart, Op.ForNext,
  Op.Format, Op.FormatPart, Op.Line, Op.Say, Op.AutoCall, Op.Flush,
];

function isOfKind(op: Op, kind: InstructionKind): boolean {
  if (kind >= InstructionKind.Call) return CALLING.includes(op) || INSTRUCTIONS[op].operator !== undefined;
  if (kind >= InstructionKind.Function) return op - Op.Function === kind - InstructionKind.Function;
  if (kind === InstructionKind.Scope) return op === Op.OpenScope || op === Op.OpenEmptyScope;
  return kind === InstructionKind.Any || startsText(op);
}
