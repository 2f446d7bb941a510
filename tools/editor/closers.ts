/** Closes a string or a bracket that was left open, where it is clear how far that was meant to reach. */
import { commentOf, LONGEST_MASKED, MaskedLine } from '../../compiler/syntax/advice/mask.ts';
import { CLOSERS } from '../../compiler/syntax/cursor.ts';
import { parses } from '../../compiler/syntax/partial.ts';
import { indentationAt } from '../../compiler/syntax/spacing.ts';
import type { Edit, SourceText, Span } from './text.ts';

const CONTINUES = /[-,([{+*/%&=<>]$/;
/** In a masked line, an open interpolation that has run on into the words after it. */
const RUNS_INTO_PROSE = /⟦(?:[^⟧]*[\p{L}\d)] \p{L}|[^⟧([{]*,)[^⟧]*$/u;

/** Takes the offset of the opening quote. */
export function closeString(text: SourceText, quote: number): Edit | undefined {
  const line = text.lineAround(quote);
  const source = text.slice(line).trimEnd();
  if (source.length > LONGEST_MASKED) return undefined;
  const end = line.start + source.length;
  const stray = strayCloserIn(text.slice({ start: quote, end }));
  const candidates =
    stray === undefined
      ? [insertion(end, `"${closersOf(new MaskedLine(`${source}"`).code)}`)]
      : [insertion(quote + stray, '"'), insertion(end, '"')];
  return candidates.find((edit) => mends(text, line, edit));
}

/** Takes the offset of any bracket that is open at the end of its line, and closes all of them. */
export function closeBrackets(text: SourceText, opener: number): Edit | undefined {
  const isDefined = (name: string): boolean => [...':$@'].some((sign) => text.content.includes(sign + name));
  const depthOf = (line: Span): number => indentationAt(text.content, line.start).length;
  const first = text.lineAround(opener);
  let code = '';
  for (let line = first; line.end - line.start <= LONGEST_MASKED;) {
    code += new MaskedLine(text.slice(line), isDefined).code;
    const next = nextLine(text, line);
    const inner = next && depthOf(next) > depthOf(first) ? next : undefined;
    if (CONTINUES.test(code)) {
      if (!inner || /^\s*\*?\|/.test(text.slice(inner))) return undefined;
      line = inner;
      continue;
    }
    // After a continued line, further indented ones may be more items or a block.
    if (RUNS_INTO_PROSE.test(code) || (inner && line !== first)) return undefined;
    const edit = insertion(endOfCode(text, line), closersOf(code));
    return edit.text && mends(text, { start: first.start, end: line.end }, edit) ? edit : undefined;
  }
  return undefined;
}

/** Where a line ends, without its comment. */
export function endOfCode(text: SourceText, line: Span): number {
  const source = text.slice(line);
  return line.start + source.slice(0, source.length - commentOf(source).length).trimEnd().length;
}

function nextLine(text: SourceText, { end }: Span): Span | undefined {
  const distance = text.content.slice(end).search(/\S/);
  return distance < 0 ? undefined : text.lineAround(end + distance);
}

function closersOf(maskedCode: string): string {
  const closers: string[] = [];
  for (const character of maskedCode.replaceAll('⟦', '{').replaceAll('⟧', '}')) {
    const closer = CLOSERS[character];
    if (closer) closers.push(closer);
    else if (character === closers.at(-1)) closers.pop();
  }
  return closers.reverse().join('');
}

/** The offset of the first closing bracket that nothing before it opens. */
function strayCloserIn(words: string): number | undefined {
  let depth = 0;
  for (const { 0: bracket, index } of words.matchAll(/[()[\]{}]/g)) {
    depth += CLOSERS[bracket] ? 1 : -1;
    if (depth < 0) return index;
  }
  return undefined;
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

function mends(text: SourceText, { start, end }: Span, edit: Edit): boolean {
  return parses(text.slice({ start, end: edit.start }) + edit.text + text.slice({ start: edit.end, end }));
}
