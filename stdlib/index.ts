/**
 * The standard library, which this file assembles from one file per topic. These invariants hold in this folder:
 *
 * - The library is built once and shared by every state, so a native keeps no state of its own. What changes is in the
 *   store.
 * - A native never runs script code itself. It pushes a continuation and returns the outcome of `call`.
 * - A native charges for any work that grows with its arguments (see vm/base/limits.ts). spec/stdlib/costs.spec.ts
 *   must list each native.
 * - Stored files hold the ids of natives and factories and the names of continuations, so those never change.
 */
import { INLINABLE } from '../vm/code/inlinable.ts';
import { Layout } from '../vm/code/layout.ts';
import { FRENCH_NAMES } from '../vm/code/library-names.ts';
import type { Language, Library } from '../vm/exec/world.ts';
import { type Callable, type Native, Overload, variantsOf } from '../vm/values/functions.ts';
import { SHARED_OWNER, Variable } from '../vm/values/store.ts';
import type { Value } from '../vm/values/values.ts';
import { basics } from './basics.ts';
import { checks, TYPE_TESTS } from './checks.ts';
import { collections } from './collections.ts';
import { control } from './control.ts';
import { dialog } from './dialog.ts';
import { functions } from './functions.ts';
import { iteration } from './iteration.ts';
import { nativesOf } from './natives.ts';
import { numbers } from './numbers.ts';
import { persistence } from './persistence.ts';
import { resuming } from './resuming.ts';
import { scopes } from './scopes.ts';
import { scripts } from './scripts.ts';

// The checks come first, since the signatures of the other topics name them.
const TOPICS = [checks, basics, numbers, collections, iteration, control, functions, scopes, persistence, dialog];

/** Gathers the natives of one name in an overload. */
export function byName(natives: readonly Native[]): Map<string, Value> {
  const values = new Map<string, Callable>();
  for (const added of natives) {
    const known = values.get(added.name);
    values.set(added.name, known ? new Overload([...variantsOf(known), added]) : added);
  }
  return values;
}

/** Adds translated names. One that maps to several English names, separated by commas, gets all their variants. */
export function withNames(values: ReadonlyMap<string, Value>, names: Iterable<[string, string]>): Map<string, Value> {
  const extended = new Map(values);
  for (const [name, english] of names) {
    const meanings = english.split(',').map((one) => values.get(one)!);
    extended.set(name, meanings.length > 1 ? new Overload((meanings as Callable[]).flatMap(variantsOf)) : meanings[0]);
  }
  return extended;
}

function assemble(values: ReadonlyMap<string, Value>): Library {
  const cells = Array.from(values, ([name, value]) => Object.assign(new Variable(name, SHARED_OWNER, 0), { value }));
  return { layout: new Layout([...values.keys()]), cells };
}

const english = byName([...TYPE_TESTS, ...nativesOf(...TOPICS, resuming, scripts)]);
english.set('true', true).set('false', false).set('pi', Math.PI);

export const LIBRARIES: Readonly<Record<Language, Library>> = {
  en: assemble(english),
  fr: assemble(withNames(english, [...Object.entries(FRENCH_NAMES), ...INLINABLE])),
};
