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
import { createJSONRPCErrorResponse, JSONRPCErrorCode } from 'json-rpc-2.0';
import type { JSONRPCRequest, JSONRPCResponse } from 'json-rpc-2.0';
import { messageOf } from '../../vm/base/errors.ts';
import type { Delivery } from './game.ts';
import { isAnswer, type Message, parseLine, printResponse, requestFault } from './messages.ts';

const TOO_DEEP = 'this message is nested too deeply';

/** Serves until the input ends or the worker does, and gives the exit status. */
export async function relay(): Promise<number> {
  const story = new StoryWorker();
  // Latin-1 keeps the bytes of a line as they are, and no Unicode line separator in a text can end the line.
  const lines = createInterface({ input: process.stdin.setEncoding('latin1') });
  lines.on('line', (line) => void serveLine(Buffer.from(line, 'latin1'), story));
  lines.on('close', () => story.close());
  try {
    return await story.exitStatus();
  } finally {
    // Also after a crash: the game learns of it only when this process ends.
    process.stdin.destroy();
  }
}

async function serveLine(line: Uint8Array, story: StoryWorker): Promise<void> {
  const { outcomes, isBatch } = passOn(line, story);
  const responses = (await Promise.all(outcomes)).filter((response) => response !== undefined);
  if (responses.length > 0) write(isBatch ? `[${responses.join(',')}]` : responses[0]);
}

/** The response to a message, if it needs one. */
type Outcome = Promise<string | undefined>;

function passOn(line: Uint8Array, story: StoryWorker): { outcomes: Outcome[]; isBatch: boolean } {
  let parsed;
  try {
    parsed = parseLine(line);
  } catch (error) {
    const message = `a message is one line of JSON in UTF-8: ${messageOf(error)}`;
    return { outcomes: [printed('null', story.refuse(JSONRPCErrorCode.ParseError, message))], isBatch: false };
  }
  return { outcomes: parsed.messages.map((message) => respond(message, story)), isBatch: parsed.isBatch };
}

function respond(message: Message, story: StoryWorker): Outcome {
  const { fields, id } = message;
  const isAwaited = story.awaits(fields.id);
  if (isAnswer(message, isAwaited)) {
    if (isAwaited) story.answer(fields as unknown as JSONRPCResponse);
    // An error with no id is the game's own complaint, and to complain of that could go on for ever.
    if (isAwaited || fields.id === null) return Promise.resolve(undefined);
    return printed('null', story.refuse(JSONRPCErrorCode.InvalidRequest, `no call awaits an answer with the id ${id}`));
  }
  const fault = requestFault(message);
  if (fault) return printed(id, story.refuse(JSONRPCErrorCode.InvalidRequest, fault));
  return printed('id' in fields ? id : undefined, story.request(fields.method as string, fields.params));
}

/** A notification has no id, and its response is dropped. */
async function printed(id: string | undefined, pending: Promise<JSONRPCResponse>): Outcome {
  const response = await pending;
  return id === undefined ? undefined : printResponse(id, response);
}

/** The main thread's end of its connection to the worker. */
class StoryWorker {
  private readonly deliveryCount = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = new Worker(realpathSync(process.argv[1]), {
    argv: process.argv.slice(2),
    workerData: this.deliveryCount,
  });
  /** Requests get ids of their own here, since the game's may be missing or repeated. */
  private readonly requests = new Map<unknown, (response: JSONRPCResponse) => void>();
  private readonly unansweredCalls = new Set<unknown>();
  private lastRequest = 0;
  private lastCall = 0;

  constructor() {
    this.worker.on('message', (message: JSONRPCRequest | JSONRPCResponse) => {
      if ('method' in message) {
        if (typeof message.id === 'number') this.unansweredCalls.add((this.lastCall = message.id));
        write(JSON.stringify(message));
      } else {
        this.requests.get(message.id)!(message);
        this.requests.delete(message.id);
      }
    });
  }

  request(method: string, params: unknown): Promise<JSONRPCResponse> {
    const id = ++this.lastRequest;
    const isDelivered = this.deliver({ request: { jsonrpc: '2.0', id, method, params }, lastCall: this.lastCall });
    return isDelivered ? this.responseTo(id) : this.refuse(JSONRPCErrorCode.InvalidParams, TOO_DEEP);
  }

  /** The error waits in the worker's queue as a request would, since a game matches an id of null by its place. */
  refuse(code: JSONRPCErrorCode, message: string): Promise<JSONRPCResponse> {
    const id = ++this.lastRequest;
    this.deliver({ request: createJSONRPCErrorResponse(id, code, message), lastCall: this.lastCall });
    return this.responseTo(id);
  }

  awaits(call: unknown): boolean {
    return this.unansweredCalls.has(call);
  }

  answer(answer: JSONRPCResponse): void {
    this.unansweredCalls.delete(answer.id);
    if (this.deliver({ answer })) return;
    this.deliver({ answer: createJSONRPCErrorResponse(answer.id, JSONRPCErrorCode.InvalidParams, TOO_DEEP) });
  }

  close(): void {
    this.deliver({ isLast: true });
  }

  async exitStatus(): Promise<number> {
    const [status] = (await once(this.worker, 'exit')) as [number];
    return status;
  }

  private responseTo(id: number): Promise<JSONRPCResponse> {
    return new Promise((resolve) => this.requests.set(id, resolve));
  }

  /** Fails if the delivery is nested too deeply to be cloned. */
  private deliver(delivery: Delivery): boolean {
    try {
      this.worker.postMessage(delivery);
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
    Atomics.add(this.deliveryCount, 0, 1);
    Atomics.notify(this.deliveryCount, 0);
    return true;
  }
}

function write(line: string): void {
  process.stdout.write(`${line}\n`);
}
