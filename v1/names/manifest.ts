/** A file's definitions as its bytecode holds them: JSON of nested arrays, whose fields are only ever added to. */
import { BytecodeError } from '../../vm/base/errors.ts';
import type { Language } from './built-ins.ts';
import {
  type FunctionDefinition,
  FunctionKind,
  functionDefinition,
  type Literal,
  type Parameter,
  type VariableDefinition,
  variableDefinition,
  type VariableKind,
} from './definitions.ts';

export interface Manifest {
  readonly language: Language | undefined;
  /** Without the counters, which follow from the functions. */
  readonly variables: VariableDefinition[];
  /** In the order of the file. */
  readonly functions: FunctionDefinition[];
  readonly aliases: [alias: string, name: string][];
}

/** JSON has no infinity, so a number that large is no literal. */
export function isStorable(literal: Literal): boolean {
  return typeof literal !== 'number' || Number.isFinite(literal);
}

type StoredVariable = [name: string, VariableKind, scope: string, isConstrained: number, revision: number, Literal?];
type StoredParameter = [name: string, hasDefault: number, alias?: string];
type StoredFunction = [name: string, FunctionKind, scope: string, firstLine: number, lastLine: number, ...Details];
type Details = [] | [owner: string, tagLines: number] | SignatureDetails;
type SignatureDetails = [namespace: string, isVariadic: number, StoredParameter[], assigned?: StoredParameter];
type Stored = [Language | '', StoredVariable[], StoredFunction[], Manifest['aliases']];

export function writeManifest({ language, variables, functions, aliases }: Manifest): string {
  const stored: Stored = [language ?? '', variables.map(writeVariable), functions.map(writeFunction), aliases];
  return JSON.stringify(stored);
}

export function readManifest(text: string): Manifest {
  try {
    const [language, variables, functions, aliases] = JSON.parse(text) as Stored;
    return {
      language: language === 'en' || language === 'fr' ? language : undefined,
      variables: variables.map(readVariable),
      functions: functions.map(readFunction),
      aliases: aliases.map(([alias, name]) => [alias, name]),
    };
  } catch (cause) {
    throw new BytecodeError('cannot load this bytecode: its list of definitions is damaged', { cause });
  }
}

function writeVariable({ name, kind, scope, isConstrained, revision, literal }: VariableDefinition): StoredVariable {
  const stored: StoredVariable = [name, kind, scope, Number(isConstrained), revision];
  if (literal !== undefined) stored.push(literal);
  return stored;
}

function readVariable([name, kind, scope, isConstrained, revision, literal]: StoredVariable): VariableDefinition {
  return variableDefinition(name, { kind, scope, isConstrained: isConstrained === 1, revision, literal });
}

function writeFunction(definition: FunctionDefinition): StoredFunction {
  const { name, kind, scope, firstLine, lastLine } = definition;
  return [name, kind, scope, firstLine, lastLine, ...detailsOf(definition)];
}

function detailsOf({
  kind,
  namespace,
  owner,
  tagLines,
  parameters,
  isVariadic,
  assigned,
}: FunctionDefinition): Details {
  if (kind === FunctionKind.Checkpoint) return [owner, tagLines];
  if (kind === FunctionKind.Scene || kind === FunctionKind.Class) return [];
  const details: SignatureDetails = [namespace, Number(isVariadic), parameters.map(writeParameter)];
  if (assigned) details.push(writeParameter(assigned));
  return details;
}

function readFunction([name, kind, scope, firstLine, lastLine, ...details]: StoredFunction): FunctionDefinition {
  const place = { scope, firstLine, lastLine };
  if (details.length === 0) return functionDefinition(name, kind, place);
  if (details.length === 2)
    return functionDefinition(name, kind, { ...place, owner: details[0], tagLines: details[1] });
  const [namespace, isVariadic, parameters, assigned] = details;
  return functionDefinition(name, kind, {
    ...place,
    namespace,
    isVariadic: isVariadic === 1,
    parameters: parameters.map(readParameter),
    assigned: assigned && readParameter(assigned),
  });
}

function writeParameter({ name, hasDefault, alias }: Parameter): StoredParameter {
  return alias === undefined ? [name, Number(hasDefault)] : [name, Number(hasDefault), alias];
}

function readParameter([name, hasDefault, alias]: StoredParameter): Parameter {
  return { name, alias, hasDefault: hasDefault === 1, type: undefined };
}
