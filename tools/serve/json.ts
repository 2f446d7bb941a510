/** Values, events and errors as JSON. What JSON cannot hold is an object with a key that starts with `$`. */
import { CompileError, emit, type Event, type Line, type OpaqueValue, ScriptError, type State } from '../../index.ts';
import { isOpaqueValue } from '../../runtime/inspect.ts';
import type { Timeout } from '../../timers/index.ts';
import { formatNumber } from '../../vm/base/numbers.ts';
import { Numbering } from './numbering.ts';
import { invalidParams } from './params.ts';

const MARKS = ['$handle', '$number', '$object', '$emit'];
const NUMBERS = new Map([Infinity, -Infinity, NaN].map((number) => [formatNumber(number), number]));

/** JSON writes a shared value once for each reference to it, so a small value can make an enormous message. */
const MOST_ITEMS = 1_000_000;
const MOST_CHARACTERS = 100_000_000;
const DEEPEST = 500;

export class Json {
  readonly handles = new Numbering<OpaqueValue>('handle');

  /** Encodes plain data or a value. An opaque value becomes a handle, or without `hasHandles` its printed form. */
  encode(state: State, data: unknown, hasHandles = true): unknown {
    const enclosing = new Set<object>();
    let [items, characters] = [0, 0];

    const convert = (item: unknown): unknown => {
      if (typeof item === 'string') characters += item.length;
      if (++items > MOST_ITEMS || characters > MOST_CHARACTERS || enclosing.size > DEEPEST) {
        throw new ScriptError('this value is too large or too deep to send as JSON');
      }
      if (typeof item === 'number' && !Number.isFinite(item)) return { $number: formatNumber(item) };
      if (typeof item !== 'object' || item === null) return item ?? null;
      if (isOpaqueValue(item)) {
        const text = convert(state.format(item));
        return hasHandles ? { $handle: this.handles.numberOf(item), text } : text;
      }
      if (enclosing.has(item)) return Array.isArray(item) ? '*[...]' : '*{...}';
      enclosing.add(item);
      const converted = mapContent(item, convert);
      enclosing.delete(item);
      return MARKS.some((mark) => Object.hasOwn(item, mark)) ? { $object: converted } : converted;
    };
    return convert(data);
  }

  decode(json: unknown): unknown {
    if (typeof json !== 'object' || json === null) return json;
    const { $handle, $number, $object, $emit, data } = json as Record<string, unknown>;
    if ($handle !== undefined) return this.handles.get($handle);
    if ($number !== undefined) return NUMBERS.get($number as string) ?? invalidParams('$number is inf, -inf or nan');
    if ($emit !== undefined) return emit(String($emit), this.decode(data));
    return mapContent(Object($object ?? json) as object, (item) => this.decode(item));
  }

  /** Tags have no handles, which the game would have to release after every line. */
  lines(state: State, lines: readonly Line[]): unknown {
    const plain = lines.map(({ id, text, parts, glue }) => ({ id, text, parts, ...(glue !== undefined && { glue }) }));
    return this.encode(state, plain, false);
  }

  event(state: State, event: Event | Timeout): object {
    const { type } = event;
    try {
      if (type === 'text') return { type, lines: this.lines(state, event.lines) };
      if (type === 'choice') return { type, choices: this.lines(state, event.choices) };
      if (type === 'custom') return { type, name: event.name, data: this.encode(state, event.data) };
      if (type === 'return') return { type, value: this.encode(state, state.toJS(event.value)) };
      if (type === 'timeout') return { type, index: event.index };
      return type === 'error' ? { type, error: describeError(event.error) } : { type };
    } catch (error) {
      throw new ScriptError(`cannot send the ${type} event: ${describeError(error).message}`);
    }
  }
}

function mapContent(container: object, convert: (item: unknown) => unknown): object {
  if (Array.isArray(container)) return container.map(convert);
  return Object.fromEntries(Object.entries(container).map(([key, item]) => [key, convert(item)]));
}

export function describeError(thrown: unknown): { name: string; message: string } {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  return {
    name: error.name,
    message: error.message,
    ...(error instanceof ScriptError && { trace: error.trace }),
    ...(error instanceof CompileError && { diagnostics: error.diagnostics }),
  };
}

export function encodeBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('base64');
}

export function decodeBytes(text: string): Uint8Array {
  return Buffer.from(text, 'base64');
}
