/** The parameters of requests. A name means the same in every method. */
import { JSONRPCErrorCode, JSONRPCErrorException } from 'json-rpc-2.0';
import type { BranchOptions, StateOptions } from '../../index.ts';

// prettier-ignore
const TYPES = {
  state: 'number', index: 'number', budget: 'number', events: 'number', seconds: 'number', watch: 'number',
  seed: 'number', history: 'number',
  name: 'string', parameters: 'string', code: 'string', program: 'string', file: 'string', bytes: 'string',
  id: 'string', tag: 'string', isolation: 'string', language: 'string',
  async: 'boolean', raw: 'boolean', onConflict: 'boolean', merged: 'boolean',
  tags: 'object', limits: 'object', programs: 'array', handles: 'array', value: 'any',
} as const;

interface Types {
  number: number;
  string: string;
  boolean: boolean;
  object: object;
  array: unknown[];
  any: unknown;
}

/** Those that a method marks with `?` may be missing. */
export type Params = { [Name in keyof typeof TYPES]: Types[(typeof TYPES)[Name]] } & Pick<BranchOptions, 'isolation'> &
  Pick<StateOptions, 'language'>;

export function invalidParams(message: string): never {
  throw new JSONRPCErrorException(message, JSONRPCErrorCode.InvalidParams);
}

/** Checks what a request gives against a declaration such as `step(budget?)`. Every method also takes `state`. */
export function readParams(declaration: string, given: unknown): Params {
  const refuse = (reason: string): never => invalidParams(`${declaration}: ${reason}`);
  // Lua writes an empty table as an array, and C# a missing field as null.
  const entries = Object.entries(given ?? {}).filter(([, value]) => value !== null);
  if (typeof (given ?? {}) !== 'object' || (Array.isArray(given) && given.length > 0)) refuse('params is an object');

  const declared = ['state?', ...declaration.match(/\w+\??/g)!.slice(1)];
  for (const [name, value] of entries) {
    if (!declared.includes(name) && !declared.includes(`${name}?`)) refuse(`there is no parameter "${name}"`);
    const type = TYPES[name as keyof typeof TYPES];
    const found = Array.isArray(value) ? 'array' : typeof value;
    if (type !== 'any' && found !== type) refuse(`"${name}" must be of type ${type}, not ${found}`);
  }
  const params = Object.fromEntries(entries);
  const missing = declared.find((name) => !name.endsWith('?') && !Object.hasOwn(params, name));
  return missing ? refuse(`"${missing}" is missing`) : (params as Params);
}
