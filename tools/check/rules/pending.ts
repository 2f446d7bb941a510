/** The lines under a menu run at once, before it is offered. Reports those for which that makes a difference. */
import { calleeName } from '../../../compiler/tree.ts';
import { cached } from '../../../vm/base/cached.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { isWithin, type Line, type Reference, type Variable } from '../../analysis/model.ts';
import { startOf } from '../../analysis/nodes.ts';
import { IN_PLACE, MOST_SEARCHED, type Outputs, outputsOf, reachedFrom } from '../../analysis/output.ts';
import type { PredefinedName } from '../../analysis/predefined-names.ts';
import { firstLineOf } from '../source-lines.ts';
import { type Finding, FLUSH_ABOVE } from './rule.ts';

type Meaning = Variable | PredefinedName | undefined;
type Use = 'read' | 'write' | 'add';

export function* earlyLines(analysis: Analysis): Iterable<Finding> {
  const outputs = outputsOf(analysis);
  const counted = new Set([...analysis.labels.counted.values()].flat());
  for (const lines of outputs.blocks) yield* walk(outputs, lines, new Replies(analysis, counted));
}

function* walk(outputs: Outputs, lines: readonly Line[], replies: Replies): Iterable<Finding> {
  for (const [i, line] of lines.entries()) {
    const library = outputs.libraryOf(line);
    const first = outputs.of(line, 'first');
    // What an earlier branch of the chain wrote is not waiting in this one.
    if (replies.areWaiting && library !== 'else' && library !== 'else if') {
      const found = first === 'choice' ? replies.checkGuard(line) : replies.check(line, isComplete(outputs, lines, i));
      if (found) {
        yield found;
        replies.clear();
      } else if (first === 'choice' && IN_PLACE.has(library)) yield* walk(outputs, line.children ?? [], replies);
    }
    const last = outputs.of(line, 'last');
    if (line.statement.expression.kind === 'flush') replies.offer();
    else if (first === 'flush' || last === 'flush') replies.clear();
    if (last === 'choice') replies.add(line);
  }
}

/** Whether the menu above a line can get no more choices, from this block, a further turn of it or its caller. */
function isComplete(outputs: Outputs, lines: readonly Line[], index: number): boolean {
  const next = outputs.ofBlock(lines.slice(index, index + MOST_SEARCHED), 'first');
  return next === 'flush' || (next === undefined && !lines[index].parent);
}

/** The choices that wait, and what their replies do with variables and visits. */
class Replies {
  private readonly outputs: Outputs;
  /** The lines that wrote them. Most menus need no closer look, so only the first `noted` of these are in `uses`. */
  private lines: Line[] = [];
  private noted = 0;
  /** For each variable, one reference of each kind. */
  private readonly uses = new Map<Meaning, Map<Use, Reference>>();
  /** For each label or scene that a reply enters before it comes back, the line that does so. */
  private readonly entries = new Map<Line, Line>();
  /** The labels and scenes whose visits a reply asks about. */
  private readonly asked = new Set<Line>();
  private mayJump = false;

  /** `counted` has the labels and scenes whose visits the story asks about anywhere. */
  constructor(
    private readonly analysis: Analysis,
    private readonly counted: ReadonlySet<Line>,
  ) {
    this.outputs = outputsOf(analysis);
  }

  get areWaiting(): boolean {
    return this.lines.length > 0;
  }

  add(line: Line): void {
    this.lines.push(line);
  }

  clear(): void {
    this.lines = [];
    this.noted = 0;
    this.uses.clear();
    this.entries.clear();
    this.asked.clear();
    this.mayJump = false;
  }

  /** A `---` offers one menu, so the choices that end a reply are still waiting after it. */
  offer(): void {
    const { outputs } = this;
    const replies = this.lines.flatMap((line) => outputs.choicesOf(line)).map(({ children = [] }) => children);
    this.clear();
    for (const reply of replies) {
      const start = reply.findLastIndex((line) => outputs.of(line, 'last') === 'flush') + 1;
      for (const line of reply.slice(start)) if (outputs.of(line, 'last') === 'choice') this.add(line);
    }
  }

