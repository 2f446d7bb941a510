/** The variables of one routine: their slots and cells, and the instructions that reach them. */
import { FLAG } from '../../vm/code/hidden-names.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Binding, Reference, StaticScope } from '../resolve/static-scope.ts';
import type { Position } from '../tree.ts';
import type { Assembler, OpenSpan } from './assembler.ts';

export class Frame {
  /** How many scopes are open on the heap. They are the outermost ones, so this is also the depth of the next. */
  heapScopes = 0;
  private depth = -1;
  private readonly slots = new Map<Binding | StaticScope, number>();
  private readonly live: OpenSpan[] = [];

  /** The first slots are those of the parameters. */
  constructor(
    private readonly out: Assembler,
    private nextSlot = 0,
  ) {}

  inScope(scope: StaticScope, emitCode: () => void): void {
    if (scope.isExternal) return emitCode();
    const { out } = this;
    if (scope.onHeap) {
      if (scope.bindings.size === 0) out.emit(Op.OpenEmptyScope);
      else out.emit(Op.OpenScope, out.names([...scope.bindings.keys()]));
      this.heapScopes++;
    }
    this.depth++;
    this.withSlots(() => {
      if (scope.needsFlag) {
        this.slots.set(scope, this.reserve());
        this.setFlag(scope, false);
        this.name(FLAG, this.slots.get(scope)!);
      }
      emitCode();
    });
    this.depth--;
    if (scope.onHeap) {
      out.emit(Op.CloseScope);
      this.heapScopes--;
    }
  }

  /** Emits code, and then frees the slots that it reserved or named. */
  withSlots(emitCode: () => void): void {
    const { nextSlot, live } = this;
    const liveCount = live.length;
    emitCode();
    for (const span of live.splice(liveCount)) span.end = this.out.address;
    this.nextSlot = nextSlot;
  }

  reserve(count = 1): number {
    return (this.nextSlot += count) - count;
  }

  /** Tells snapshots and local evaluation what a slot holds from here on. */
  name(name: string, slot: number): void {
    // A loop that makes up a whole quote is outside any scope, at depth -1, which the file format cannot store.
    this.live.push(this.out.local(name, slot, Math.max(this.depth, 0)));
  }

  /** Assigns a slot to a variable. */
  bind(binding: Binding, slot: number): void {
    this.slots.set(binding, slot);
    this.name(binding.name, slot);
  }

  /** Defines a variable with the value on the stack. A function has to look for one of the same name to overload. */
  define(binding: Binding, at: Position, mayBeFunction: boolean): void {
    if (binding.scope.onHeap) return this.out.emitAt(at, Op.DefineCell, binding.index);
    const slot = this.reserve();
    if (mayBeFunction) this.out.emitAt(at, Op.DefineLocal, slot, binding.name);
    else this.out.emit(Op.SetLocal, slot);
    this.bind(binding, slot);
  }

  get(variable: Reference, at: Position): void {
    this.access(variable, at, [Op.GetLocal, Op.GetCell, Op.GetLink, Op.GetName]);
  }

  set(variable: Reference, at: Position): void {
    this.access(variable, at, [Op.SetLocal, Op.SetCell, Op.SetLink, Op.SetName]);
  }

  getFlag(scope: StaticScope): void {
    this.out.emit(Op.GetLocal, this.slots.get(scope)!);
  }

  /** Does nothing in a scope whose flag nobody reads. */
  setFlag(scope: StaticScope, on: boolean): void {
    if (!scope.needsFlag) return;
    this.out.emit(Op.Boolean, Number(on));
    this.out.emit(Op.SetLocal, this.slots.get(scope)!);
  }

  private access(variable: Reference, at: Position, [local, cell, link, lookUp]: readonly Op[]): void {
    const { out } = this;
    if (!variable.scope) out.emitAt(at, variable.isDynamic ? lookUp : link, variable.name);
    else if (variable.scope.onHeap) out.emitAt(at, cell, this.heapScopes - 1 - variable.scope.depth, variable.index);
    else out.emit(local, this.slots.get(variable)!);
  }
}
