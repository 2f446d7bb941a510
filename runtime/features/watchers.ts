/** Reports changes of variables to the host. */
import { logError } from '../../vm/base/facilities.ts';
import { hostFailure } from '../../stdlib/host-calls.ts';
import { ALLOCATION_COST, charge, meter } from '../../vm/base/limits.ts';
import { exposeLocals } from '../../vm/exec/call-site.ts';
import { Machine } from '../../vm/exec/machine.ts';
import { format } from '../../vm/values/format.ts';
import { existing, lookUp, type Scope } from '../../vm/values/scope.ts';
import type { Variable } from '../../vm/values/store.ts';
import type { Value } from '../../vm/values/values.ts';
import type { Listener, Watchers } from '../core/capabilities.ts';
import { toPlain } from '../core/convert.ts';
import { dryRun, finish, startCall } from '../core/running.ts';
import { Feature } from '../core/shared-runtime.ts';
import type { LiveState } from '../core/state.ts';

export const watching = new Feature('watching', { createWatchers });

interface Watcher {
  readonly state: LiveState;
  readonly name: string;
  readonly listener: Listener;
  /** What the name last denoted. It is still followed when the script has moved out of its reach. */
  variable?: Variable;
  /** What it last saw. Comparing print forms also notices a list or table that changed in place. */
  value?: Value;
  printed?: string;
  plain?: unknown;
}

/** Listeners may change watched variables in turn. Those that never stop doing so are cut off. */
const MOST_ROUNDS = 100;

/** The watchers of a root and all its branches. Each looks again whenever something may have changed. */
function createWatchers(onError: (error: unknown) => void): Watchers {
  const all = new Set<Watcher>();
  let isPolling = false;

  function add(state: LiveState, name: string, listener: Listener): () => void {
    const { world } = state;
    const watcher = { state, name, listener };
    quietly(() => look(watcher, true));
    all.add(watcher);
    world.watched.add(name);
    world.onAssign = onAssign;
    // Invalidates cached writes, with which the interpreter would assign the variable without calling `onAssign`.
    state.store.renew();
    return () => {
      all.delete(watcher);
      if (![...all].some((other) => other.name === name)) world.watched.delete(name);
    };
  }

  function poll(): void {
    if (all.size > 0) tell(true).forEach(pass);
  }

  function onAssign(): void {
    // Printing every watched list at each assignment would make a loop quadratic.
    const errors = tell(false);
    // A timer's block is not failed: the game could not step it again, and would lose its lines and its later runs.
    const failure = isScriptRunning() ? errors.splice(0, 1) : [];
    errors.forEach(pass);
    if (failure.length > 0) throw hostFailure('a watch listener', failure[0]);
    charge(3 * ALLOCATION_COST * all.size);
  }

  /** Calls the listeners of what has changed, and returns what they threw. One that throws stops no other. */
  function tell(looksInside: boolean): unknown[] {
    const errors: unknown[] = [];
    if (isPolling) return errors;
    quietly(() => {
      for (let round = 0, hasChanged = true; hasChanged && round < MOST_ROUNDS; round++) {
        hasChanged = false;
        for (const watcher of all) {
          const previous = watcher.plain;
          if (!look(watcher, looksInside)) continue;
          hasChanged = true;
          try {
            watcher.listener(watcher.plain as never, previous as never);
          } catch (error) {
            errors.push(error);
          }
        }
      }
    });
    return errors;
  }

  /** The call that polled has done its work, and must still return its result, even if `onError` throws in turn. */
  function pass(error: unknown): void {
    try {
      onError(error);
    } catch (another) {
      logError(another);
    }
  }

  /** Runs `work` with polling off, since reading an alias or calling a listener may itself assign. */
  function quietly(work: () => void): void {
    const wasPolling = isPolling;
    isPolling = true;
    try {
      work();
    } finally {
      isPolling = wasPolling;
    }
  }

  return { add, poll };
}

/** Whether the code that is running is that of a `step` or an `eval`. */
function isScriptRunning(): boolean {
  const { payer } = meter;
  return payer instanceof Machine && (payer.host as LiveState | undefined)?.executing === payer;
}

/** Updates a watcher, and tells whether its variable has changed. `looksInside` also finds changes made in place. */
function look(watcher: Watcher, looksInside: boolean): boolean {
  const { state, name } = watcher;
  const variable = (watcher.variable = find(state, name) ?? watcher.variable);
  try {
    const value = variable && read(state, variable);
    if (value === undefined || (value === watcher.value && !looksInside)) return false;
    const printed = format((watcher.value = value), state.store);
    charge(16 * printed.length);
    if (printed === watcher.printed) return false;
    watcher.plain = toPlain(value, state.store);
    watcher.printed = printed;
    return true;
  } catch {
    // An alias that fails, or a value too large to print, has nothing to show, and is no reason to stop the game.
    return false;
  }
}

/** The global variable of that name, or else the outermost one around the script, which a parameter cannot hide. */
function find({ world, store, machine, status }: LiveState, name: string): Variable | undefined {
  const global = lookUp(world.globals, name, store);
  // A library function may well share the name of a story's own variable.
  if (global && store.read(global) !== world.original(name)) return global;
  let found: Variable | undefined;
  let scope: Scope | undefined = status === 'active' ? exposeLocals(machine!).scope : machine?.scope;
  for (; scope && scope !== world.globals; scope = scope.parent) found = existing(scope, name, store) ?? found;
  return found;
}

function read(state: LiveState, variable: Variable): Value | undefined {
  const { value, symbol } = state.store.see(variable);
  if (!symbol?.alias) return value;
  return dryRun(state.newMachine(), (vm) => finish(startCall(vm, value!)));
}
