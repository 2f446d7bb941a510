/** References and objects. */
import { fail } from '../../vm/base/errors.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import { type VariableDefinition, VariableKind } from '../names/definitions.ts';
import { callReference } from '../runtime/dispatch.ts';
import { dereference, findMember, findVariable, getMember, makeAlias } from '../runtime/references.ts';
import { activationOf, classOf, entriesOf, fromStored, namesOf, toStored } from '../runtime/values.ts';
import { setVariable } from '../runtime/variables.ts';
import { restOf, type Topic } from './body.ts';
import { setEntry } from './collections.ts';

/** An attribute goes by the real name of its variable within the class. */
function attributeFor({ name }: VariableDefinition, object: Typed): string {
  const prefix = `${namesOf(classOf(object))}.`;
  return name.startsWith(prefix) ? name.slice(prefix.length) : name;
}

export const references = {
  '_._(r::function reference, name::string)': ({ vm }, reference: Typed, name: string) =>
    getMember(vm, reference, findMember(vm, reference, name)),
  '_._(r::function reference, name::string) := v': ({ vm }, reference: Typed, name: string, value: Value) =>
    setVariable(vm, findVariable(vm, reference, name), activationOf(reference), value),
  '_._(r::object, name::string)'({ vm }, object: Typed, name: string) {
    const member = findMember(vm, classOf(object), name);
    const own = typeof member === 'string' ? undefined : entriesOf(object, vm.branch).get(attributeFor(member, object));
    return own ? fromStored(own.value) : getMember(vm, classOf(object), member);
  },
  '_._(r::object, name::string) := v'({ vm }, object: Typed, name: string, value: Value) {
    const variable = findVariable(vm, classOf(object), name);
    if (variable.kind === VariableKind.Constant) fail(`cannot assign to the attribute "${name}": it is a constant`);
    setEntry(vm, object, attributeFor(variable, object), toStored(value));
    return value;
  },

  '()(fn::function reference, l...)': ({ vm }, reference: Typed, args: Value) =>
    callReference(vm, reference, restOf(vm, args)),
  '_!(fn::function reference)': ({ vm }, reference: Typed) => callReference(vm, reference),
  '_!(fn::variable reference)': ({ vm }, reference: Typed) => dereference(vm, reference),
  '&_(fn::function reference)': ({ given }) => given[0],
  '&_(v::variable reference)': ({ given }) => given[0],

  'alias(ref::function reference, alias::string)': ({ vm }, reference: Typed, alias: string) =>
    makeAlias(vm, reference, alias),
  'alias(ref::variable reference, alias::string)': ({ vm }, reference: Typed, alias: string) =>
    makeAlias(vm, reference, alias),
} satisfies Topic;
