/** The worker's connection to the game, which sends requests and answers calls from the story. */
import { setImmediate } from 'node:timers/promises';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { createJSONRPCErrorResponse, createJSONRPCNotification, createJSONRPCRequest } from 'json-rpc-2.0';
import { JSONRPCErrorCode } from 'json-rpc-2.0';
import type { JSONRPCErrorResponse, JSONRPCID, JSONRPCRequest, JSONRPCResponse } from 'json-rpc-2.0';

interface Queued {
  /** An error stands for a message that the main thread has refused, and is sent back when its turn comes. */
  readonly request: JSONRPCRequest | JSONRPCErrorResponse;
  /** The id of the last call that had been sent to the game when it made the request. */
  readonly lastCall: number;
}

/** A message from the main thread: a request, the answer to a call, or the end of the input. */
export type Delivery = Queued | { readonly answer: JSONRPCResponse } | { readonly isLast: true };

const GONE = createJSONRPCErrorResponse(null, JSONRPCErrorCode.InternalError, 'the game has closed the connection');

export class Game {
  private readonly queue: Queued[] = [];
  private readonly awaited = new Map<JSONRPCID, (answer: JSONRPCResponse) => void>();
  private lastCall = 0;
  private isGone = false;

  constructor(private readonly respond: (request: JSONRPCRequest) => JSONRPCResponse) {}

  /** Responds to requests in their order, until there can be no more. */
  async serve(): Promise<void> {
    while (!this.isGone || this.queue.length > 0) {
      this.advance(0);
      // Lets the promises of `askLater` settle.
      await setImmediate();
    }
  }

  tell(method: string, params: object): void {
    parentPort!.postMessage(createJSONRPCNotification(method, params));
  }

  /** Blocks until the game answers. Requests that it makes to work out its answer are served meanwhile. */
  ask(method: string, params: object): unknown {
    let answer: JSONRPCResponse | undefined;
    const call = this.call(method, params, (given) => (answer = given));
    while (!answer) this.advance(call);
    return resultOf(answer);
  }

  askLater(method: string, params: object): Promise<unknown> {
    return new Promise<JSONRPCResponse>((resolve) => this.call(method, params, resolve)).then(resultOf);
  }

  private call(method: string, params: object, onAnswer: (answer: JSONRPCResponse) => void): number {
    const id = ++this.lastCall;
    if (this.isGone) onAnswer(GONE);
    else {
      this.awaited.set(id, onAnswer);
      parentPort!.postMessage(createJSONRPCRequest(id, method, params));
    }
    return id;
  }

  /**
   * Responds to one request that was made since the call with this id, or else waits for a delivery. Earlier requests
   * stay queued until that call has been answered.
   */
  private advance(call: number): void {
    const index = this.queue.findIndex(({ lastCall }) => lastCall >= call);
    if (index >= 0) {
      const [{ request }] = this.queue.splice(index, 1);
      return parentPort!.postMessage('method' in request ? this.respond(request) : request);
    }
    const delivery = nextDelivery();
    if ('request' in delivery) this.queue.push(delivery);
    else if ('answer' in delivery) {
      this.awaited.get(delivery.answer.id)?.(delivery.answer);
      this.awaited.delete(delivery.answer.id);
    } else {
      this.isGone = true;
      this.awaited.forEach((onAnswer) => onAnswer(GONE));
    }
  }
}

/** Blocks until the main thread posts a message. It counts its messages in shared memory, which can be waited on. */
function nextDelivery(): Delivery {
  const deliveryCount = workerData as Int32Array;
  for (;;) {
    const seen = Atomics.load(deliveryCount, 0);
    const received = receiveMessageOnPort(parentPort!);
    if (received) return received.message as Delivery;
    Atomics.wait(deliveryCount, 0, seen);
  }
}

function resultOf({ result, error }: JSONRPCResponse): unknown {
  if (error) throw new Error(typeof error.message === 'string' ? error.message : JSON.stringify(error));
  return result ?? null;
}
