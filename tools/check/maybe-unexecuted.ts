/** Finds code that may never run. Errors in it become warnings. */
import { argument } from '../../compiler/tree-utils.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { Routine, Site } from '../analysis/model.ts';

export class MaybeUnexecuted {
  private readonly called = new Set<Routine | undefined>();

  constructor(private readonly analysis: Analysis) {
    const { model, bindings } = analysis;
    for (const variable of model.variables) {
      const references = bindings.referencesTo(variable);
      const isCalled = references.some(({ call }) => call);
      for (const { value, symbol } of variable.definitions) {
        const runs = symbol?.alias ? references.length > 0 : isCalled;
        if (value && runs) this.called.add(model.routines.get(value));
      }
    }
    for (const { node, library } of model.calls.values()) {
      this.called.add(model.routines.get(library === 'while' ? (argument(node, 0) ?? node) : node.callee));
    }
  }

  mayNeverRun(site: Site): boolean {
    const { reachability, facts } = this.analysis;
    if (site.isQuoted || site.isTranslation || site.isSkippable || reachability.followsExit(site.line)) return true;
    for (let { routine } = site; routine.site; routine = routine.site.routine) {
      // A one-line function may only be printed or compared. So may a block, when the story's own functions take
      // blocks.
      if (routine.kind === 'function' && routine.site.line === site.line && !this.called.has(routine)) return true;
      if (routine.kind === 'block' && facts.asksForBlocks) return true;
    }
    return false;
  }
}
