/** The `.ansc` format: how a program's tables are laid out in the document. docs/bytecode.md describes it. */
import type { Bytes } from '../base/bytes.ts';
import { expect, type Format, FORMAT_VERSIONS, listWhere, seal, unseal } from '../base/envelope.ts';
import { BytecodeError } from '../base/errors.ts';
import { packVarints, unpackVarints } from '../base/varints.ts';
import { INSTRUCTIONS, Op, OP_COUNT, Operand, sizeOf } from './instructions.ts';
import type { Signature } from './signature.ts';

export const BYTECODE: Format = { magic: 'ANSC', version: FORMAT_VERSIONS.bytecode, Error: BytecodeError };

/** The program's strings end to end, since one long string decodes many times faster than thousands of short ones. */
interface PackedStrings {
  readonly text: string;
  readonly lengths: Int32Array;
}

export function packStrings(strings: readonly string[]): PackedStrings {
  return { text: strings.join(''), lengths: Int32Array.from(strings, (string) => string.length) };
}

/** A program as the compiler makes it and the file holds it: not yet verified, and not linked to anything. */
export interface Image extends PackedStrings {
  readonly file: string;
  /** Addresses are absolute, and strings are numbered in the order that the code first uses them. */
  readonly code: ArrayLike<number>;
  readonly numbers: readonly number[];
  readonly names: readonly (readonly string[])[];
  readonly signatures: readonly Signature[];
  /** The library names that were compiled to jumps. */
  readonly inlined: readonly string[];
  /** Side tables, which stay packed until something asks: see positions.ts and debug-info.ts. */
  readonly positions: Uint8Array;
  readonly statements: Uint8Array;
  readonly locals: Uint8Array;
  /** The language that the text is in, as a BCP 47 tag. */
  readonly locale?: string;
  /** The bytecode of the other files of a project. */
  readonly bundled?: readonly Uint8Array[];
  /** For each path given to `load` in this file, the bundled file that it means. */
  readonly loads?: readonly (readonly [path: string, file: string])[];
  /** The bytecode of a translation pack that comes with the story. */
  readonly translation?: Uint8Array;
  /** The default ids that a lock, or a clash with another file, replaces, each with its replacement. */
  readonly renamedIds?: readonly (readonly [original: string, id: string])[];
  /** The lineage that a lock file gives this file: see statement-ids.ts. */
  readonly lineage?: number;
  /** The names that saves know by others: see stored-names.ts. */
  readonly storedNames?: readonly (readonly [name: string, stored: string])[];
  /** For a program in Anselme 1, what it defines: see v1/names/manifest.ts. */
  readonly anselme1?: string;
  /** The scenes whose visits it asks about, by name. `#` stands for any label, and `*` for a scene that is computed. */
  readonly asked?: readonly string[];
}

type PackedSignature = [assigns: boolean, ...parameters: [name: string, checked: boolean, code?: string][]];

export function writeImage(image: Image): Bytes {
  const version = versionOf(image);
  return seal({ ...BYTECODE, version }, [
    image.file,
    packVarints(recode(Array.from(image.code), true)),
    image.text,
    packVarints(image.lengths),
    image.numbers,
    image.names,
    image.signatures.map(({ assigns, parameters }) => [
      assigns,
      ...parameters.map((p) => [p.name, p.checked, ...(p.default === undefined ? [] : [p.default])]),
    ]),
    image.inlined,
    image.positions,
    image.statements,
    image.locals,
    image.locale ?? null,
    image.bundled ?? [],
    image.loads ?? [],
    image.translation ?? null,
    image.renamedIds ?? [],
    image.lineage ?? null,
    ...(version > 1 ? [image.storedNames ?? [], image.anselme1 ?? null, image.asked ?? []] : []),
  ]);
}

