/** Indented blocks that nothing runs, and lines that lack the block that they need. */
import { assignmentTarget } from '../../../compiler/syntax/desugar.ts';
import { argument, eachNode, isBlockCall, isOperatorName } from '../../../compiler/tree-utils.ts';
import { calleeName, type FunctionNode, type Node, type SymbolNode } from '../../../compiler/tree.ts';
import { BLOCK } from '../../../runtime/inspect.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { needsBlock } from '../../analysis/block-consumers.ts';
import { clockParameters } from '../../analysis/clock.ts';
import type { Call, Line } from '../../analysis/model.ts';
import { isBlockParameter } from '../../analysis/variants.ts';
import { changing, type Explanation, type Finding } from './rule.ts';

export function* ignoredBlocks(analysis: Analysis): Iterable<Finding> {
  for (const at of analysis.model.lines) {
    const { node, site } = at;
    const { block } = site.line.statement;
    if (!block) continue;
    if (node.kind === 'text') {
      const lost = mayRunBlock(analysis, site.line) ? 'is not shown' : 'is not shown, and nor is that block';
      const message = `A text with an indented block under it ${lost}. Line the block up with the text, or write "*|" for a choice.`;
      yield { code: 'text-with-block', at, message, fixes: changing('|', '*|') };
    } else if (block.length > 0 && !mayRunBlock(analysis, site.line) && !isMissingCall(analysis, node)) {
      const message = `Nothing runs the indented block under this line. ${adviceFor(node)}`;
      const fixes = calleeName(node) === '_:_' ? [{ place: 'end', code: ' #' } as const] : [];
      yield { code: 'ignored-block', at, message, fixes };
    }
  }
}

function isMissingCall({ values }: Analysis, node: Node): boolean {
  return node.kind === 'name' && values.of(node)?.type === 'function';
}

function adviceFor(node: Node): string {
  if (calleeName(node) === '_:_') return 'To tag the block, end this line with "#".';
  return 'Line it up with this line, or write "_" where it should run.';
}

function mayRunBlock({ model, values, facts, bindings }: Analysis, { statement, blockConsumers }: Line): boolean {
  if (blockConsumers.length === 0) return false;
  let mayRun = facts.asksForBlocks;
  eachNode(statement.expression, (node) => {
    const call = model.calls.get(node);
    if (!call) return;
    if (call.library) return void (mayRun ||= blockConsumers.includes(call.node));
    const reference = model.references.get(call.node.callee);
    const callee = values.of(call.node.callee);
    mayRun ||= !callee || (reference !== undefined && bindings.of(reference).predefined !== undefined);
    mayRun ||= callee?.variants?.some(({ signature }) => signature.parameters.some(isBlockParameter)) ?? false;
  });
  return mayRun;
}

export function* missingBlocks(analysis: Analysis): Iterable<Finding> {
  const { model } = analysis;
  const explained = new Set<Node>();
  for (const at of model.lines) {
    const definition = at.site.line.statement.block ? undefined : functionDefinedBy(at.node);
    const explanation =
      definition && isBlockCall(definition.value.body) && explainName(definition.symbol, definition.value);
    if (!explanation) continue;
    explained.add(definition.value.body);
    yield { code: 'body-in-name', at, ...explanation };
  }
  for (const call of model.calls.values()) {
    const { node, site, library } = call;
    if (site.line.statement.block || site.isTranslation || explained.has(node)) continue;
    const isTimer = timerNeedsBlock(analysis, call);
    if (!isTimer && !needsBlock(node, library)) continue;
    const message =
      library || isTimer
        ? `"${calleeName(node)}" needs an indented block under its line.`
        : 'This line goes on in an indented block, but there is none under it.';
    yield { code: 'missing-block', at: call, message };
  }
}

function timerNeedsBlock(analysis: Analysis, call: Call): boolean {
  return clockParameters(analysis, call).some(
    (parameter, i) => parameter.default === BLOCK && !argument(call.node, i, parameter.name),
  );
}

function functionDefinedBy(node: Node): { symbol: SymbolNode; value: FunctionNode } | undefined {
  const target = assignmentTarget(node);
  const value = node.kind === 'call' ? argument(node, 1) : undefined;
  return target?.kind === 'symbol' && value?.kind === 'function' ? { symbol: target, value } : undefined;
}

/** Explains a function definition whose body was parsed as part of its name, if that seems to have happened. */
function explainName({ name, exported }: SymbolNode, { parameters }: FunctionNode): Explanation | undefined {
  const sign = exported ? ':@$' : ':$';
  if (isOperatorName(name) && parameters.length === 2) {
    const [left, right] = parameters.map((parameter) => parameter.name);
    const operator = name.replaceAll('_', '');
    const message = `This defines the operator ${operator}, with no body. For a function "${left}", write "${sign}${left}() ${operator} ${right}".`;
    return { message, fixes: changing(left, `${left}()`) };
  }
  const [, head, body] = /^(.*?)\s+(\d.*)$/.exec(name) ?? /^(.*)\s(\S+)$/.exec(name) ?? [];
  if (head === undefined) return undefined;
  const rest = parameters.length > 0 ? `(${parameters.map((parameter) => parameter.name).join(', ')})` : '';
  const message = `This defines a function named "${name}", with no body. Write "${sign}${head}() ${body}${rest}", or indent a body under it.`;
  return { message, fixes: changing(name, `${head}() ${body}`) };
}
