/** A scope as the compiler sees it: its variables, and whether they live on the stack or the heap. */
import { GUARDED_NAMES } from '../../vm/code/guard-names.ts';

export interface Binding {
  readonly name: string;
  readonly scope: StaticScope;
  /** The variable's index in its scope. */
  readonly index: number;
}

/** How code reaches a name: as a variable of its own routine, through a link, or by a lookup each time. */
export type Reference = Binding | { readonly name: string; readonly scope?: undefined; readonly isDynamic: boolean };

export class StaticScope {
  readonly bindings = new Map<string, Binding>();
  /** Whether anything but the routine's own instructions can see the scope. If not, its variables live on the stack. */
  onHeap = false;
  /** Whether the scope may by now hold variables that are defined at run time, as by `import`. */
  isOpen = false;
  /** How many `else` and `else if` read the scope's flag, counting any call that might be one. */
  flagReaders = 0;
  hasInlinedConditional = false;
  /** How many `&`, `|` and defaults the present code is under, which may skip a definition. */
  skippable = 0;
  /** How many scopes of the same routine are around this one. */
  readonly depth: number;

  /**
   * A scope without `outer` is *external*: it stands for the scope that its routine starts in, known only at run time.
   */
  constructor(readonly outer?: StaticScope) {
    this.depth = outer ? outer.depth + 1 : -1;
  }

  get isExternal(): boolean {
    return !this.outer;
  }

  get needsFlag(): boolean {
    return this.hasInlinedConditional && this.flagReaders > 0;
  }

  /** Moves this scope to the heap, with those around it. The scopes on the stack are thus always the innermost ones. */
  capture(): void {
    if (this.onHeap) return;
    this.onHeap = true;
    this.outer?.capture();
  }

  innermostWithVariables(): StaticScope | undefined {
    return this.bindings.size > 0 ? this : this.outer?.innermostWithVariables();
  }

  open(): void {
    this.capture();
    this.isOpen = true;
  }

  declare(name: string): Binding {
    const known = this.bindings.get(name);
    // A stack slot cannot mean "undefined", and operators look for a script's own variants only on the heap.
    if (known || this.skippable > 0 || this.isOpen || GUARDED_NAMES.has(name)) this.capture();
    if (known) return known;
    const binding = { name, scope: this, index: this.bindings.size };
    this.bindings.set(name, binding);
    return binding;
  }

  resolve(name: string): Reference {
    const binding = this.bindings.get(name);
    if (binding) return binding;
    return this.isOpen || !this.outer ? { name, isDynamic: this.isOpen } : this.outer.resolve(name);
  }
}
