/** Texts and the tags that they carry. */
import { formatNumber } from '../base/numbers.ts';
import { findLastIndex } from '../base/search.ts';
import type { Span } from '../code/debug-info.ts';
import { Op } from '../code/instructions.ts';
import type { Program } from '../code/program.ts';
import { isPlainText } from '../code/template.ts';
import { Boxed, Kind } from './boxed.ts';
import type { Scope } from './scope.ts';
import { EMPTY_STRUCT, Pair, type Struct, type Value } from './values.ts';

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

/** A pair whose value is a translatable string. The phrase is a text with the same words, and an origin. */
export class PhrasePair extends Pair {
  constructor(
    name: Value,
    value: Value,
    readonly phrase: Text,
  ) {
    super(name, value);
  }
}

/** The value of an interpolation. A pair holds any other value, or a translatable string, and the string it shows as. */
export type Substitution = string | number | Text | Pair;

/** The result of an instruction in a literal's braces, or of an effect that they had. */
export interface Observation {
  readonly previous: Observation | undefined;
  /** Where it was made: the address just after the instruction that was running. */
  readonly program: Program;
  readonly end: number;
  /** A host call or a random draw, written as `name(arguments)`, or one of the constants in recording.ts. */
  readonly effect: string | undefined;
  readonly value: Value;
}

/** The code that made a text, and what was observed meanwhile: from `last` back to, but without, `before`. */
export interface Recording extends Span {
  readonly program: Program;
  readonly before: Observation | undefined;
  readonly last: Observation | undefined;
}

/** The literal that a text came from. It gives a line its id, and lets a snapshot do without the wording. */
export interface Origin {
  readonly program: Program;
  /** The address of the instruction that starts the literal. */
  readonly pc: number;
  readonly scope: Scope;
  readonly tags: Struct;
  /** Missing when a translation stood in for the literal. */
  readonly substitutions: readonly Substitution[] | undefined;
  /** The `World.wording` that it was made under, or undefined if that is not known. */
  readonly wording: string | undefined;
  readonly recording: Recording | undefined;
}

export class Text extends Boxed {
  readonly kind = Kind.Text;

  /**
   * A literal with no text among its substitutions stores no parts, to keep waiting lines small. `parts` derives them.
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

/** A text that was made from others: by `+`, by `tag`, or by a translation. Each piece can be reworded by itself. */
export class JoinedText extends Text {
  constructor(
    parts: readonly Part[],
    origin: Origin | undefined,
    readonly pieces: readonly Text[],
    /** The tags that were put over those of the pieces. */
    readonly added = EMPTY_STRUCT,
  ) {
    super(parts, origin);
  }
}

/** A line that continues the one before it, after the separator `glue`. */
export class GluedLine extends JoinedText {
  constructor(
    line: Text,
    readonly glue: string,
  ) {
    super(line.parts, line.origin, [line]);
  }
}

/** What a substitution shows. */
export function shownAs(substitution: Substitution): string | Text {
  if (typeof substitution === 'string') return substitution;
  if (typeof substitution === 'number') return formatNumber(substitution);
  return substitution instanceof Pair ? (substitution.value as string) : substitution;
}

/** The parts of a literal: its template with the substitutions inserted. */
export function partsOf(origin: Origin): Part[] {
  const { program, pc, tags, substitutions } = origin;
  const text = program.string(program.code[pc + 1]);
  // Most lines have no interpolation or escape, and need no template.
  if (substitutions!.length === 0 && isPlainText(text)) return [{ text, tags }];
  const parts: Part[] = [];
  let next = 0;
  for (const piece of program.templateAt(pc)) {
    const substitution = typeof piece === 'string' ? piece : shownAs(substitutions![next++] ?? '');
    if (typeof substitution === 'string') parts.push({ text: substitution, tags });
    else for (const part of substitution.parts) parts.push(part);
  }
  return closesUp(origin) ? closedUp(parts) : parts;
}

/** Whether a literal has inline words, which may be left out and leave their spaces behind. */
export function closesUp({ program: { image }, pc }: Origin): boolean {
  return image.code[pc + 3] === Op.CloseUp && image.code[pc] === Op.StartText;
}

/** Drops the spaces that follow another or are at either end. */
function closedUp(parts: Part[]): Part[] {
  const last = findLastIndex(parts, ({ text }) => /[^ ]/.test(text));
  let isAfterSpace = true;
  return parts.map(({ text: given, tags }, i) => {
    let text = given.replace(/ +/g, ' ');
    if (isAfterSpace) text = text.replace(/^ /, '');
    if (i >= last) text = text.replace(/ $/, '');
    if (text) isAfterSpace = text.endsWith(' ');
    return { text, tags };
  });
}
