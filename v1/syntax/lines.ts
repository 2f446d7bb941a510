/** Parses the content of one line. */
import { isBlank, isName, partsOf } from '../names/spelling.ts';
import { parseCode, parseText } from './expressions.ts';
import { itemsOf } from './group.ts';
import { HeadParser } from './heads.ts';
import type { SourceLine } from './source-line.ts';
import type { Expression, Line, LineContent, Named } from './tree.ts';

/** The names after the `$` signs that end a line, outermost first, and where the content before them ends. */
export function decoratorsOf(line: SourceLine, start: number): [names: Named[], end: number] {
  const { text } = line;
  const found: [name: string, offset: number][] = [];
  let end = text.length;
  for (let sign; (sign = text.lastIndexOf('$', end - 1)) > start; end = sign) {
    const name = text.slice(sign + 1, end);
    if (text[sign - 1] === '\\' || !isName(name)) break;
    found.push([partsOf(name).join('.'), sign]);
  }
  const names = found.reverse().map(([name, offset]) => ({ name, ...line.at(offset) }));
  return [names.reverse(), end];
}

/** What a decorator stands for: a call of a function, and that function with the line as its body. */
export function decorate(body: Line[], head: Named): Line[] {
  const { name, line, column } = head;
  const test: Expression = { kind: 'name', parts: name.split('.'), line, column };
  const definition = { kind: 'function', head: { ...head, isVariadic: false }, isDecorator: true } as const;
  return [
    { kind: 'condition', test, source: `~ ${name}`, children: [], line, column },
    { ...definition, source: `$ ${name}`, children: body, line, column },
  ];
}

export function parseContent(line: SourceLine, start: number, end: number): LineContent {
  const codeAfter = (length: number): Expression | undefined => parseCode(line, start + length, end).body;
  const head = new HeadParser(line, start + 1, end);
  const sign = line.text.slice(start, Math.min(start + 2, end));
  if (sign === '~~' || sign === '~?') return { kind: sign === '~~' ? 'else' : 'loop', test: codeAfter(2) };
  switch (sign[0]) {
    case '~':
      return { kind: 'condition', test: codeAfter(1) };
    case '#':
      return { kind: 'tag', items: itemsOf(codeAfter(1)) };
    case '@':
      return { kind: 'return', value: codeAfter(1) };
    case '$':
      return { kind: 'function', head: head.functionHead() };
    case '§':
      return { kind: 'checkpoint', head: head.plainHead() };
    case '%':
      return { kind: 'class', head: head.plainHead() };
    case ':':
      return head.definition();
    case '>':
      return { kind: 'choice', body: parseText(line, afterBlanks(line.text, start + 1), end) };
    default:
      return { kind: 'text', body: parseText(line, start, end) };
  }
}

export function afterBlanks(text: string, start: number): number {
  let offset = start;
  while (isBlank(text[offset])) offset++;
  return offset;
}
