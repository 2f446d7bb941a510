/** Rebuilds a paused script: its calls first, and what it has to show once its variables are in order. */
import { CONTINUATIONS, type Saved, thenGive } from '../../vm/continuation.ts';
import { expect } from '../../vm/envelope.ts';
import { ScriptError, type TraceEntry } from '../../vm/errors.ts';
import { type Choice, fileEnded, finalFlush, pick } from '../../vm/events.ts';
import { closeOver, Closure } from '../../vm/functions.ts';
import type { Machine, Stop } from '../../vm/machine.ts';
import { Role } from '../../vm/outline.ts';
import { type Origin, Tags, Text } from '../../vm/text.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue, inGroups } from '../storage/fields.ts';
import { reopenFile } from './endings.ts';
import { restartOf, restoreCall, type RestoredCall } from './frames.ts';
import { Place } from './places.ts';
import { isGone, type SnapshotReader } from './reader.ts';
import { refill, reword, rewordSaved } from './wording.ts';

/** The continuations that write a line after a menu, and a choice after lines. */
const WRITES: unknown[] = ['write', 'offer'];

export class MachineRestorer {
  /** Each call, by the fields that it was made from. */
  readonly calls = new Map<unknown, RestoredCall>();
  /** Each choice that was found for sure, likewise. */
  private readonly picks = new Map<unknown, Choice | undefined>();
  /** The literals already taken for the list being read: two old lines may both lead to one new line. */
  private taken = new Set<number>();
  /** Whether the language is another than when the snapshot was taken. */
  private isRetranslated = false;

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
        expect(CONTINUATIONS.has(name), `frame "${name}"; is every entry of the package that the game uses imported?`);
        vm.then(CONTINUATIONS.get(name)!, ...(saved as Saved[]));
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
    this.vm.then(reopened ? finalFlush : fileEnded, asA(Closure, saved[0]));
    if (reopened) this.restoreCall(...reopened);
  }

  private restoreCall(fields: unknown[], restart: number | undefined): void {
    this.calls.set(fields, restoreCall(this.vm, fields, restart));
    // At the start of a statement, it has no use for the result of the flush.
    if (restart !== undefined) this.vm.then(thenGive, undefined);
  }

  restoreEvents(isRetranslated: boolean): void {
    const { vm } = this;
    const [incoming, picked, discarding, stop, lines, choices] = this.fields;
    this.isRetranslated = isRetranslated;
    for (const frame of vm.frames) {
      if (!frame.then) continue;
      const [first] = frame.saved as unknown[];
      frame.saved = rewordSaved(frame.then.name, frame.saved!, this) as Saved[];
      if (WRITES.includes(frame.then.name) && !frame.saved[0]) placeOf(first).refuse();
    }
    vm.lines = this.lines(lines);
    vm.choices = this.choices(choices);
    vm.discarding = discarding === true;
    vm.incoming = asOptional(incoming, asValue);
    vm.stop = asOptional(stop, (fields) => this.stop(fields));
    if (asInteger(picked) < 0) return;
    const saved = asArray(asArray(stop)[1])[picked as number];
    const choice = this.picks.get(saved);
    if (!choice) placeOf(saved).refuse('the choice that was picked is gone, or cannot be told for sure');
    pick(vm, choice!);
  }

  private stop(fields: unknown): Stop {
    const [type, a] = asArray(fields);
    if (type === 'text' || type === 'choice') {
      const stop: Stop = type === 'text' ? { type, lines: this.lines(a) } : { type, choices: this.choices(a) };
      return (stop.type === 'text' ? stop.lines : stop.choices).length > 0 ? stop : placeOf(asArray(a)[0]).refuse();
    }
    return plainStop(fields);
  }

  readonly lines = (saved: unknown): Text[] => {
    this.taken = new Set();
    return asArray(saved).flatMap((line) => this.texts(line, Role.Line));
  };

  readonly choices = (saved: unknown): Choice[] => {
    this.taken = new Set();
    return asArray(saved).flatMap((fields) => {
      const found = this.choicesFor(fields);
      const [[origin]] = fields as unknown[][];
      if (origin === undefined || placeOf(origin).find() !== undefined) this.picks.set(fields, found[0]);
      return found;
    });
  };

  private choicesFor(fields: unknown): Choice[] {
    const [line, since, body] = asArray(fields);
    const given = asOptional(body, asValue);
    if (since === undefined) return isGone(given) ? [] : this.texts(line).map((text) => [text, given]);
    return this.texts(line, Role.Choice).map((text) => {
      const { program, pc, scope, tags } = text.origin!;
      const block = program.blockAt(pc);
      const creation = { generation: scope.owner, now: asInteger(since) };
      return [text, block && closeOver(block, { scope, tags: new Tags(tags) }, creation, true)];
    });
  }

  /**
   * A text as it reads now: none if it is gone. Where it cannot be told from new statements of that role right beside
   * it, they are all shown, as they would be to a player who came there now.
   */
  private texts(line: unknown, role?: Role): Text[] {
    const [fields, value] = asArray(line);
    if (fields === undefined) return [asA(Text, value)];
    const place = placeOf(line);
    const sure = place.find();
    if (sure === undefined && place.statement?.isInDoubt()) place.refuse();
    const candidates = sure === undefined ? (place.statement?.candidates() ?? []) : [];
    if (candidates.some((at, i) => at.role !== role || at.index !== candidates[0].index + i)) place.refuse();
    const addresses = sure === undefined ? candidates.flatMap((at) => place.within(at) ?? []) : [sure];
    const fresh = addresses.filter((pc) => sure !== undefined || !this.taken.has(pc));
    for (const pc of fresh) this.taken.add(pc);
    return fresh.map((pc) => this.text(this.reader.originAt(fields, pc), value, place));
  }

  private text(origin: Origin, value: unknown, place: Place): Text {
    const old = value === undefined ? origin.fillings && refill(origin) : new Text(asA(Text, value).parts, origin);
    if (old && !this.isRetranslated && (value === undefined || !place.source.isEdited)) return old;
    return reword(this.vm, origin) ?? old ?? place.refuse('a line that it shows has a new {…} that fails');
  }
}

/** The place of a saved line or choice. */
function placeOf(fields: unknown): Place {
  return fields instanceof Place ? fields : placeOf(asArray(fields)[0]);
}

/** An event that shows no text. */
export function plainStop(fields: unknown): Stop {
  const [type, a, b] = asArray(fields);
  if (type === 'custom') return { type, name: asString(a), data: plainData(b) };
  if (type === 'return') return { type, value: asValue(a) };
  if (type === 'error') return { type, error: new ScriptError(asString(a), asArray(plainData(b)) as TraceEntry[]) };
  expect(type === 'pause' || type === 'interrupt', 'event');
  return { type };
}

function plainData(field: unknown, made = new Map<unknown, unknown>()): unknown {
  if (!Array.isArray(field) || made.has(field)) return made.get(field) ?? field;
  const entries = inGroups(field.slice(1), 2, (key, value) => [asString(key), plainData(value, made)] as const);
  return made.set(field, field[0] ? entries.map(([, value]) => value) : Object.fromEntries(entries)).get(field);
}
