/** Reports a string or a tag name that is one letter away from another that the story uses in the same way. */
import { argument, eachNodeOfBlock, literalString } from '../../../compiler/tree-utils.ts';
import { calleeName, type Node, type TextNode } from '../../../compiler/tree.ts';
import { distance } from '../../../vm/base/suggest.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call, Site } from '../../analysis/model.ts';
import { append } from '../../shared/lists.ts';
import { changing, type Finding } from './rule.ts';

const LONGEST_STRING = 40;
/** More strings than this that differ in one place are a series. */
const MOST_ALIKE = 8;
/** The functions whose second argument is looked for in the first. */
const SEARCHING = new Set(['contains', 'has', 'find']);
/** The functions whose first argument names something, each with the family of names that it belongs to. */
const NAMING = new Map([
  ['persist', 'key'],
  ['cue', 'cue'],
  ['storylet', 'storylet'],
  ['times played', 'storylet'],
  ['group text by tag', 'tag'],
]);

interface Use {
  readonly node: Node;
  readonly site: Site;
  /** Strings of one family stand for the same kind of thing: the values of one variable, say, or the names of tags. */
  readonly family: string;
  /** It is only compared or looked up, so it has to match a string that comes from somewhere else. */
  readonly isQuery?: boolean;
  /** It is an item of a collection, where words that are alike often stand side by side. */
  readonly isItem?: boolean;
}

export function* nearStrings(analysis: Analysis): Iterable<Finding> {
  const uses = [...usesOf(analysis)].filter(({ node }) => isKeyLike(literalString(node)));
  const queries = new Set(uses.filter(({ isQuery }) => isQuery).map(({ node }) => node));
  const counts = new Map<string, number>();
  const made = new Neighbours();
  for (const { tree } of analysis.model.files.keys()) {
    eachNodeOfBlock(tree, (node) => {
      const string = literalString(node);
      if (!isKeyLike(string)) return;
      counts.set(string, (counts.get(string) ?? 0) + 1);
      if (!queries.has(node)) made.add('', string);
    });
  }
  const families = new Neighbours();
  for (const { node, family } of uses) families.add(family, literalString(node)!);

  const seen = new Set<string>();
  const reported = new Set<string>();
  for (const { node, site, family, isQuery, isItem } of uses) {
    const string = literalString(node)!;
    const isLikelier = (other: string): boolean => {
      if (reported.has(other)) return false;
      if (isQuery) return made.has('', other);
      // Two names that are each used once, such as "Mara" and "Maya", may both be meant.
      if (counts.get(other)! > 1) return isSlip(string, other, 4);
      return seen.has(`${family}\n${other}`) && made.has('', other) && isSlip(string, other, family === 'tag' ? 4 : 6);
    };
    seen.add(`${family}\n${string}`);
    if (isItem) continue;
    if (isQuery ? made.has('', string) : counts.get(string)! > 1) continue;
    const meant =
      families.near(family, string).find(isLikelier) ??
      (isQuery ? made.near('', string).find((other) => !reported.has(other) && isSlip(string, other, 5)) : undefined);
    if (meant === undefined) continue;
    reported.add(string);
    const fault = isQuery
      ? 'Nothing in the story gives'
      : `This is the only use of${family === 'tag' ? ' the tag' : ''}`;
    yield {
      code: 'near-string',
      at: { node, site },
      message: `${fault} "${string}"; did you mean "${meant}"?`,
      fixes: changing(string, meant),
    };
  }
}

/** Only a listed name becomes a speaker, so a misspelt one stays among the words. */
export function* nearSpeakers({ model, speakers }: Analysis): Iterable<Finding> {
  const listed = new Neighbours();
  for (const name of speakers) listed.add('', name);
  for (const text of speakers.length > 0 ? model.texts : []) {
    const { pieces, speaker } = text.node as TextNode;
    const name =
      speaker === undefined && typeof pieces[0] === 'string'
        ? /^[^:：]{3,40}(?=[:：])/.exec(pieces[0])?.[0].trim()
        : undefined;
    const meant = name && !listed.has('', name) && listed.near('', name).find((other) => isSlip(name, other, 5));
    if (!meant) continue;
    const message = `"${name}" is not among the speakers, so the player sees it as a part of the line; did you mean "${meant}"?`;
    yield { code: 'near-string', at: text, message, fixes: changing(name, meant) };
  }
}

