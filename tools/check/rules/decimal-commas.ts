/** Numbers typed with a comma, such as `0,55` or `1,000`, which the language reads as two values. */
import { nodesOf } from '../../../compiler/tree-utils.ts';
import { type Argument, calleeName, childrenOf, type Node, type Position } from '../../../compiler/tree.ts';
import { cached } from '../../../vm/base/cached.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { StoryFile } from '../../analysis/model.ts';
import { changing, type Explanation, type Finding } from './rule.ts';

/** The operators whose right side is seldom followed by a further number in the same list. */
const TAKES_ONE_VALUE = /^(_(=|:|==|!=|<=|>=|<|>)_)$/;

/**
 * `rand(1,6)` and `[1,2]` are lists, so such a comma is reported only where a list makes little sense: after an
 * assignment, a comparison, a pair or a named argument, as the whole of a `{…}`, or before `000`.
 */
export function* decimalCommas({ model }: Analysis): Iterable<Finding> {
  const candidates = new Map<StoryFile, Map<string, string>>();
  for (const { node: line, site } of model.lines) {
    const numbers = cached(candidates, site.file, () => numbersWithCommas(site.file.text));
    if (numbers.size === 0) continue;
    const nodes = nodesOf(line);
    const interpolations = new Set(
      nodes.flatMap((node) => (/^(text|string)$/.test(node.kind) ? childrenOf(node) : [])),
    );
    for (const node of nodes) {
      const items = itemsOf(node);
      const isShown = node.kind === 'tuple' && node.bare && interpolations.has(node);
      for (let i = 1; i < items.length; i++) {
        const start = startOf(items[i].value);
        const written = numbers.get(`${start.line}:${start.column}`);
        if (!written || !(isShown || takesOneValue(items[i - 1]) || /,000\b/.test(written))) continue;
        yield { code: 'decimal-comma', at: { node: start, site }, ...explain(written), isCertain: true };
      }
    }
  }
}

/** Each run of digits and commas, by the position after its first comma. */
function numbersWithCommas(text: string): Map<string, string> {
  const numbers = new Map<string, string>();
  if (!/\d,\d/.test(text)) return numbers;
  for (const [i, line] of text.split('\n').entries()) {
    let [offset, column] = [0, 1];
    for (const { 0: written, index } of line.matchAll(/(?<![\d.])[\d.]*\d(?:,\d+)+(?:\.\d+)?/g)) {
      const afterComma = index + written.indexOf(',') + 1;
      column += [...line.slice(offset, afterComma)].length;
      offset = afterComma;
      numbers.set(`${i + 1}:${column}`, written);
    }
  }
  return numbers;
}

function itemsOf(node: Node): readonly Argument[] {
  if (node.kind === 'call') return node.args;
  return node.kind === 'tuple' || node.kind === 'struct' ? node.items.map((value) => ({ value })) : [];
}

function takesOneValue({ name, value }: Argument): boolean {
  if (name !== undefined || value.kind === 'function') return true;
  return value.kind === 'call' && (value.assigned !== undefined || TAKES_ONE_VALUE.test(calleeName(value) ?? ''));
}

/** An operation has the position of its operator, so its start is that of its first operand. */
function startOf(node: Node): Position {
  const first = node.kind === 'call' ? node.args.at(0)?.value : node.kind === 'quote' ? node.body : undefined;
  return first && first.line === node.line && first.column <= node.column ? startOf(first) : node;
}

function explain(written: string): Explanation {
  const decimal = /^[\d.]+,\d+$/.test(written) && written.replaceAll('.', '').replace(',', '.');
  const thousands = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(written) && written.replaceAll(',', '');
  const numbers = [thousands, decimal].filter((each) => each !== false);
  const meant = numbers.join(' or ');
  const advice = meant ? `Write ${meant} for one number, or put` : 'Put';
  const message = `A comma separates values, so ${written} is not one number. ${advice} a space after the comma for a list.`;
  return { message, fixes: changing(written, ...numbers, written.replaceAll(',', ', ')) };
}
