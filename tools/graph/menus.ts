/** Finds which choices leave each `menu!`. */
import type { Line, SemanticModel } from '../analysis/model.ts';

/** Whether picking a choice leaves its menu. */
export type Leaving = 'always' | 'maybe' | 'never';

export class MenuExits {
  /** The lines of the choices that call `leave menu!`, and whether they do so unconditionally. */
  private readonly choices = new Map<Line, boolean>();
  /** Whether `leave menu!` is also called elsewhere, as in a function, and so may leave any menu. */
  private isLeftOtherwise = false;

  constructor(private readonly model: SemanticModel) {
    for (const call of model.calls.values()) {
      if (call.library !== 'leave menu') continue;
      const { routine, line } = call.site;
      const choice = routine.kind === 'choice' ? routine.site!.line : undefined;
      if (!choice || !this.isInMenu(choice)) this.isLeftOtherwise = true;
      else if (line.parent === choice && line.statement.expression === call.node) this.choices.set(choice, true);
      else if (!this.choices.has(choice)) this.choices.set(choice, false);
    }
  }

  leaves(choice: Line): Leaving {
    const isSure = this.choices.get(choice);
    return isSure === undefined ? 'never' : isSure ? 'always' : 'maybe';
  }

  /** Whether a menu always has a choice to offer, and is left only by its own choices. */
  isLeftOnlyByChoice({ children = [] }: Line): boolean {
    return !this.isLeftOtherwise && children.some((line) => this.libraryOf(line) === '*_');
  }

  private isInMenu(choice: Line): boolean {
    let line = choice.parent;
    while (line && this.libraryOf(line) !== 'menu') line = line.parent;
    return line !== undefined;
  }

  private libraryOf({ statement }: Line): string | undefined {
    return this.model.calls.get(statement.expression)?.library;
  }
}
