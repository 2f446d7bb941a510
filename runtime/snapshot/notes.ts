/** The records that say where in a story something is: how they are written, and how they are read. */
import { expect } from '../../vm/base/envelope.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { asA, asArray, asInteger, asOptional, asString, inGroups } from '../storage/fields.ts';
import { Tag } from '../storage/formats.ts';
import type { Entry } from '../storage/graph.ts';
import { type Effect, effectOf } from './effects.ts';
import { LandmarkKind, landmarksOf, type Traits } from './landmarks.ts';
import { fileIndexOf, type Item, ItemKind, kindOfSort, type Outline } from './outline.ts';
import { type Address, Place } from './places.ts';
import {
  type DefinitionNote,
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

/** A snapshot holds a statement's own window of this many items, and one more window on each side. */
const WINDOW = 16;

export function writeDefinition(program: Program, definition: Statement): unknown[] {
  const file = fileIndexOf(program);
  const { name, shape, body, role } = definition;
  return [name, shape, file.idOf(definition), file.only(body) ? body : 0, role];
}

/** A wrong number, here and below, only fails to match. So they need no check. */
export function readDefinition(field: unknown): DefinitionNote {
  if (field instanceof SavedDefinition) return field.note;
  const [name, shape, id, body, role] = asArray(field) as number[];
  return { name: asString(name), shape, id, body, role };
}

export class NoteWriter {
  private readonly notes = new Map<unknown, Note>();

  describePlace({ program, pc, kind, statement }: Address): Entry {
    const { addresses, digest, order, traits } = landmarksOf(program, statement, kind);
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
    return [...start, addresses.indexOf(pc), digest, order, tags, guards.length, ...guards, ...traits.flat()];
  }

  private noteOf(program: Program, statement: Statement): Note {
    return this.once(statement, () => {
      if (!statement.parent) return [Tag.File, program];
      const file = fileIndexOf(program);
      const outline = file.outlineAround(statement);
      const index = outline.indexes.get(statement);
      if (index === undefined) {
        const [name, shape, ...more] = writeDefinition(program, statement);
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
      ...outline.effects
        .map((each) => effectOf(file, each))
        .flatMap(({ own, id, count, callee }) => [own, id, count, callee]),
    ]);
    const items = entries.slice(first, end).flatMap((_, i) => {
      const { kind, sort, key, body, skeleton, isUnique, id, words, samples } = outline.item(first + i);
      return [kind, sort, key, body, skeleton, isUnique, id, words, samples[0], samples[1]];
    });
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
    case Tag.Definition:
      return new SavedDefinition(asA(SavedStatement, a), readDefinition([b, c, ...fields.slice(4)]), asInteger(d));
    case Tag.Outline: {
      const items = groupsOf(
        fields.slice(5),
        10,
        ([kind, sort, key, body, skeleton, isUnique, id, words, ...samples]) => {
          return { kind, sort, key, body, skeleton, isUnique: !!isUnique, id, words, samples };
        },
      );
      const effects = groupsOf(asArray(b), 4, ([own, id, count, callee]) => ({ own, id, count, callee }));
      const window = { items, first: asInteger(c), total: asInteger(d), structure: asInteger(e) };
      return new SavedWindow(asA(SavedStatement, a), window, effects);
    }
    case Tag.Block:
      return readVersion1Window(fields);
    case Tag.Statement: {
      const window = asA(SavedWindow, a);
      const { items } = window.window;
      const at = asInteger(b);
      expect(at in items, 'statement');
      if (!window.parent.source.file.isFlat) return new SavedItem(window, at, asInteger(c), d === true);
      items[at].samples = fields.slice(2) as number[];
      return new SavedItem(window, at, items.slice(0, at).filter(isCode).length, isCode(items[at]));
    }
    case Tag.Place: {
      const [ordinal, digest, order, tags, count = 0, ...rest] = fields.slice(5) as number[];
      const statement = asOptional(e, (field) => asA(SavedStatement, field));
      const traits = groupsOf(rest.slice(count), 3, (group) => group as unknown as Traits);
      const where = { pc: asInteger(b), kind: asInteger(c), scene: asString(d), statement };
      return new Place(asA(Source, a), {
        ...where,
        ordinal,
        digest,
        order,
        tags,
        guards: rest.slice(0, count),
        traits,
      });
    }
    default:
      return undefined;
  }
}

function groupsOf<T>(fields: readonly unknown[], size: number, read: (group: number[]) => T): T[] {
  return inGroups(fields, size, (...group) => read(group as number[]));
}

function isCode({ kind }: Item): boolean {
  return kind === ItemKind.Code;
}

/** Version 1 lists a block's own statements, and knows of no effect outside the window. */
function readVersion1Window([parent, ...numbers]: unknown[]): SavedWindow {
  const [first, total, structure, ...rest] = numbers.map(asInteger);
  const items = groupsOf(rest, 5, ([sort, key, body, skeleton, uniqueness]): Item => {
    const isUnique = (uniqueness & (body ? 4 : 2)) !== 0;
    return {
      kind: kindOfSort(sort),
      sort,
      key,
      body,
      skeleton: body && skeleton,
      isUnique,
      id: 0,
      words: 0,
      samples: [],
    };
  });
  const effects = items.filter(isCode).map(({ key }): Effect => ({ own: key, id: 0, count: Infinity, callee: 0 }));
  return new SavedWindow(asA(SavedStatement, parent), { items, first, total, structure }, effects);
}
