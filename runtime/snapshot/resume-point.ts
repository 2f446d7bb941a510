/**
 * Where a paused call goes on in a patched block.
 *
 * The place divides the old outline into what the script has passed and what it has yet to run. It stands only if the
 * new outline can be divided so that every effect is still on its own side: none runs twice, and none is skipped.
 */
import { findLastIndex } from '../../vm/base/search.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import { isNameOf } from '../../vm/code/library-names.ts';
import type { Routine } from '../../vm/code/program.ts';
import { keepsEffects } from './effects.ts';
import { ItemKind, type Outline } from './outline.ts';
import type { Place } from './places.ts';
import { SavedItem } from './statements.ts';

/** Whether a script can go on in the middle of this statement. */
export function canStayIn(saved: SavedItem, startsMenu = false): boolean {
  const { alignment, at } = saved;
  const index = alignment?.outline.indexes.get(saved.find()!);
  if (index === undefined || !alignment!.ordered[at].indexes.includes(index)) return false;
  // The rest of its menu must still be to come.
  const isSkipped = (j: number, i: number): boolean =>
    i > at && j >= 0 && j < index && saved.items[i].kind === ItemKind.Choice;
  return !(startsMenu && alignment!.partners.some(isSkipped)) && keepsEffects(saved, at, index);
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
export function restartAddress(saved: SavedItem, routine: Routine, hasRun = false): number | undefined {
  const { alignment, items } = saved;
  if (!alignment) return undefined;
  const { outline, ordered } = alignment;
  const at = saved.at + Number(hasRun);
  const matchesIn = (from: number, to?: number): number[] => ordered.slice(from, to).flatMap(({ indexes }) => indexes);
  const last = Math.max(-1, ...matchesIn(0, at));
  const next = Math.min(outline.entries.length, ...matchesIn(at));
  const lastPassed = findLastIndex(items.slice(0, at), ({ kind }) => kind !== ItemKind.Wrapper);
  if (last >= next || (last < 0 && lastPassed >= 0 && next > 0)) return undefined;
  if (items[lastPassed]?.kind === ItemKind.Choice && !alignment.hasMenuInPlace(lastPassed)) return undefined;
  const address = addressBetween(outline, routine, outline.entries[last]?.statement, outline.entries[next]?.statement);
  const index = outline.entries.findIndex(({ statement }) => statement.start >= address!);
  return address !== undefined && keepsEffects(saved, at, index < 0 ? Infinity : index) ? address : undefined;
}

/**
 * The statement that a restart would come to first, if nothing but a tag is on the way. After a menu, any further choices
 * are passed over.
 */
export function firstStatementFrom(saved: SavedItem, restart: number, isMenu: boolean): Statement | undefined {
  const next = saved.alignment!.outline.entries.find(
    ({ statement, kind }) =>
      statement.start >= restart && kind !== ItemKind.Wrapper && !(isMenu && kind === ItemKind.Choice),
  );
  for (let at = next?.statement.parent; at?.parent && at.start >= restart; at = at.parent)
    if (at.name !== '_#_') return undefined;
  return next?.statement;
}

/** Leaves the wrappers that `next` is not in. Then skips any `else` of theirs, and declarations, which a restore runs. */
function addressBetween(
  { block }: Outline,
  { entry }: Routine,
  last: Statement | undefined,
  next?: Statement,
): number | undefined {
  const holdsNext = ({ start, end }: Statement): boolean => !!next && start < next.start && next.end <= end;
  let [parent, index] = [last ?? block, 0];
  while (parent !== block && parent.start >= entry && !holdsNext(parent))
    [parent, index] = [parent.parent!, parent.index + 1];
  const { children } = parent;
  const ahead = children
    .slice(index)
    .find(({ role, name }) => role < Role.Declaration && !isNameOf(name, 'else', 'else if'));
  return ahead?.start ?? children.at(-1)?.end;
}