/** The oldest version that can hold a program, so that older runtimes refuse only what they would misread. */
function versionOf({ code, renamedIds, storedNames, lineage, anselme1, asked }: Image): number {
  let pc = 0;
  while (code[pc] < Op.Wanted) pc += sizeOf(code[pc]);
  const hasNewItems = [renamedIds, storedNames, anselme1, asked].some((item) => item?.length) || lineage !== undefined;
  return hasNewItems || pc < code.length ? 2 : 1;
}

export function readImage<T>(bytes: Uint8Array, use: (image: Image) => T): T {
  return unseal(BYTECODE, bytes, (document) => {
    expect(Array.isArray(document), 'document');
    const [file, code, text, lengths, numbers, names, signatures, inlined, positions, statements, locals] = document;
    const [locale, bundled, loads, translation, renamedIds = [], lineage, storedNames = [], anselme1, asked = []] =
      document.slice(11);
    return use({
      file: stringOf(file),
      text: stringOf(text),
      lengths: unpackVarints(bytesOf(lengths)),
      // The longer table comes last, or V8 would compile `unpackVarints` a second time during a cold start.
      code: recode(unpackVarints(bytesOf(code)), false),
      numbers: listWhere(numbers, (number: number) => typeof number === 'number', 'numbers'),
      names: listWhere<string[]>(names, areStrings, 'names'),
      signatures: listWhere<PackedSignature>(signatures, isSignature, 'signatures').map(([assigns, ...parameters]) => ({
        assigns: assigns === true && parameters.length > 0,
        parameters: parameters.map(([name, checked, code]) => ({
          name: stringOf(name),
          checked: checked === true,
          default: code === undefined ? code : stringOf(code),
        })),
      })),
      inlined: listWhere<string>(inlined, isString, 'inlined names'),
      positions: bytesOf(positions),
      statements: bytesOf(statements),
      locals: bytesOf(locals),
      locale: locale === null ? undefined : stringOf(locale),
      bundled: listWhere<Uint8Array>(bundled, ArrayBuffer.isView, 'files'),
      loads: listWhere<[string, string]>(loads, areStrings, 'paths'),
      translation: translation === null ? undefined : bytesOf(translation),
      renamedIds: listWhere<[string, string]>(renamedIds, areStrings, 'ids'),
      lineage: typeof lineage === 'number' ? lineage : undefined,
      storedNames: listWhere<[string, string]>(
        storedNames,
        (pair) => areStrings(pair) && pair.length === 2,
        'stored names',
      ),
      anselme1: anselme1 ? stringOf(anselme1) : undefined,
      asked: listWhere<string>(asked, isString, 'scenes'),
    });
  });
}

/**
 * Turns operands, in place, to or from the small numbers that the file holds. An address becomes a distance, and a
 * string becomes 0 where it is first used and its index plus one after that.
 */
function recode<Words extends number[] | Int32Array>(code: Words, toFile: boolean): Words {
  let stringsSeen = 0;
  let at = 0;
  while (at < code.length && code[at] < OP_COUNT) {
    const pc = at++;
    const { operands } = INSTRUCTIONS[code[pc] as Op];
    for (let i = 0; i < operands.length; i++, at++) {
      const operand = operands[i];
      const word = code[at];
      if (operand === Operand.Back) code[at] = pc - word;
      else if (operand === Operand.Forward || operand === Operand.End) code[at] += toFile ? -pc : pc;
      else if (operand !== Operand.String && operand !== Operand.Link) continue;
      else if (!toFile) code[at] = word === 0 ? stringsSeen++ : word - 1;
      else if (word !== stringsSeen) code[at]++;
      else code[at] = word - stringsSeen++;
    }
  }
  expect(at === code.length, 'instruction');
  return code;
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}

function areStrings(list: readonly unknown[]): boolean {
  return Array.isArray(list) && list.every(isString);
}

function isSignature(packed: PackedSignature): boolean {
  return Array.isArray(packed) && packed.slice(1).every(Array.isArray);
}

function stringOf(value: unknown): string {
  expect(isString(value), 'string');
  return value;
}

function bytesOf(value: unknown): Uint8Array {
  expect(ArrayBuffer.isView(value), 'table');
  return value as Uint8Array;
}
