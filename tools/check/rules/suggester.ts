import { suggestion } from '../../shared/wording.ts';

/** How many names are compared in all. A huge story with thousands of mistakes goes without the last suggestions. */
const BUDGET = 300_000;

/** The name that a suggestion of the VM's holds. The VM has no use for it apart from the words, so it gives only those. */
export function meantIn(hint: string | undefined): string[] {
  return /"([^"]*)"\?/.exec(hint ?? '')?.slice(1) ?? [];
}

/** Finds what a misspelt name should have been, at a bounded cost. */
export class Suggester {
  private budget = BUDGET;

  suggest(name: string, listKnown: () => Iterable<string>): string | undefined {
    const known = this.budget > 0 ? [...listKnown()] : [];
    this.budget -= known.length;
    return suggestion(name, known);
  }
}
