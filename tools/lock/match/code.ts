/** Reads names out of printed code, which is all that a lock has of the old version. */
import type { Item } from '../items.ts';

const RESERVED = String.raw`.~${'`'}^+\-=<>/[\]*{}|\\_!?,;:()"@&$#%`;
const NAME = new RegExp(String.raw`[^${RESERVED}\d\s…](?:[^${RESERVED}]*[^${RESERVED}\s])?`, 'g');

export type Reading = Pick<Item, 'kind' | 'wording' | 'code'>;

/** Replaces the names in an item's code and in the placeholders of its text. */
export function mapNames({ kind, wording, code }: Reading, change: (name: string) => string): Reading {
  const inCode = (text: string): string => text.replace(NAME, change);
  return { kind, wording: wording.replace(/\{[^}]*\}/g, inCode), code: inCode(code) };
}

export function mentionsIn(item: Reading): string[] {
  const names: string[] = [];
  mapNames(item, (name) => (names.push(name), name));
  return names;
}

/** The variable of a definition, or its operator. */
export function definedName({ code }: Reading): string {
  return /^\(?:&?@?(.+?)(?:::| = )/.exec(code)?.[1] ?? code;
}

export function definedValue({ code }: Reading): string {
  return code.slice(code.indexOf(' = '));
}

/** What a statement does: the function that it calls, or the variable that it assigns. An edit of it keeps that. */
export function headOf({ code }: Reading): string {
  if (code.endsWith(' # _')) return '#';
  const head = code.match(NAME)?.[0] ?? code;
  if (code === `#${head}`) return '#label';
  return head === 'else if' || head === 'sinon si' ? head.replace(/.* /, '') : head;
}