  /** Follows a line, and those that it runs, up to the one that offers the menu. */
  check(line: Line, isComplete: boolean): Finding | undefined {
    const { outputs } = this;
    const site = outputs.siteOf(line);
    const waiting = [line];
    for (let count = 0, each = waiting.pop(); each && count < MOST_SEARCHED; count++, each = waiting.pop()) {
      if (outputs.waitsForPick(each)) return undefined;
      // An argument is evaluated before its call.
      for (const reference of outputs.referencesOn(each).toSorted((a, b) => Number(!!a.call) - Number(!!b.call))) {
        const rival = this.rivalOf(reference);
        if (rival && reference.access === 'read' && reference.site.routine === site.routine)
          return missedChange(reference, rival);
        // A loop that adds choices has its own variables to step.
        const matters = rival ? isComplete || !site.loop : isComplete && this.isNoticed(reference, line);
        if (!matters) continue;
        const verb = reference.call ? 'calls' : reference.access === 'read' ? 'reads' : 'changes';
        const message = `This ${verb} "${reference.node.name}" before the player has picked, since the menu above is not offered yet. Put a line of "---" under the choices, or indent this line if it belongs to a choice.`;
        return {
          code: 'runs-before-choice',
          at: this.startOf(line),
          message,
          fixes: FLUSH_ABOVE,
        };
      }
      const found = this.counted.size > 0 ? this.checkVisits(line, each, isComplete) : undefined;
      if (found || outputs.ownOutput(each)) return found;
      waiting.push(...outputs.linesRunBy(each).slice(0, MOST_SEARCHED).reverse());
    }
    return undefined;
  }

  /** A condition above more choices may test what the replies assign, but only if the menu can come round again. */
  checkGuard(line: Line): Finding | undefined {
    if (this.outputs.libraryOf(line) !== 'if') return undefined;
    for (const reference of this.outputs.referencesOn(line)) {
      const rival = this.rivalOf(reference);
      if (rival && this.hasFirstValue(reference)) return missedChange(reference, rival);
    }
    return undefined;
  }

  /** Visits are read and counted like a variable. `each` is `line`, or one that it runs. */
  private checkVisits(line: Line, each: Line, isComplete: boolean): Finding | undefined {
    const { outputs } = this;
    this.noteUses();
    for (const call of outputs.callsOn(each)) {
      const entry = this.analysis.labels.counted
        .get(call)
        ?.map((place) => this.entries.get(place))
        .find(Boolean);
      if (!entry) continue;
      const message = `This asks "${calleeName(call.node)}" before the player has picked, so it misses the visit on line ${firstLineOf(entry)}. Put a line of "---" under the choices.`;
      const at = call.site.routine === outputs.siteOf(line).routine ? call : this.startOf(line);
      return { code: 'read-before-choice', at, message, fixes: FLUSH_ABOVE };
    }
    const place = isComplete ? outputs.placesEnteredBy(each).find((other) => this.counted.has(other)) : undefined;
    // A scene that the story goes on to in any case is only counted a little early.
    if (!place || (place !== line && !this.mayJump && !this.asked.has(place))) return undefined;
    const subject = place === line ? 'This label is passed and counted' : 'This counts a visit';
    const message = `${subject} before the player has picked, since the menu above is not offered yet. Put a line of "---" under the choices.`;
    return { code: 'runs-before-choice', at: this.startOf(line), message, fixes: FLUSH_ABOVE };
  }

  private startOf(line: Line): Finding['at'] {
    return { node: startOf(line.statement.expression), site: this.outputs.siteOf(line) };
  }

  private hasFirstValue(reference: Reference): boolean {
    const { model, bindings } = this.analysis;
    const variable = bindings.of(reference).variables.at(0);
    if (!variable || reference.site.loop) return false;
    const [{ symbol, site, value, moment }] = variable.definitions;
    if (model.truthOf(value) === undefined || symbol?.exported || site.routine !== reference.site.routine) return false;
    // A label in between may be jumped back to.
    if (model.anchors.some((anchor) => anchor.moment > moment && anchor.moment < reference.moment)) return false;
    const writes = bindings.referencesTo(variable).filter(({ access }) => access !== 'read');
    const start = this.lines[0].statement.expression.line;
    // Only replies of the same scene assign it, and none of an earlier menu.
    return writes.every(
      (each) =>
        each.node.line >= start &&
        each.site.routine.site?.routine === site.routine &&
        each.site.routine.kind === 'choice',
    );
  }

