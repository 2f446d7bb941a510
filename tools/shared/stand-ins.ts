/** Stand-ins for the names that a game defines, so that a story can be played without its game. */
import type { State } from '../../runtime/index.ts';
import { printSignature } from '../../vm/code/signature.ts';
import { parseSignature, type WrittenSignature } from '../../vm/code/written-signature.ts';
import { hostName } from './host-declarations.ts';

/** For some names of the game, what gives the value of the variable, or the result of each call of the function. */
export type Answers = ReadonlyMap<string, (root: State) => unknown>;

/**
 * A declaration is `name` or `name(parameters)`. Without an answer, a variable is nil, and a function does nothing and
 * gives nil.
 */
export function defineStandIns(state: State, declarations: readonly string[] = [], answers?: Answers): void {
  // A check of the game's own would refuse everything once it has a stand-in, so only the library's are kept.
  const isKnown = (check: string | undefined): boolean => check !== undefined && state.defined(check);
  const standIns = new Map<string, [name: string, parameters?: string]>();
  for (const declaration of declarations) {
    const name = hostName(declaration);
    const signature = parseSignature(declaration.trim().slice(name.length).trim());
    // Variants that only those checks told apart would be ambiguous, so one stands for them all.
    const shape = signature?.parameters.map(({ check }) => (isKnown(check) ? check : ''));
    standIns.set(JSON.stringify([name, shape, signature?.assigns]), [
      name,
      signature && parametersOf(signature, isKnown),
    ]);
  }
  for (const [name, parameters] of standIns.values()) {
    const answer = (): unknown => answers?.get(name)?.(state) ?? null;
    if (parameters === undefined) state.define(name, answer());
    else state.define(name, parameters, answer);
  }
}

/** The parameter list of a stand-in. A default may need the game too, so each becomes nil. */
function parametersOf(signature: WrittenSignature, keeps: (check?: string) => boolean): string {
  const parameters = signature.parameters.map((parameter) =>
    parameter.default === undefined ? parameter : { ...parameter, default: '()' },
  );
  return printSignature({ ...signature, parameters }, (i) =>
    keeps(parameters[i].check) ? parameters[i].check : undefined,
  );
}
