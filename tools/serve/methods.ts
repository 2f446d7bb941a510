/**
 * `anselme serve` offers the State API as JSON-RPC methods, for games that are not written in JavaScript. docs/hosts.md
 * lists them. relay.ts does the input and output on the main thread, and the rest of this folder runs in a worker.
 *
 * - Requests are served in order, except those that the game makes while it answers a call from the story.
 * - A request that fails gets an error response, and the session goes on.
 * - States, watches and opaque values stay in this process. The game refers to them by number.
 */
import { createJSONRPCErrorResponse, createJSONRPCSuccessResponse, JSONRPCErrorCode } from 'json-rpc-2.0';
import { JSONRPCErrorException, type JSONRPCRequest, type JSONRPCResponse } from 'json-rpc-2.0';
import { type Event, type State, versions } from '../../index.ts';
import { explainUndefined } from '../../vm/base/suggest.ts';
import type { Story } from '../project/story.ts';
import { Game } from './game.ts';
import { decodeBytes, describeError, encodeBytes } from './json.ts';
import { invalidParams, type Params, readParams } from './params.ts';
import { Session } from './session.ts';

/** The first of the codes that JSON-RPC leaves to servers. */
const REFUSED = -32000;

type Methods = Record<string, (state: State, params: Params) => unknown>;

const CODE = 'code?, program?, file?, tags?';
const DEFINITION = 'name, value?, parameters?, async?, raw?';

function methodsOf(session: Session): Methods {
  const { json, states, watches } = session;
  return {
    'versions()': () => versions,
    'createState(seed?, language?, history?, limits?)': (_, params) => session.createRoot(params),
    'branch(id?, isolation?, onConflict?)'(state, params) {
      const { id, isolation } = params;
      return states.numberOf(state.branch({ id, isolation, onConflict: session.conflictHandler(state, params) }));
    },
    'merge()': (state) => state.merge(),
    'drop()': (state) => (state === states.get(0) ? invalidParams('state 0 cannot be dropped') : session.drop(state)),
    'info()'(state) {
      const { id, parent, status, active, rewindable, current } = state;
      const clock = session.clockOf(state);
      return {
        ...{ id, parent: parent ? states.numberOf(parent) : null, status, active, rewindable },
        current: current ? json.event(state, current) : null,
        timeLeft: json.encode(state, clock.timeLeft(state)),
      };
    },

    [`define(${DEFINITION})`]: (state, params) => session.define(state, 'define', params),
    [`defineLocal(${DEFINITION})`]: (state, params) => session.define(state, 'defineLocal', params),
    'defined(name)': (state, { name }) => state.defined(name),
    'definedLocal(name)': (state, { name }) => state.definedLocal(name),
    'watch(name)': (state, { name }) => session.watch(state, name),
    'unwatch(watch)': (_, { watch }) => session.unwatch(watches.get(watch)),

    [`run(${CODE})`]: (state, params) => state.run(...session.codeOf(params)),
    'step(budget?)': (state, { budget }) => json.event(state, state.step({ budget })),
    'choose(index)': (state, { index }) => current(state, 'choice').choose(index),
    'groupBy(tag)'(state, { tag }) {
      const groups = current(state, 'text').groupBy(tag);
      return groups.map((lines) => json.lines(state, lines));
    },
    [`interrupt(${CODE})`]: (state, params) =>
      (params.code ?? params.program) === undefined ? state.interrupt() : state.interrupt(...session.codeOf(params)),
    'rewind(events?)': (state, { events }) => state.rewind(events),
    'eval(code, file?, tags?, raw?)': (state, params) =>
      session.encode(state, state.eval(...session.codeOf(params)), params.raw),
    'evalLocal(code, file?, tags?, raw?)': (state, params) =>
      session.encode(state, state.evalLocal(...session.codeOf(params)), params.raw),
    'setLanguage(program?)': (state, { program }) => state.setLanguage(program ? session.program(program) : undefined),
    'update(seconds)'(state, { seconds }) {
      const events = session.clockOf(state).update(seconds);
      return events.map((event) => ({ ...json.event(event.state, event), state: states.numberOf(event.state) }));
    },

    'toJS(value?)': (state, { value }) => session.encode(state, session.decode(value)),
    'format(value?)': (state, { value }) => state.format(session.decode(value)),
    'persisted(raw?)': (state, { raw }) => session.encode(state, state.persisted(), raw),
    'serialize(value?)': (state, { value }) => encodeBytes(state.serialize(session.decode(value))),
    'deserialize(bytes, raw?)': (state, { bytes, raw }) =>
      session.encode(state, state.deserialize(decodeBytes(bytes)), raw),
    'release(handles?)'(_, { handles }) {
      const values = handles?.map((number) => json.handles.get(number)) ?? json.handles.all();
      for (const value of values) json.handles.forget(value);
    },

    'save()': (state) => encodeBytes(state.save()),
    'load(bytes, merged?)': (state, { bytes, merged }) => state.load(decodeBytes(bytes), { merged }),
    'snapshot()': (state) => encodeBytes(state.snapshot()),
    'restore(bytes, programs?, onConflict?)'(state, params) {
      const programs = [undefined, ...(params.programs ?? [])].map((name) => session.program(name));
      const onConflict = session.conflictHandler(state, params);
      return states.numberOf(state.restore(decodeBytes(params.bytes), programs, { onConflict }));
    },
  };
}

function current<Type extends Event['type']>({ current }: State, type: Type): Extract<Event, { type: Type }> {
  if (current?.type === type) return current as Extract<Event, { type: Type }>;
  throw new Error(`this state is not at a ${type} event${current ? `, but at a ${current.type} event` : ''}`);
}

/** Serves a story until the game closes the input. */
export function serveStory(story: Story, seed?: number): Promise<void> {
  const game = new Game(respond);
  const session = new Session(story, game, seed);
  const methods = new Map(Object.entries(methodsOf(session)).map((method) => [method[0].split('(')[0], method]));

  function respond({ id = null, method: name, params: given }: JSONRPCRequest): JSONRPCResponse {
    const [declaration, method] = methods.get(name) ?? [];
    if (!declaration || !method) {
      const message = `the method ${explainUndefined(JSON.stringify(name).replace(/^"|"$/g, ''), methods.keys())}`;
      return createJSONRPCErrorResponse(id, JSONRPCErrorCode.MethodNotFound, message);
    }
    try {
      const params = readParams(declaration, given);
      return createJSONRPCSuccessResponse(id, method(session.states.get(params.state ?? 0), params));
    } catch (error) {
      if (error instanceof JSONRPCErrorException) return createJSONRPCErrorResponse(id, error.code, error.message);
      const { message, ...data } = describeError(error);
      const isMisuse = error instanceof TypeError || error instanceof RangeError;
      return createJSONRPCErrorResponse(id, isMisuse ? JSONRPCErrorCode.InvalidParams : REFUSED, message, data);
    }
  }

  session.createRoot({});
  return game.serve();
}
