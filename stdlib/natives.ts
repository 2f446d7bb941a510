/** How the library declares its functions, and how saves find them again. */
import { parseSignature, type WrittenSignature } from '../vm/code/written-signature.ts';
import { Native, type NativeBody } from '../vm/values/functions.ts';
import type { Value } from '../vm/values/values.ts';

/** One topic of the library: for each signature, written as in the language, its body. */
export type Topic = Readonly<Record<string, NativeBody>>;

/** Natives, and factories of natives, by id. */
export const NATIVES = new Map<string, Native>();
export const FACTORIES = new Map<string, (...bound: never[]) => Native>();

/** The checks that signatures may name, by their code. */
export const CHECKS = new Map<string, Native>();

/** A parameter that defaults to the attached block. Its native gets undefined, and fetches the block itself. */
export const BLOCK = 'attached block(keep return=true)';

/**
 * The id by which saves find a native again: its name, and its parameters' names and checks. Stored files hold these,
 * so the format never changes. Only a host function's id tells that it is variadic.
 */
export function nativeId(name: string, { parameters, assigns, variadic }: WrittenSignature, fromHost = false): string {
  const ending = assigns ? '=' : variadic && fromHost ? '...' : '';
  return name + parameters.map((parameter) => `,${parameter.name}:${parameter.check ?? ''}`).join('') + ending;
}

export function native(declaration: string, body: NativeBody): Native {
  const open = declaration.indexOf('(');
  const name = declaration.slice(0, open);
  const signature = parseSignature(declaration.slice(open))!;
  const checks = signature.parameters.map(({ check }) => (check ? CHECKS.get(check)! : undefined));
  const id = nativeId(name, signature);
  const made = new Native(name, id, signature, checks, body);
  NATIVES.set(id, made);
  return made;
}

export function nativesOf(...topics: Topic[]): Native[] {
  return topics.flatMap((topic) => Object.entries(topic).map(([declaration, body]) => native(declaration, body)));
}

/** Makes natives that close over values. Mutable state must be in a list or table among them, so that it branches. */
export function factory<Bound extends Value[]>(
  id: string,
  parameters: string,
  makeBody: (...bound: Bound) => NativeBody,
  makeTest?: (...bound: Bound) => Native['test'],
): (...bound: Bound) => Native {
  const signature = parseSignature(parameters)!;
  const checks = signature.parameters.map(({ check }) => (check ? CHECKS.get(check)! : undefined));
  const make = (...bound: Bound): Native => {
    const made = new Native(id, id, signature, checks, makeBody(...bound));
    made.bound = bound;
    made.test = makeTest?.(...bound);
    return made;
  };
  FACTORIES.set(id, make as unknown as (...bound: never[]) => Native);
  return make;
}