  /** A call that reaches the game shows when it ran, and an assignment under a bare choice looks like its reply. */
  private isNoticed(reference: Reference, line: Line): boolean {
    const { call, library, access, site } = reference;
    const last = this.lines.at(-1)!;
    if (access === 'write') return site.line === line && this.outputs.isChoice(last) && !last.children;
    const isOutside = library === 'print' || this.analysis.bindings.of(reference).predefined?.origin === 'host';
    return isOutside && call !== undefined && call.valueUse !== 'kept';
  }

  /** A use of the same variable in a reply, for which it matters which of the two comes first. */
  private rivalOf(reference: Reference): Reference | undefined {
    this.noteUses();
    const meaning = this.meaningOf(reference);
    const use = this.useOf(reference);
    // Two reads, or two additions, give the same in either order.
    return meaning && [...(this.uses.get(meaning) ?? [])].find(([other]) => use === 'write' || other !== use)?.[1];
  }

  private noteUses(): void {
    const { outputs } = this;
    const inner = (line: Line): readonly Line[] => [...outputs.linesRunBy(line), ...(line.children ?? [])];
    for (; this.noted < this.lines.length; this.noted++) {
      const replies = outputs.choicesOf(this.lines[this.noted]).map(({ children = [] }) => children);
      const lines = reachedFrom(replies.flat(), inner);
      const returning = replies.filter((reply) => !outputs.jumps(reply.at(-1)));
      if (this.counted.size > 0) this.noteVisits(lines, reachedFrom(returning.flat(), inner));
      for (const reference of lines.flatMap((line) => outputs.referencesOn(line))) {
        // Each call of a function has variables of its own.
        const owner = this.analysis.bindings.of(reference).variables.at(0)?.definitions[0];
        if (owner?.kind === 'parameter' && !isWithin(this.lines[this.noted], owner.site.line)) continue;
        const uses = cached(this.uses, this.meaningOf(reference), () => new Map<Use, Reference>());
        cached(uses, this.useOf(reference), () => reference);
      }
    }
  }

  /** `returning` leaves out the replies that end in a jump, after which nothing under the menu is shown. */
  private noteVisits(lines: readonly Line[], returning: readonly Line[]): void {
    const { outputs } = this;
    this.mayJump ||= lines.some((line) => outputs.jumps(line));
    for (const call of lines.flatMap((line) => outputs.callsOn(line))) {
      for (const place of this.analysis.labels.counted.get(call) ?? []) this.asked.add(place);
    }
    for (const line of returning) for (const place of outputs.placesEnteredBy(line)) this.entries.set(place, line);
  }

  /** Both names in `gold = gold + 1` count as an addition. */
  private useOf({ node, site }: Reference): Use {
    const write = this.outputs
      .referencesOn(site.line)
      .find((each) => each.access !== 'read' && each.node.name === node.name);
    if (!write) return 'read';
    const left =
      write.value?.kind === 'call' && /^_[-+]_$/.test(calleeName(write.value) ?? '')
        ? write.value.args[0].value
        : undefined;
    return left?.kind === 'name' && left.name === node.name ? 'add' : 'write';
  }

  private meaningOf(reference: Reference): Meaning {
    const { variables, predefined } = this.analysis.bindings.of(reference);
    return variables.at(0) ?? (reference.call ? undefined : predefined);
  }
}

function missedChange(reference: Reference, change: Reference): Finding {
  const message = `This reads "${reference.node.name}" before the player has picked, so it misses the change on line ${change.node.line}. Put a line of "---" under the choices.`;
  return { code: 'read-before-choice', at: reference, message, fixes: FLUSH_ABOVE };
}
