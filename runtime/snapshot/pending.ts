/** Rebuilds the lines and choices that a paused script shows or has yet to, as the story words them now. */
import { Op } from '../../vm/code/instructions.ts';
import type { Choice } from '../../vm/exec/events.ts';
import type { Machine, Stop } from '../../vm/exec/machine.ts';
import { closeOver } from '../../vm/values/functions.ts';
import type { Scope } from '../../vm/values/scope.ts';
import { GluedLine, type Origin, Tags, Text } from '../../vm/values/text.ts';
import { Struct } from '../../vm/values/values.ts';
import { refill, reword, type Rewording } from '../features/rewording.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue } from '../storage/fields.ts';
import { findOps } from './definitions.ts';
import { isGone } from './gone.ts';
import { ItemKind } from './outline.ts';
import { Place } from './places.ts';
import { readPlainEvent } from './plain-events.ts';
import type { SnapshotReader } from './reader.ts';
import { OpenScopes } from './scopes.ts';
import { SavedItem } from './statements.ts';
import { changedTags, isRuledOut } from './wrappers.ts';

export class Pending implements Rewording {
  /** Each choice that was found for sure, by the fields that it was made from. */
  private readonly picks = new Map<unknown, Choice | undefined>();
  /** The old statement that each literal stands for in the list being read. Two may both lead to one new line. */
  private taken = new Map<number, unknown>();

  constructor(
    private readonly vm: Machine,
    private readonly reader: SnapshotReader,
    /** Whether the language is another than when the snapshot was taken. */
    private readonly isRetranslated: boolean,
  ) {}

  stop(fields: unknown): Stop {
    const [type, a] = asArray(fields);
    const nonEmpty = <T>(items: T[]): T[] => (items.length > 0 ? items : placeOf(asArray(a)[0]).refuse());
    if (type === 'text') return { type, lines: nonEmpty(this.lines(a)) };
    return type === 'choice' ? { type, choices: nonEmpty(this.choices(a)) } : readPlainEvent(fields);
  }

  /** The choice that was picked, once its menu has been read. */
  picked(saved: unknown): Choice {
    return (
      this.picks.get(saved) ?? placeOf(saved).refuse('the choice that was picked is gone, or cannot be told for sure')
    );
  }

  lines(saved: unknown): Text[] {
    this.taken = new Map();
    return asArray(saved).flatMap((line) => {
      const glue = asOptional(asArray(line)[2], asString);
      return this.texts(line, ItemKind.Line).map((text) => (glue === undefined ? text : new GluedLine(text, glue)));
    });
  }

  choices(saved: unknown): Choice[] {
    this.taken = new Map();
    return asArray(saved).flatMap((fields) => {
      const found = this.choicesFor(fields);
      const [[origin]] = fields as unknown[][];
      if (origin === undefined || placeOf(origin).find() !== undefined) this.picks.set(fields, found[0]);
      return found;
    });
  }

  private choicesFor(fields: unknown): Choice[] {
    const [line, definedAt, body] = asArray(fields);
    const given = asOptional(body, asValue);
    const texts = this.texts(line, definedAt === undefined ? undefined : ItemKind.Choice).filter(
      ({ origin }) => !origin || asArray(line)[0] === undefined || this.isStillOffered(placeOf(line), origin),
    );
    if (definedAt === undefined) return isGone(given) ? [] : texts.map((text) => [text, given]);
    const [place, , saved] = asArray(asArray(line)[0]);
    return texts.map((text) => {
      const { program, pc, scope } = text.origin!;
      // The text may have gained tags of its own, such as a speaker, which its block does not get.
      const [offer = pc] = findOps(program, program.debugInfo.statementAt(pc), [Op.Choice]);
      const tags = changedTags(this.vm, placeOf(place), offer, scope) ?? new Tags(asA(Struct, saved));
      const block = program.blockAt(pc);
      const creation = { generation: scope.owner, definitionCount: asInteger(definedAt) };
      return [text, block && closeOver(block, { scope, tags }, creation, true)];
    });
  }

