/** What to do where a JavaScript engine lacks something that ECMAScript does not promise, such as `console` or `Intl`. */
import { fail } from './errors.ts';

export function failWithout(facility: string): never {
  fail(`this JavaScript engine has no ${facility}`);
}

export function printLine(text: string): void {
  if (typeof console === 'undefined') failWithout('console');
  console.log(text);
}

/** Reports an error that has no caller to go to. The last resort is the engine's own report of a rejected promise. */
export function logError(error: unknown): void {
  if (typeof console === 'undefined') void Promise.reject(error);
  else (console.error ?? console.log)(error);
}
