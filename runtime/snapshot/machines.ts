/** Rebuilds a paused script: its calls first, and what it has to show once its variables are in order. */
import { findLast } from '../../vm/base/search.ts';
import { Role } from '../../vm/code/debug-info.ts';
import { CONTINUATIONS, type Saved, thenGive } from '../../vm/exec/continuation.ts';
import { fileEnded, finalFlush, pick, startDiscarding } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Closure } from '../../vm/values/functions.ts';
import { rewordSaved } from '../features/rewording.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue } from '../storage/fields.ts';
import { lacks } from '../storage/value-reader.ts';
import { reopenFile } from './endings.ts';
import { restoreCall, type RestoredCall } from './frames.ts';
import { LandmarkKind } from './landmarks.ts';
import { ItemKind } from './outline.ts';
import { Pending, placeOf } from './pending.ts';
import { Place } from './places.ts';
import type { SnapshotReader } from './reader.ts';
import { canStayIn, canStayInLoops, restartAddress, firstStatementFrom } from './resume-point.ts';
import { SavedItem } from './statements.ts';

/** The continuations that write a line after a menu, and a choice after lines. */
const WRITES: unknown[] = ['write', 'offer'];

export class MachineRestorer {
  /** Each call, by the fields that it was made from. */
  readonly calls = new Map<unknown[], RestoredCall>();

  constructor(
    readonly vm: Machine,
    private readonly fields: readonly unknown[],
    private readonly reader: SnapshotReader,
  ) {}

  restoreFrames(): void {
    const { vm } = this;
    const frames = asArray(this.fields[6]).map(asArray);
    const places = frames.flatMap(([name, place]) => (typeof name === 'string' ? [] : asA(Place, place)));
    const inner = findLast(places, ({ saved }) => saved.scene)?.saved.scene ?? '';
    for (const place of places) place.inner = inner;
    for (let i = 0; i < frames.length; i++) {
      const [name, ...saved] = frames[i];
      if (name === fileEnded.name) this.restoreEnding(saved);
      else if (typeof name === 'string') {
        vm.pushContinuation(CONTINUATIONS.get(name) ?? lacks(name), ...(saved as Saved[]));
      } else {
        const next = frames[i + 1]?.[0];
        // A statement that starts again makes its own text.
        if (this.restoreFrame(frames[i], next) && WRITES.includes(next)) i++;
      }
    }
  }

  /** `next` is the name or callee of the frame above. Returns whether the call restarts at a statement. */
  private restoreFrame(fields: unknown[], next: unknown): boolean {
    const place = asA(Place, fields[1]);
    const { statement: saved, source } = place;
    let pc = place.find();
    if (source.isEdited && saved instanceof SavedItem) {
      const isFlush = saved.item.kind === ItemKind.Flush && place.saved.kind === LandmarkKind.Call;
      if (isFlush || (WRITES.includes(next) && saved.item.effects === 0)) {
        const restart =
          (fields[0] instanceof Closure ? restartAddress(saved, fields[0].routine) : undefined) ?? place.refuse();
        // A script that has resumed inside a choice comes to the flush with that menu answered, and only lines to show.
        const isMenu = isFlush
          ? next === 'pick' || next === 'give' || saved.items[saved.at - 1]?.kind === ItemKind.Choice
          : next === 'write';
        // It stays if it can: a text has its values already, and a second flush would end the picked choice's paragraph.
        const first = firstStatementFrom(saved, restart, isMenu);
        pc = first === saved.find() || (isFlush && first?.role === Role.Flush) ? place.within(first) : undefined;
        if (pc === undefined) return this.restart(fields, restart, isMenu);
      } else if (!canStayIn(saved, next === 'offer')) place.refuse();
    }
    this.restoreCall(fields, pc ?? place.refuse(), false);
    return false;
  }

  private restoreEnding(saved: unknown[]): void {
    const reopened = reopenFile(saved, this.reader.scopes.keys());
    this.vm.pushContinuation(reopened ? finalFlush : fileEnded, asA(Closure, saved[0]));
    if (!reopened) return;
    const { item } = (saved[1] as Place).statement as SavedItem;
    this.restart(...reopened, item.kind === ItemKind.Choice);
  }

  /** After a menu, the choices that follow are skipped: they would make a second menu. */
  private restart(fields: unknown[], pc: number, isMenu: boolean): true {
    this.restoreCall(fields, pc, true);
    // At the start of a statement, the call has no use for the result of the flush.
    this.vm.pushContinuation(thenGive, undefined);
    if (isMenu) this.vm.pushContinuation(startDiscarding);
    return true;
  }

  private restoreCall(fields: unknown[], pc: number, restarts: boolean): void {
    const call = restoreCall(this.vm, fields, pc, restarts);
    if (!canStayInLoops(call.place, call.frame.callee.routine)) call.place.refuse();
    this.calls.set(fields, call);
  }

  restoreEvents(isRetranslated: boolean): void {
    const { vm } = this;
    const [incoming, picked, discarding, stop, lines, choices, , glue] = this.fields;
    const pending = new Pending(vm, this.reader, isRetranslated);
    for (const frame of vm.frames) {
      if (!frame.continuation) continue;
      const [first] = frame.saved as unknown[];
      frame.saved = rewordSaved(frame.continuation.name, frame.saved!, pending) as Saved[];
      if (WRITES.includes(frame.continuation.name) && !frame.saved[0]) placeOf(first).refuse();
    }
    vm.lines = pending.lines(lines);
    vm.choices = pending.choices(choices);
    vm.discarding = discarding === true;
    vm.glue = asOptional(glue, asString);
    vm.incoming = asOptional(incoming, asValue);
    vm.stop = asOptional(stop, (fields) => pending.stop(fields));
    if (asInteger(picked) >= 0) pick(vm, pending.picked(asArray(asArray(stop)[1])[picked as number]));
  }
}
