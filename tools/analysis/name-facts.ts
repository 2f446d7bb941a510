/**
 * Scans all the files for uses of a name that affect other code. `ScopeBuilder` needs these before it visits any file.
 */
import { argument, eachNodeOfBlock, literalString, unquoted } from '../../compiler/tree-utils.ts';
import { calleeName, type CallNode, type Node, parametersOf } from '../../compiler/tree.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import type { StoryFile } from './model.ts';

export class NameFacts {
  readonly mentioned = new Set<string>();
  /** The names of all symbols and parameters. */
  readonly declared = new Set<string>();
  readonly exported = new Set<string>();
  /**
   * Names that are exported, assigned or defined at run time, so that they may not mean what the library says anywhere.
   */
  readonly changed = new Set<string>();
  /** Names that are looked up while the story runs, as in `f.x` and `defined("x")`. */
  readonly readAsMember = new Set<string>();
  readonly assignedAsMember = new Set<string>();
  /** Whether a member with a computed name is assigned, as in `f.(name) = 1`. */
  assignsAnyMember = false;
  /** Some function of the story may ask for the block attached to its call. */
  readonly asksForBlocks: boolean;

  /** The symbols that are the target of `=` or the variable of `for`. */
  private readonly defining = new Set<Node>();

  constructor(files: readonly StoryFile[]) {
    for (const { tree } of files) eachNodeOfBlock(tree, (node) => this.visit(node));
    this.asksForBlocks = [...this.mentioned].some((name) => inEnglish(name) === 'attached block');
  }

  private visit(node: Node): void {
    if (node.kind === 'name') this.mentioned.add(node.name);
    else if (node.kind === 'call') this.visitCall(node);
    else if (node.kind === 'function') for (const { name } of parametersOf(node)) this.declared.add(name);
    else if (node.kind === 'symbol') {
      this.declared.add(node.name);
      if (node.exported) this.exported.add(node.name);
      if (node.exported || !this.defining.has(node)) this.changed.add(node.name);
    }
  }

  private visitCall(node: CallNode): void {
    const name = inEnglish(calleeName(node) ?? '');
    const first = argument(node, 0);
    if (first && (name === '_=_' || name === '>_')) this.visitTarget(unquoted(first));
    else if (first && name === 'for') this.defining.add(first);
    else if (name === '_._' || name === 'defined') {
      for (const { value } of node.args) this.readAsMember.add(literalString(value) ?? '');
      if (node.assigned) this.visitMemberTarget(node);
    }
  }

  private visitTarget(target: Node): void {
    if (target.kind === 'name') this.changed.add(target.name);
    else if (target.kind === 'symbol') this.defining.add(target);
    else if (target.kind === 'tuple') for (const item of target.items) this.visitTarget(item);
    else if (target.kind === 'call' && calleeName(target) === '_._') this.visitMemberTarget(target);
  }

  private visitMemberTarget(target: CallNode): void {
    const key = argument(target, 1);
    const name = literalString(key);
    if (name === undefined) this.assignsAnyMember ||= key?.kind !== 'symbol';
    else for (const names of [this.changed, this.assignedAsMember]) names.add(name);
  }
}
