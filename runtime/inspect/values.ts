/** Looking into the values that the public API keeps opaque. */
import type { Program } from '../../vm/code/program.ts';
import { Boxed, Kind } from '../../vm/values/boxed.ts';
import { display, format } from '../../vm/values/format.ts';
import { isCallable } from '../../vm/values/functions.ts';
import type { Text } from '../../vm/values/text.ts';
import { is, type Value as VmValue } from '../../vm/values/values.ts';
import type { OpaqueValue, State, Value } from '../core/api.ts';
import type { LiveState } from '../core/state.ts';
import { viewOf } from './dry-run.ts';

/** A text of the language, such as the `value` of a `Line`. */
export type TextValue = Value;

/** Where the literal of a text is: the address of the instruction that starts it. */
export interface TextOrigin {
  readonly program: Program;
  readonly pc: number;
}

export function isOpaqueValue(value: unknown): value is OpaqueValue {
  return value instanceof Boxed;
}

/** Whether it is a scope, as the result of `load` is. */
export function isEnvironment(value: Value): boolean {
  return is(value as VmValue, Kind.Environment);
}

/** Whether it is code and not data: a function, an environment, or a typed value around one, as a script is. */
export function isCode(value: Value): boolean {
  const known = value as VmValue;
  return isCallable(known) || isEnvironment(value) || (is(known, Kind.Typed) && isCode(known.value));
}

/** Like `state.format`, with a limit of the tool's own. Throws a `ScriptError` once it passes `maxLength` characters. */
export function formatValue(state: State, value: Value, maxLength: number): string {
  return format(value as VmValue, viewOf((state as LiveState).store), maxLength);
}

/** A text that was computed from others has no origin. */
export function originOf(text: TextValue): TextOrigin | undefined {
  return (text as Text).origin;
}

/** The words of a text, without its tags. */
export function wordingOf(text: TextValue): string {
  return (text as Text).parts.map((part) => part.text).join('');
}

/** The first `count` parts of a text that are not empty, with the name and value of each tag as a script prints them. */
export function printedParts(
  state: State,
  text: TextValue,
  count: number,
): { text: string; tags: [name: string, value: string][] }[] {
  const view = viewOf((state as LiveState).store);
  const parts = (text as Text).parts.filter((part) => part.text).slice(0, count);
  return parts.map((part) => ({
    text: part.text,
    tags: part.tags.entries.values().map(({ name, value }) => [display(name, view), display(value, view)]),
  }));
}
