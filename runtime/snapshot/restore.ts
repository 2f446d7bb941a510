/** Restores a snapshot into a root state: all of it, or on any failure nothing. */
import { includedFiles, markIncluded } from '../../stdlib/writer/include.ts';
import { unseal } from '../../vm/base/envelope.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';
import { isHostTranslation } from '../../vm/exec/translation.ts';
import type { World } from '../../vm/exec/world.ts';
import { startJournal } from '../../vm/values/journal.ts';
import { Scope } from '../../vm/values/scope.ts';
import { SHARED_OWNER, type Variable } from '../../vm/values/store.ts';
import type { RestoreOptions } from '../core/api.ts';
import { eventOf } from '../core/events.ts';
import { LiveState } from '../core/state.ts';
import { asArray, asInteger, asOptional, asString } from '../storage/fields.ts';
import { SNAPSHOT } from '../storage/formats.ts';
import { worldScopes } from '../storage/value-writer.ts';
import { finishCall } from './frames.ts';
import { includedAbove } from './includes.ts';
import { MachineRestorer } from './machines.ts';
import { readPlainEvent } from './plain-events.ts';
import { type ProgramFinder, programFinder } from './programs.ts';
import { SnapshotReader } from './reader.ts';
import { Replay } from './replay.ts';
import { noteExporters, type Site, siteOfCall, siteOfExports, siteOfScope } from './sites.ts';
import { Source } from './statements.ts';
import { matchVariables } from './variables.ts';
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
  const journal = startJournal(store);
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
  const findProgram = programFinder(root, programs);
  const reader = new SnapshotReader(world, levels, asArray(save)[2], findProgram);
  const objects = reader.read(records);
  const [content, chain, ...lists] = asArray(objects[asInteger(index)]).map(asArray);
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
  const sites = [...sitesOf(reader, running, lists), ...endedFiles(world, lists, findProgram)];
  const isPatched = sites.some(({ place }) => place.source.isEdited);
  if (isPatched) addIncludedFiles(states, sites, findProgram);
  const due = sites.filter(({ place, routine }) => place.statement && (isPatched || routine === routine.program.main));
  reader.renames = matchVariables(levels, due);
  new Replay(world, levels, isPatched).run(due);
  for (const { call } of sites) if (call) finishCall(call);
  world.dialect?.checkRestore(levels.at(-1)!, objects, running);
  for (const script of running)
    script.restoreEvents(typeof language === 'string' && language !== world.pack?.program.fingerprint);

  const events = states.map((state, level) => {
    const [event] = asArray(chain[level]);
    const stop = event === true ? scripts[level]?.vm.stop : asOptional(event, readPlainEvent);
    return stop && eventOf(stop, state);
  });
  // Nothing fails from here on.
  due.forEach(noteExporters);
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
    if (store.read(variable) !== original) store.write(variable, original, undefined, false);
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

/** Each of `lists` holds the owner of a site, and then the definitions that it has run. */
function sitesOf(reader: SnapshotReader, scripts: MachineRestorer[], lists: unknown[][]): Site[] {
  const notes = new Map(lists.map(([owner, ...list]) => [owner, list]));
  const calls = scripts.flatMap((script) => [...script.calls]);
  const running = new Set(calls.flatMap(([fields]) => asArray(fields[3])));
  return [
    ...[...reader.scopes].flatMap(([scope, place]) =>
      running.has(scope) ? [] : siteOfScope(scope, place, notes.get(scope)),
    ),
    ...calls.map(([fields, call]) => siteOfCall(call, notes.get(fields) ?? notes.get(call.open.scopes[0]))),
  ];
}

/** A game need not pass the program of a file that has left only data behind. That data then stays as it is. */
function endedFiles(world: World, lists: unknown[][], findProgram: ProgramFinder): Site[] {
  return lists.flatMap(([owner, ...notes]) => {
    const [exports, file, fingerprint, lineage] = [owner].flat() as [unknown, string, string, unknown];
    if (!(exports instanceof Scope) || file === undefined) return [];
    try {
      const source = new Source(findProgram(file, fingerprint, lineage), fingerprint, lineage);
      return siteOfExports(world, exports, source, notes);
    } catch (error) {
      if (error instanceof SnapshotError) return [];
      throw error;
    }
  });
}

/** Gives each included file a site, if it has none. A file comes after those that it includes, and may use them. */
function addIncludedFiles(states: readonly LiveState[], sites: Site[], findProgram: ProgramFinder): void {
  const [root, saved] = [states[0].newMachine(), states.at(-1)!.newMachine()];
  const { world } = root;
  const sitesOfFiles = (files: unknown[]): Site[] =>
    endedFiles(
      world,
      files.map((file) => [[world.exports, file]]),
      findProgram,
    );
  const seen = new Set<Program>();
  const visit = ({ routine: { program } }: Site): void => {
    if (seen.has(program)) return;
    seen.add(program);
    const running = sites.find(({ routine, call }) => call && routine === program.main);
    for (const site of sitesOfFiles(includedAbove(program, running?.call!.frame.pc))) {
      visit(site);
      const { file } = site.routine.program;
      const hasEnded = !markIncluded(saved, file);
      if (sites.some(({ routine, exports }) => routine === site.routine && exports === world.exports)) continue;
      // A file that has never run needs all of its definitions, and they go to the root.
      if (!hasEnded) markIncluded(root, file);
      sites.push({ ...site, hasEnded });
    }
  };
  // After a jump, its mark may be all that is left of a file.
  [...sites, ...sitesOfFiles(includedFiles(saved))].forEach(visit);
}

/** Restarts the history of a state and of each ancestor, and tells the observers that they were restored. */
export function finishRestore(state: LiveState): void {
  state.history?.clear();
  if (state.machine) state.history?.mark(state);
  state.announce('restore');
  if (state.parent) finishRestore(state.parent);
}