function isKeyLike(string: string | undefined): string is string {
  return (
    string !== undefined && string.length > 2 && string.length <= LONGEST_STRING && /^\p{L}[^\n.!?]*$/u.test(string)
  );
}

/** Short words often differ by one replaced letter, so that counts as a slip only from the given length on. */
function isSlip(string: string, other: string, shortest: number): boolean {
  const [a, b] = [string.toLowerCase(), other.toLowerCase()];
  const isReplaced = a.length === b.length && [...a].filter((letter, i) => letter !== b[i]).length === 1;
  return !isReplaced || a.length >= shortest;
}

function* usesOf(analysis: Analysis): Iterable<Use> {
  const { variables, references, calls } = analysis.model;
  for (const { name, definitions } of variables) {
    for (const { value, site } of definitions) {
      const content = value?.kind === 'call' && calleeName(value) === '*_' ? argument(value, 0) : value;
      const family = `value ${name}`;
      if (content?.kind === 'tuple') yield* content.items.map((node) => ({ node, site, family, isItem: true }));
      else if (content) yield { node: content, site, family };
    }
  }
  for (const { node, value, site } of references.values()) {
    if (value) yield { node: value, site, family: `value ${node.name}` };
  }
  for (const call of calls.values()) yield* usesIn(analysis, call);
}

function* usesIn({ values }: Analysis, { node, site, library }: Call): Iterable<Use> {
  const [first, second] = [argument(node, 0), argument(node, 1)];
  const valuesOf = (owner: Node): string => `value ${owner.kind === 'name' ? owner.name : calleeName(owner)}`;
  if (!first) return;
  if (library === '_#_') {
    for (const pair of first.kind === 'tuple' || first.kind === 'struct' ? first.items : [first]) {
      if (pair.kind !== 'call' || calleeName(pair) !== '_:_') continue;
      const [name, value] = pair.args.map((each) => each.value);
      yield { node: name, site, family: 'tag' };
      yield { node: value, site, family: `tag ${literalString(name)}` };
    }
  } else if (second && (library === '_==_' || library === '_!=_')) {
    yield { node: second, site, family: valuesOf(first), isQuery: true };
    yield { node: first, site, family: valuesOf(second), isQuery: true };
  } else if (second && (SEARCHING.has(library ?? '') || library === 'insert')) {
    // Any part of a string may be looked for.
    if (values.of(first)?.type !== 'string')
      yield { node: second, site, family: valuesOf(first), isQuery: library !== 'insert' };
  } else if (library) {
    const family = NAMING.get(library);
    if (family) yield { node: first, site, family, isQuery: library === 'times played' };
  } else {
    const isLookUp = /^(struct|table)$/.test(values.of(node.callee)?.type ?? '') && !node.assigned;
    for (const [i, { name, value }] of node.args.entries()) {
      yield { node: value, site, family: `argument ${calleeName(node)} ${name ?? i}`, isQuery: isLookUp && i === 0 };
    }
  }
}

/** Finds near strings without comparing all pairs: two that are one edit apart are equal once each has lost a letter. */
class Neighbours {
  private readonly members = new Set<string>();
  private readonly byRemainder = new Map<string, string[]>();

  add(family: string, string: string): void {
    if (this.has(family, string)) return;
    this.members.add(`${family}\n${string}`);
    // "ending 1" and "ending 2", or "guard A" and "guard B", are a series.
    if (/\d|[ _-].$/.test(string)) return;
    for (const remainder of remaindersOf(string)) append(this.byRemainder, `${family}\n${remainder}`, string);
  }

  has(family: string, string: string): boolean {
    return this.members.has(`${family}\n${string}`);
  }

  near(family: string, string: string): string[] {
    if (/\d/.test(string)) return [];
    return remaindersOf(string)
      .map((remainder) => this.byRemainder.get(`${family}\n${remainder}`) ?? [])
      .flatMap((alike) => (alike.length > MOST_ALIKE ? [] : alike))
      .filter((other) => other !== string && distance(other.toLowerCase(), string.toLowerCase()) <= 1);
  }
}

function remaindersOf(string: string): string[] {
  const lower = string.toLowerCase();
  return [lower, ...Array.from(lower, (_, i) => lower.slice(0, i) + lower.slice(i + 1))];
}
