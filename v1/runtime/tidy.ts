/** Tidies the spaces of an event. It is done as the event is shown, so that it also holds for lines that were reworded. */
import { Text } from '../../vm/values/text.ts';
import type { Struct } from '../../vm/values/values.ts';
import { isElement } from './recordings.ts';
import { visibleTags } from './tags.ts';

interface Element {
  text: string;
  readonly tags: Struct;
}

/** The lines of a text event make one sequence of elements. Each choice of a menu is one of its own. */
export function tidyTexts(texts: readonly Text[], isMenu: boolean): Text[] {
  const lines = texts.map(({ parts }) =>
    parts.filter(isElement).map(({ text, tags }) => ({ text, tags: visibleTags(tags) })),
  );
  if (isMenu) lines.forEach(tidy);
  else tidy(lines.length === 1 ? lines[0] : lines.flat());
  return lines.map((elements, i) => new Text(elements, texts[i].origin));
}

/** Whether tidying leaves a choice without elements. */
export function isBlank({ parts }: Text): boolean {
  const elements = parts.filter(isElement);
  return elements.length === 0 || (elements.length === 1 && withoutTrailingSpaces(elements[0].text) === '');
}

function tidy(elements: readonly Element[]): void {
  const last = elements.at(-1);
  if (last) last.text = withoutTrailingSpaces(last.text);
  const count = last?.text === '' ? elements.length - 1 : elements.length;
  for (let i = 1; i < count; i++) {
    const [first, second] = [elements[i - 1], elements[i]];
    if (!first.text.endsWith(' ')) continue;
    if (first.text.endsWith('  ')) first.text = `${withoutTrailingSpaces(first.text)} `;
    if (second.text[0] === ' ') second.text = second.text.replace(/^ +/, '');
  }
}

function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}
