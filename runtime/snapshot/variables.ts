/** Decides which definition of the patched story each saved variable belongs to, and removes those that have none. */
import { cached } from '../../vm/base/cached.ts';
import { findLast, findLastIndex } from '../../vm/base/search.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { Op, SymbolFlag } from '../../vm/code/instructions.ts';
import { isCallable } from '../../vm/values/functions.ts';
import { Branch, Variable } from '../../vm/values/store.ts';
import { reachableFrom } from '../storage/reachable.ts';
import { findOps, hasFlag, namesDefinedBy } from './definitions.ts';
import { isCollection, type Levels, savedValue, unchangedParts } from './first-values.ts';
import { isGone } from './gone.ts';
import { descendantsOf } from './outline.ts';
import type { Definition, Site } from './sites.ts';
import { type DefinitionNote, findDefinition } from './statements.ts';

export type Rename = readonly [was: string, is: string];

/** Sets the `note` of each definition that had run. */
export function matchVariables(levels: Levels, sites: readonly Site[]): Rename[] {
  const left = sites.flatMap((site) => matchWithin(levels, site).map((unmatched) => ({ site, ...unmatched })));
  const all = sites.flatMap(({ present }) => present);
  const unmatched = left.filter(({ site, note, statement }) => {
    const moved = all.filter((definition) => definition.statement === statement && !definition.note);
    if (moved.length === 1) adopt(levels, site, note, moved[0]);
    return moved.length !== 1;
  });
  for (const { site, note } of unmatched)
    for (const name of note.name.split('\n')) settleOrphan(levels, sites, site, name, note.role);
  return all
    .filter(({ note, statement: { name, role } }) => note && role !== Role.Other && note.name !== name)
    .map(({ note, statement }) => [note!.name, statement.name]);
}

/** Gives the notes whose definition is not in the site. */
function matchWithin(levels: Levels, site: Site): { note: DefinitionNote; statement?: Statement }[] {
  const byStatement = new Map<Statement | undefined, Definition>();
  const byShape = new Map<number, Definition[]>();
  for (const definition of site.present) {
    byStatement.set(definition.statement, definition);
    cached(byShape, definition.statement.shape, (): Definition[] => []).push(definition);
  }
  return site.saved.flatMap((note) => {
    const namesake = byShape.get(note.shape)?.find((at) => !at.note)?.statement;
    // Once it is edited, a statement that defines several variables may define others.
    const statement = note.role === Role.Other ? namesake : findDefinition(site.place.source, note, namesake);
    const definition = byStatement.get(statement);
    if (!definition || definition.note) return { note, statement };
    adopt(levels, site, note, definition);
    return [];
  });
}

function variableOf({ variables, exports }: Site, name: string): Variable | undefined {
  return findLast(variables, (variable) => variable.name === name) ?? exports.own(name);
}

/** Gives a saved variable to a definition, which may have another name or scope. */
function adopt(levels: Levels, site: Site, note: DefinitionNote, definition: Definition): void {
  const { holder, statement } = definition;
  const { name, role } = statement;
  definition.note = note;
  if (role === Role.Other) return;
  let target = holder.own(name);
  const isTaken = savedValue(levels, target) !== undefined;
  const old = note.name === name && isTaken ? target : variableOf(site, note.name);
  const value = savedValue(levels, old);
  if (!old || value === undefined) return;
  // Format 1 also lists a definition that resuming has skipped. What was found is then the export that it would hide.
  const isSkipped = old !== target && old === site.exports.own(name) && note.name === name && note.role !== Role.Export;
  const wasAlias = new Branch(levels.at(-1)).see(old).symbol?.alias === true;
  if (!isSkipped && wasAlias !== hasFlag(site.routine.program, statement, SymbolFlag.Alias))
    site.place.refuse(`"${name}" has become an alias, or is one no longer`);
  if (isGone(value)) {
    erase(levels, old);
    definition.note = undefined;
  } else if (old !== target && !isSkipped) {
    if (isTaken) refuseLoss(site, note.name);
    target ??= holder.add(name, new Variable(name, holder.owner, old.definedAt));
    const home = findLastIndex(levels, (level) => level.owns(holder));
    levels.forEach((level, i) => {
      const version = level.ownVersion(old);
      if (version?.value !== undefined)
        levels[Math.max(i, home)].write(target!, version.value, version.symbol, version.changed);
    });
    erase(levels, old);
  }
}

/** A variable whose definition is gone takes its value along, unless that may have become another variable's. */
function settleOrphan(levels: Levels, sites: readonly Site[], site: Site, name: string, role?: Role): void {
  // After `f.:n = 0`, it is a variable of the function.
  const members = role === Role.Other ? site.variables.flatMap((each) => reachableFrom(levels.at(-1)!, each)) : [];
  const variable =
    variableOf(site, name) ?? members.find((part): part is Variable => part instanceof Variable && part.name === name);
  const value = savedValue(levels, variable);
  if (!variable || value === undefined) return;
  if (isGone(value)) return erase(levels, variable);
  const { program } = site.routine;
  const owns = ({ holder, statement }: Definition): boolean =>
    statement.role === Role.Other
      ? site.present.some((own) => own.statement === statement) && namesDefinedBy(program, statement).includes(name)
      : statement.name === name && holder.own(name) === variable;
  if (sites.some(({ present }) => present.some(owns))) return;

  const namesakes = descendantsOf(program.debugInfo.root).filter(
    (at) => at.role >= Role.Definition && at.name === name,
  );
  const isNewData = ({ present, routine }: Site): boolean =>
    present.some(({ note, statement }) => !note && findOps(routine.program, statement, [Op.Function]).length === 0);
  const isOwn = site.variables.includes(variable);
  const isAhead = namesakes.some(({ start }) => start >= (site.call?.frame.pc ?? Infinity));
  // Even an unchanged list cannot be made anew, since other variables may hold it.
  const isPrecious =
    !isCallable(value) && (role === Role.Definition || (unchangedParts(levels, variable)?.some(isCollection) ?? true));
  if (isPrecious && (isAhead || (isOwn && namesakes.length > 0) || sites.some(isNewData))) refuseLoss(site, name);
  if (isOwn || isAhead) erase(levels, variable);
}

function erase(levels: Levels, variable: Variable): void {
  for (const level of levels) {
    if (level.parent) level.drop(variable);
    if (level.ownVersion(variable)) level.write(variable, undefined, undefined, false);
  }
}

function refuseLoss({ place }: Site, name: string): never {
  // Anselme 1 puts a sign before the name of a local.
  return place.refuse(
    `the variable "${name.replace('$', '')}" may have been renamed or moved, and would lose its value`,
  );
}
