/** Follows the `else` flag down the lines of one block, to tell which conditionals can be dropped. */
import { factsOf } from '../../vm/code/library-facts.ts';
import type { InliningFacts } from '../resolve/inlining-facts.ts';
import { isBlockCall, isOperatorName, nodesOf } from '../tree-utils.ts';
import { type Block, calleeName, type Node, type Statement } from '../tree.ts';
import { asConditional, type Conditional, conditionalNode, emptyBody, isInert } from './conditionals.ts';
import type { Constants } from './constants.ts';
import type { ResumePoints } from './resume-points.ts';

/** Whether a node names a library function that reads or sets the flag. */
const isFlagName = (node: Node): boolean => node.kind === 'name' && factsOf(node.name).flag !== undefined;
const usesFlag = (node: Node): boolean => nodesOf(node).some(isFlagName);

/**
 * Whether the lines that use the flag can be told by their names. They cannot in a file that renames or redefines a
 * function that uses it, or calls one in code that runs later in the same scope: after `>`, or as a translation.
 */
export function canFollowFlag(nodes: readonly Node[], constants: Constants): boolean {
  const names = nodes.filter((node) => node.kind === 'name').filter(isFlagName);
  const calls = nodes.filter((node) => node.kind === 'call' && isFlagName(node.callee));
  const isRebound = ['if', 'true', ...names.map(({ name }) => name)].some((name) => constants.isRebound(name));
  const isDeferred = nodes.some((node) => DEFERRING.has(calleeName(node)) && usesFlag(node));
  return !isRebound && !isDeferred && calls.length === names.length;
}

const DEFERRING: ReadonlySet<string | undefined> = new Set(['>_', '_->_']);

export class Chain {
  /** The value that the flag would have here if nothing were dropped, when that is known. */
  private flag: boolean | undefined = false;
  /** A dropped `if(false)` that would have turned the flag off. It is put back if a later line reads the flag. */
  private pendingReset: Statement | undefined;

  /** `sharedBlock` is the attached block that the parts of a sequence have in common. */
  constructor(
    private readonly constants: Constants,
    private readonly facts: InliningFacts,
    private readonly resumePoints: ResumePoints,
    private readonly sharedBlock: Block,
  ) {}

  /** Takes the next line of the block, and gives the lines that replace it. */
  follow(line: Statement): Statement[] {
    const { expression, block = this.sharedBlock } = line;
    if (!this.mayUseFlag(expression, block)) {
      // Resuming at this line finds the flag off.
      if (this.flag && this.resumePoints.inBlock([line])) this.flag = undefined;
      return [line];
    }
    const conditional = asConditional(expression, this.constants);
    if (conditional && !usesFlag(conditional.condition) && conditional.bodies.every(isInert)) {
      return this.followConditional(line, conditional, () => this.resumePoints.inBlock([{ expression, block }]));
    }
    const lines = this.pendingReset ? [this.pendingReset, line] : [line];
    this.flag = this.pendingReset = undefined;
    return lines;
  }

  private followConditional(line: Statement, conditional: Conditional, resumes: () => boolean): Statement[] {
    const { keyword, condition, bodies } = conditional;
    const truth = this.constants.truthOf(condition);
    const isPassedOver = keyword !== 'if' && this.flag === true;
    const isDead = (isPassedOver || (truth === false && bodies.length < 2)) && !resumes();
    if (isDead && this.constants.valueOf(condition) !== undefined) {
      if (keyword === 'if' && this.flag !== false) [this.flag, this.pendingReset] = [false, line];
      return [];
    }

    // With the flag known to be off, the rest of a chain starts a new one, which sets the flag itself.
    const starts = keyword === 'if' || this.flag === false;
    const changed = { keyword: starts ? 'if' : keyword, condition, bodies } as const;
    if (truth === true) this.flag = bodies.length === 2 && resumes() ? undefined : true;
    else if (starts) this.flag = isDead ? false : undefined;
    this.pendingReset = undefined;

    if (!isDead) return [{ ...line, expression: conditionalNode(changed, line.expression) }];
    // The condition is still evaluated, for its effects.
    const expression = conditionalNode({ ...changed, bodies: [emptyBody(line.expression)] }, line.expression);
    const needsBlock = nodesOf(condition).some(
      (node) => isBlockCall(node) || this.facts.mayAskForBlock(node) || this.mayCallOtherFile(node),
    );
    return [needsBlock ? { ...line, expression } : { expression }];
  }

  /** Another file may have given `else` a new name, so a call that could take the block counts too. */
  private mayUseFlag(code: Node, block: Block): boolean {
    return usesFlag(code) || (block.length > 0 && this.mayCallOtherFile(code));
  }

  private mayCallOtherFile(node: Node): boolean {
    return this.facts.loadsFiles && node.kind === 'call' && !isOperatorName(calleeName(node) ?? '');
  }
}
