/**
 * The main thread of `anselme serve`: JSON-RPC on standard input and output, one message a line.
 *
 * The story plays in a worker. A call back to the game must be able to block it, as `eval`, a timer or a merge cannot
 * wait for a promise, and the protocol has to go on meanwhile.
 */
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import { createJSONRPCErrorResponse, JSONRPCClient, JSONRPCErrorCode, JSONRPCServer } from 'json-rpc-2.0';
import type { JSONRPCRequest, JSONRPCResponse } from 'json-rpc-2.0';
import { messageOf } from '../../vm/base/errors.ts';
import type { Delivery } from './game.ts';

/** It refuses other encodings, and drops a byte order mark. */
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Serves until the input ends or the worker does, and gives the exit status. */
export async function relay(): Promise<number> {
  const deliveryCount = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(realpathSync(process.argv[1]), { argv: process.argv.slice(2), workerData: deliveryCount });
  let lastCall = 0;

  function deliver(delivery: Delivery): void {
    worker.postMessage(delivery);
    Atomics.add(deliveryCount, 0, 1);
    Atomics.notify(deliveryCount, 0);
  }

  const story = new JSONRPCClient((request: JSONRPCRequest) => deliver({ request, lastCall }));
  worker.on('message', (message: JSONRPCRequest | JSONRPCResponse) => {
    if (!('method' in message)) return story.receive(message);
    if (typeof message.id === 'number') lastCall = message.id;
    write(message);
  });

  // Every error goes to the game as a response, so it is not logged as well.
  const server = new JSONRPCServer({ errorListener: () => {} });
  server.applyMiddleware(async (_, { id, method, params }) => {
    const result: unknown = await story.request(method, params);
    return id === undefined ? null : { jsonrpc: '2.0', id, result };
  });

  async function receive(payload: unknown): Promise<void> {
    const messages = (Array.isArray(payload) ? payload : [payload]).map((item) => ({ ...(item as object) }));
    for (const answer of messages.filter(isAnswer)) deliver({ answer });
    const requests = messages.filter((message) => !isAnswer(message)) as JSONRPCRequest[];
    if (requests.length === 0 && messages.length > 0) return;
    const response = await server.receive(requests);
    // The library answers a batch of one without its brackets.
    if (response) write(Array.isArray(payload) && messages.length > 0 ? [response].flat() : response);
  }

  // Latin-1 keeps the bytes of a line as they are, and no Unicode line separator in a text can end the line.
  const lines = createInterface({ input: process.stdin.setEncoding('latin1') });
  lines.on('close', () => deliver({ isLast: true }));
  lines.on('line', (line) => {
    try {
      const json = UTF8.decode(Buffer.from(line, 'latin1'));
      // Cloning refuses what is nested too deeply to reach the worker.
      if (json.trim()) void receive(structuredClone(JSON.parse(json)));
    } catch (error) {
      const message = `a message is one line of JSON in UTF-8: ${messageOf(error)}`;
      write(createJSONRPCErrorResponse(null, JSONRPCErrorCode.ParseError, message));
    }
  });

  const [status] = (await once(worker, 'exit')) as [number];
  process.stdin.destroy();
  return status;
}

/** An answer may lack its result, since Lua cannot put nil in a table. */
function isAnswer(message: object): message is JSONRPCResponse {
  return 'id' in message && !('method' in message) && !('params' in message);
}

function write(message: object): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}
