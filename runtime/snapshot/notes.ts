/** The records that say where in a story something is: how they are written, and how they are read. */
import { expect } from '../../vm/base/envelope.ts';
import { hashString, mix } from '../../vm/base/hash.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { asA, asArray, asInteger, asOptional, asString, inGroups } from '../storage/fields.ts';
import { Tag } from '../storage/formats.ts';
import type { Entry } from '../storage/graph.ts';
import { LandmarkKind, landmarksOf, type Traits } from './landmarks.ts';
import { type Effect, fileIndexOf, type Item, ItemKind, type Outline, WINDOW } from './outline.ts';
import { type Address, Place } from './places.ts';
import {
  type DefinitionNote,
  noteOfDefinition,
  SavedDefinition,
  SavedFile,
  SavedItem,
  SavedStatement,
  SavedWindow,
  Source,
} from './statements.ts';
import { digestOfTags, guardsAround } from './wrappers.ts';

/** A record that stands for no object of the VM. */
export class Note {
  readonly entry: Entry;
  constructor(entry: Entry) {
    this.entry = entry;
  }
}

const ITEM_SIZE = 10;

export class NoteWriter {
  private readonly notes = new Map<unknown, Note>();

  describePlace({ program, pc, kind, statement }: Address): Entry {
    const { addresses, digest, traits } = landmarksOf(program, statement, kind);
    const start = [
      Tag.Place,
      program,
      pc,
      kind,
      program.debugInfo.sceneOf(statement),
      this.noteOf(program, statement),
    ] as const;
    const guards = kind === LandmarkKind.Text ? guardsAround(program, pc).map((guard) => guard.statement.shape) : [];
    const tags = digestOfTags(program, pc);
    return [...start, addresses.indexOf(pc), digest, statement.own, tags, guards.length, ...guards, ...traits.flat()];
  }

  private noteOf(program: Program, statement: Statement): Note {
    return this.once(statement, () => {
      if (!statement.parent) return [Tag.File, program];
      const file = fileIndexOf(program);
      const outline = file.outlineAround(statement);
      const index = outline.indexes.get(statement);
      if (index === undefined) {
        const [name, shape, ...more] = noteOfDefinition(file, statement);
        const ordinal = outline.definitions.filter((other) => other.shape === shape).indexOf(statement);
        return [Tag.Definition, this.noteOf(program, outline.block), name, shape, ordinal, ...more];
      }
      const start = index - (index % WINDOW);
      const first = Math.max(0, start - WINDOW);
      const window = this.once(outline.entries[start], () => this.describeWindow(outline, first, start + 2 * WINDOW));
      const { effectsBefore, isEffect } = outline.entries[index];
      return [Tag.Statement, window, index - first, effectsBefore, isEffect];
    });
  }

  private describeWindow(outline: Outline, first: number, end: number): Entry {
    const { file, block, entries, structure } = outline;
    const effects = this.once(outline, () => [
      Tag.Array,
      ...outline.effects.flatMap((effect) => [
        effect.own,
        file.idOf(effect),
        file.withHash(effect.own).length,
        hashString(effect.name),
      ]),
    ]);
    const items = entries.slice(first, end).flatMap((_, i) => [...outline.item(first + i), 0, 0].slice(0, ITEM_SIZE));
    return [Tag.Outline, this.noteOf(file.program, block), effects, first, entries.length, structure, ...items];
  }

  private once(key: object, describe: () => Entry): Note {
    if (!this.notes.has(key)) this.notes.set(key, new Note(describe()));
    return this.notes.get(key)!;
  }
}

/** Gives undefined for a record of any other kind. */
export function readNote(tag: Tag, fields: unknown[]): object | undefined {
  const [a, b, c, d, e] = fields;
  switch (tag) {
    case Tag.File:
      return new SavedFile(asA(Source, a));
    case Tag.Definition: {
      const note = [asString(b), asInteger(c), ...fields.slice(4)] as unknown as DefinitionNote;
      return new SavedDefinition(asA(SavedStatement, a), note, asInteger(d));
    }
    case Tag.Outline: {
      const items = groupsOf<Item>(fields.slice(5), ITEM_SIZE);
      const window = { items, first: asInteger(c), total: asInteger(d), structure: asInteger(e) };
      return new SavedWindow(asA(SavedStatement, a), window, groupsOf<Effect>(asArray(b), 4));
    }
    case Tag.Block:
      return readVersion1Window(fields);
    case Tag.Statement: {
      const window = asA(SavedWindow, a);
      const { items } = window.window;
      expect(asInteger(b) in items, 'statement');
      if (window.listsAllEffects) return new SavedItem(window, b as number, asInteger(c), d === true);
      const isEffect = ([kind]: Item): boolean => kind === ItemKind.Code;
      Object.assign(items, { [b as number]: [...items[b as number], ...fields.slice(2, 4)] });
      return new SavedItem(
        window,
        b as number,
        items.slice(0, b as number).filter(isEffect).length,
        isEffect(items[b as number]),
      );
    }
    case Tag.Place: {
      const [ordinal, digest, own, tags, count = 0, ...rest] = fields.slice(5) as number[];
      const statement = asOptional(e, (field) => asA(SavedStatement, field));
      const [guards, traits] = [rest.slice(0, count), groupsOf<Traits>(rest.slice(count), 3)];
      const where = { pc: asInteger(b), kind: asInteger(c), scene: asString(d), statement };
      return new Place(asA(Source, a), { ...where, ordinal, digest, own, tags, guards, traits });
    }
    default:
      return undefined;
  }
}

/** A wrong number in a group only fails to match, so they need no check. */
function groupsOf<T>(fields: readonly unknown[], size: number): T[] {
  return inGroups(fields, size, (...group) => group as T);
}

/** The sort of each kind of statement that version 1 tells apart. Anything else counts as code. */
const VERSION_1_KINDS = new Map([
  [0, ItemKind.Line],
  [hashString('*_'), ItemKind.Choice],
  [mix(hashString('flush', 1), 1) >>> 4, ItemKind.Flush],
]);

/** Version 1 has the sort, line, block, skeleton and uniqueness of a block's own statements. */
function readVersion1Window([parent, ...numbers]: unknown[]): SavedWindow {
  const [first, total, structure, ...rest] = numbers.map(asInteger);
  const items = groupsOf<number[]>(rest, 5).map(([sort, own, body, skeleton, unique]): Item => {
    const kind = VERSION_1_KINDS.get(sort) ?? ItemKind.Code;
    return [kind, sort, own, body, body && skeleton, (unique & (body ? 4 : 2)) !== 0, 0, 0];
  });
  const effects = items.flatMap(([kind, , own]): Effect[] => (kind === ItemKind.Code ? [[own, 0, Infinity, 0]] : []));
  return new SavedWindow(asA(SavedStatement, parent), { items, first, total, structure }, effects, false);
}
