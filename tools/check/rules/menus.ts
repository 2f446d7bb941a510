/** Reports lines around a menu that run at another time than they seem to, for lack of an indentation or a `---`. */
import { printNode } from '../../../compiler/print.ts';
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Line, Reference, Variable } from '../../analysis/model.ts';
import { startOf } from '../../analysis/nodes.ts';
import { IN_PLACE, type Outputs, outputsOf } from '../../analysis/output.ts';
import type { PredefinedName } from '../../analysis/predefined-names.ts';
import type { Finding } from './rule.ts';

/** How many lines are searched from one place, so that a story of many menus does not take quadratic time. */
const MOST_SEARCHED = 300;

function atStart(outputs: Outputs, line: Line): Finding['at'] {
  return { node: startOf(line.statement.expression), site: outputs.siteOf(line) };
}

function lineNumber(line: Line): number {
  return line.statement.expression.line;
}

/** Lines between two choices part them into two menus, which is hardly meant if that leaves a choice alone and bare. */
export function* unindentedReplies(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  const isBare = (line: Line): boolean => outputs.isChoice(line) && !line.statement.block && line.statement.expression.kind === 'call' && line.statement.expression.args.length === 1;
  const writesChoice = (line: Line | undefined): boolean => line !== undefined && outputs.of(line, 'first') === 'choice';
  for (const lines of outputs.blocks) {
    for (let i = 0; i < lines.length; i++) {
      if (!isBare(lines[i])) continue;
      let next = i + 1;
      while (next < lines.length && !writesChoice(lines[next]) && lines[next].statement.expression.kind !== 'flush') next++;
      if (!writesChoice(lines[next])) continue;
      const between = lines.slice(i + 1, next);
      const isParted = between.some((line) => outputs.of(line, 'first'));
      const isAlone = !writesChoice(lines[i - 1]) || (isBare(lines[next]) && !writesChoice(lines[next + 1]));
      const assigns = between.some((line) => outputs.referencesOn(line).some(({ access }) => access === 'write'));
      // The same choice again and again is a prompt to read on.
      const [first, second] = [lines[i], lines[next]].map(({ statement }) => printNode(statement.expression));
      if (first === second || !(isParted ? isAlone : assigns)) continue;
      const message = `This line is level with the choice on line ${lineNumber(lines[i])}, so it is no reply to it, and runs whatever is picked. Indent it under the choice. If a new menu is meant, put a line of "---" above it.`;
      yield { code: 'unindented-reply', at: atStart(outputs, between[0]), message };
      // The rest of the menu is the same mistake.
      break;
    }
  }
}

/** A `---` offers one menu. Choices that the picked reply leaves waiting then join those that come after it. */
export function* mergedMenus(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  for (const lines of outputs.blocks) {
    const isLoop = lines[0]?.parent !== undefined && outputs.libraryOf(lines[0].parent) === 'while';
    let waiting: Line[] = [];
    let leaver: Line | undefined;
    // A loop's first lines also follow its last.
    for (const line of isLoop ? [...lines, ...lines] : lines) {
      if (leaver && outputs.of(line, 'first') === 'choice') {
        const message = `The reply to the choice on line ${lineNumber(leaver)} ends in choices of its own, and these join them in one menu. Put a line of "---" under those, or a second one above this line.`;
        yield { code: 'merged-menus', at: atStart(outputs, line), message };
      }
      const output = outputs.of(line, 'last');
      if (!output) continue;
      const isFlush = line.statement.expression.kind === 'flush';
      leaver = isFlush ? waiting.find(({ children }) => outputs.ofBlock(children, 'last') === 'choice') : undefined;
      if (output === 'choice') waiting.push(...choicesOf(outputs, line));
      else waiting = [];
    }
    if (isLoop && isEndless(analysis, lines)) {
      const message = 'Nothing in this loop offers its choices, so every turn adds them to the same menu, without end. Put a line of "---" under them, or use "menu!".';
      yield { code: 'merged-menus', at: atStart(outputs, lines[0].parent!), message };
    }
  }
}

