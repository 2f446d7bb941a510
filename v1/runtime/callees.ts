/** A function's definition, with what each call of it needs looked up once. */
import { cached } from '../../vm/base/cached.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Native } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
import {
  constraintOf,
  countersOf,
  type FunctionDefinition,
  functionDefinition,
  FunctionKind,
  join,
  type Parameter,
  type VariableDefinition,
} from '../names/definitions.ts';
import { hostSignature } from '../names/host-signature.ts';
import type { Definitions } from './definitions.ts';
import { hostFunctionsNamed } from './host.ts';

/** The name of a type, the hidden variable that holds a script's constraint, or the check of a host function. */
export type Constraint = string | VariableDefinition | ((value: Value) => boolean);

export class Callee {
  /** The assignment parameter is the last. */
  readonly parameters: readonly Parameter[];
  /** The full names of their variables. */
  readonly variables: readonly string[];
  /** `👁️`, and then `🔖` or for a checkpoint `🏁`. */
  readonly counters: readonly VariableDefinition[];
  constraints: readonly (Constraint | undefined)[] = [];

  constructor(
    readonly definition: FunctionDefinition,
    readonly native?: Native,
  ) {
    const { parameters, assigned, namespace } = definition;
    this.parameters = assigned ? [...parameters, assigned] : parameters;
    this.variables = this.parameters.map(({ name }) => join(namespace, name));
    this.counters = countersOf(definition);
  }
}

/** The variants of a full name that the story and the library have. */
export function calleesOf({ callees, names }: Definitions, name: string): readonly Callee[] {
  return cached(callees, name, () =>
    names.variantsOf(name).map((definition) => {
      const callee = new Callee(definition);
      callee.constraints = callee.parameters.map(
        ({ type }, i) => type ?? names.variables.get(constraintOf(callee.variables[i])),
      );
      return callee;
    }),
  );
}

/** The one candidate of a call, if positional arguments need no dispatch to reach it. The game defines only in the root. */
export function onlyCallee(definitions: Definitions, [name, ...others]: readonly string[]): Callee | null {
  const [callee, rival] = calleesOf(definitions, name) as (Callee | undefined)[];
  if (!callee || rival || others.length > 0 || !name.includes('.') || callee.constraints.some(Boolean)) return null;
  const { isVariadic, assigned } = callee.definition;
  return isVariadic || assigned ? null : callee;
}

const HOST_CALLEES = new WeakMap<Native, Callee>();

export function hostCalleesOf(vm: Machine, name: string): Callee[] {
  return hostFunctionsNamed(vm, name).map((native) =>
    cached(HOST_CALLEES, native, () => {
      const callee = new Callee(functionDefinition(name, FunctionKind.Host, hostSignature(native.signature)), native);
      callee.constraints = native.checks.map((check) => (check instanceof Native ? check.test : undefined));
      return callee;
    }),
  );
}
