/** Reports conditions that hold whatever happens, since only nil and `false` are false, and an `else` without its `if`. */
import { argument, unquoted } from '../../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../../compiler/tree.ts';
import { factsOf } from '../../../vm/code/library-facts.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { likelyType } from '../../analysis/likely-types.ts';
import type { Call, Line } from '../../analysis/model.ts';
import { ORDERINGS, startOf } from '../../analysis/nodes.ts';
import { outputsOf } from '../../analysis/output.ts';
import { changing, codeOf, type Finding } from './rule.ts';

const TESTS_FIRST_ARGUMENT = new Set(['if', 'else if', 'say if', '!_', '_&_']);
const COMPARISONS = new Set(['_==_', '_!=_', ...ORDERINGS]);

/** By the type of the condition, which is given as it is written. */
const ADVICE: Readonly<Record<string, ((code: string) => string) | undefined>> = {
  number: (code) => `A number is always true here, even 0. Compare it, as in "${code} > 0" or "${code} == 0".`,
  string: (code) => `A string is always true here, even an empty one. Compare it, as in: ${code} != ""`,
  list: (code) => `A list is always true here, even an empty one. Write "len(${code}) > 0".`,
  tuple: (code) => `A tuple is always true here, even an empty one. Write "len(${code}) > 0".`,
  table: (code) => `A table is always true here, even an empty one. Write "size(${code}) > 0".`,
  function: (code) =>
    `A function is always true. Call it, with "${code}!", or ask whether the scene was played, with "visited(${code})".`,
  script: (code) => `A resumable scene is always true. To ask whether it was played, write "visited(${code})".`,
};

export function* constantConditions(analysis: Analysis): Iterable<Finding> {
  const seen = new Set<Node>();
  for (const call of [...analysis.model.calls.values()].reverse()) {
    const { site } = call;
    const conditions = conditionsOf(call).map((node) => ({ node, isAlternative: false }));
    for (const { node, isAlternative } of conditions) {
      if (seen.has(node)) continue;
      seen.add(node);
      const inner = analysis.model.calls.get(node);
      if (inner?.library === '_&_' || inner?.library === '_|_') {
        const operands = inner.node.args.map(({ value }) => unquoted(value));
        conditions.push(
          ...operands.map((each, i) => ({
            node: each,
            isAlternative: i > 0 && inner.library === '_|_' && operands[0].kind === 'call',
          })),
        );
      } else {
        const message = explain(analysis, node, isAlternative);
        if (message)
          yield {
            code: 'always-true',
            at: { node: startOf(node), site },
            message,
            fixes: fixesFor(analysis, node, call),
          };
      }
    }
  }
}

/** By the type of a condition that is a name, the tests that may be meant. */
const TESTS: Readonly<Record<string, ((name: string) => string[]) | undefined>> = {
  number: (name) => [`${name} > 0`, `${name} == 0`],
  string: (name) => [`${name} != ""`],
  list: (name) => [`len(${name}) > 0`],
  tuple: (name) => [`len(${name}) > 0`],
  table: (name) => [`size(${name}) > 0`],
  function: (name) => [`${name}!`, `visited(${name})`],
  script: (name) => [`visited(${name})`],
};

function fixesFor(analysis: Analysis, node: Node, { library }: Call): Finding['fixes'] {
  if (node.kind === 'function') return changing('$', '');
  if (node.kind === 'anchor') return changing(`#${node.name}`, `visited(#${node.name})`);
  // A comparison after a `!` would need parentheses.
  if (node.kind !== 'name' || library === '!_') return undefined;
  return changing(node.name, ...(TESTS[likelyType(analysis, node) ?? '']?.(node.name) ?? []));
}

function conditionsOf({ node, library = '' }: Call): Node[] {
  if (TESTS_FIRST_ARGUMENT.has(library)) return [argument(node, 0, 'condition') ?? []].flat();
  if (library !== 'while' && library !== 'storylet') return [];
  const functions = library === 'while' ? node.args.slice(0, 1) : node.args.slice(1);
  return functions.flatMap(({ value }) => (value.kind === 'function' ? value.body : []));
}

