/**
 * What a story defines.
 *
 * This folder knows the names of Anselme 1, and is shared by its compiler and its runtime. These invariants hold:
 *
 * - A definition goes by its *full name*, such as `town.inn.gold`. Saves and references hold nothing else.
 * - The namespace of a function with a parameter list is its full name and its signature, such as `inn.pay(sum)`. No
 *   script can write that, which makes it private.
 */

/** A value that is known without running anything. */
export type Literal = null | number | string;

export const enum VariableKind {
  /** It exists once, or once for each call of the function that is its `scope`. */
  Ordinary,
  Constant,
  /** A scoped variable that only its function's own lines see, so that it can be a variable of the bytecode. */
  Local,
  /** It holds the constraint of another variable. */
  Constraint,
  Host,
}

export interface VariableDefinition {
  readonly name: string;
  readonly kind: VariableKind;
  /** The namespace of the innermost scoped function around it, or ''. */
  readonly scope: string;
  /** Its first value. Without one, the routine `initialiserOf(name)` computes it. */
  readonly literal?: Literal;
  /** Whether the variable `constraintOf(name)` guards its values. */
  readonly isConstrained: boolean;
  /** For a constant or a constraint, a hash of its code. A snapshot then keeps no value that a patch has outdated. */
  readonly revision: number;
}

export const enum FunctionKind {
  /** One without a parameter list, which counts its calls and can resume. */
  Scene,
  Class,
  Checkpoint,
  /** One whose variables are made anew for each call. */
  Scoped,
  /** A scoped one whose variables are all `Local`. */
  Plain,
  BuiltIn,
  Host,
}

export interface Parameter {
  readonly name: string;
  readonly alias?: string;
  readonly hasDefault: boolean;
  /** For a built-in function, the name of the type that it takes. Others keep their constraint with its variable. */
  readonly type?: string;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** Whether the last parameter takes all further arguments. */
  readonly isVariadic: boolean;
  readonly assigned?: Parameter;
}

export interface FunctionDefinition extends Signature {
  readonly name: string;
  readonly kind: FunctionKind;
  /** It is unique, and names the routine too. */
  readonly namespace: string;
  /** The namespace of the innermost scoped function around it, or ''. */
  readonly scope: string;
  /** For a checkpoint: the namespace of its function, and how many tag lines there are between the two. */
  readonly owner: string;
  readonly tagLines: number;
  /** The lines of its file that its body spans. */
  readonly firstLine: number;
  readonly lastLine: number;
}

const NO_PARAMETERS: Signature = { parameters: [], isVariadic: false };

export const SEEN = '👁️';
export const BOOKMARK = '🔖';
export const REACHED = '🏁';

export function join(namespace: string, name: string): string {
  return namespace === '' ? name : `${namespace}.${name}`;
}

export function isScoped({ kind }: FunctionDefinition): boolean {
  return kind === FunctionKind.Scoped || kind === FunctionKind.Plain;
}

export function variableDefinition(name: string, more?: Partial<VariableDefinition>): VariableDefinition {
  return {
    name,
    kind: VariableKind.Ordinary,
    scope: '',
    literal: undefined,
    isConstrained: false,
    revision: 0,
    ...more,
  };
}

export function functionDefinition(
  name: string,
  kind: FunctionKind,
  more?: Partial<FunctionDefinition>,
): FunctionDefinition {
  const place = { namespace: name, scope: '', owner: '', tagLines: 0, firstLine: 0, lastLine: 0 };
  return { name, kind, ...NO_PARAMETERS, assigned: undefined, ...place, ...more };
}

/** The variables that the namespace of a function, class or checkpoint starts with. */
export function countersOf(definition: FunctionDefinition): VariableDefinition[] {
  const { kind, namespace } = definition;
  const scope = isScoped(definition) ? namespace : definition.scope;
  const counter = (name: string, literal: Literal): VariableDefinition =>
    variableDefinition(join(namespace, name), { scope, literal });
  return [counter(SEEN, 0), kind === FunctionKind.Checkpoint ? counter(REACHED, 0) : counter(BOOKMARK, null)];
}

/** The fewest and the most arguments that a signature takes. */
export function arityOf({ parameters, isVariadic }: Signature): [least: number, most: number] {
  const fixed = isVariadic ? parameters.slice(0, -1) : parameters;
  return [fixed.filter(({ hasDefault }) => !hasDefault).length, isVariadic ? Infinity : parameters.length];
}

// The compiler derives these names from those of a script. Each has a sign that no script can put in a name.
export const initialiserOf = (variable: string): string => `${variable} =`;
export const constraintOf = (variable: string): string => `${variable} ::`;
export const tagLineOf = (checkpoint: string, depth: number): string => `${checkpoint} #${depth}`;
