/** Pairs a definition with one of another name, if the statements that used the old name now use the new one. */
import { append, groupBy } from '../../shared/lists.ts';
import { type Item, labelOf } from '../items.ts';
import { definedName, definedValue, mapNames, mentionsIn } from './code.ts';
import { gapsOf } from './gaps.ts';
import type { Matching } from './matching.ts';
import { bestPairs, scoredPairs, uniquePairs } from './pairing.ts';

/** The share of a variable's uses that must have changed with it. */
const LEAST_SUPPORT = 0.5;

export function renamedWithUses(matching: Matching): void {
  const definitions = matching.free(matching.all, ({ kind }) => kind === 'define');
  if (definitions.old.length === 0 || definitions.now.length === 0) return;
  const changed = new Set([...definitions.old, ...definitions.now].map(definedName));
  const patternOf = (item: Item): string =>
    labelOf(mapNames(matching.readingOf(item), (name) => (changed.has(name) ? '_' : name)));
  const byPattern = groupBy(matching.free().now, patternOf);
  const [oldUses, newUses] = [matching.all.old, matching.all.now].map((items) => usesOf(changed, items));
  const inScope = (uses: Map<string, Item[]>, definition: Item): Item[] =>
    (uses.get(definedName(definition)) ?? []).filter(
      (use) => use !== definition && (definition.parent!.kind === 'file' || use.ancestors.includes(definition.parent!)),
    );

  // For each old definition, the share of its uses that now have each name in its place.
  const support = new Map(
    definitions.old.map((was) => {
      const uses = inScope(oldUses, was);
      const successors = uses.flatMap((use) => {
        const partner = matching.partnerOf(use);
        const position = mentionsIn(use).indexOf(definedName(was));
        const alike = partner ? [partner] : (byPattern.get(patternOf(use)) ?? []);
        return [...new Set(alike.map((item) => mentionsIn(item)[position]))];
      });
      return [
        was,
        new Map([...groupBy(successors, String)].map(([name, votes]) => [name, votes.length / uses.length])),
      ];
    }),
  );
  const scored = scoredPairs(definitions, (was, now) => {
    const share = support.get(was)!.get(definedName(now)) ?? 0;
    const isInScope = was.parent!.kind === 'file' || matching.partnerOf(was.parent) === now.parent;
    // A scene that is called where another was is a new scene, unless its block says otherwise.
    const isScene = [was, now].every(({ children }) => children.some(({ kind }) => kind !== 'text'));
    if (share < LEAST_SUPPORT || !isInScope || (isScene && !sharesContent(was, now, matching))) return 0;
    return share + (definedValue(was) === definedValue(now) ? 0.5 : 0);
  });
  matching.pairAll(bestPairs(scored, LEAST_SUPPORT));

  // With no uses to go by, a definition must have kept its place and its value, and part of its name.
  const isUnused = (item: Item): boolean =>
    item.kind === 'define' && !inScope(item.entry ? oldUses : newUses, item).length;
  for (const gap of gapsOf(matching)) {
    const pairs = uniquePairs(matching.free(gap, isUnused), definedValue);
    matching.pairAll(
      pairs.filter(([was, now]) => matching.similarity.between(definedName(was), definedName(now)) > 0.5),
    );
  }
}

function usesOf(names: ReadonlySet<string>, items: readonly Item[]): Map<string, Item[]> {
  const uses = new Map<string, Item[]>();
  for (const item of items) {
    for (const name of new Set(mentionsIn(item))) if (names.has(name)) append(uses, name, item);
  }
  return uses;
}

function sharesContent(was: Item, now: Item, matching: Matching): boolean {
  const labels = new Set(now.descendants().map(labelOf));
  return was
    .descendants()
    .some(
      (item) =>
        matching.partnerOf(item)?.ancestors.includes(now) ??
        (item.code !== '---' && labels.has(matching.labelOf(item))),
    );
}
