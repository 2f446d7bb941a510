/** What the compiler knows of a scope, and where that puts its variables. */
import { GUARDED_NAMES } from '../../vm/code/guard-names.ts';

export interface Binding {
  readonly name: string;
  readonly scope: StaticScope;
  /** Its place among the variables of its scope. */
  readonly index: number;
}

/** How code reaches a name: as a variable of its own routine, through a link, or by a lookup each time. */
export type Reference = Binding | { readonly name: string; readonly scope?: undefined; readonly isDynamic: boolean };

export class StaticScope {
  readonly bindings = new Map<string, Binding>();
  /** Something else than the routine's own instructions can see it. Otherwise its variables live on the stack. */
  onHeap = false;
  /** From here on it may hold variables that no definition in the source shows. */
  isOpen = false;
  /** How many `else` and `else if` read its flag, counting any call that might. */
  flagReaders = 0;
  hasInlinedConditional = false;
  /** How many `&`, `|` and defaults the present code is under, which may skip a definition. */
  skippable = 0;
  /** How many scopes of its routine are around it. */
  readonly depth: number;

  /** Without an outer scope, it stands for the one that its routine is started in. */
  constructor(readonly outer?: StaticScope) {
    this.depth = outer ? outer.depth + 1 : -1;
  }

  get isBorrowed(): boolean {
    return !this.outer;
  }

  get needsFlag(): boolean {
    return this.hasInlinedConditional && this.flagReaders > 0;
  }

  /** Whatever sees a scope sees those around it, so the scopes on the stack are always the innermost ones. */
  capture(): void {
    if (this.onHeap) return;
    this.onHeap = true;
    this.outer?.capture();
  }

  open(): void {
    this.capture();
    this.isOpen = true;
  }

  declare(name: string): Binding {
    const known = this.bindings.get(name);
    // Only the heap can tell whether a variable exists, and only there do operators find a script's own variants.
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
