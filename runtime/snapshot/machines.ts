/** Rebuilds a paused script: its calls first, and what it has to show once its variables are in order. */
import { expect } from '../../vm/base/envelope.ts';
import { CONTINUATIONS, type Saved, thenGive } from '../../vm/exec/continuation.ts';
import { fileEnded, finalFlush, pick } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Closure } from '../../vm/values/functions.ts';
import { rewordSaved } from '../features/rewording.ts';
import { asA, asArray, asInteger, asOptional, asValue } from '../storage/fields.ts';
import { IMPORT_HINT } from '../storage/value-reader.ts';
import { reopenFile } from './endings.ts';
import { restartOf, restoreCall, type RestoredCall } from './frames.ts';
import { Pending, placeOf } from './pending.ts';
import { Place } from './places.ts';
import type { SnapshotReader } from './reader.ts';

/** The continuations that write a line after a menu, and a choice after lines. */
const WRITES: unknown[] = ['write', 'offer'];

export class MachineRestorer {
  /** Each call, by the fields that it was made from. */
  readonly calls = new Map<unknown, RestoredCall>();

  constructor(
    readonly vm: Machine,
    private readonly fields: readonly unknown[],
    private readonly reader: SnapshotReader,
  ) {}

  restoreFrames(): void {
    const { vm } = this;
    const frames = asArray(this.fields[6]).map(asArray);
    const places = frames.flatMap(([name, place]) => (typeof name === 'string' ? [] : asA(Place, place)));
    const inner = places.findLast(({ scene }) => scene)?.scene ?? '';
    for (const place of places) place.inner = inner;
    for (let i = 0; i < frames.length; i++) {
      const [name, ...saved] = frames[i];
      if (name === fileEnded.name) this.restoreEnding(saved);
      else if (typeof name === 'string') {
        expect(CONTINUATIONS.has(name), `frame "${name}"; ${IMPORT_HINT}`);
        vm.pushContinuation(CONTINUATIONS.get(name)!, ...(saved as Saved[]));
      } else {
        const next = frames[i + 1]?.[0];
        const restart = WRITES.includes(next) ? restartOf(asA(Place, saved[0]), next === 'write') : undefined;
        this.restoreCall(frames[i], restart);
        if (restart !== undefined) i++;
      }
    }
  }

  private restoreEnding(saved: unknown[]): void {
    const reopened = reopenFile(saved, this.reader.scopes.keys());
    this.vm.pushContinuation(reopened ? finalFlush : fileEnded, asA(Closure, saved[0]));
    if (reopened) this.restoreCall(...reopened);
  }

  private restoreCall(fields: unknown[], restart: number | undefined): void {
    this.calls.set(fields, restoreCall(this.vm, fields, restart));
    // At the start of a statement, it has no use for the result of the flush.
    if (restart !== undefined) this.vm.pushContinuation(thenGive, undefined);
  }

  restoreEvents(isRetranslated: boolean): void {
    const { vm } = this;
    const [incoming, picked, discarding, stop, lines, choices] = this.fields;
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
    vm.incoming = asOptional(incoming, asValue);
    vm.stop = asOptional(stop, (fields) => pending.stop(fields));
    if (asInteger(picked) >= 0) pick(vm, pending.picked(asArray(asArray(stop)[1])[picked as number]));
  }
}
