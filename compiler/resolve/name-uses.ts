/** One pass over a whole file, which records how it uses each name. `InliningFacts` draws the conclusions. */
import { INLINABLE } from '../../vm/code/inlinable.ts';
import { factsOf, inEnglish, isFallbackName, isStoryName } from '../../vm/code/library-facts.ts';
import { assignmentTarget } from '../syntax/desugar.ts';
import { isBlockCall, namesAssignedBy, namesDeclaredBy, nodesOf, targetsOf } from '../tree-utils.ts';
import { type Block, calleeName, type CallNode, childrenOf, type Node, parametersOf } from '../tree.ts';

/** The operators that look into the quote that they are given. */
export const QUOTE_INSPECTORS = ['>_', '_=_'];

const DATA_LITERALS = new Set(['nil', 'number', 'string', 'text', 'tuple', 'struct']);

export class NameUses {
  /** The names that are written anywhere, as names or as symbols. */
  readonly mentioned = new Set<string>();
  /** The names that are used where no variable of the file is known to hide the library's. */
  readonly unshadowed = new Set<string>();
  /** Those among them that *escape*: they are used other than by being called, so their value may get any name. */
  readonly escaped = new Set<string>();
  /** The names that are declared or assigned. */
  readonly rebound = new Set<string>();
  /** The names that are declared as aliases. Reading or assigning an alias is a call. */
  readonly aliases = new Set<string>();
  /** The names that the top of the file defines without using them. Functions above the definition mean those too. */
  readonly topLevel = new Set<string>();
  /** `>` or `=` is called with something other than a quote written on the spot. */
  passesQuotes = false;
  /** A call counts the calls in progress, or uses the `else` flag from a quote, and so would notice inlining. */
  observesInlining = false;

  /** The variables that surely hide the library's at the node being visited, innermost last. */
  private readonly shadowing: string[] = [];

  constructor(file: Block) {
    this.visitBlock(file);
    for (const { expression } of file) {
      const nodes = nodesOf(expression);
      const isUsed = (name: string): boolean => nodes.some((node) => calleeName(node) === name);
      for (const node of nodes) {
        if (node.kind === 'symbol' && isStoryName(node.name) && !isUsed(node.name)) this.topLevel.add(node.name);
      }
    }
  }

  private visitBlock(lines: Block): void {
    const outerCount = this.shadowing.length;
    for (const { expression, block } of lines) {
      this.visit(expression, false);
      if (block) this.shadowed(parametersSeenByBlock(expression), () => this.visitBlock(block));
      this.shadowing.push(...namesShadowedBy(expression));
    }
    this.shadowing.length = outerCount;
  }

  private shadowed(names: readonly string[], visit: () => void): void {
    const outerCount = this.shadowing.length;
    this.shadowing.push(...names.filter(followsShadowing));
    visit();
    this.shadowing.length = outerCount;
  }

  private visit(node: Node, inQuote: boolean): void {
    if (node.kind === 'call') return this.visitCall(node, inQuote, false);
    if (node.kind === 'name' && this.use(node.name)) this.escaped.add(node.name);
    if (node.kind === 'symbol') {
      this.mentioned.add(node.name);
      this.rebound.add(node.name);
      if (node.alias) this.aliases.add(node.name);
    }
    if (node.kind !== 'function') return childrenOf(node).forEach((child) => this.visit(child, inQuote));
    for (const { name, check, default: fallback } of parametersOf(node)) {
      this.rebound.add(name);
      if (check) this.visit(check, inQuote);
      if (fallback?.kind === 'call') this.visitCall(fallback, false, true);
      else if (fallback) this.visit(fallback, false);
    }
    this.shadowed(namesDeclaredBy(node), () => this.visit(node.body, false));
  }

  private visitCall(node: CallNode, inQuote: boolean, isDefault: boolean): void {
    const name = calleeName(node);
    const [first, second] = node.args.map((arg) => arg.value) as (Node | undefined)[];
    if (name === undefined) this.visit(node.callee, inQuote);
    else {
      const { flag, countsCalls } = this.use(name) ? factsOf(name) : {};
      for (const assigned of namesAssignedBy(node)) this.rebound.add(assigned);
      if (name === '_._' && node.assigned && second?.kind === 'string') this.rebound.add(String(second.pieces[0]));
      if (QUOTE_INSPECTORS.includes(name) && first?.kind !== 'quote') this.passesQuotes = true;
      if ((countsCalls && mayCountPastBody(node, isDefault)) || (flag && inQuote)) this.observesInlining = true;
    }
    for (const { value } of node.args) this.visit(value, inQuote || name === '>_' || name === '_->_');
    if (node.assigned) this.visit(node.assigned, inQuote);
  }

  /** Records a use of a name, and tells whether it may mean the library's variable. */
  private use(name: string): boolean {
    this.mentioned.add(name);
    if (this.shadowing.includes(name)) return false;
    this.unshadowed.add(name);
    return true;
  }
}

/**
 * Shadowing is followed for the functions that the compiler serves without inlining them: `menu` and `visits` are
 * likely names for a variable.
 */
function followsShadowing(name: string): boolean {
  return isStoryName(name) || (factsOf(name).block !== undefined && !INLINABLE.has(name));
}

/** The parameters of the function whose body is the block, as in `:$greet(name)`. */
function parametersSeenByBlock(line: Node): string[] {
  const value = assignmentTarget(line) ? childrenOf(line).at(-1)! : line;
  const isBody = value.kind === 'function' && isBlockCall(value.body);
  return isBody && nodesOf(line).filter(isBlockCall).length === 1 ? namesDeclaredBy(value) : [];
}

/**
 * The names that a line hides from the lines after it. A function only adds variants to one of the standard library.
 */
function namesShadowedBy(line: Node): string[] {
  const target = assignmentTarget(line);
  const isData = target?.kind === 'symbol' && DATA_LITERALS.has(childrenOf(line).at(-1)!.kind);
  const names = targetsOf(target).flatMap((part) => (part.kind === 'symbol' ? part.name : []));
  return names.filter((name) => followsShadowing(name) && (isData || isFallbackName(name) || isStoryName(name)));
}

/**
 * Whether a call of `attached block` or `resuming` may count the body of a conditional as a level. By default the first
 * looks one level up, which is harmless in a parameter's default, and the second stays where it is.
 */
function mayCountPastBody(call: CallNode, isDefault: boolean): boolean {
  const givesLevel = call.args.some((arg) => (arg.name ?? 'level') === 'level');
  return givesLevel || (inEnglish(calleeName(call)!) === 'attached block' && !isDefault);
}
