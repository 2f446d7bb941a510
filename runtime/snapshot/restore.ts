/** Restores a snapshot into a root state: all of it, or on any failure nothing. */
import { unseal } from '../../vm/base/envelope.ts';
import type { Program } from '../../vm/code/program.ts';
import { isHostTranslation } from '../../vm/exec/translation.ts';
import { SHARED_OWNER, type Variable } from '../../vm/values/store.ts';
import type { RestoreOptions } from '../core/api.ts';
import { eventOf } from '../core/events.ts';
import { LiveState } from '../core/state.ts';
import { asA, asArray, asInteger, asOptional, asString } from '../storage/fields.ts';
import { SNAPSHOT } from '../storage/formats.ts';
import { worldScopes } from '../storage/value-writer.ts';
import { MachineRestorer } from './machines.ts';
import { readPlainEvent } from './plain-events.ts';
import { programFinder } from './programs.ts';
import { SnapshotReader } from './reader.ts';
import { Replay } from './replay.ts';
import { SavedDefinition } from './statements.ts';
import { readBranchTemplates } from './wording.ts';

/** Gives the state that was saved. */
export function restoreSnapshot(
  root: LiveState,
  bytes: Uint8Array,
  programs: Program[],
  options: RestoreOptions,
): LiveState {
  const { store, world } = root;
  const { journal: history } = store;
  const { definitionCount, pack } = world;
  const prngState = world.prng.state;
  const journal = store.startJournal();
  try {
    return unseal(SNAPSHOT, bytes, (document) => restore(root, document, programs, options));
  } catch (error) {
    store.journal = undefined;
    journal.undo();
    Object.assign(world, { definitionCount, pack });
    world.prng.state = prngState;
    throw error;
  } finally {
    store.journal = history;
  }
}

function restore(root: LiveState, document: unknown[], programs: Program[], { onConflict }: RestoreOptions): LiveState {
  const { world, runtime } = root;
  const [save, branches, index, records] = document;
  const states = [root];
  for (const [id, repeatableRead, asks] of asArray(branches).slice(1).map(asArray)) {
    const state = new LiveState(runtime, states.at(-1), asString(id));
    const isolation = repeatableRead ? 'repeatable-read' : undefined;
    state.setPolicy({ isolation, onConflict: asks ? onConflict : undefined });
    states.push(state);
  }
  const levels = states.map(({ store }) => store);

  clear(root);
  const reader = new SnapshotReader(world, levels, asArray(save)[2], programFinder(root, programs));
  const [content, chain, ...lists] = asArray(reader.read(records)[asInteger(index)]).map(asArray);
  const [prngState, definitionCount, language, , templates] = content;
  world.prng.state = asInteger(prngState);
  world.definitionCount = Math.max(world.definitionCount, asInteger(definitionCount));
  readBranchTemplates(states, templates);
  world.translates ||= world.translations.extras !== undefined;
  // It is true, or in an older snapshot the fingerprint of a pack, if the texts may be in any language.
  world.hasSwitched ||= language !== undefined;
  retime(root, reader.times);
  // The reader lists every persistent key in the root. A branch that has a version of one must list it too.
  for (const level of levels)
    root.store.keys?.forEach((variable, key) => level.versions?.has(variable) && level.persistent(key));
  const translated = reader.sources.find(({ program }) => program.translation);
  if (translated) runtime.useTranslationOf(translated.program);

  const scripts = states.map((state, level) => {
    const [, fields] = asArray(chain[level]);
    return fields === undefined ? fields : new MachineRestorer(state.newMachine(), asArray(fields), reader);
  });
  const held = Array.from(reader.machines, ([vm, fields]) => new MachineRestorer(vm, fields, reader));
  const running = [...scripts.filter((script) => script !== undefined), ...held];
  for (const script of running) script.restoreFrames();
  replayDefinitions(new Replay(world, levels), reader, running, lists);
  for (const script of running)
    script.restoreEvents(typeof language === 'string' && language !== world.pack?.program.fingerprint);

  const events = states.map((state, level) => {
    const [event] = asArray(chain[level]);
    const stop = event === true ? scripts[level]?.vm.stop : asOptional(event, readPlainEvent);
    return stop && eventOf(stop, state);
  });
  // Nothing fails from here on.
  states.forEach((state, level) => Object.assign(state, { machine: scripts[level]?.vm, current: events[level] }));
  for (const { program } of reader.sources)
    for (const name of program.image.inlined) world.inlinedBy.set(name, program.file);
  return states.at(-1)!;
}

/** Takes away what scripts have made. The host's own definitions stay, unless the snapshot has them too. */
function clear({ store, world, runtime }: LiveState): void {
  const made = [
    ...(store.keys?.values() ?? []),
    ...world.translations.variables().filter((variable) => !isHostTranslation(world, store, variable)),
    ...world.globals.variables().filter(({ name }) => (name as string)[0] === '?'),
    ...world.exports.variables().filter((variable) => !runtime.hostExports.has(variable)),
  ];
  for (const variable of made) {
    const original = variable.owner === SHARED_OWNER ? variable.value : undefined;
    if (store.read(variable) !== original) store.write(variable, original);
  }
}

/** Gives the world's variables the times that they had. Those that only the host has are older than all the rest. */
function retime({ store, world }: LiveState, times: ReadonlyMap<Variable, number>): void {
  for (const variable of worldScopes(world).flatMap(({ extras }) => [...(extras?.values() ?? [])])) {
    const { definedAt } = variable;
    store.journal!.push(() => (variable.definedAt = definedAt));
    variable.definedAt = times.get(variable) ?? 0;
  }
}

function replayDefinitions(
  replay: Replay,
  reader: SnapshotReader,
  scripts: MachineRestorer[],
  lists: unknown[][],
): void {
  const saved = new Map(lists.map(([owner, ...list]) => [owner, list.map((field) => asA(SavedDefinition, field))]));
  const calls = scripts.flatMap(({ vm, calls }) => Array.from(calls, ([fields, call]) => ({ vm, fields, call })));
  const running = new Set(calls.flatMap(({ fields }) => asArray((fields as unknown[])[3])));
  for (const [scope, place] of reader.scopes)
    if (!running.has(scope)) replay.inScope(scope, place, saved.get(scope) ?? []);
  for (const { vm, fields, call } of calls)
    replay.inCall(vm, call, saved.get(fields) ?? saved.get(call.scopes[0]) ?? []);
}
