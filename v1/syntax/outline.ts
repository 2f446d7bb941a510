/** What a file defines, as an editor lists it. It needs only the syntax tree, so it also serves a file with mistakes. */
import { lastLineOf, type Line, type Named, parametersOf } from './tree.ts';

export interface OutlineItem extends Named {
  readonly kind: 'function' | 'checkpoint' | 'class' | 'variable' | 'constant' | 'parameter';
  readonly lastLine: number;
  /** What its namespace holds. */
  readonly children: readonly OutlineItem[];
}

export function outlineOf(lines: readonly Line[]): OutlineItem[] {
  return lines.flatMap((line) => {
    if (line.kind === 'definition') return itemOf(line.isConstant ? 'constant' : 'variable', line.variable);
    if (!('head' in line)) return outlineOf(line.children);
    const parameters = parametersOf(line.head).map((parameter) => itemOf('parameter', parameter));
    const children = [...parameters, ...outlineOf(line.children)];
    return { ...itemOf(line.kind, line.head), lastLine: lastLineOf(line), children };
  });
}

function itemOf(kind: OutlineItem['kind'], { name, alias, line, column }: Named): OutlineItem {
  return { kind, name, alias, line, column, lastLine: line, children: [] };
}
