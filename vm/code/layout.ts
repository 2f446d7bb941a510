/** The static description of a scope on the heap. */
import type { Routine } from './program.ts';

/** The variables that the compiler knows a scope may get, and the code that the scope covers. */
export class Layout {
  end = 0;
  /** Whether none of its names is one that guards or inlining depend on. Set at its first use. */
  isPlain: boolean | undefined = undefined;
  private indexes: Map<string, number> | undefined = undefined;

  constructor(
    readonly names: readonly string[],
    readonly routine?: Routine,
    readonly start = 0,
    /** The enclosing scope in the same routine. */
    readonly outer?: Layout,
    /** The number that identifies this layout in `Analysis.contexts`. */
    readonly context = 0,
  ) {}

  indexOf(name: string): number | undefined {
    if (this.names.length === 0) return undefined;
    return (this.indexes ??= new Map(this.names.map((known, i) => [known, i]))).get(name);
  }
}
