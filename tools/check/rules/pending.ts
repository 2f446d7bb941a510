/** Lines that follow a menu, and read what its choices assign before the player has picked one. */
import type { Analysis } from '../../analysis/analysis.ts';
import { isChoice } from '../../analysis/block-consumers.ts';
import { append } from '../../analysis/lists.ts';
import { isWithin, type Line, type Reference, type Variable } from '../../analysis/model.ts';
import { IN_PLACE, outputsOf } from '../../analysis/output.ts';
import type { PredefinedName } from '../../analysis/predefined-names.ts';
import type { Finding } from './rule.ts';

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
      const library = outputsOf(this.analysis).libraryOf(line);
      // What an earlier branch of the chain wrote is not pending in this one.
      const isAlternative = library === 'else' || library === 'else if';
      if (pending.size > 0 && !isAlternative) this.checkReads(line, pending);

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
      if (this.writesChoices(line) && (!IN_PLACE.has(outputsOf(this.analysis).libraryOf(line)) || this.mayHaveChanged(reference))) continue;
      const message = `This reads "${node.name}" before the player has picked, so it misses the change on line ${write.node.line}. Put a line of "---" under the choices.`;
      this.findings.push({ code: 'read-before-choice', at: reference, message });
      return pending.clear();
    }
  }

  /** Whether a variable that guards a choice may have another value than its first by then, as in a menu that repeats. */
  private mayHaveChanged(reference: Reference): boolean {
    const { bindings } = this.analysis;
    const variable = bindings.of(reference).variables.at(0);
    if (!variable) return true;
    const [{ symbol, site, value }] = variable.definitions;
    const isConstant = this.analysis.model.truthOf(value) !== undefined;
    if (!isConstant || symbol?.exported || site.routine !== reference.site.routine || reference.site.loop) return true;
    // A label may be jumped back to, and any flush since the definition may have run a reply.
    const block = reference.site.line.parent?.children ?? this.analysis.model.files.get(site.file)!.lines;
    const outputs = outputsOf(this.analysis);
    let start = block.indexOf(reference.site.line);
    while (start > 0 && outputs.of(block[start - 1], 'last') === 'choice') start--;
    const menu = block.slice(start, block.indexOf(reference.site.line));
    const isInMenu = ({ site: { line } }: Reference): boolean => menu.some((each) => isWithin(line, each));
    const hasLabel = this.analysis.model.anchors.some((anchor) => anchor.site.file === site.file);
    return hasLabel || bindings.referencesTo(variable).some((each) => each.access !== 'read' && !isInMenu(each));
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
    const library = outputsOf(this.analysis).libraryOf(line);
    return (
      isChoice(library) || (IN_PLACE.has(library) && (line.children ?? []).some((each) => this.writesChoices(each)))
    );
  }

  private meaningOf(reference: Reference): Assignable | undefined {
    const { variables, predefined } = this.analysis.bindings.of(reference);
    return variables.at(0) ?? predefined;
  }
}
