import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import type { Block, Node, Parameter } from '../../compiler/tree.ts';

/**
 * A tree with nothing left implicit. Quotes are `Q(…)`, bare tuples `<…>`, sequences `S(…)`, the pieces of a text
 * `T(…)`, and attached blocks `{{ line / line }}`.
 */
function dump(node: Node): string {
  const list = (nodes: readonly (Node | string)[]) =>
    nodes.map((each) => (typeof each === 'string' ? JSON.stringify(each) : dump(each))).join(', ');
  switch (node.kind) {
    case 'nil':
      return '()';
    case 'flush':
      return '---';
    case 'number':
      return String(node.value);
    case 'name':
      return node.name;
    case 'anchor':
      return `#${node.name}`;
    case 'string':
      return node.pieces.length === 1 ? list(node.pieces) : `str(${list(node.pieces)})`;
    case 'text':
      return `T(${list(node.pieces)})`;
    case 'symbol':
      return `:${node.alias ? '&' : ''}${node.exported ? '@' : ''}${dumpParameter(node)}`;
    case 'tuple':
      return node.bare ? `<${list(node.items)}>` : `[${list(node.items)}]`;
    case 'struct':
      return `{${list(node.items)}}`;
    case 'quote':
      return `Q(${dump(node.body)})`;
    case 'translatable':
      return `%(${dump(node.body)})`;
    case 'sequence':
      return `S(${list(node.statements.map((statement) => statement.expression))})`;
    case 'function': {
      const assigned = node.assigned ? `=${dumpParameter(node.assigned)}` : '';
      return `$(${node.parameters.map(dumpParameter).join(', ')})${assigned}{${dump(node.body)}}`;
    }
    case 'call': {
      const args = node.args.map(({ name, value }) => (name ? `${name}=` : '') + dump(value));
      return `${dump(node.callee)}(${args.join(', ')})${node.assigned ? `={${dump(node.assigned)}}` : ''}`;
    }
  }
}

function dumpParameter({ name, check, default: value }: Parameter): string {
  return name + (check ? `::{${dump(check)}}` : '') + (value ? `={${dump(value)}}` : '');
}

export function dumpBlock(lines: Block): string {
  return lines
    .map(({ expression, block }) => dump(expression) + (block ? ` {{ ${dumpBlock(block)} }}` : ''))
    .join(' / ');
}

export const read = (source: string): string => dumpBlock(parse(source, 'a.ans'));

export function diagnosticsOf(action: () => unknown): readonly Diagnostic[] {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof CompileError) return thrown.diagnostics;
    throw thrown;
  }
  return [];
}

/** `line:column code` for each diagnostic. */
export function summarize(action: () => unknown): string {
  return diagnosticsOf(action)
    .map(({ line, column, code }) => `${line}:${column} ${code}`)
    .join(', ');
}

export const errorsIn = (source: string): string => summarize(() => parse(source, 'a.ans'));

/** The rows of a table written as `input ⇒ output`, one a line. `⏎` is a line break and `→` a tab. */
export function cases(table: TemplateStringsArray): string[][] {
  const rows = table.raw[0].trim().split('\n');
  return rows.map((row) =>
    row
      .trim()
      .split(/ +⇒ ?/)
      .map((cell) => cell.replaceAll('⏎', '\n').replaceAll('→', '\t')),
  );
}
