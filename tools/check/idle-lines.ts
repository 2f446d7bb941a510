/**
 * Finds the lines that work out a value for nothing. Few rules fault them, but much that is written in another language
 * parses as one: `label start:` is a pair, `# note` a label, and `$ gold = 1` a function.
 */
import { argument, isBlockCall, unquoted } from '../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../compiler/tree.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { Evaluation, ValueUse } from '../analysis/model.ts';
import { Results } from '../analysis/results.ts';

const IDLE_OPERATORS = new Set(['_:_', '-_', '+_', '>_']);

export interface IdleLine extends Evaluation {
  /** The line is sure to fail if it runs. */
  readonly fails: boolean;
}

export function* idleLines(analysis: Analysis): Iterable<IdleLine> {
  const { model } = analysis;
  const results = new Results(analysis);
  const libraryOf = (node: Node | undefined): string => (node && model.calls.get(node)?.library) ?? '';
  const mentions = new Map<string, number>();
  for (const { node } of model.anchors) mentions.set(node.name, (mentions.get(node.name) ?? 0) + 1);

  const isIdle = (node: Node, valueUse: ValueUse): boolean => {
    if (node.kind === 'anchor') return mentions.get(node.name) === 1;
    // ink's `{met: -> cellar}`
    const isBraced = node.kind === 'struct' && node.items.at(0)?.line === node.line;
    if (isBraced || /^(string|function|symbol)$/.test(node.kind)) return results.isSurelyDropped(valueUse);
    if (node.kind !== 'call') return false;
    if (libraryOf(node) === '_==_') return argument(node, 0)?.kind === 'symbol';
    // `*| Go | -> cellar` and `-> cellar ->`
    if (libraryOf(node) === '_->_') return /^[-+*]_$/.test(calleeName(unquoted(node.args[0].value)) ?? '');
    // `* "Hello"` and `* [door]`, but not a list that is built for its own sake.
    if (libraryOf(node) === '*_') return argument(node, 0)?.kind === 'tuple' && results.isSurelyDropped(valueUse);
    return (
      IDLE_OPERATORS.has(libraryOf(node)) &&
      (results.isSurelyDropped(valueUse) || node.args.some(({ value }) => isBlockCall(value)))
    );
  };
  for (const line of model.lines) {
    const { node, valueUse } = line;
    const operand = node.kind === 'call' ? argument(node, 0) : undefined;
    // `-> cellar` negates a function, and `**| Go` makes a choice of the nil that a choice gives.
    const isDivert = libraryOf(node) === '-_' && libraryOf(operand) === '>_';
    const isNested = libraryOf(node) === '*_' && libraryOf(operand) === '*_';
    if (isDivert || isNested || isIdle(node, valueUse)) yield { ...line, fails: isDivert || isNested };
  }
}
