/** Texts and the tags that they carry. */
import type { Program } from '../code/program.ts';
import { isPlainText } from '../code/template.ts';
import { Boxed, Kind } from './boxed.ts';
import type { Scope } from './scope.ts';
import { EMPTY_STRUCT, type Struct } from './values.ts';

export interface Part {
  readonly text: string;
  readonly tags: Struct;
}

/** The tags in force, with those that come back when the innermost `#` ends. */
export class Tags {
  constructor(
    readonly struct: Struct,
    readonly outer?: Tags,
  ) {}
}

export const NO_TAGS = new Tags(EMPTY_STRUCT);

/** The value of an interpolation, ready to be inserted. */
export type Substitution = string | Text;

/** The literal that a text came from. It gives a line its id, and lets a snapshot do without the wording. */
export interface Origin {
  readonly program: Program;
  /** The address of the instruction that starts the literal. */
  readonly pc: number;
  readonly scope: Scope;
  readonly tags: Struct;
  /** Missing when a translation stood in for the literal. */
  readonly substitutions: readonly Substitution[] | undefined;
}

export class Text extends Boxed {
  readonly kind = Kind.Text;

  /**
   * A literal whose substitutions are all strings stores no parts, to keep waiting lines small. `parts` derives them.
   */
  constructor(
    private readonly ownParts: readonly Part[] | undefined,
    readonly origin?: Origin,
  ) {
    super();
  }

  get parts(): readonly Part[] {
    return this.ownParts ?? partsOf(this.origin!);
  }

  get partCount(): number {
    return this.ownParts?.length ?? 2 * this.origin!.substitutions!.length + 1;
  }
}

/** The parts of a literal: its template with the substitutions inserted. */
export function partsOf({ program, pc, tags, substitutions }: Origin): Part[] {
  const text = program.strings[program.code[pc + 1]];
  // Most lines have no interpolation or escape, and need no template.
  if (substitutions!.length === 0 && isPlainText(text)) return [{ text, tags }];
  const parts: Part[] = [];
  let next = 0;
  for (const piece of program.templateAt(pc)) {
    const substitution = typeof piece === 'string' ? piece : (substitutions![next++] ?? '');
    if (typeof substitution === 'string') parts.push({ text: substitution, tags });
    else for (const part of substitution.parts) parts.push(part);
  }
  return parts;
}
