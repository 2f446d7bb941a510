/** Decides whether a line's block is compiled where the line uses it, or kept apart for its calls to ask for. */
import { INLINABLE } from '../../vm/code/inlinable.ts';
import { type Block, type CallNode, calleeName, childrenOf, type Node } from '../tree.ts';
import { takesBlockInline } from './control.ts';
import type { InliningFacts } from './inlining-facts.ts';

/** Library functions that are never inlined and may take the block of their line. */
const TAKERS = new Set(['write choice', 'écrire choix', 'script', 'checkpoint']);
const TAKING_CONTROL = new Set(['if', 'else if', 'else', 'while', 'for']);

export interface Attachment {
  readonly block: Block;
  readonly isOffered: boolean;
  /** The anchors in the block, filled in when it is resolved. */
  readonly anchors: string[];
}

export function attach(expression: Node, block: Block, facts: InliningFacts): Attachment {
  let uses = 0;
  let hasTaker = false;
  const visit = (node: Node): void => {
    if (node.kind === 'call') {
      if (isBlockCall(node) || takesBlockInline(node, facts)) uses++;
      else hasTaker ||= mayTakeBlock(node, facts);
    }
    childrenOf(node).forEach(visit);
  };
  visit(expression);
  return { block, isOffered: uses !== 1 || hasTaker, anchors: [] };
}

export function isBlockCall(node: Node): boolean {
  return node.kind === 'call' && calleeName(node) === '_' && node.args.length === 0 && !node.assigned;
}

function mayTakeBlock(node: CallNode, facts: InliningFacts): boolean {
  const name = calleeName(node) ?? '';
  const operand = node.args.at(0)?.value.kind;
  if (name === '*_') return operand !== 'tuple' && operand !== 'struct';
  return isTaker(name) || ((facts.asksForBlocks || facts.hidesConditionals) && !facts.inlinable(name));
}

function isTaker(name: string): boolean {
  return TAKERS.has(name) || TAKING_CONTROL.has(INLINABLE.get(name) ?? '');
}

/** Whether a line's block may become a value that a script prints. The library keeps those it takes to itself. */
export function mayPrintBlock(line: Node, facts: InliningFacts): boolean {
  const name = calleeName(line) ?? '';
  if (name === '_=_') return mayPrintBlock(childrenOf(line).at(-1)!, facts);
  return facts.asksForBlocks || (facts.loadsFiles && name !== '*_' && !isTaker(name));
}
