/**
 * The names by which bytecode reaches the runtime of Anselme 1. A free name of a routine is one of these:
 *
 *     :inn.gold         a variable that exists once, which is called if it holds a reference
 *     &inn.gold         the same without that call
 *     $sum              a variable of the bytecode, for a local or for the compiler's own use
 *     #[["mood",1]]     tags that are all literals, as a JSON array of their keys and values
 *     @call: inn.pay    an *operation*: a native function, named by a verb and what that acts on
 *
 * Stored programs and snapshots hold these names, so a verb never changes its meaning.
 */

/** These act on a variable. Their first argument is the current activation, which has the scoped variables. */
export type VariableVerb = 'read' | 'get' | 'set' | 'refer' | 'peek';

/**
 * These act on the full names of some functions, and also take the activation first. One that ends in `=` takes an
 * assigned value last.
 */
export type CallVerb = `${CallForm}${'' | '='}` | 'reference';

/** `f(…)`, a bare `f`, an operator, `e(…)` and `e!`. */
export type CallForm = 'call' | 'enter' | 'operate' | 'index' | 'bang';

/** These act on a name that is looked up as the program runs. */
export type LateVerb = 'find' | 'find value' | 'find reference' | 'find and set';

/** These act on a checkpoint, and take the activation. */
export type CheckpointVerb = 'reach' | 'complete';

// prettier-ignore
export type PlainVerb =
  | 'true' | 'equal' | 'called' | 'list' | 'append' | 'map' | 'tags' | 'finish'
  | 'line' | 'say' | 'offers' | 'capture' | 'hole' | 'subtext'
  | 'seeking' | 'resumed' | 'resumed tags' | 'resume choice';

export type Verb = VariableVerb | CallVerb | LateVerb | CheckpointVerb | PlainVerb;

export const OPERATION_SIGN = '@';
export const VARIABLE_SIGN = ':';
export const UNCALLED_SIGN = '&';
export const LOCAL_SIGN = '$';
export const TAGS_SIGN = '#';

/** The parameter through which the code under a scoped function gets its activation. */
export const ACTIVATION = `${LOCAL_SIGN}(activation)`;

/** As the first subject of a call, it says that the others are the parts of a name to look up as the program runs. */
export const LATE_SIGN = '?';

const LIST_SEPARATOR = '\n';

export function operationName(verb: Verb, ...subjects: readonly string[]): string {
  return OPERATION_SIGN + (subjects.length === 0 ? verb : `${verb}: ${subjects.join(LIST_SEPARATOR)}`);
}

export function readOperationName(name: string): [verb: string, subjects: string[]] {
  const colon = name.indexOf(': ');
  return colon < 0 ? [name.slice(1), []] : [name.slice(1, colon), name.slice(colon + 2).split(LIST_SEPARATOR)];
}

/** The name in the bytecode of a `Local` variable. */
export function localName({ name, scope }: { readonly name: string; readonly scope: string }): string {
  return LOCAL_SIGN + name.slice(scope.length + 1);
}
