/** The definitions and anchors of a script, nested as they are written. */
import { assignmentTarget } from '../../compiler/syntax/desugar.ts';
import { targetsOf } from '../../compiler/tree-utils.ts';
import { type Block, childrenOf, type Node, type Statement } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { excerpt } from '../shared/wording.ts';
import { declaredAnchorOf } from './anchors.ts';
import { anselme1Outline } from './anselme1.ts';
import { kindOfDefinition, type NameKind } from './descriptions.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import { spanOf } from './syntax.ts';
import type { Span } from './text.ts';

/** The span covers its block. */
export interface Heading extends Span {
  readonly name: string;
  readonly kind: NameKind;
  /** Such as a function's parameters. */
  readonly detail?: string;
  readonly nameSpan: Span;
  readonly children: readonly Heading[];
}

export interface FoundHeading {
  readonly script: Script;
  readonly heading: Heading;
  readonly parent?: Heading;
}

const OUTLINES = new WeakMap<Script, readonly Heading[]>();

export function outlineOf(script: Script): readonly Heading[] {
  return cached(OUTLINES, script, () =>
    script.isAnselme1 ? anselme1Outline(script.text) : headingsOf(script, script.syntax.tree),
  );
}

export function flatOutlineOf(script: Script): FoundHeading[] {
  const flatten = (headings: readonly Heading[], parent?: Heading): FoundHeading[] =>
    headings.flatMap((heading) => [{ script, heading, parent }, ...flatten(heading.children, heading)]);
  return flatten(outlineOf(script));
}

/** The headings of a project whose names have the letters of the query in order, whatever their case and accents. */
export function searchHeadings(project: Project, query: string): FoundHeading[] {
  const plain = (words: string): string =>
    words
      .normalize('NFD')
      .replace(/[\p{M}\s]/gu, '')
      .toLowerCase();
  const letters = [...plain(query)];
  const matches = (name: string): boolean => {
    let from = 0;
    return letters.every((letter) => (from = name.indexOf(letter, from) + 1) > 0);
  };
  const scripts = project.files.scripts().flatMap((path) => project.script(path) ?? []);
  return scripts.flatMap(flatOutlineOf).filter(({ heading }) => matches(plain(heading.name)));
}

function headingsOf(script: Script, block: Block): Heading[] {
  return block.flatMap((statement) => {
    const inner = headingsOf(script, statement.block ?? []);
    const own = headingsOn(script, statement);
    return own.length === 1 ? { ...own[0], children: inner } : [...own, ...inner];
  });
}

function headingsOn({ syntax, text }: Script, statement: Statement): Heading[] {
  const { expression } = statement;
  const heading = (node: Node, name: string, kind: NameKind): Heading => {
    const extent = syntax.extentOf(statement);
    const token = syntax.nameOf(node) ?? syntax.tokenOf(node);
    const open = token && kind === 'function' ? syntax.after(token) : undefined;
    const list = open?.type === 'open' && { start: open.offset, end: spanOf(syntax.lastOf(open)).end };
    const detail = list ? excerpt(text.slice(list)) : undefined;
    return { ...extent, name, kind, detail, nameSpan: token ? spanOf(token) : extent, children: [] };
  };
  const anchor = declaredAnchorOf(expression);
  if (anchor) return [heading(anchor, `#${anchor.name}`, 'anchor')];
  const target = assignmentTarget(expression);
  const value = target?.kind === 'symbol' ? childrenOf(expression).at(-1) : undefined;
  return targetsOf(target).flatMap((symbol) =>
    // A name of no-break spaces alone would show as a blank row.
    symbol.kind === 'symbol' && symbol.name.trim()
      ? heading(symbol, symbol.name, kindOfDefinition(symbol.check, value))
      : [],
  );
}
