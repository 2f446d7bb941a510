/** Lists the statements and texts of a script as it is written, and finds them again from a position in a build. */
import { printNode } from '../../compiler/print.ts';
import { assignmentTarget } from '../../compiler/syntax/desugar.ts';
import { argument, literalString, mapChildren } from '../../compiler/tree-utils.ts';
import {
  type Block,
  calleeName,
  childrenOf,
  type Node,
  type Position,
  type Statement,
  type TextNode,
} from '../../compiler/tree.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { Item } from './items.ts';
import type { Name } from './lock.ts';

const keyOf = ({ line, column }: Position): string => `${line}:${column}`;

export class Outline {
  readonly root: Item;
  private readonly texts = new Map<string, Item>();
  private readonly statements = new Map<string, Item[]>();

  /** Without `storesNames`, the lock has no say in what saves call anything. */
  constructor(
    name: string,
    tree: Block,
    private readonly storesNames = true,
  ) {
    this.root = new Item('file', '', name);
    for (const statement of tree) this.add(statement, this.root, []);
  }

  /** The item that has the text literal at this position for its wording. */
  textAt(at: Position): Item | undefined {
    return this.texts.get(keyOf(at));
  }

  /** The line that has a node at this position, and then the parts of sequences that do, from the outside in. */
  statementsAt(at: Position): readonly Item[] {
    return this.statements.get(keyOf(at)) ?? [];
  }

  /** `around` are the statements that this one is a part of, if it stands in a sequence. */
  private add({ expression, block }: Statement, parent: Item, around: readonly Item[]): void {
    const nodes = ownNodes(expression);
    const texts = nodes.filter((node) => node.kind === 'text');
    const isDefinition = assignmentTarget(expression)?.kind === 'symbol';
    // As in the bytecode, a statement has the id of its first text, unless it is a definition.
    const first = isDefinition ? undefined : texts.shift();
    const item = first
      ? itemWithText(expression, first, parent)
      : new Item(isDefinition ? 'define' : 'code', '', codeOf(expression), parent);
    item.at = nodes.reduce<Position>(earlier, expression);
    if (this.storesNames)
      item.names = expression.kind === 'anchor' ? [checkpoint(expression.name)] : nodes.flatMap(namesIn);
    item.needsMark = block !== undefined && nodes.some((node) => calledIn(node) === 'once');

    const chain = [...around, item];
    for (const node of nodes) this.statements.set(keyOf(node), chain);
    if (first) this.texts.set(keyOf(first), item);
    for (const text of texts) {
      this.texts.set(keyOf(text), Object.assign(new Item('text', wordingOf(text), '', item), { at: text }));
    }
    for (const node of nodes) {
      if (node.kind === 'sequence') for (const part of node.statements) this.add(part, item, chain);
    }
    for (const line of block ?? []) this.add(line, item, []);
  }
}

/** The nodes of an expression from the left, without those of the parts of its sequences. */
function ownNodes(expression: Node): Node[] {
  const nodes: Node[] = [];
  const waiting = [expression];
  for (let node; (node = waiting.pop());) {
    nodes.push(node);
    if (node.kind !== 'sequence') for (const child of childrenOf(node).toReversed()) waiting.push(child);
  }
  return nodes;
}

function earlier(a: Position, b: Position): Position {
  return (b.line - a.line || b.column - a.column) < 0 ? b : a;
}

function itemWithText(expression: Node, text: TextNode, parent: Item): Item {
  const callee = calledIn(expression);
  const isBare = expression === text || (callee === '*_' && childrenOf(expression)[1] === text);
  const kind = callee === '*_' || callee === 'once choice' ? 'choice' : 'line';
  return new Item(kind, wordingOf(text), isBare ? '' : codeOf(expression), parent);
}

/** It includes the speaker's name, so that equal lines of two speakers never swap their ids. */
function wordingOf({ speaker, pieces }: TextNode): string {
  const words = pieces.map((piece) => (typeof piece === 'string' ? piece : `{${codeOf(piece)}}`)).join('');
  return speaker === undefined ? words : `${speaker}: ${words}`;
}

/** Code on one line, with nothing in it that an editor would strip or change. */
function codeOf(expression: Node): string {
  const blanked = (node: Node): Node =>
    node.kind === 'text' ? { ...node, speaker: undefined, pieces: ['…'] } : mapChildren(node, blanked);
  const escape = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return printNode(blanked(expression)).replace(/[^\S ]|[\p{Cc}\p{Cs}]/gu, escape);
}

const calledIn = (node: Node): string => inEnglish(calleeName(node) ?? '');
const checkpoint = (name: string): Name => ({ kind: 'checkpoint', name });

/** The name that a call stores something under, if it is written out. */
function namesIn(node: Node): Name[] {
  if (node.kind !== 'call') return [];
  const named = (kind: Name['kind'], given: Node | undefined): Name[] => {
    const name = literalString(given);
    return name === undefined ? [] : [{ kind, name }];
  };
  const callee = calledIn(node);
  switch (callee) {
    case 'script':
    case 'storylet':
      return named(callee, argument(node, 0, 'name'));
    case 'persist':
      return named(callee, argument(node, 0, 'key'));
    case 'once':
    case 'once choice':
      return named('once', argument(node, argument(node, 0, 'text')?.kind === 'text' ? 1 : 0, 'key'));
    case 'checkpoint':
    case 'check': {
      const anchor = argument(node, 0, 'anchor');
      return anchor?.kind === 'anchor' ? [checkpoint(anchor.name)] : [];
    }
    default:
      return [];
  }
}
