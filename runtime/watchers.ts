/** Reports changes of variables to the host. */
import { callHost } from '../stdlib/host-calls.ts';
import { ScriptError } from '../vm/errors.ts';
import { format } from '../vm/format.ts';
import { Machine } from '../vm/machine.ts';
import { lookUp } from '../vm/scope.ts';
import { exposeLocals } from '../vm/sites.ts';
import { Branch } from '../vm/store.ts';
import type { Value } from '../vm/values.ts';
import { toPlain } from './convert.ts';
import { finish, startCall } from './running.ts';
import type { LiveState } from './state.ts';

export type Listener = (value: never, previous: never) => void;

interface Watcher {
  readonly state: LiveState;
  readonly name: string;
  readonly listener: Listener;
  /** What it last saw. Comparing print forms also notices a list or table that changed in place. */
  printed?: string;
  plain?: unknown;
}

/** The watchers of a root and all its branches. Each looks again whenever something may have changed. */
export class Watchers {
  private readonly all = new Set<Watcher>();
  private isPolling = false;

  add(state: LiveState, name: string, listener: Listener): () => void {
    const { world } = state;
    const watcher = { state, name, listener };
    this.quietly(() => look(watcher));
    this.all.add(watcher);
    world.watched.add(name);
    world.onAssign = (): void => callHost('a watch listener', () => this.poll());
    // Code that has assigned the variable would otherwise go on doing so unheard.
    state.store.renew();
    return () => void this.all.delete(watcher);
  }

  poll(): void {
    if (this.all.size === 0 || this.isPolling) return;
    this.quietly(() => {
      for (const watcher of this.all) {
        const previous = watcher.plain;
        if (look(watcher)) watcher.listener(watcher.plain as never, previous as never);
      }
    });
  }

  /** Reading an alias may itself assign. */
  private quietly(work: () => void): void {
    const { isPolling } = this;
    this.isPolling = true;
    try {
      work();
    } finally {
      this.isPolling = isPolling;
    }
  }
}

/** Whether the variable exists and has changed. */
function look(watcher: Watcher): boolean {
  const { store } = watcher.state;
  const value = read(watcher);
  const printed = value === undefined ? watcher.printed : format(value, store);
  if (printed === watcher.printed) return false;
  watcher.printed = printed;
  watcher.plain = toPlain(value!, store);
  return true;
}

function read({ state, name }: Watcher): Value | undefined {
  const { world, store, machine } = state;
  const global = lookUp(world.globals, name, store);
  // A library function may well share the name of a story's own variable.
  const isOwn = global && store.read(global) !== world.original(name);
  const variable = isOwn ? global : machine && lookUp(exposeLocals(machine).scope, name, store);
  if (!variable || store.read(variable) === world.original(name)) return undefined;
  const { value, symbol } = store.see(variable);
  if (!symbol?.alias) return value;
  try {
    // In a branch of its own, so that looking changes nothing.
    return finish(startCall(new Machine(world, new Branch(store), state), value!));
  } catch (error) {
    if (error instanceof ScriptError) return undefined;
    throw error;
  }
}
