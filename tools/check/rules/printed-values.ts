/** Reports braces that put `false`, `()` or a function into a line, where the writer meant words or a condition. */
import { printNode } from '../../../compiler/print.ts';
import { argument, isStringOrText, literalString, unquoted } from '../../../compiler/tree-utils.ts';
import { calleeName, type Node, type Piece, type TextNode } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { likelyType } from '../../analysis/likely-types.ts';
import type { Call, Routine } from '../../analysis/model.ts';
import { ORDERINGS, startOf } from '../../analysis/nodes.ts';
import { outputsOf } from '../../analysis/output.ts';
import { codeOf, type Finding } from './rule.ts';

const GIVE_NIL = new Set(['_=_', 'print', 'insert', 'remove', 'once', 'cue', 'glue', 'go to']);
const SAY_IF = '{say if(condition, "these words", "those")}';

export function* printedValues(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  // With its own `format`, a story may show any value well.
  if (analysis.facts.declared.has('format')) return;
  for (const { node, site } of analysis.model.texts) {
    const { pieces } = node as TextNode;
    const hasWords = pieces.some((piece) => typeof piece === 'string' && /\p{L}/u.test(piece));
    for (const [i, piece] of pieces.entries()) {
      if (typeof piece === 'string' || isLabelled(pieces[i - 1])) continue;
      const leads = pieces.slice(0, i).every((each) => each === '');
      const isChoice = outputs.isChoice(site.line);
      const isAlone = pieces.every((each) => each === piece || (typeof each === 'string' && each.trim() === ''));
      const message = isTest(analysis, piece)
        ? hasWords && explainTest(codeOf(piece), isChoice, leads)
        : (isChoice && isAlone && explainEmptyChoice(analysis, piece)) || explainValue(analysis, piece);
      if (!message) continue;
      yield { code: 'printed-value', at: { node: startOf(piece), site }, message };
      break;
    }
  }
}

/** A value after `Ready:` or `x =` is there to be inspected, whatever it is. */
function isLabelled(before: Piece | undefined): boolean {
  return typeof before === 'string' && /^(?!\p{Lu}\S*: $).*[:=]\s*$/u.test(before.slice(-40));
}

function isTest(analysis: Analysis, node: Node): boolean {
  return ORDERINGS.has(analysis.model.calls.get(node)?.library ?? '') || likelyType(analysis, node) === 'boolean';
}

function explainTest(code: string, isChoice: boolean, leads: boolean): string {
  const guard = `write "if(${code})" above it, and indent it`;
  const start = 'Braces print their value, so the player may read "false" here.';
  if (isChoice) return `${start} To offer the choice only sometimes, ${guard}.`;
  return `${start} To choose words, write {say if(${code}, "these", "those")}.${leads ? ` To show the line only sometimes, ${guard}.` : ''}`;
}

/** A line that is left empty is not shown, but a choice is. */
function explainEmptyChoice({ model }: Analysis, node: Node): string | undefined {
  const call = model.calls.get(node);
  const condition = call?.library === 'say if' ? argument(call.node, 0, 'condition') : undefined;
  const otherwise = condition && argument(call!.node, 2, 'otherwise');
  if (!condition || (otherwise && literalString(otherwise) !== '')) return undefined;
  return `When its condition is false, this choice is still offered, with no words. To offer it only sometimes, write "if(${codeOf(condition)})" above it, and indent it.`;
}

function explainValue(analysis: Analysis, node: Node): string | undefined {
  const { model, values } = analysis;
  if (node.kind === 'anchor')
    return `This prints the label itself. For how often it was passed, write "{visits(#${node.name})}".`;
  if (node.kind === 'function') {
    const [name] = /^[\p{L}\d ]*/u.exec(printNode(node.body))!;
    return `A $ makes a function, and that is what this prints. A variable has no $ here: write "{${name.trim() || '…'}}".`;
  }
  if (node.kind === 'struct' && node.items.length === 1 && node.items[0].kind === 'name') {
    return `Double braces print a struct. Write "{${node.items[0].name}}".`;
  }
  if (node.kind === 'name') {
    const type = values.of(node)?.type;
    if (type === 'function' && model.references.get(node)?.library) {
      return `The story has no variable "${node.name}" here, so this prints the library's function. Define it above, as ":${node.name} = …".`;
    }
    if (type === 'nil') return `"${node.name}" is never given a value, so this prints "()". Give it one, such as "".`;
    const isCode = type === 'function' || type === 'script';
    return isCode
      ? `This prints the ${type} "${node.name}" itself. Write "{${node.name}!}" for its result, or "{visits(${node.name})}" for a count.`
      : undefined;
  }
  const call = model.calls.get(node);
  return call && explainCall(analysis, call);
}

function explainCall(analysis: Analysis, { node, library = '' }: Call): string | undefined {
  const { values } = analysis;
  const isWords = (each: Node | undefined): boolean => each !== undefined && isStringOrText(unquoted(each));
  const [first, second] = [argument(node, 0), argument(node, 1)];
  if (library === 'if' && node.args.length === 2 && second?.kind === 'function')
    return `This prints "()" when its condition is false. Write ${SAY_IF}, where the last may be left out.`;
  if (library === 'if' && second?.kind === 'text')
    return `"if" writes its text as a line apart, and prints "()" here. Write ${SAY_IF}.`;
  if (library === '_&_' && isWords(second))
    return `This prints "false" when its condition is false. Write ${SAY_IF}, where the last may be left out.`;
  if (library === '_|_' && first && isWords(first))
    return `A | gives the first of these every time. For words that change, write {cycle["these", "those"]}, or use next or vary.`;
  if (library === '_|_' && first && calleeName(first) !== '_:_' && isTest(analysis, first) && isWords(second))
    return `This prints "true" when its condition holds. Write ${SAY_IF}.`;
  const pair = library === '_|_' ? first : node;
  if (pair?.kind === 'call' && calleeName(pair) === '_:_' && isWords(argument(pair, 1)))
    return `This prints a pair. For words that depend on a condition, write ${SAY_IF}.`;
  if (GIVE_NIL.has(library))
    return 'This gives no value, so it prints "()". Put it on a line of its own, without the | and the braces.';
  const scenes = values.routinesOf(node.callee);
  if (scenes.length === 0 || !scenes.every((scene) => endsInText(analysis, scene))) return undefined;
  return `"${calleeName(node) ?? 'This'}" writes lines of its own and gives no value, so this prints "()". Call it on a line of its own, or make it give a string.`;
}

function endsInText({ model }: Analysis, routine: Routine): boolean {
  const lines = routine.site?.line.children ?? [];
  const last = lines.at(-1)?.statement;
  const mayReturn = (line: (typeof lines)[number]): boolean =>
    line.children !== undefined || model.calls.get(line.statement.expression)?.library === 'return';
  return last?.expression.kind === 'text' && !lines.some(mayReturn);
}
