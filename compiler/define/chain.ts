/** Follows the flag that `if` sets and `else` reads down the lines of one block, to tell which of them can go. */
import { calleeName, type Block, type Node, type Statement } from '../tree.ts';
import { asConditional, conditionalNode, emptyBody, FLAG_NAMES, hasResumePoint, isInert } from './conditionals.ts';
import type { Conditional } from './conditionals.ts';
import type { Constants } from './constants.ts';
import { nodesOf } from '../tree-utils.ts';

const isFlagName = (node: Node): boolean => node.kind === 'name' && FLAG_NAMES.has(node.name);
const usesFlag = (node: Node): boolean => nodesOf(node).some(isFlagName);

/** False for a file that renames or redefines a conditional: any of its lines might use the flag. */
export function canFollowFlag(nodes: readonly Node[], constants: Constants): boolean {
  const calls = nodes.filter((node) => node.kind === 'call' && isFlagName(node.callee));
  const isRebound = [...FLAG_NAMES, 'true'].some((name) => constants.isRebound(name));
  return !isRebound && calls.length === nodes.filter(isFlagName).length;
}

export class Chain {
  /** The flag as the script was written, when it is known. */
  private flag: boolean | undefined = false;
  /** A dropped `if(false)` that would have turned the flag off. It comes back if the flag is read after all. */
  private owed: Statement | undefined;
  private readonly constants: Constants;
  private readonly sharedBlock: Block;

  constructor(constants: Constants, sharedBlock: Block) {
    this.constants = constants;
    this.sharedBlock = sharedBlock;
  }

  /** What is needed of the next line. */
  follow(line: Statement): Statement[] {
    const { expression, block = this.sharedBlock } = line;
    if (!usesFlag(expression)) {
      // Resuming at this line finds the flag off.
      if (this.flag && hasResumePoint([line])) this.flag = undefined;
      return [line];
    }
    const conditional = asConditional(expression, this.constants);
    if (conditional && !usesFlag(conditional.condition) && conditional.bodies.every(isInert)) {
      return this.followConditional(line, conditional, () => hasResumePoint([{ expression, block }]));
    }
    const lines = this.owed ? [this.owed, line] : [line];
    this.flag = this.owed = undefined;
    return lines;
  }

  private followConditional(line: Statement, conditional: Conditional, resumes: () => boolean): Statement[] {
    const { keyword, condition, bodies } = conditional;
    const truth = this.constants.truthOf(condition);
    const isPassedOver = keyword !== 'if' && this.flag === true;
    const isDead = (isPassedOver || (truth === false && bodies.length < 2)) && !resumes();
    if (isDead && this.constants.valueOf(condition) !== undefined) {
      if (keyword === 'if' && this.flag !== false) [this.flag, this.owed] = [false, line];
      return [];
    }

    // With the flag known to be off, the rest of a chain starts a new one, which sets the flag itself.
    const starts = keyword === 'if' || this.flag === false;
    const changed = { keyword: starts ? 'if' : keyword, condition, bodies } as const;
    if (truth === true) this.flag = bodies.length === 2 && resumes() ? undefined : true;
    else if (starts) this.flag = isDead ? false : undefined;
    this.owed = undefined;

    if (!isDead) return [{ ...line, expression: conditionalNode(changed, line.expression) }];
    // The condition is still evaluated, for its effects.
    const expression = conditionalNode({ ...changed, bodies: [emptyBody(line.expression)] }, line.expression);
    return [nodesOf(condition).some((node) => calleeName(node) === '_') ? { ...line, expression } : { expression }];
  }
}
