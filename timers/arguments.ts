/** Checking what scripts pass to the clock's functions. */
import { Kind } from '../vm/values/boxed.ts';
import { fail } from '../vm/base/errors.ts';
import { describe, format } from '../vm/values/format.ts';
import { isCallable } from '../vm/values/functions.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { is, type Value } from '../vm/values/values.ts';
import { HANDLE_LABEL } from './controls.ts';
import type { Fields } from './timer.ts';

export function shown(value: Value): string {
  return typeof value === 'object' && value !== null ? `a ${describe(value)}` : format(value);
}

export function isHandle(value: Value): boolean {
  return is(value, Kind.Typed) && value.label === HANDLE_LABEL;
}

export function asSeconds(name: string, value: Value = 0): number {
  if (typeof value === 'number' && value >= 0) return value;
  return fail(`${name} must be a number of seconds, 0 or more, not ${shown(value)}`);
}

/** Nil is for ever. */
export function asTimes(value: Value = null): number {
  if (value === null || value === Infinity) return Infinity;
  if (Number.isInteger(value) && (value as number) >= 0) return value as number;
  return fail(`times must be a whole number, 0 or more, not ${shown(value)}`);
}

/** A script and any other typed value may be callable through `_!`. */
export function isFunction(value: Value): boolean {
  return isCallable(value) || is(value, Kind.Quote) || (is(value, Kind.Typed) && !isHandle(value));
}

export function asCallback(name: string, value: Value = null): Value {
  if (value === null || isFunction(value)) return value;
  return fail(`${name} must be a function, not ${shown(value)}: put $ before its code`);
}

export function asCondition(value: Value): Value {
  if (isFunction(value)) return value;
  return fail(`the condition must be a function, not ${shown(value)}: put $ before it, as in $hp < 3`);
}

/** The place of the running call, for errors that come when it is long over. */
export function placeOfCall(vm: Machine): Partial<Fields> {
  const site = vm.site();
  if (!site) return {};
  const { program } = site.callee.routine;
  const { line, column } = program.positionAt(site.pc - 1);
  return { file: program.file, line, column };
}