  private isStillOffered(place: Place, { program, pc, scope }: Origin): boolean {
    const { statement: saved, source } = place;
    if (!source.isEdited || !(saved instanceof SavedItem)) return true;
    const { outline } = saved.alignment!;
    // A choice that has become a `once choice`, or has another key, needs another body than the one that was saved.
    if (outline.item(outline.indexAround(program.debugInfo.statementAt(pc))).sort !== saved.item.sort) place.refuse();
    if (!isRuledOut(this.vm, place, pc, scope)) return true;
    // A condition sees the variables as they are now. In a loop, or above an effect of the same menu, they were others.
    const next = saved.items
      .slice(saved.at + 1)
      .find(({ kind }) => kind !== ItemKind.Choice && kind !== ItemKind.Wrapper);
    const isInLoop = outline.block.parent && outline.block.start >= program.routineAt(pc).entry;
    return isInLoop || next?.kind === ItemKind.Code
      ? place.refuse('a choice that it offers has a new condition')
      : false;
  }

  /**
   * A text as it reads now: none if it is gone. Where it cannot be told from new statements of its kind right beside
   * it, they are all shown, as they would be to a player who came there now.
   */
  private texts(line: unknown, kind?: ItemKind): Text[] {
    const [fields, value] = asArray(line);
    if (fields === undefined) return [asA(Text, value)];
    const place = placeOf(line);
    const sure = place.find();
    const isFree = (pc: number): boolean => (this.taken.get(pc) ?? place.statement) === place.statement;
    const addresses = sure === undefined ? candidatesFor(place, kind).filter(isFree) : [sure];
    for (const pc of addresses) this.taken.set(pc, place.statement);
    return addresses.map((pc) => this.text(this.originAt(fields, place, pc), value, place));
  }

  /** Gives the text the scopes and tags that its literal now stands in. */
  private originAt(fields: unknown, place: Place, pc: number): Origin {
    const origin = this.reader.originAt(fields, pc);
    if (!place.source.isEdited) return origin;
    const { program } = origin;
    const routine = program.routineAt(pc);
    const old: Scope[] = [];
    let outer = origin.scope;
    for (; outer.layout.routine === routine || this.reader.strayScopes.has(outer); outer = outer.parent!)
      old.unshift(outer);
    const { innermost: scope } = new OpenScopes(outer, old, routine, pc, origin.scope.owner);
    return Object.assign(origin, { scope, tags: changedTags(this.vm, place, pc, scope)?.struct ?? origin.tags });
  }

  private text(origin: Origin, value: unknown, place: Place): Text {
    const old = value === undefined ? origin.substitutions && refill(origin) : new Text(asA(Text, value).parts, origin);
    if (old && !this.isRetranslated && (value === undefined || !place.source.isEdited)) return old;
    return reword(this.vm, origin) ?? old ?? place.refuse('a line that it shows has a new {…} that fails');
  }
}

/** The addresses that a text may have. They must be of neighbours, or showing them all would be out of order. */
function candidatesFor(place: Place, kind: ItemKind | undefined): number[] {
  const saved = place.statement;
  if (!place.mayExist()) return [];
  if (!(saved instanceof SavedItem) || saved.isInDoubt() || saved.item.kind !== kind) return place.refuse();
  const { indexes, entries } = saved.alignment!.outline;
  const candidates = saved.candidates();
  const between = entries.slice(indexes.get(candidates[0]), indexes.get(candidates.at(-1)!)! + 1);
  if (between.some((entry) => entry.kind !== kind && entry.kind !== ItemKind.Wrapper)) place.refuse();
  return candidates.map((statement) => place.within(statement) ?? place.refuse());
}

/** The place of a saved line or choice. */
export function placeOf(fields: unknown): Place {
  return fields instanceof Place ? fields : placeOf(asArray(fields)[0]);
}
