/** Lines that follow a menu, and read what its choices assign before the player has picked one. */
import { argument, unquoted } from '../../../compiler/tree-utils.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { isChoice } from '../../analysis/block-consumers.ts';
import { append } from '../../analysis/lists.ts';
import type { Line, Reference, Variable } from '../../analysis/model.ts';
import type { PredefinedName } from '../../analysis/predefined-names.ts';
import type { Finding } from './rule.ts';

/** The calls whose block runs on the spot, so that its choices join those around it. */
const IN_PLACE = new Set(['if', 'else if', 'else', 'once', 'for', '_#_']);

type Assignable = Variable | PredefinedName;

export function earlyReads(analysis: Analysis): Iterable<Finding> {
  const walker = new MenuWalker(analysis);
  for (const { lines } of analysis.model.files.values()) walker.walk(lines, new Map());
  return walker.findings;
}

/** The variables that the choices not yet offered assign, each with one such assignment. */
type Pending = Map<Assignable, Reference>;

class MenuWalker {
  readonly findings: Finding[] = [];
  private readonly references = new Map<Line, Reference[]>();

  constructor(private readonly analysis: Analysis) {
    for (const reference of analysis.model.references.values()) append(this.references, reference.site.line, reference);
  }

  /** Gives what is still pending after these lines. Anything that might offer the menu is taken to do so. */
  walk(lines: readonly Line[] = [], pending: Pending): Pending {
    for (const line of lines) {
      const library = this.libraryOf(line);
      // What an earlier branch of the chain wrote is not pending in this one.
      const isAlternative = library === 'else' || library === 'else if';
      if (pending.size > 0 && !isAlternative && !this.writesChoices(line)) this.checkReads(line, pending);

      if (isChoice(library)) this.noteWrites(line.children, pending);
      if (IN_PLACE.has(library) && !isAlternative) pending = this.walk(line.children, pending);
      else {
        const inner = this.walk(line.children, new Map());
        if (isAlternative && this.writesChoices(line)) for (const [key, write] of inner) pending.set(key, write);
        else if (!isChoice(library)) pending = new Map();
      }
    }
    return pending;
  }

  private checkReads(line: Line, pending: Pending): void {
    const references = this.references.get(line) ?? [];
    for (const reference of references) {
      const { node, site } = reference;
      const write = pending.get(this.meaningOf(reference)!);
      // `gold += 1` mostly gives the same before and after, and a function runs later.
      const isUpdated = references.some((other) => other.access !== 'read' && other.node.name === node.name);
      if (!write || isUpdated || site.routine.site?.line === line) continue;
      const message = `This reads "${node.name}" before the player has picked, so it misses the change on line ${write.node.line}. Put a line of "---" under the choices.`;
      this.findings.push({ code: 'read-before-choice', at: reference, message });
      return pending.clear();
    }
  }

  private noteWrites(lines: readonly Line[] = [], pending: Pending): void {
    for (const line of lines) {
      for (const reference of this.references.get(line) ?? []) {
        const meaning = reference.access === 'write' && this.meaningOf(reference);
        if (meaning && !pending.has(meaning)) pending.set(meaning, reference);
      }
      this.noteWrites(line.children, pending);
    }
  }

  private writesChoices(line: Line): boolean {
    const library = this.libraryOf(line);
    return (
      isChoice(library) || (IN_PLACE.has(library) && (line.children ?? []).some((each) => this.writesChoices(each)))
    );
  }

  private meaningOf(reference: Reference): Assignable | undefined {
    const { variables, predefined } = this.analysis.bindings.of(reference);
    return variables.at(0) ?? predefined;
  }

  /** The library function that takes the line's block, or else that the line calls. In `rich & *| Pay`, it is `*_`. */
  private libraryOf({ blockConsumers, statement }: Line): string {
    const { calls } = this.analysis.model;
    const whole = calls.get(statement.expression);
    const last = whole?.library === '_&_' ? calls.get(unquoted(argument(whole.node, 1) ?? whole.node)) : whole;
    return calls.get(blockConsumers[0])?.library ?? last?.library ?? '';
  }
}
