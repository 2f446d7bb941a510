/**
 * Computes a statement's *form*: its role, and a hash that ignores its texts. Snapshots find it by that after an edit.
 */
import { hashString, mix } from '../../vm/base/hash.ts';
import { Role } from '../../vm/code/debug-info.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { assignmentTarget } from '../syntax/desugar.ts';
import { type CallNode, calleeName, childrenOf, type Node, parametersOf, type Statement } from '../tree.ts';
import type { LineForm } from './resolved.ts';

/** Library functions that have no side effects of their own. */
const PURE_CALLS = new Set('_+_ _-_ _*_ _/_ _%_ _^_ _:_ -_ +_ !_ *_ is type script storylet overload'.split(' '));

/** The library's constants, and checks. A script's own checks are named the same way, in either language. */
const CONSTANT_NAME = /^(true|false|pi|constant|(is|est) .*)$/;

export function formOf({ expression, block }: Statement): LineForm {
  const target = assignmentTarget(expression);
  if (target?.kind === 'symbol') {
    const { value } = (expression as CallNode).args[1];
    const isDeclaration = isConstant(value) && isConstant(target);
    const role = !isDeclaration ? Role.Definition : target.exported ? Role.Export : Role.Declaration;
    return { role, shape: hashParameters(value, hashString(target.name)), name: target.name };
  }
  if (expression.kind === 'text' && !block) {
    // A restore takes a change of shape as the sign that the tags may have changed.
    return { role: Role.Line, shape: expression.speaker === undefined ? 0 : hashNode(expression, 1), name: '' };
  }
  const name = calleeName(expression) ?? '';
  const isChoice = name === '*_' && (expression as CallNode).args.at(0)?.value.kind === 'text';
  const role = isChoice ? Role.Choice : expression.kind === 'flush' ? Role.Flush : Role.Other;
  return { role, shape: hashNode(expression, 1), name };
}

/**
 * Whether a node gives the same value, without side effects, whenever it is evaluated. A restore may then run it again.
 */
function isConstant(node: Node): boolean {
  switch (node.kind) {
    case 'flush':
    case 'sequence':
    case 'translatable':
      return false;
    case 'name':
      return CONSTANT_NAME.test(inEnglish(node.name));
    case 'function':
      return parametersOf(node).every(({ check }) => !check || isConstant(check));
    case 'call': {
      const name = calleeName(node) ?? '';
      const args = node.args.map((arg) => arg.value);
      if (name === '>_') return true;
      const hasEffect = (name === '*_' && args.at(0)?.kind === 'text') || node.assigned !== undefined;
      return PURE_CALLS.has(name) && !hasEffect && args.every(isConstant);
    }
    default:
      return childrenOf(node).every(isConstant);
  }
}

function hashParameters(value: Node, seed: number): number {
  if (value.kind !== 'function') return seed;
  return parametersOf(value).reduce((hash, { name, check }) => {
    const named = hashString(name, hash);
    return check ? hashNode(check, named) : named;
  }, seed);
}

function hashNode(node: Node, seed: number): number {
  const hash = hashString(node.kind + detailOf(node), seed);
  return node.kind === 'text'
    ? hash
    : mix(
        childrenOf(node).reduce((sum, child) => hashNode(child, sum), hash),
        1,
      );
}

function detailOf(node: Node): string {
  if (node.kind === 'text') return node.speaker ?? '';
  if (node.kind === 'number') return String(node.value);
  if (node.kind === 'string') return node.pieces.filter((piece) => typeof piece === 'string').join('');
  if (node.kind === 'call') return node.args.map((arg) => arg.name).join();
  return 'name' in node ? node.name : '';
}
