/**
 * What a snapshot holds so that its texts can be reworded after a restore. All of it is in fields at the end of a record,
 * which older releases ignore:
 *
 *     origin   its facts: key, value, cause and phrase for each
 *     text     a list: a phrase's origin, and the added tags and the pieces of a joined text
 *     pair     its phrase
 *     struct   a list of its entries that have a phrase
 */
import { expect } from '../../vm/base/envelope.ts';
import { isHostTranslation } from '../../vm/exec/translation.ts';
import { declare } from '../../vm/exec/variables.ts';
import type { World } from '../../vm/exec/world.ts';
import { Boxed } from '../../vm/values/boxed.ts';
import { Quote } from '../../vm/values/functions.ts';
import type { Branch } from '../../vm/values/store.ts';
import { JoinedText, type Origin, PhrasePair, shownAs, Text } from '../../vm/values/text.ts';
import { Pair, Struct } from '../../vm/values/values.ts';
import type { LiveState } from '../core/state.ts';
import { placeholderHashes } from '../features/expressions.ts';
import { type Fact, FACTS, factsOf } from '../features/facts.ts';
import { addPhrase, isPhrase } from '../features/phrases.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue, inGroups } from '../storage/fields.ts';
import { LandmarkKind } from './landmarks.ts';
import { writePlace } from './notes.ts';

export class WordingWriter {
  /** The projects whose programs the snapshot needs in any case. Rewording alone never makes it need another. */
  readonly projects = new Set<unknown>();

  origin(origin: Origin): unknown[] {
    const { program, pc, scope, tags, substitutions } = origin;
    this.projects.add(program.project);
    return [
      writePlace(program, pc, isPhrase(origin) ? LandmarkKind.Any : LandmarkKind.Text),
      scope,
      tags,
      substitutions && placeholderHashes(origin),
      substitutions?.map(shownAs).map((shown) => (typeof shown === 'string' ? shown : this.portable(shown))),
      this.facts(origin),
    ];
  }

  /** A collection is left out: a translation that needs it reads its variable. */
  private facts(origin: Origin): unknown[] {
    return factsOf(origin).flatMap(({ key, value, cause, phrase }) => {
      if (value instanceof Text) return [key, this.portable(value), cause, undefined];
      const isKept = !(value instanceof Boxed) || value instanceof PhrasePair || typeof key === 'string';
      return isKept ? [key, value, cause, phrase && this.portable(phrase)] : [];
    });
  }

  /** The field to add to the record of an object, if any. */
  extraField(object: object): unknown {
    if (object instanceof PhrasePair) return this.portable(object.phrase);
    if (object instanceof Struct) {
      const phrased = object.entries.values().filter((entry) => entry instanceof PhrasePair);
      return phrased.length > 0 && phrased;
    }
    if (object instanceof Text && object.origin) return isPhrase(object.origin) && [this.origin(object.origin)];
    return (
      object instanceof JoinedText && [undefined, object.added, ...object.pieces.map((piece) => this.portable(piece))]
    );
  }

  /** A text without its origin, if that is in a translation or in a program that a restore may not be given. */
  private portable(text: Text): Text {
    const { origin } = text;
    const isKept = !origin || (this.projects.has(origin.program.project) && !origin.program.isTranslation(origin.pc));
    return isKept ? text : new Text(text.parts);
  }
}

/** Without stored facts, as in an older snapshot, those of a text are the values of its braces. */
export function readFacts(origin: Origin, stored: unknown, hashes: unknown, values: unknown): Origin {
  const fields = stored ?? asArray(hashes ?? []).flatMap((key, i) => [key, asArray(values)[i], undefined, undefined]);
  const facts = inGroups(asArray(fields), 4, (key, value, cause, phrase): Fact => ({
    key: typeof key === 'string' ? key : asInteger(key),
    value: asValue(value),
    cause: asOptional(cause, asInteger),
    phrase: asOptional(phrase, (field) => asA(Text, field)),
  }));
  FACTS.set(origin, facts);
  return origin;
}

/** What a record made, with what its extra field says. */
export function readExtraField(
  world: World,
  made: unknown,
  fields: readonly unknown[],
  originFrom: (fields: unknown) => Origin | undefined,
): unknown {
  const extra = fields.at(-1);
  if (made instanceof Pair && fields.length > 2)
    return new PhrasePair(made.name, made.value, addPhrase(world, asString(made.value), asA(Text, extra)));
  if (made instanceof Struct && fields.length % 2 === 1)
    for (const entry of asArray(extra)) made.entries.set(asA(Pair, entry));
  if (!(made instanceof Text) || fields.length % 2 === 1) return made;
  const [origin, added, ...pieces] = asArray(extra);
  if (origin !== undefined) return new Text(made.parts, originFrom(origin));
  return new JoinedText(
    made.parts,
    undefined,
    pieces.map((piece) => asA(Text, piece)),
    asA(Struct, added),
  );
}

/**
 * The translations that the game has run on branches: a level, a name and a replacement for each. A game gives a root
 * its language before a restore, but cannot do so for the branches that the restore creates.
 */
export function branchTemplates(world: World, levels: readonly Branch[]): unknown[] {
  return levels.flatMap((branch, level) =>
    world.translations
      .variables()
      .filter((variable) => level > 0 && branch.versions?.has(variable) && isHostTranslation(world, branch, variable))
      .flatMap((variable) => [level, variable.name, branch.peek(variable)]),
  );
}

/** A root that has templates of its own keeps its language in every branch. */
export function readBranchTemplates(states: readonly LiveState[], fields: unknown = []): void {
  const [{ world, store }] = states;
  if (world.translations.variables().some((variable) => isHostTranslation(world, store, variable))) return;
  inGroups(asArray(fields), 3, (level, name, replacement) => {
    const state = states[asInteger(level)];
    expect(state, 'branch');
    // A translation that has since been deleted from its file is no longer a quote.
    if (!(replacement instanceof Quote)) return;
    world.hostTranslations.add(replacement);
    declare(state.newMachine(), world.translations, asString(name), replacement);
  });
}
