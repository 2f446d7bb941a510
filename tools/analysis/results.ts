/** Finds the functions whose result every caller drops. */
import type { Analysis } from './analysis.ts';
import type { Routine, ValueUse, Variable } from './model.ts';

/** How many nested returns a value is followed through. */
const MAX_RETURNS = 20;

export class Results {
  private readonly variableOf = new Map<Routine, Variable>();
  private readonly dropped = new Map<Routine, boolean>();

  constructor(private readonly analysis: Analysis) {
    const { variables, routines } = analysis.model;
    const imported = variables.filter(({ definitions }) => definitions[0].kind === 'import').map(({ name }) => name);
    const usedIndirectly = new Set([...imported, ...analysis.facts.readAsMember]);
    for (const variable of variables.filter(({ name }) => !usedIndirectly.has(name))) {
      for (const { value, symbol } of variable.definitions) {
        const routine = value?.kind === 'function' && !symbol?.alias && routines.get(value);
        if (routine) this.variableOf.set(routine, variable);
      }
    }
    for (const { node, library, valueUse } of analysis.model.calls.values()) {
      if (library !== 'if' && library !== 'else if' && library !== 'else') continue;
      for (const { value } of node.args.slice(library === 'else' ? 0 : 1)) {
        const routine = routines.get(value);
        if (routine) this.dropped.set(routine, valueUse === 'dropped');
      }
    }
  }

  /** As `isDropped`, but a function that the story never calls is taken to be for the game, which may use its result. */
  isSurelyDropped(valueUse: ValueUse): boolean {
    const variable = typeof valueUse === 'string' ? undefined : this.variableOf.get(valueUse);
    return this.isDropped(valueUse) && (!variable || this.analysis.bindings.referencesTo(variable).length > 0);
  }

  isDropped(valueUse: ValueUse, depth = 0): boolean {
    if (typeof valueUse === 'string') return valueUse === 'dropped';
    if (!this.dropped.has(valueUse) && depth < MAX_RETURNS) {
      this.dropped.set(valueUse, false);
      const variable = this.variableOf.get(valueUse);
      const uses = variable ? this.analysis.bindings.referencesTo(variable) : [];
      // A one-line function that the story never calls is assumed to be there for its result.
      const hasEvidence =
        variable !== undefined && (uses.length > 0 || valueUse.site!.line.statement.block !== undefined);
      this.dropped.set(
        valueUse,
        hasEvidence && uses.every(({ call }) => call && this.isDropped(call.valueUse, depth + 1)),
      );
    }
    return this.dropped.get(valueUse) ?? false;
  }
}
