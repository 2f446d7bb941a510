/** Making references, calling them, and finding names under them. */
import { fail } from '../../vm/base/errors.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import { type VariableDefinition, VariableKind } from '../names/definitions.ts';
import type { MoreAliases } from '../names/names.ts';
import { isName, partsOf } from '../names/spelling.ts';
import { activationFor } from './activations.ts';
import { callReference } from './dispatch.ts';
import { hiddenGlobal, load } from './storage.ts';
import { definitionsOf } from './story.ts';
import { activationOf, is, isReference, namesOf, referenceTo } from './values.ts';
import { getVariable } from './variables.ts';

/** It keeps the activation only if one of its functions needs it. */
export function functionReference(vm: Machine, names: readonly string[], activation: Value): Typed {
  const isScoped = (name: string): boolean =>
    definitionsOf(vm)
      .names.variantsOf(name)
      .some(({ scope }) => scope !== '');
  return referenceTo('function reference', names, activation && names.some(isScoped) ? activation : null);
}

/** `&x`: the reference that the variable holds, or else one to the variable. */
export function referToVariable(vm: Machine, variable: VariableDefinition, activation: Value): Outcome {
  vm.pushContinuation(referUnlessReference, variable.name, activationFor(variable.scope, activation));
  return getVariable(vm, variable, activation);
}

const referUnlessReference = continuation('anselme 1 refer', (_, value, name: string, activation: Value) =>
  isReference(value) ? value : referenceTo('variable reference', [name], activation),
);

export function dereference(vm: Machine, reference: Typed): Outcome {
  return getVariable(vm, definitionsOf(vm).variable(namesOf(reference)[0]), activationOf(reference));
}

/** The implicit call. Anything but a reference is left as it is. */
export function callIfReference(vm: Machine, value: Value): Outcome {
  if (typeof value !== 'object') return value;
  return is(value, 'function reference')
    ? callReference(vm, value)
    : is(value, 'variable reference')
      ? dereference(vm, value)
      : value;
}

/** Reads a variable, with the implicit call. */
export function readAndCall(vm: Machine, variable: VariableDefinition, activation: Value): Outcome {
  const value = variable.kind === VariableKind.Host ? undefined : load(vm, variable, activation);
  if (value !== undefined) return callIfReference(vm, value);
  vm.pushContinuation(thenCallIfReference);
  return getVariable(vm, variable, activation);
}

const thenCallIfReference = continuation('anselme 1 implicit call', (vm, value): Outcome => callIfReference(vm, value));

const aliasName = (fullName: string): string => `alias ${fullName}`;

/** The aliases that scripts have made as they ran. */
export function madeAliases({ world, branch }: Machine): MoreAliases {
  return (fullName) => {
    const variable = world.globals.own(`?${aliasName(fullName)}`);
    return variable && (branch.read(variable) as string | undefined);
  };
}

export function makeAlias(vm: Machine, reference: Typed, written: string): null {
  if (!isName(written)) fail(`an alias must be a name, and "${written}" is none`);
  const [name, ...others] = namesOf(reference);
  if (others.length > 0) fail(`an alias stands for one name, but this reference has ${others.length + 1}`);
  const alias = partsOf(written).join('.');
  const taken = definitionsOf(vm).names.aliases.get(alias) ?? madeAliases(vm)(alias) ?? name;
  if (taken !== name) fail(`the alias "${alias}" already stands for "${taken}"`);
  vm.branch.write(hiddenGlobal(vm, aliasName(alias)), name);
  return null;
}

/** What a name is under the functions of a reference: a variable, or else the full name of a function. */
export function findMember(vm: Machine, reference: Typed, written: string): VariableDefinition | string {
  const { names } = definitionsOf(vm);
  // The check keeps a string from spelling a private namespace.
  const parts = isName(written) ? partsOf(written) : undefined;
  const tried = parts ? namesOf(reference).map((name) => names.follow(name, parts, madeAliases(vm))) : [];
  const variable = tried.find((name) => names.variables.has(name));
  const found =
    variable === undefined ? tried.find((name) => names.functions.has(name)) : names.variables.get(variable);
  return found ?? fail(`"${written}" is not defined in "${namesOf(reference).join('" or "')}"`);
}

export function getMember(vm: Machine, reference: Typed, member: VariableDefinition | string): Outcome {
  const activation = activationOf(reference);
  return typeof member === 'string' ? functionReference(vm, [member], activation) : getVariable(vm, member, activation);
}

export function findVariable(vm: Machine, reference: Typed, written: string): VariableDefinition {
  const member = findMember(vm, reference, written);
  return typeof member === 'string' ? fail(`"${member}" is a function, where a variable is needed`) : member;
}