function explain(analysis: Analysis, node: Node, isAlternative: boolean): string | undefined {
  if (node.kind === 'function')
    return 'A $ makes a function, which is always true. A variable has no $ here: leave it out.';
  if (node.kind === 'anchor')
    return `A label is always true. To ask whether it was passed, write "visited(#${node.name})".`;
  if (node.kind === 'tuple')
    return 'Square brackets make a tuple, which is always true. A condition stands in parentheses.';
  if (node.kind === 'number' || node.kind === 'string') {
    const code = codeOf(node);
    if (isAlternative) return `This side of the | is always true. Repeat the comparison, as in: x == … | x == ${code}`;
    return code === '0' ? 'A number is always true here, even 0. Write "false".' : undefined;
  }
  if (node.kind !== 'name' && node.kind !== 'call') return undefined;
  return ADVICE[likelyType(analysis, node) ?? '']?.(codeOf(node));
}

/** A test is no number here, as it is in ink, and a number is no test. */
export function* mixedComparisons(analysis: Analysis): Iterable<Finding> {
  for (const call of analysis.model.calls.values()) {
    const operands = COMPARISONS.has(call.library ?? '') ? call.node.args.map(({ value }) => value) : [];
    const ofType = (type: string): Node | undefined => operands.find((each) => likelyType(analysis, each) === type);
    const [test, number] = [ofType('boolean'), ofType('number')];
    if (!test || !number || operands.every((each) => analysis.model.truthOf(each) !== undefined)) continue;
    const asking = analysis.model.calls.get(test);
    const code = codeOf(test);
    const count = asking?.library === 'visited' ? `, or "${code.replace(/^[^(]*/, 'visits')}" for the count` : '';
    const message =
      analysis.model.truthOf(test) === undefined
        ? `"${code}" is true or false, and never a number. Write "${code}" or "!${code}" alone${count}.`
        : `"${codeOf(number)}" is a number, and never true or false. Compare it with a number, as in "${codeOf(number)} > 0".`;
    yield { code: 'always-true', at: { node: startOf(call.node), site: call.site }, message };
  }
}

/** A scene is counted as it is entered, where Yarn counts it as it is left. */
export function* ownVisits({ model, labels }: Analysis): Iterable<Finding> {
  for (const call of model.calls.values()) {
    const { node, site, library = '' } = call;
    const [left, right] = [argument(node, 0), argument(node, 1)];
    const isZeroTest = /^_(==|!=|>)_$/.test(library) && right?.kind === 'number' && right.value === 0;
    const asking = isZeroTest && left ? model.calls.get(left) : call;
    if (asking?.library !== (isZeroTest ? 'visits' : 'visited')) continue;
    const scene = labels.scenesAround(site)[0].site?.line;
    if (!scene || !labels.counted.get(asking)?.includes(scene)) continue;
    const name = codeOf(asking.node.args[0].value);
    const message = `The present visit counts, so "${name}" has always been visited here. Write "visits(${name}) > 1" for a return, or "visits(${name}) == 1" for the first time.`;
    yield { code: 'always-true', at: { node: startOf(node), site }, message };
  }
}

export function* strayElses(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  // A line that is not understood may be a misspelt `if`, or a control function of the story's own.
  const mayBeIf = (line: Line): boolean =>
    outputs.callsOn(line).some(({ library }) => factsOf(library).flag) ||
    (line.children !== undefined &&
      !outputs.isChoice(line) &&
      outputs.callsOn(line).every(({ node }) => calleeName(node) !== '_=_' && calleeName(node) !== '_#_'));
  for (const lines of outputs.blocks) {
    const first = lines.find(mayBeIf);
    const call = first && outputs.callsOn(first).find(({ library }) => factsOf(library).flag);
    if (!call || factsOf(call.library).flag !== 'reads' || call.node !== first.statement.expression) continue;
    const advice =
      first.parent && factsOf(outputs.libraryOf(first.parent)).flag
        ? `Line it up with line ${first.parent.statement.expression.line}.`
        : 'Put it level with its "if", below the lines of that.';
    const message = `This "${calleeName(call.node)}" has no "if" before it in its own block. ${advice}`;
    yield { code: 'stray-else', at: { node: startOf(call.node), site: call.site }, message };
  }
}
