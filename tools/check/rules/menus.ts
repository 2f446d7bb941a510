/** Reports menus that hold other choices than they seem to, for lack of an indentation or a `---`. */
import { printNode } from '../../../compiler/print.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Line } from '../../analysis/model.ts';
import { startOf } from '../../analysis/nodes.ts';
import { MOST_SEARCHED, type Outputs, outputsOf, reachedFrom } from '../../analysis/output.ts';
import { type Finding, FLUSH_ABOVE } from './rule.ts';

function atStart(outputs: Outputs, line: Line): Finding['at'] {
  return { node: startOf(line.statement.expression), site: outputs.siteOf(line) };
}

function lineNumber(line: Line): number {
  return line.statement.expression.line;
}

/** Lines between two choices part them into two menus, which is hardly meant if that leaves a choice alone and bare. */
export function* unindentedReplies(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  const isBare = (line: Line): boolean =>
    outputs.isChoice(line) &&
    !line.statement.block &&
    line.statement.expression.kind === 'call' &&
    line.statement.expression.args.length === 1;
  const writesChoice = (line: Line | undefined): boolean =>
    line !== undefined && outputs.of(line, 'first') === 'choice';
  for (const lines of outputs.blocks) {
    for (let i = 0; i < lines.length; i++) {
      if (!isBare(lines[i])) continue;
      let next = i + 1;
      while (next < lines.length && !writesChoice(lines[next]) && lines[next].statement.expression.kind !== 'flush')
        next++;
      if (!writesChoice(lines[next])) continue;
      const between = lines.slice(i + 1, next);
      const isParted = between.some((line) => outputs.of(line, 'first'));
      const isAlone = !writesChoice(lines[i - 1]) || (isBare(lines[next]) && !writesChoice(lines[next + 1]));
      const assigns = between.some((line) => outputs.referencesOn(line).some(({ access }) => access === 'write'));
      // The same choice again and again is a prompt to read on.
      const [first, second] = [lines[i], lines[next]].map(({ statement }) => printNode(statement.expression));
      if (first === second || !(isParted ? isAlone : assigns)) continue;
      const message = `This line is level with the choice on line ${lineNumber(lines[i])}, so it is not in its block, and runs whatever is picked. Indent it under the choice. If a new menu is meant, put a line of "---" above it.`;
      yield { code: 'unindented-reply', at: atStart(outputs, between[0]), message, fixes: FLUSH_ABOVE };
      // The rest of the menu is the same mistake.
      break;
    }
  }
}

/** A `---` offers one menu. Choices that the picked reply leaves waiting then join those that come after it. */
export function* mergedMenus(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  for (const lines of outputs.blocks) {
    const parent = lines.at(0)?.parent;
    const isLoop = parent !== undefined && outputs.libraryOf(parent) === 'while';
    const menu = new WaitingMenu(outputs);
    // A loop's first lines also follow its last.
    for (const line of isLoop ? [...lines, ...lines] : lines) {
      const message = menu.explainJoining(line);
      if (message) yield { code: 'merged-menus', at: atStart(outputs, line), message };
      menu.pass(line);
    }
    if (isLoop && isEndless(outputs, lines)) {
      const message =
        'Nothing in this loop offers its choices, so every turn adds them to the same menu, without end. Put a line of "---" under them, or use "menu!".';
      yield { code: 'merged-menus', at: atStart(outputs, parent), message };
    }
  }
}

/** Follows the choices that wait, from one line of a block to the next. */
class WaitingMenu {
  private choices: Line[] = [];
  /** The waiting choices that are lines of the block itself, by their code. */
  private readonly own = new Map<string, Line>();
  /** A choice of the last menu whose reply leaves choices waiting. */
  private leaver: Line | undefined;

  constructor(private readonly outputs: Outputs) {}

  explainJoining(line: Line): string | undefined {
    if (this.outputs.of(line, 'first') !== 'choice') return undefined;
    if (this.leaver)
      return `The block of the choice on line ${lineNumber(this.leaver)} ends in choices of its own, and these join them in one menu. Put a line of "---" under those, or one more above this line.`;
    const twin = this.own.get(printNode(line.statement.expression));
    if (!twin || twin === line) return undefined;
    this.own.clear();
    return `The same menu already has this choice, on line ${lineNumber(twin)}. If a second menu is meant, put a line of "---" between the two: a blank line or a comment does not part them.`;
  }

  pass(line: Line): void {
    const { outputs } = this;
    const output = outputs.of(line, 'last');
    if (!output) return;
    this.leaver = output === 'flush' ? this.leaverAt(line) : undefined;
    if (output === 'flush' || outputs.of(line, 'first') === 'flush') {
      this.choices = [];
      this.own.clear();
    }
    if (output === 'choice') this.choices.push(...outputs.choicesOf(line));
    if (outputs.isChoice(line)) this.own.set(printNode(line.statement.expression), line);
  }

  /** The line is a `---`, or runs lines that may end in one. */
  private leaverAt(line: Line): Line | undefined {
    const { outputs } = this;
    const leaves = ({ children }: Line): boolean => outputs.ofBlock(children, 'last') === 'choice';
    if (line.statement.expression.kind === 'flush') return this.choices.find(leaves);
    const inner = outputs.linesRunBy(line);
    if (inner.at(-1)?.statement.expression.kind !== 'flush') return undefined;
    const start = inner.slice(0, -1).findLastIndex((each) => outputs.of(each, 'last') === 'flush');
    return inner
      .slice(start + 1, -1)
      .flatMap((each) => outputs.choicesOf(each))
      .find(leaves);
  }
}

/** Whether a loop's body writes choices, and does nothing else that could end the loop. */
function isEndless(outputs: Outputs, body: readonly Line[]): boolean {
  const lines = reachedFrom(body, (line) => outputs.linesRunBy(line));
  const isInert = (line: Line): boolean =>
    outputs.isChoice(line) || /^(if|else if|else|_#_)$/.test(outputs.libraryOf(line));
  return lines.length < MOST_SEARCHED && lines.every(isInert) && lines.some((line) => outputs.isChoice(line));
}
