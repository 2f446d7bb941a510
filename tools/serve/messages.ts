/**
 * Tells the messages of JSON-RPC 2.0 apart, and writes responses. The library's server is not used because it leaves
 * some invalid requests unanswered, and answers a batch of one without its brackets.
 */
import type { JSONRPCResponse } from 'json-rpc-2.0';
import type { Node } from 'jsonc-parser';
import { jsonc } from '../shared/libraries.ts';

export interface Message {
  readonly fields: Readonly<Record<string, unknown>>;
  /** The JSON of the id to respond with, which is `null` unless the message has a valid one. */
  readonly id: string;
}

/** It refuses other encodings, and drops a byte order mark. */
const UTF8 = new TextDecoder('utf-8', { fatal: true });

const isId = (id: unknown): boolean => id === null || typeof id === 'string' || typeof id === 'number';

/** The messages of one line. Throws if it is not JSON in UTF-8. */
export function parseLine(line: Uint8Array): { messages: Message[]; isBatch: boolean } {
  const json = UTF8.decode(line);
  if (json.trim() === '') return { messages: [], isBatch: false };
  const payload: unknown = JSON.parse(json);
  // An empty array is not a batch, but one invalid request.
  const isBatch = Array.isArray(payload) && payload.length > 0;
  let tree: Node | undefined;

  const messages = (isBatch ? payload : [payload]).map((item: unknown, index): Message => {
    const fields = (typeof item === 'object' && item !== null ? item : {}) as Message['fields'];
    const { id } = fields;
    if (typeof id !== 'number' || Math.abs(id) <= Number.MAX_SAFE_INTEGER) {
      return { fields, id: JSON.stringify(isId(id) ? id : null) };
    }
    // An id must come back unchanged, and a 64-bit one has lost digits as a number.
    const { offset, length } = jsonc().findNodeAtLocation(
      (tree ??= jsonc().parseTree(json)!),
      isBatch ? [index, 'id'] : ['id'],
    )!;
    return { fields, id: json.slice(offset, offset + length) };
  });
  return { messages, isBatch };
}

/** Whether a message is meant as an answer to a call. It may lack its result, since Lua cannot put nil in a table. */
export function isAnswer({ fields }: Message, isAwaited: boolean): boolean {
  if (!('id' in fields) || 'method' in fields || 'params' in fields) return false;
  const isBare = Object.keys(fields).every((key) => key === 'jsonrpc' || key === 'id');
  return 'result' in fields || 'error' in fields || (isBare && isAwaited);
}

/** Why a message is not a valid request, if it is not. */
export function requestFault({ fields: { jsonrpc, method, params, id } }: Message): string | undefined {
  if (typeof method !== 'string') return 'a request is an object with a "method", which is a string';
  if (jsonrpc !== '2.0') return 'a request has "jsonrpc": "2.0"';
  // Null is let through, since C# writes a missing field that way.
  if (params !== undefined && typeof params !== 'object') return '"params" is an object';
  return id === undefined || isId(id) ? undefined : '"id" is a string, a number or null';
}

export function printResponse(id: string, { result, error }: JSONRPCResponse): string {
  const outcome = error ? `"error":${JSON.stringify(error)}` : `"result":${JSON.stringify(result ?? null)}`;
  return `{"jsonrpc":"2.0","id":${id},${outcome}}`;
}
