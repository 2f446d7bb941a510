/** Replaces the uses of definitions. A replacement is never searched for further ones. */
import { assignmentTarget, nilNode } from '../syntax/desugar.ts';
import { checkTreeSize } from '../syntax/limits.ts';
import { asMistake, compileError, Mistake } from '../syntax/mistake.ts';
import { mapChildren, namesDeclaredBy, nodesOf, targetsOf } from '../tree-utils.ts';
import {
  type Block,
  calleeName,
  type CallNode,
  type NameNode,
  type Node,
  type Position,
  type Statement,
} from '../tree.ts';
import type { Definition } from './definitions.ts';
import { bind, type Bindings, instantiate, NO_BINDINGS } from './instantiate.ts';

/** The definitions in force at some place, by name. */
type Visible = ReadonlyMap<string, readonly Definition[]>;

/** A parameter that is used twice doubles the tree each time its definition is nested. */
const MAX_EXPANDED_NODES = 3_000_000;

export function expand(block: Block, definitions: Visible, file: string): Block {
  const expander = new Expander();
  const expanded = expander.block(block, definitions, 0);
  if (expander.mistakes.size > 0) throw compileError([...expander.mistakes.values()], file);
  return expanded;
}

class Expander {
  /** Keyed by position, because `t += v` holds its `t` twice and must be reported once. */
  readonly mistakes = new Map<string, Mistake>();
  /** The nils that stand for removed calls. */
  private readonly removed = new Set<Node>();
  private replacements = 0;

  /** A variable at the top of a file (depth 0) is only a default. One in an inner block hides the definition. */
  block(lines: Block, outer: Visible, depth: number): Block {
    let visible = outer;
    return lines.map(({ expression: written, block }): Statement => {
      const expression = this.line(written, visible, depth);
      const own = targetsOf(assignmentTarget(written));
      if (depth > 0) visible = hide(visible, own.flatMap(localNames));
      if (!block || this.removed.has(expression)) return { expression };

      const inBlock = nodesOf(written).flatMap((node) => (own.includes(node) ? [] : localNames(node)));
      return { expression, block: this.block(block, hide(visible, inBlock), depth + 1) };
    });
  }

  private line(written: Node, visible: Visible, depth: number): Node {
    const before = this.replacements;
    const expression = this.node(written, visible);
    try {
      if (this.replacements > before) checkTreeSize(expression, depth, MAX_EXPANDED_NODES);
      return expression;
    } catch (thrown) {
      return this.refuse(asMistake(thrown));
    }
  }

  private node(node: Node, visible: Visible): Node {
    switch (node.kind) {
      case 'name':
        return this.name(node, visible);
      case 'call':
        return this.call(node, visible);
      case 'sequence':
        return { ...node, statements: this.block(node.statements, visible, 1) };
      default: {
        const inner = node.kind === 'function' ? hide(visible, localNames(node)) : visible;
        return mapChildren(node, (child) => this.node(child, inner));
      }
    }
  }

  private name(node: NameNode, visible: Visible): Node {
    const definition = nameDefinition(visible, node.name);
    return definition ? this.replace(definition, NO_BINDINGS, node) : node;
  }

  private call(node: CallNode, visible: Visible): Node {
    for (const target of targetsOf(assignmentTarget(node))) {
      if (target.kind === 'name' && nameDefinition(visible, target.name))
        return this.refuseAssignment(target.name, target);
    }
    const name = calleeName(node) ?? '';
    const definitions = visible.get(name) ?? [];
    const forName = nameDefinition(visible, name);
    const use = definitions.length > 0 ? this.replaceCall(node, definitions, visible) : undefined;
    if (use) return use;
    if (forName && !forName.replacement) return this.replace(forName, NO_BINDINGS, node);
    if (definitions.length > 0 && !forName) {
      const keys = definitions.map(({ key }) => key).join(' or ');
      const message = `The arguments of this call do not fit the compile-time definition ${keys}.`;
      return this.refuse(new Mistake('invalid-definition', message, node));
    }

    // The variable of `for(:x, list, $x)` belongs to the function beside it.
    const loopVariables = node.args.flatMap(({ value }) => (value.kind === 'symbol' ? localNames(value) : []));
    const inFunctions = hide(visible, loopVariables);
    return mapChildren(node, (child) => this.node(child, child.kind === 'function' ? inFunctions : visible));
  }

  private replaceCall(node: CallNode, definitions: readonly Definition[], visible: Visible): Node | undefined {
    const definition = definitions.find((each) => bind(each, node.args));
    if (!definition) return undefined;
    if (!definition.replacement) return this.replace(definition, NO_BINDINGS, node);
    if (node.assigned) return this.refuseAssignment(definition.key, node);
    const args = node.args.map((arg) => ({ ...arg, value: this.node(arg.value, visible) }));
    return this.replace(definition, bind(definition, args) ?? NO_BINDINGS, node);
  }

  private replace({ replacement }: Definition, bindings: Bindings, use: Position): Node {
    this.replacements++;
    if (replacement) return instantiate(replacement, bindings, use);
    const nil = nilNode(use);
    this.removed.add(nil);
    return nil;
  }

  private refuseAssignment(key: string, at: Position): Node {
    const message = `${key} is a compile-time definition, so nothing can be assigned to it. Copy it to a variable of another name.`;
    return this.refuse(new Mistake('invalid-definition', message, at));
  }

  private refuse(mistake: Mistake): Node {
    this.mistakes.set(`${mistake.at.line}:${mistake.at.column}`, mistake);
    return nilNode(mistake.at);
  }
}

function nameDefinition(visible: Visible, name: string): Definition | undefined {
  return visible.get(name)?.find((definition) => !definition.parameters);
}

/** The names that a node declares in its own scope, which leaves out exports. */
function localNames(node: Node): string[] {
  return node.kind === 'symbol' && node.exported ? [] : namesDeclaredBy(node);
}

function hide(visible: Visible, names: readonly string[]): Visible {
  if (!names.some((name) => visible.has(name))) return visible;
  return new Map([...visible].filter(([name]) => !names.includes(name)));
}
