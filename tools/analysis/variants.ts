/** What is known of a function without calling it, and whether it could take some arguments. */
import { argumentFor, fitsCount, printSignature, type Signature, usesEveryArgument } from '../../vm/code/signature.ts';
import type { WrittenSignature } from '../../vm/code/written-signature.ts';
import type { Routine } from './model.ts';

/** The only types that can pass a check. Undefined if any might. */
export type Accepted = readonly string[] | undefined;

export interface Variant {
  readonly signature: WrittenSignature;
  /** The types that each parameter accepts. */
  readonly accepted: readonly Accepted[];
  /** The variant's code, if the story defines it. */
  readonly routine?: Routine;
}

/** The arguments of a call: each one's name as dispatch has it, and its type where that is known. */
export interface Arguments {
  readonly names: readonly string[];
  readonly types: readonly (string | undefined)[];
}

const SINGLE_TYPES =
  'nil number string boolean symbol anchor pair text tuple list struct table environment function overload range script';

const ACCEPTED = new Map<string, Accepted>([
  ...SINGLE_TYPES.split(' ').map((type): [string, Accepted] => [`is ${type}`, [type]]),
  ['is sequence', ['tuple', 'list']],
  ['is map', ['struct', 'table']],
  ['is false', ['nil', 'boolean']],
  ['constant', []],
]);

/** The types that one of the library's checks accepts, by its English name. */
export function acceptedBy(check: string | undefined): Accepted {
  return check === undefined ? undefined : ACCEPTED.get(check);
}

export function mayPass(accepted: Accepted, type: string | undefined): boolean {
  if (!accepted || type === undefined) return true;
  // A definition may turn a function into an overload, so the two types are not told apart.
  return accepted.includes(type) || (type === 'function' && accepted.includes('overload'));
}

export function mayTake({ signature, accepted }: Variant, { names, types }: Arguments): boolean {
  const count = names.length;
  if (!fitsCount(signature, count, names) || !usesEveryArgument(signature, count, names)) return false;
  return signature.parameters.every((parameter, i) => {
    const given = argumentFor(signature, i, count, names);
    return given < 0 ? parameter.default !== undefined : mayPass(accepted[i], types[given]);
  });
}

export function isBlockParameter(parameter: Signature['parameters'][number]): boolean {
  return parameter.default?.startsWith('attached block') ?? false;
}

/** The parameter list as a writer would type it, with `_` for a default that is the attached block. */
export function printParameters(signature: WrittenSignature): string {
  const parameters = signature.parameters.map((parameter) =>
    isBlockParameter(parameter) ? { ...parameter, default: '_' } : parameter,
  );
  return printSignature({ ...signature, parameters }, (i) => parameters[i].check);
}