/** Whether a loop's body writes choices, and does nothing else that could end the loop. */
function isEndless(analysis: Analysis, body: readonly Line[]): boolean {
  const outputs = outputsOf(analysis);
  const lines = within(body, (line) => outputs.linesRunBy(line));
  const isInert = (line: Line): boolean => outputs.isChoice(line) || /^(if|else if|else|_#_)$/.test(outputs.libraryOf(line));
  return lines.length < MOST_SEARCHED && lines.every(isInert) && lines.some((line) => outputs.isChoice(line));
}

function choicesOf(outputs: Outputs, line: Line): Line[] {
  return within([line], (each) => outputs.linesRunBy(each)).filter((each) => outputs.isChoice(each));
}

/** The given lines, and those that `inner` leads to from them. */
function within(lines: readonly Line[], inner: (line: Line) => readonly Line[]): Line[] {
  const found = new Set(lines);
  for (const line of found) {
    if (found.size >= MOST_SEARCHED) break;
    for (const each of inner(line).slice(0, MOST_SEARCHED)) found.add(each);
  }
  return [...found];
}

/** Lines under a menu run at once, before it is offered. pending.ts reports those that read what a reply assigns. */
export function* earlyEffects(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  for (const lines of outputs.blocks) {
    let replies = new Replies(analysis);
    for (const [i, line] of lines.entries()) {
      const isAlternative = /^else/.test(outputs.libraryOf(line));
      if (replies.hasChoices && !isAlternative && outputs.of(line, 'first') !== 'choice') {
        const site = outputs.siteOf(line);
        const next = outputs.ofBlock(lines.slice(i, i + MOST_SEARCHED), 'first');
        // Otherwise more choices may follow, here or in the caller, and the line may be there to prepare them.
        const isComplete = next === 'flush' || (next === undefined && !line.parent);
        const effect = site.loop && !isComplete ? undefined : replies.effectOf(line, isComplete);
        if (effect) {
          const message = `This ${effect} before the player has picked, since the menu above is not offered yet. Put a line of "---" under the choices, or indent this line if it is a reply.`;
          yield { code: 'runs-before-choice', at: atStart(outputs, line), message };
          replies = new Replies(analysis);
        }
      }
      const output = outputs.of(line, 'last');
      if (output === 'flush' || outputs.of(line, 'first') === 'flush') replies = new Replies(analysis);
      if (output === 'choice') replies.add(line);
    }
  }
}

type Meaning = Variable | PredefinedName | undefined;

/** What the replies of the waiting choices do with variables. */
class Replies {
  private readonly choices: Line[] = [];
  private readonly uses = new Map<Meaning, Set<'read' | 'write' | 'add'>>();
  private readonly outputs: Outputs;
  hasChoices = false;

  constructor(private readonly analysis: Analysis) {
    this.outputs = outputsOf(analysis);
  }

  add(line: Line): void {
    this.hasChoices = true;
    this.choices.push(line);
  }

  /** Words what the line does too early, if that shows. Calls of the game count only once the menu `isComplete`. */
  effectOf(line: Line, isComplete: boolean): string | undefined {
    const { outputs } = this;
    this.noteUses();
    const waiting = [line];
    for (let count = 0, each = waiting.pop(); each && count < MOST_SEARCHED; count++, each = waiting.pop()) {
      // A read in the line's own block has a rule of its own.
      const isCalled = outputs.siteOf(each).routine !== outputs.siteOf(line).routine;
      const effect = this.conflictOn(each, isCalled) ?? (isComplete ? this.gameCallOn(each) : undefined);
      if (effect || outputs.ownOutput(each)) return effect;
      waiting.push(...outputs.linesRunBy(each).slice(0, MOST_SEARCHED).reverse());
    }
    return undefined;
  }

  private noteUses(): void {
    const { outputs } = this;
    const inner = (line: Line): readonly Line[] => [...outputs.linesRunBy(line), ...(IN_PLACE.has(outputs.libraryOf(line)) ? [] : (line.children ?? []))];
    for (const choice of this.choices.splice(0).flatMap((line) => choicesOf(outputs, line))) {
      for (const reference of within(choice.children ?? [], inner).flatMap((line) => outputs.referencesOn(line))) {
        const meaning = this.meaningOf(reference);
        this.uses.set(meaning, (this.uses.get(meaning) ?? new Set()).add(useOf(reference)));
      }
    }
  }

  private conflictOn(line: Line, countsReads: boolean): string | undefined {
    for (const reference of this.outputs.referencesOn(line)) {
      const meaning = this.meaningOf(reference);
      const use = useOf(reference);
      // Two reads, or two additions, give the same in either order.
      const conflicts = meaning && [...(this.uses.get(meaning) ?? [])].some((other) => other !== use || use === 'write');
      if (conflicts && (use !== 'read' || countsReads)) return `${use === 'read' ? 'reads' : 'changes'} "${meaning.name}"`;
    }
    return undefined;
  }

  private gameCallOn(line: Line): string | undefined {
    const call = this.outputs.referencesOn(line).find((reference) => {
      const isOutside = reference.library === 'print' || this.analysis.bindings.of(reference).predefined?.origin === 'host';
      return isOutside && reference.call !== undefined && reference.call.valueUse !== 'kept';
    });
    return call && `calls "${call.node.name}"`;
  }

  private meaningOf(reference: Reference): Meaning {
    const { variables, predefined } = this.analysis.bindings.of(reference);
    return variables.at(0) ?? predefined;
  }
}

function useOf({ access, node, value }: Reference): 'read' | 'write' | 'add' {
  if (access === 'read') return 'read';
  const adds = value?.kind === 'call' && /^_[-+]_$/.test(calleeName(value) ?? '') && value.args[0].value === node;
  return adds ? 'add' : 'write';
}
