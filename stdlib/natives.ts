/** How the library declares its functions, and how saves find them again. */
import { parseSignature } from '../vm/code/written-signature.ts';
import { Native, type NativeBody } from '../vm/values/functions.ts';
import type { Value } from '../vm/values/values.ts';

/** One topic of the library: for each signature, written as in the language, its body. */
export type Topic = Readonly<Record<string, NativeBody>>;

/** Natives, and factories of natives, by id. An id is a name and its parameters' names and checks, and never changes. */
export const NATIVES = new Map<string, Native>();
export const FACTORIES = new Map<string, (...bound: never[]) => Native>();

/** The checks that signatures may name, by their code. */
export const CHECKS = new Map<string, Native>();

/** A parameter that defaults to the attached block. Its native gets undefined, and fetches the block itself. */
export const BLOCK = 'attached block(keep return=true)';

export function native(declaration: string, body: NativeBody): Native {
  const open = declaration.indexOf('(');
  const name = declaration.slice(0, open);
  const signature = parseSignature(declaration.slice(open))!;
  const checks = signature.parameters.map(({ check }) => (check ? CHECKS.get(check)! : undefined));
  const id =
    name + signature.parameters.map((p) => `,${p.name}:${p.check ?? ''}`).join('') + (signature.assigns ? '=' : '');
  const made = new Native(name, id, signature, checks, body);
  NATIVES.set(id, made);
  return made;
}

export function nativesOf(...topics: Topic[]): Native[] {
  return topics.flatMap((topic) => Object.entries(topic).map(([declaration, body]) => native(declaration, body)));
}

/** Makes natives that close over values. Whatever changes must be in a list or table among them, so that it branches. */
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
