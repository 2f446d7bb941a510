/** Stand-ins for the names that a game defines, so that a story can be played without its game. */
import type { State } from '../../runtime/api.ts';
import { parseSignature, type WrittenSignature } from '../../stdlib/signature.ts';

/** A declaration is `name` or `name(parameters)`. A variable is nil, and a function does nothing and gives nil. */
export function defineStandIns(state: State, declarations: readonly string[] = []): void {
  // A check of the game's own would refuse everything once it has a stand-in, so only the library's are kept.
  const isKnown = (check: string): boolean => state.defined(check);
  const standIns = declarations.map((declaration): [string, string?] => {
    const name = hostName(declaration);
    const signature = parseSignature(declaration.trim().slice(name.length).trim());
    return [name, signature && parametersOf(signature, isKnown)];
  });
  for (const [name, parameters] of standIns) {
    if (parameters === undefined) state.define(name, null);
    else state.define(name, parameters, () => null);
  }
}

export function hostName(declaration: string): string {
  return declaration.split('(')[0].trim();
}

function parametersOf({ parameters, assigns, variadic }: WrittenSignature, keeps: (check: string) => boolean): string {
  const written = parameters.map(
    ({ name, check, default: code }) =>
      name + (check !== undefined && keeps(check) ? `::${check}` : '') + (code === undefined ? '' : '=()'),
  );
  const assigned = assigns ? ` = ${written.pop()}` : '';
  return `(${[...written, ...(variadic ? ['...'] : [])].join(', ')})${assigned}`;
}
