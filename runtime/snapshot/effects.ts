/** Checks that a patch has moved no effect across the paused place, where it would run twice or not at all. */
import { hashString } from '../../vm/base/hash.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import type { FileIndex } from './outline.ts';
import type { SavedItem } from './statements.ts';

/** What a snapshot knows of each effect of a block. */
export interface Effect {
  readonly own: number;
  readonly id: number;
  /** How many statements of the file read the same. */
  readonly count: number;
  /** A hash of the name of the function that it calls. */
  readonly callee: number;
}

export function effectOf(file: FileIndex, statement: Statement): Effect {
  const { own, name } = statement;
  return { own, id: file.idOf(statement), count: file.withHash(own).length, callee: hashString(name) };
}

/** The old outline had `passed` effects before the place, which is at `index` in the new one. */
export function keepsEffects({ window, source }: SavedItem, passed: number, index: number): boolean {
  const { file, effects, entries } = window.alignment!.outline;
  const { trustsIds } = source;
  const hashOf = ({ id, own }: Effect): number => (trustsIds ? id : own);
  const has = (list: readonly Effect[], effect: Effect): boolean =>
    list.some((other) => hashOf(other) === hashOf(effect));
  /** What only the first list has. Repeats count. */
  const without = (list: readonly Effect[], others: readonly Effect[]): Effect[] => {
    const counts = new Map<number, number>();
    const add = (hash: number, step: number): number => counts.set(hash, (counts.get(hash) ?? 0) + step).get(hash)!;
    for (const other of others) add(hashOf(other), 1);
    return list.filter((effect) => add(hashOf(effect), -1) < 0);
  };

  const old = window.effects;
  const now = effects.map((effect) => effectOf(file, effect));
  const cut = entries[index]?.effectsBefore ?? now.length;
  const sides = [
    [old.slice(0, passed), now.slice(0, cut)],
    [old.slice(passed), now.slice(cut)],
  ];
  const lost = sides.map(([was, is]) => without(was, is));
  const gained = sides.map(([was, is]) => without(is, was));
  const growthOf = (side: number, callee: number): number =>
    gained[side].filter((effect) => effect.callee === callee).length -
    lost[side].filter((effect) => effect.callee === callee).length;
  // One that was edited as well as moved shows only in how often each side calls its function.
  const hasCrossed = (effect: Effect, side: number): boolean =>
    has(gained[1 - side], effect) || growthOf(0, effect.callee) * growthOf(1, effect.callee) < 0;
  const isInAnotherBlock = (effect: Effect): boolean =>
    !has(now, effect) &&
    file.withHash(hashOf(effect)).filter(({ role }) => role < Role.Declaration).length >=
      (trustsIds ? 1 : effect.count);
  return !lost[0].some(isInAnotherBlock) && !lost.some((list, side) => list.some((effect) => hasCrossed(effect, side)));
}
