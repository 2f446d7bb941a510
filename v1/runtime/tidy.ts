/** Tidies the spaces of an event. It is done as the event is shown, so that it also holds for lines that were reworded. */
import { findLast } from '../../vm/base/search.ts';
import { type Part, Text } from '../../vm/values/text.ts';
import { EMPTY_STRUCT } from '../../vm/values/values.ts';
import { isElement, SPACE, startsWithWord } from './recordings.ts';
import { visibleTags } from './tags.ts';

/** Stands in for a line that tidying leaves as it is, and that ends in no space. */
const WORD: Part[] = [{ text: 'word', tags: EMPTY_STRUCT }];

/** The lines of a text event make one sequence of elements. Each choice of a menu is one of its own. */
export function tidyTexts(texts: readonly Text[], isMenu: boolean): Text[] {
  // Neighbouring lines mostly have the same tags.
  let visible = EMPTY_STRUCT;
  const lines = texts.map((text) => {
    if (!isPlainWords(text)) return elementsOf(text);
    const { tags } = text.origin!;
    return tags === visible || tags === (visible = visibleTags(tags)) ? WORD : elementsOf(text);
  });
  if (isMenu) for (const line of lines) tidy([line]);
  else tidy(lines);
  return lines.map((elements, i) => (elements === WORD ? texts[i] : new Text(elements, texts[i].origin)));
}

/** Whether tidying leaves a choice without elements. */
export function isBlank(text: Text): boolean {
  if (startsWithWord(text)) return false;
  const elements = text.parts.filter(isElement);
  return elements.length === 0 || (elements.length === 1 && withoutTrailingSpaces(elements[0].text) === '');
}

/** Most lines are plain words, without a space at either end. */
function isPlainWords(text: Text): boolean {
  if (text.partCount !== 1 || !startsWithWord(text)) return false;
  const { program, pc } = text.origin!;
  return !endsWithSpace(program.string(program.code[pc + 1]));
}

/** This is several times faster than `endsWith`. */
const endsWithSpace = (text: string): boolean => text.charCodeAt(text.length - 1) === SPACE;

function elementsOf({ parts }: Text): Part[] {
  const elements: Part[] = [];
  for (const part of parts) {
    if (!isElement(part)) continue;
    const tags = visibleTags(part.tags);
    elements.push(tags === part.tags ? part : { text: part.text, tags });
  }
  return elements;
}

function tidy(lines: readonly Part[][]): void {
  const last = findLast(lines, ({ length }) => length > 0);
  if (last && endsWithSpace(last.at(-1)!.text)) {
    const { text, tags } = last.pop()!;
    if (withoutTrailingSpaces(text) !== '') last.push({ text: withoutTrailingSpaces(text), tags });
  }
  // The line and the index of the element before, if that ends in a space.
  let spaced: Part[] | undefined;
  let at = 0;
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      if (spaced?.[at].text.endsWith('  '))
        spaced[at] = { ...spaced[at], text: `${withoutTrailingSpaces(spaced[at].text)} ` };
      if (spaced && line[i].text[0] === ' ') line[i] = { ...line[i], text: line[i].text.replace(/^ +/, '') };
      spaced = endsWithSpace(line[i].text) ? line : undefined;
      at = i;
    }
  }
}

function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}
