/** How the library declares its functions, and how saves find them again. */
import { once } from '../vm/base/once.ts';
import { parseSignature, type WrittenSignature } from '../vm/code/written-signature.ts';
import { type Checks, Native, type NativeBody } from '../vm/values/functions.ts';
import type { Value } from '../vm/values/values.ts';

/** One topic of the library: for each signature, written as in the language, its body. */
export type Topic = Readonly<Record<string, NativeBody>>;

/** A native's name, and what gives the native. Reading every signature at start-up would be most of its cost. */
export type Declared = readonly [name: string, get: () => Native];

const DECLARED: Declared[] = [];

/** An id starts with the name, so this makes only a few natives. */
export function nativeWithId(id: string): Native | undefined {
  return DECLARED.find(([name, get]) => id.startsWith(name) && get().id === id)?.[1]();
}

export function allNatives(): Native[] {
  return DECLARED.map(([, get]) => get());
}

/** The factories of natives, by id. */
export const FACTORIES = new Map<string, (...bound: never[]) => Native>();

/** The checks that signatures may name, by their code. */
export const CHECKS = new Map<string, () => Native>();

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

function readParameters(parameters: string): [WrittenSignature, Checks] {
  const signature = parseSignature(parameters)!;
  return [signature, signature.parameters.map(({ check }) => (check ? CHECKS.get(check)!() : undefined))];
}

export function native(declaration: string, body: NativeBody, test?: Native['test']): Declared {
  const open = declaration.indexOf('(');
  const name = declaration.slice(0, open);
  const get = once(() => {
    const [signature, checks] = readParameters(declaration.slice(open));
    const made = new Native(name, nativeId(name, signature), signature, checks, body);
    made.test = test;
    return made;
  });
  DECLARED.push([name, get]);
  return [name, get];
}

export function nativesOf(...topics: Topic[]): Declared[] {
  return topics.flatMap((topic) => Object.keys(topic).map((declaration) => native(declaration, topic[declaration])));
}

/** Makes natives that close over values. Mutable state must be in a list or table among them, so that it branches. */
export function factory<Bound extends Value[]>(
  id: string,
  parameters: string,
  makeBody: (...bound: Bound) => NativeBody,
  makeTest?: (...bound: Bound) => Native['test'],
): (...bound: Bound) => Native {
  const read = once(() => readParameters(parameters));
  const make = (...bound: Bound): Native => {
    const [signature, checks] = read();
    const made = new Native(id, id, signature, checks, makeBody(...bound));
    made.bound = bound;
    made.test = makeTest?.(...bound);
    return made;
  };
  FACTORIES.set(id, make as unknown as (...bound: never[]) => Native);
  return make;
}
