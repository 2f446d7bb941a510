/**
 * The standard library, which this file assembles from one file per topic. These invariants hold in this folder:
 *
 * - A native is made once, when it is first used, and shared by every state. So it keeps no state of its own, and what
 *   changes is in the store.
 * - A native never runs script code itself. It pushes a continuation and returns the outcome of `call`.
 * - A native charges for any work that grows with its arguments (see vm/base/limits.ts). spec/stdlib/costs.spec.ts
 *   must list each native.
 * - Stored files hold the ids of natives and factories and the names of continuations, so those never change.
 */
import { CONTROL_FRENCH_NAMES, FRENCH_NAMES } from '../vm/code/library-names.ts';
import { basics } from './basics.ts';
import { checks, TYPE_TESTS } from './checks.ts';
import { collections } from './collections.ts';
import { control } from './control.ts';
import { dialog } from './dialog.ts';
import { functions } from './functions.ts';
import { iteration } from './iteration.ts';
import { librariesOf } from './libraries.ts';
import { nativesOf } from './natives.ts';
import { numbers } from './numbers.ts';
import { persistence } from './persistence.ts';
import { resuming } from './resuming.ts';
import { scopes } from './scopes.ts';
import { scripts } from './scripts.ts';

const TOPICS = [checks, basics, numbers, collections, iteration, control, functions, scopes, persistence, dialog];

const CONSTANTS = Object.entries({ true: true, false: false, pi: Math.PI }).map(
  ([name, value]) => [name, () => value] as const,
);

export const LIBRARIES = librariesOf(
  [...TYPE_TESTS, ...nativesOf(...TOPICS, resuming, scripts), ...CONSTANTS],
  FRENCH_NAMES,
  CONTROL_FRENCH_NAMES,
);
