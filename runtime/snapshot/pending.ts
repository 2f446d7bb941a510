/** Rebuilds the lines and choices that a paused script shows or has yet to, as the story words them now. */
import type { Choice } from '../../vm/exec/events.ts';
import { closeOver } from '../../vm/values/functions.ts';
import type { Machine, Stop } from '../../vm/exec/machine.ts';
import { Role } from '../../vm/code/debug-info.ts';
import { type Origin, Tags, Text } from '../../vm/values/text.ts';
import { asA, asArray, asInteger, asOptional, asValue } from '../storage/fields.ts';
import { Place } from './places.ts';
import { readPlainEvent } from './plain-events.ts';
import { isGone, type SnapshotReader } from './reader.ts';
import { refill, reword, type Rewording } from '../features/rewording.ts';

export class Pending implements Rewording {
  /** Each choice that was found for sure, by the fields that it was made from. */
  private readonly picks = new Map<unknown, Choice | undefined>();
  /** The literals already taken for the list being read: two old lines may both lead to one new line. */
  private taken = new Set<number>();

  constructor(
    private readonly vm: Machine,
    private readonly reader: SnapshotReader,
    /** Whether the language is another than when the snapshot was taken. */
    private readonly isRetranslated: boolean,
  ) {}

  stop(fields: unknown): Stop {
    const [type, a] = asArray(fields);
    if (type === 'text' || type === 'choice') {
      const stop: Stop = type === 'text' ? { type, lines: this.lines(a) } : { type, choices: this.choices(a) };
      return (stop.type === 'text' ? stop.lines : stop.choices).length > 0 ? stop : placeOf(asArray(a)[0]).refuse();
    }
    return readPlainEvent(fields);
  }

  /** The choice that was picked, once its menu has been read. */
  picked(saved: unknown): Choice {
    return (
      this.picks.get(saved) ?? placeOf(saved).refuse('the choice that was picked is gone, or cannot be told for sure')
    );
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
    const [line, definedAt, body] = asArray(fields);
    const given = asOptional(body, asValue);
    if (definedAt === undefined) return isGone(given) ? [] : this.texts(line).map((text) => [text, given]);
    return this.texts(line, Role.Choice).map((text) => {
      const { program, pc, scope, tags } = text.origin!;
      const block = program.blockAt(pc);
      const creation = { generation: scope.owner, definitionCount: asInteger(definedAt) };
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
    const old = value === undefined ? origin.substitutions && refill(origin) : new Text(asA(Text, value).parts, origin);
    if (old && !this.isRetranslated && (value === undefined || !place.source.isEdited)) return old;
    return reword(this.vm, origin) ?? old ?? place.refuse('a line that it shows has a new {…} that fails');
  }
}

/** The place of a saved line or choice. */
export function placeOf(fields: unknown): Place {
  return fields instanceof Place ? fields : placeOf(asArray(fields)[0]);
}
