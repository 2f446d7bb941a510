/**
 * A *recording* is what evaluating a text gives. It is a `Text`, whose parts that are not empty are its *elements*. An
 * empty part may mark a choice or a flush that a function wrote while the text was evaluated.
 */
import { charge } from '../../vm/base/limits.ts';
import type { Choice } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { type Part, Text } from '../../vm/values/text.ts';
import { Tuple, type Value } from '../../vm/values/values.ts';
import { readReserved, Reserved, reservedTag } from './tags.ts';
import { is, itemsOf } from './values.ts';

export const FLUSH = true;

/** What is written: some elements, a choice or a flush. */
export type Item = Text | Choice | typeof FLUSH;

export const SPACE = 0x20;
const DETACHED: Part = { text: '', tags: reservedTag(Reserved.Detached, true) };

export const isElement = ({ text }: Part): boolean => text !== '';

/** A text whose parts no longer come from one literal. It has no id, and keeps its words after a patch. */
function detached(parts: readonly Part[]): Text {
  charge(32 * parts.length);
  return new Text([DETACHED, ...parts]);
}

export function isAnselme1(text: Text): boolean {
  if (text.origin) return text.origin.program.image.anselme1 !== undefined;
  return text.parts.length > 0 && readReserved(text.parts[0].tags, Reserved.Detached) !== undefined;
}

/** The value of a text with its tail may be a recording, or a list with recordings in it. */
export function recordingsIn(vm: Machine, value: Value): Text[] {
  return (is(value, 'list') ? itemsOf(value, vm.branch) : [value]).filter((item) => item instanceof Text);
}

export function partsFor(item: Item): readonly Part[] {
  if (item instanceof Text) return item.parts;
  return [
    { text: '', tags: reservedTag(Reserved.Mark, item === FLUSH ? item : new Tuple([item[0], item[1] ?? null])) },
  ];
}

function markOn({ text, tags }: Part): Item | undefined {
  const mark = text === '' ? readReserved(tags, Reserved.Mark) : undefined;
  return mark instanceof Tuple
    ? [mark.items[0] as Text, mark.items[1] ?? undefined]
    : (mark as typeof FLUSH | undefined);
}

/** A quick test, which most lines pass: a literal without texts in its holes, whose first character is no space. */
export function startsWithWord({ origin }: Text): boolean {
  if (!origin?.substitutions) return false;
  for (const filling of origin.substitutions) if (filling instanceof Text) return false;
  const { program } = origin;
  return program.string(program.code[origin.pc + 1]).charCodeAt(0) > SPACE;
}

/** Cuts a recording at its marks. */
export function itemsIn(recording: Text): Item[] {
  if (startsWithWord(recording)) return [recording];
  const { parts } = recording;
  if (!parts.some(markOn)) return parts.some(isElement) ? [recording] : [];
  const items: Item[] = [];
  let elements: Part[] = [];
  const endElements = (): void => {
    if (elements.length > 0) items.push(detached(elements));
    elements = [];
  };
  for (const part of parts) {
    const mark = markOn(part);
    if (isElement(part)) elements.push(part);
    if (!mark) continue;
    endElements();
    items.push(mark);
  }
  endElements();
  return items;
}

/** The items of a recording on a choice line. Elements join a choice just before them, or else make a new one. */
export function choicesIn(recording: Text, body: Value | undefined): Item[] {
  const items: Item[] = [];
  for (const item of itemsIn(recording)) {
    const last = items.at(-1);
    if (!(item instanceof Text)) items.push(item);
    else if (last === undefined || last === FLUSH) items.push([item, body]);
    else {
      const [text, ownBody] = last as Choice;
      items[items.length - 1] = [detached([...text.parts, ...item.parts]), ownBody];
    }
  }
  return items;
}
