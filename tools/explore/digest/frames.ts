/** Hashes the calls in progress of a paused machine. */
import { Kind } from '../../../vm/values/boxed.ts';
import { thenGive } from '../../../vm/exec/continuation.ts';
import { INSTRUCTIONS, Op, Operand, sizeOf } from '../../../vm/code/instructions.ts';
import type { Frame, Machine } from '../../../vm/exec/machine.ts';
import type { Program, Routine } from '../../../vm/code/program.ts';
import { localsOf } from '../../../vm/exec/call-site.ts';
import type { Text } from '../../../vm/values/text.ts';
import { is, type Typed, type Value } from '../../../vm/values/values.ts';
import type { Counters } from '../counters/index.ts';
import type { Usage } from '../counters/usage.ts';
import type { HeapHasher } from './heap.ts';

/** What is known of an address where a call waits. */
interface Site {
  /** The stack variables that exist there. Other slots hold stale values. */
  readonly locals: readonly { slot: number; name: string; usage: Usage }[];
  readonly onlyReturns: boolean;
}

/** Instructions that cannot fail, and whose effect ends with their call. */
const INERT = [
  ...[Op.Nil, Op.Boolean, Op.Integer, Op.Pop, Op.GetLocal, Op.SetLocal, Op.CloseScope, Op.PopTags, Op.Wrap, Op.Unwrap],
  ...[Op.Jump, Op.Exit, Op.JumpIfFalse, Op.JumpUnlessReturn, Op.Catch, Op.Discard, Op.Return, Op.Block],
];

/** The continuations that count a call. */
const SCRIPT_ENDS: unknown[] = ['script end', 'anselme 1 count'];

export class FrameHasher {
  private readonly sites = new Map<Routine, Map<number, Site>>();
  private readonly saturations = new Map<string, number>();

  constructor(
    private readonly heap: HeapHasher,
    private readonly counters: Counters,
  ) {}

  /**
   * A hub that loops by calling itself accumulates calls that have nothing left to do but return to a choice, which
   * drops their result. They are left out, so that the hundredth visit is the same state as the second.
   */
  hash({ frames, top, stack, sp }: Machine): void {
    const { heap } = this;
    let isDropped = false;
    let scriptEnds: string[] = [];
    let hashed = 0;
    for (let i = 0; i <= top; i++) {
      const frame = frames[i];
      if (isDropped && this.isIdle(frame, scriptEnds)) {
        heap.keepUnhashed(frame.saved);
        continue;
      }
      hashed++;
      if (!SCRIPT_ENDS.includes(frame.continuation?.name)) {
        isDropped = frame.continuation === thenGive;
        if (scriptEnds.length > 0) scriptEnds = [];
      }
      if (frame.continuation) {
        this.continuation(frame);
        continue;
      }
      const { callee, base, pc } = frame;
      heap.value(callee);
      heap.word(pc);
      heap.value(frame.scope);
      heap.value(frame.tags);
      for (const { slot, name, usage } of this.siteOf(frame).locals) heap.held(name, stack[base + slot], usage);
      let above = i + 1;
      while (above <= top && frames[above].continuation) above++;
      const end = above <= top ? frames[above].base - 1 : sp;
      for (let at = base + callee.routine.slots; at < end; at++) heap.value(stack[at]);
    }
    heap.observer?.('the calls in progress', hashed);
  }

  private continuation({ continuation, saved }: Frame): void {
    const { heap } = this;
    heap.identity(continuation!);
    if (continuation!.name !== 'write') return heap.values(saved!);
    // This line waits for the menu to be over, and can only be shown: its wording decides nothing.
    heap.place((saved![0] as Text).origin);
    heap.values(saved!.slice(1));
  }

  private isIdle(frame: Frame, scriptEnds: string[]): boolean {
    if (!frame.continuation) return this.siteOf(frame).onlyReturns;
    const { name: waitsFor } = frame.continuation;
    if (!SCRIPT_ENDS.includes(waitsFor)) return frame.continuation === thenGive || waitsFor === 'anselme 1 flush';
    if (waitsFor === 'anselme 1 count') {
      // The calls of one function that are in progress all end by setting its count to the same number.
      const [counter, activation, before] = frame.saved as Value[];
      const end = `${before} ${counter}`;
      const isRepeated = scriptEnds.includes(end);
      scriptEnds.push(end);
      return isRepeated && activation === null;
    }
    // All that the end of a script does is to count one more run.
    const { value: body } = frame.saved![0] as Typed;
    const nameHolder = is(body, Kind.Closure) ? body.definitionScope.own('?script') : undefined;
    const name = nameHolder && this.heap.branch.read(nameHolder);
    if (typeof name !== 'string') return false;
    if (!this.saturations.has(name)) this.saturations.set(name, this.counters.saturationOf(name));
    scriptEnds.push(name);
    return scriptEnds.filter((other) => other === name).length > this.saturations.get(name)!;
  }

  private siteOf(frame: Frame): Site {
    const { routine } = frame.callee;
    let sites = this.sites.get(routine);
    if (!sites) this.sites.set(routine, (sites = new Map()));
    let site = sites.get(frame.pc);
    if (!site) {
      const locals = localsOf(frame).map((local) => {
        const name = routine.program.string(local.name);
        return { slot: local.slot, name, usage: this.counters.ofVariable(name) };
      });
      sites.set(frame.pc, (site = { locals, onlyReturns: onlyReturns(routine.program, frame.pc) }));
    }
    return site;
  }
}

/** Whether every path from an address runs only inert instructions until it returns. */
function onlyReturns({ image: { code } }: Program, from: number): boolean {
  const reachable = new Set([from]);
  for (const pc of reachable) {
    const op: Op = code[pc];
    if (!INERT.includes(op)) return false;
    const { operands, ends } = INSTRUCTIONS[op];
    const next = pc + sizeOf(op);
    if (op === Op.Block) reachable.add(code[pc + 1]);
    else if (!ends) reachable.add(next);
    if (operands.at(-1) === Operand.Forward) reachable.add(code[next - 1]);
  }
  return true;
}
