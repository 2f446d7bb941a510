/**
 * Drops the branches that cannot run. A branch that always runs stays an `if(true)`, which sets the flag that a later
 * `else` reads and counts as a level for `attached block`, exactly as before.
 */
import { InliningFacts } from '../resolve/inlining-facts.ts';
import { infix, nilNode } from '../syntax/desugar.ts';
import { linesOf, mapChildren, nodesOf, placeOf } from '../tree-utils.ts';
import { type Block, calleeName, type CallNode, type Node, type Statement } from '../tree.ts';
import { canFollowFlag, Chain } from './chain.ts';
import { asConditional, type Conditional, conditionalNode, emptyBody, isInert } from './conditionals.ts';
import { Constants } from './constants.ts';
import { ResumePoints } from './resume-points.ts';

/** Operators that never ask for the attached block, as long as the file does not redefine them. */
const BLOCKLESS_NAMES: ReadonlySet<string> = new Set(['_=_', '_#_', '_:_', '_&_', '_|_']);

export function dropDeadBranches(block: Block, rebound: readonly string[]): Block {
  return new ConstantFolder(block, rebound).block(block);
}

class ConstantFolder {
  private readonly constants: Constants;
  private readonly facts: InliningFacts;
  private readonly resumePoints: ResumePoints;
  private readonly followsFlag: boolean;
  /** The attached block of the line being folded. */
  private attached: Block = [];
  private folds = 0;

  constructor(file: Block, rebound: readonly string[]) {
    const nodes = linesOf(file).flatMap(nodesOf);
    this.facts = new InliningFacts(file, rebound);
    this.resumePoints = new ResumePoints(file);
    this.constants = new Constants(nodes, rebound);
    this.followsFlag = canFollowFlag(nodes, this.constants);
  }

  block(lines: Block): Block {
    return this.prune(
      lines.map((line) => this.line(line)),
      [],
    );
  }

  /** Removes the folded lines that do nothing. `shared` is the attached block that the parts of a sequence share. */
  private prune(lines: Block, shared: Block): Block {
    const chain = this.followsFlag ? new Chain(this.constants, this.facts, this.resumePoints, shared) : undefined;
    return lines.flatMap((line, index) => {
      const isConstant = this.constants.valueOf(line.expression) !== undefined && !line.block;
      // The last line gives the block its value.
      const isLast = index === lines.length - 1;
      const kept = isConstant && !isLast ? [] : (chain?.follow(line) ?? [line]);
      return isLast && kept.length === 0 ? { expression: nilNode(line.expression) } : kept;
    });
  }

  private line({ expression: written, block: writtenBlock }: Statement): Statement {
    const block = writtenBlock && this.block(writtenBlock);
    const folds = this.folds;
    this.attached = block ?? [];
    const expression = this.statement(written);
    // A text keeps its block, since a text line without one would write itself.
    const losesBlock =
      this.folds > folds &&
      !writesItself(expression) &&
      !nodesOf(expression).some((node) => this.mayUseBlock(node)) &&
      !this.resumePoints.inBlock(this.attached);
    return block && !losesBlock ? { expression, block } : { expression };
  }

  private statement(written: Node): Node {
    const folded = this.node(written);
    if (!writesItself(folded) || writesItself(written)) return folded;
    // A text that was an operand is not written, so it must not become a line of its own.
    return calleeName(written) === '_&_'
      ? infix('&', { kind: 'number', ...placeOf(written), value: 1 }, folded, written)
      : infix('|', nilNode(written), folded, written);
  }

  private node(written: Node): Node {
    if (written.kind === 'sequence') {
      const statements = written.statements.map(({ expression }) => ({ expression: this.statement(expression) }));
      return { ...written, statements: this.prune(statements, this.attached) };
    }
    const node = mapChildren(written, (child) => this.node(child));
    if (node.kind !== 'call') return node;
    const conditional = asConditional(node, this.constants);
    const folded = conditional ? this.withoutDeadBody(conditional, node) : this.withoutDeadOperand(node);
    if (folded !== node) this.folds++;
    return folded;
  }

  private withoutDeadOperand(node: CallNode): Node {
    const folded = this.constants.fold(node);
    const isRightDropped = folded === node.args.at(0)?.value;
    return isRightDropped && this.mayResumeIn(node.args[1].value) ? node : folded;
  }

  private mayResumeIn(code: Node): boolean {
    const { resumePoints, attached } = this;
    return (
      resumePoints.inNode(code) ||
      (nodesOf(code).some((node) => this.mayUseBlock(node)) && resumePoints.inBlock(attached))
    );
  }

  private withoutDeadBody(conditional: Conditional, node: Node): Node {
    const { condition, bodies } = conditional;
    const truth = this.constants.truthOf(condition);
    if (truth === undefined || (truth && bodies.length < 2)) return node;
    if (!this.canDrop(bodies.at(truth ? 1 : 0))) return node;
    return conditionalNode(
      { ...conditional, bodies: truth ? [bodies[0]] : [emptyBody(node), ...bodies.slice(1)] },
      node,
    );
  }

  /** Whether a body that never runs can be dropped. An undefined `body` stands for the attached block. */
  private canDrop(body: Node | undefined): boolean {
    if (body && (!isInert(body) || this.resumePoints.inNode(body))) return false;
    return !this.resumePoints.inBlock(this.attached);
  }

  private mayUseBlock(node: Node): boolean {
    if (node.kind !== 'call') return false;
    const conditional = asConditional(node, this.constants);
    if (conditional)
      return conditional.bodies.length === 0 || conditional.bodies.some((body) => body.kind !== 'function');
    return !BLOCKLESS_NAMES.has(this.constants.libraryCall(node)?.name ?? '');
  }
}

function writesItself(node: Node): boolean {
  return node.kind === 'text' || node.kind === 'translatable';
}
