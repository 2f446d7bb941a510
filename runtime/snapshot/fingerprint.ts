/** What a snapshot notes about statements, as hashes, in order to find them again in an edited script. */
import { hashString, mix } from '../../vm/base/hash.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';

export type Fingerprint = readonly [
  /** What it is: a line, a choice, a call of some function. */
  sort: number,
  /** Its code and wording, those of its block, and all that without the wording. */
  own: number,
  body: number,
  skeleton: number,
  /** A bit for each of `keysOf` that no sibling shares. */
  unique: number,
];

export const FINGERPRINT_SIZE = 5;
export const UNIQUE_BODY = 1 << 2;

/** The siblings noted with a statement: its own stretch of this many, and one more stretch on each side. */
export const STRETCH = 16;

export function sortOf({ role, name, shape, children }: Statement): number {
  // Two uses of an operator have little in common, unless it is one that takes a block.
  const goesByName = role < Role.Definition && name !== '' && (name[0] !== '_' || children.length > 0);
  return goesByName ? hashString(name) : shape;
}

/** The sorts of a line and of a choice. */
export const WRITING_SORTS = [0, hashString('*_')];

export function skeletonOf(statement: Statement): number {
  const { children, shape } = statement;
  return children.length === 0
    ? sortOf(statement)
    : children.reduce((sum, child) => mix(sum, skeletonOf(child)), shape);
}

/** The ways to recognise a statement wherever it has moved: whole, by its own line, or by its block. */
export function keysOf(sort: number, own: number, body: number): string[] {
  return [`${own} ${body}`, `${own}`, body ? `${body}:${sort}` : ''];
}

const indexes = new WeakMap<Statement, Map<string, number>>();

/** For each key of a block's statements, the index of the one that has it, or -1 if several do. */
export function indexOfBlock(parent: Statement): Map<string, number> {
  let index = indexes.get(parent);
  if (index) return index;
  indexes.set(parent, (index = new Map()));
  for (const child of parent.children) {
    for (const key of keysOf(sortOf(child), child.own, child.body)) {
      index.set(key, key && !index.has(key) ? child.index : -1);
    }
  }
  return index;
}

export function fingerprintOf(statement: Statement): Fingerprint {
  const { own, body, parent } = statement;
  const sort = sortOf(statement);
  const isUnique = keysOf(sort, own, body).map((key) => indexOfBlock(parent!).get(key)! >= 0);
  return [sort, own, body, skeletonOf(statement), isUnique.reduce((bits, on, i) => bits | (Number(on) << i), 0)];
}

/** Tells whether a block has kept its structure. */
export function sortsOf({ children }: Statement): number {
  return children.reduce((sum, child) => mix(sum + 1, sortOf(child)), 0);
}

/** Some lines and choices of its block, which identify a statement that was reworded while its block was edited. */
export function samplesOf({ children }: Statement, count = Infinity): number[] {
  const worded = children.filter(({ role }) => role === Role.Line || role === Role.Choice);
  return worded.slice(0, count).map(({ own }) => own);
}

/** The definitions in a block that have this name and these parameters. */
export function namesakesIn(parent: Statement, shape: number): Statement[] {
  const only = parent.children[indexOfBlock(parent).get(`${shape}`) ?? -1] as Statement | undefined;
  return (only ? [only] : parent.children).filter((child) => child.role >= Role.Definition && child.shape === shape);
}
