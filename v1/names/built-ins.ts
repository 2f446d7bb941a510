/** The names of the library, which v1/library/ gives their meaning. */
import {
  BOOKMARK,
  type FunctionDefinition,
  functionDefinition,
  FunctionKind,
  type Parameter,
  REACHED,
  SEEN,
  type VariableDefinition,
  variableDefinition,
} from './definitions.ts';

// prettier-ignore
export const TYPE_NAMES = [
  'nil', 'number', 'string', 'pair', 'annotated', 'list', 'map', 'object', 'function reference', 'variable reference',
] as const;

export type TypeName = (typeof TYPE_NAMES)[number];

// prettier-ignore
const SIGNATURES = [
  '_+_(a::number, b::number)', '_-_(a::number, b::number)', '_*_(a::number, b::number)', '_/_(a::number, b::number)',
  '_//_(a::number, b::number)', '_%_(a::number, b::number)', '_^_(a::number, b::number)', '-_(a::number)',
  '_<_(a::number, b::number)', '_<=_(a::number, b::number)', '_>_(a::number, b::number)', '_>=_(a::number, b::number)',
  '_+_(a::string, b::string)', 'len(s::string)', 'rand(a::number, b::number)', 'rand(a::number)', 'rand()',

  '_==_(a, b)', '_!=_(a, b)', '!_(a)', '_;_(a, b)', '_;(a)', '_=_(a, b)', 'name(p::pair)', 'value(p::pair)',
  '_::_(a, b)', 'annotation(v::annotated)', 'unannotated(v)', 'type(v)', 'is a(v, t)', 'constant(v)', '{}(v)',
  'error(m::string)',

  '()(l::list, i::number)', '()(l::list, i::number) := v', 'len(l::list)', 'insert(l::list, v)',
  'insert(l::list, i::number, v)', 'remove(l::list)', 'remove(l::list, i::number)', 'find(l::list, v)',
  'concat(l::list, separator=""::string)', '()(l::map, k)', '()(l::map, k) := v', '()(l::map, k) := v::nil',

  '_._(r::function reference, name::string)', '_._(r::function reference, name::string) := v',
  '_._(r::object, name::string)', '_._(r::object, name::string) := v', '()(fn::function reference, l...)',
  '_!(fn::function reference)', '_!(fn::variable reference)', '&_(fn::function reference)', '&_(v::variable reference)',
  'next(l...)', 'cycle(l...)', 'random(l...)',
  'alias(ref::function reference, alias::string)', 'alias(ref::variable reference, alias::string)',
] as const;

/** It is also the `namespace` of the function's definition. */
export type BuiltInSignature = (typeof SIGNATURES)[number];

export function builtInVariables(): VariableDefinition[] {
  const types = TYPE_NAMES.map((name) => variableDefinition(name, { literal: name }));
  return [...types, variableDefinition('pi', { literal: 3.1415926535898 })];
}

export function builtInFunctions(): FunctionDefinition[] {
  return SIGNATURES.map((signature) => {
    const [, name, list, assigned] = /^(.+)\((.*)\)(?: := (.*))?$/.exec(signature)!;
    return functionDefinition(name, FunctionKind.BuiltIn, {
      namespace: signature,
      parameters: list ? list.split(', ').map(readParameter) : [],
      isVariadic: list.endsWith('...'),
      assigned: assigned ? readParameter(assigned) : undefined,
    });
  });
}

function readParameter(written: string): Parameter {
  return { name: /^\w+/.exec(written)![0], hasDefault: written.includes('='), type: written.split('::')[1] };
}

export type Language = 'en' | 'fr';

type Aliases = readonly (readonly [alias: string, name: string])[];

/** These exist in every namespace that has the counter. */
// prettier-ignore
export const COUNTER_ALIASES: Record<Language, Aliases> = {
  en: [['seen', SEEN], ['checkpoint', BOOKMARK], ['reached', REACHED]],
  fr: [['vu', SEEN], ['checkpoint', BOOKMARK], ['atteint', REACHED]],
};

// prettier-ignore
export const FRENCH_ALIASES: Aliases = [
  ['nul', 'nil'], ['nombre', 'number'], ['texte', 'string'], ['liste', 'list'], ['paire', 'pair'],
  ['annoté', 'annotated'],
  ['référence de fonction', 'function reference'], ['référence de variable', 'variable reference'],
  ['réference de fonction', 'function reference'], ['réference de variable', 'variable reference'],
  ['nom', 'name'], ['valeur', 'value'], ['est un', 'is a'], ['non annoté', 'unannotated'], ['erreur', 'error'],
  ['longueur', 'len'], ['ajouter', 'insert'], ['retirer', 'remove'], ['trouver', 'find'],
  ['aléa', 'rand'], ['aléatoire', 'random'], ['séquence', 'next'], ['cycler', 'cycle'],
];
