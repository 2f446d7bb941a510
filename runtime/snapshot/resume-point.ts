/**
 * Where a paused call goes on in a patched block.
 *
 * The place divides the old outline into what the script has passed and what it has yet to run. It stands only if the
 * new outline can be divided so that every effect is still on its own side: none runs twice, and none is skipped.
 */
import { hashString } from '../../vm/base/hash.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Routine } from '../../vm/code/program.ts';
import { ItemKind, type Outline } from './outline.ts';
import type { Place } from './places.ts';
import { SavedItem } from './statements.ts';

const ELSE = /^(else|sinon)( if| si)?$/;

/** Whether a script can go on in the middle of this statement. */
export function canStayIn(saved: SavedItem): boolean {
  const { alignment, at } = saved;
  const index = alignment?.outline.indexes.get(saved.find()!);
  if (index === undefined || !alignment!.ordered[at].indexes.includes(index)) return false;
  // The rest of its menu must still be to come.
  const isSkipped = (j: number, i: number): boolean =>
    i > at && j >= 0 && j < index && saved.items[i][0] === ItemKind.Choice;
  return !alignment!.partners.some(isSkipped) && keepsEffects(saved, saved.effectsBefore, index);
}

/** The same for the statements around a place whose blocks are part of its routine, such as loops. */
export function canStayInLoops({ source, statement }: Place, routine: Routine): boolean {
  for (let at = statement; source.isEdited && at instanceof SavedItem;) {
    at = at.window.parent;
    const start = at.find()?.start ?? -1;
    if (at instanceof SavedItem && start >= routine.entry && !canStayIn(at)) return false;
  }
  return true;
}

/**
 * The address just after all that the script has passed, or undefined if that is not sure. This serves for a statement
 * that has done nothing but make an event appear, so it does not matter what has become of that statement.
 */
export function restartAddress(saved: SavedItem, hasRun = false): number | undefined {
  const { alignment, items } = saved;
  if (!alignment) return undefined;
  const { outline, ordered } = alignment;
  const at = saved.at + Number(hasRun);
  const matchesIn = (from: number, to?: number): number[] => ordered.slice(from, to).flatMap(({ indexes }) => indexes);
  const last = Math.max(-1, ...matchesIn(0, at));
  const next = Math.min(outline.entries.length, ...matchesIn(at));
  const lastPassed = items.slice(0, at).findLastIndex(([kind]) => kind !== ItemKind.Wrapper);
  if (last >= next || (last < 0 && lastPassed >= 0 && next > 0)) return undefined;
  if (items[lastPassed]?.[0] === ItemKind.Choice && !alignment.hasMenuInPlace(lastPassed)) return undefined;
  const address = addressBetween(outline, outline.entries[last]?.statement, outline.entries[next]?.statement);
  const index = outline.entries.findIndex(({ statement }) => statement.start >= address!);
  const passed = hasRun ? Infinity : saved.effectsBefore;
  return address !== undefined && keepsEffects(saved, passed, index < 0 ? Infinity : index) ? address : undefined;
}

/**
 * The address after the flush that comes next at `restart`, if one does. Running that flush again would part the lines of
 * a picked choice from those that follow. After a menu, more choices may come before it.
 */
export function flushAfter({ alignment, source }: SavedItem, restart: number, isMenu: boolean): number | undefined {
  const { program } = source;
  const isInMenu = (kind: ItemKind): boolean => isMenu && (kind === ItemKind.Choice || kind === ItemKind.Wrapper);
  const next = alignment!.outline.entries.find(({ statement, kind }) => statement.start >= restart && !isInMenu(kind));
  if (next?.kind !== ItemKind.Flush) return undefined;
  // A flush in a wrapper that starts further on may not run at all.
  const { start, parent } = next.statement;
  return (!parent!.parent || parent!.start < restart) && program.image.code[start] === Op.Flush ? start + 1 : undefined;
}

/** Leaves the wrappers that `next` is not in. Then skips any `else` of theirs, and declarations, which a restore runs. */
function addressBetween({ block }: Outline, last: Statement | undefined, next?: Statement): number | undefined {
  const holdsNext = ({ start, end }: Statement): boolean => next !== undefined && start < next.start && next.end <= end;
  let [parent, index] = [last ?? block, 0];
  while (parent !== block && !holdsNext(parent)) [parent, index] = [parent.parent!, parent.index + 1];
  const { children } = parent;
  const ahead = children.slice(index).find(({ role, name }) => role < Role.Declaration && !ELSE.test(name));
  return ahead?.start ?? children.at(-1)?.end;
}

/** Compares the effects on each side of the place. The old outline had `passed` before it; it is now at `index`. */
function keepsEffects({ window, source }: SavedItem, passed: number, index: number): boolean {
  const { outline } = window.alignment!;
  const { file, effects, entries } = outline;
  const old = window.effects.map(([own, id]) => (source.trustsIds ? id : own));
  const now = effects.map((effect) => (source.trustsIds ? file.idOf(effect) : effect.own));
  const cut = entries[index]?.effectsBefore ?? effects.length;
  // A window of version 1 lists only its own effects, so those outside it have to be left out here too.
  const isListed = (hash: number): boolean => window.listsAllEffects || old.includes(hash);
  const [before, after] = [now.slice(0, cut).filter(isListed), now.slice(cut).filter(isListed)];
  const [lostBefore, gainedBefore] = differences(old.slice(0, passed), before);
  const [lostAfter, gainedAfter] = differences(old.slice(passed), after);

  const isElsewhere = (hash: number): boolean =>
    file.withHash(hash).length >= (source.trustsIds ? 1 : window.effects[old.indexOf(hash)][2]);
  // An effect that was edited as well as moved shows only in how often each side calls some function.
  const callees = new Map([
    ...window.effects.map(([, , , callee], i) => [old[i], callee] as const),
    ...effects.map(({ name }, i) => [now[i], hashString(name)] as const),
  ]);
  const changeOf = (callee: number, lost: number[], gained: number[]): number =>
    [lost, gained].map((list) => list.filter((hash) => callees.get(hash) === callee).length).reduce((a, b) => b - a);
  const hasShifted = [...lostBefore, ...lostAfter]
    .map((hash) => callees.get(hash)!)
    .some((callee) => changeOf(callee, lostBefore, gainedBefore) * changeOf(callee, lostAfter, gainedAfter) < 0);
  const isMoved = lostBefore.some((hash) => gainedAfter.includes(hash) || (!now.includes(hash) && isElsewhere(hash)));
  return !hasShifted && !isMoved && !lostAfter.some((hash) => gainedBefore.includes(hash));
}

/** What only the first list has, and what only the second has. Repeats count. */
function differences(old: readonly number[], now: readonly number[]): [number[], number[]] {
  const counts = new Map<number, number>();
  for (const hash of now) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const lost = old.filter((hash) => counts.set(hash, (counts.get(hash) ?? 0) - 1).get(hash)! < 0);
  return [lost, [...counts].flatMap(([hash, count]) => Array<number>(Math.max(0, count)).fill(hash))];
}
