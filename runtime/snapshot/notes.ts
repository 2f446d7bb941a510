/** The records that say where in a story something is: how they are written, and how they are read. */
import { cached } from '../../vm/base/cached.ts';
import { expect } from '../../vm/base/envelope.ts';
import { pack, unpack } from '../../vm/base/message-pack.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { asA, asArray, asInteger, asOptional, asString, inGroups } from '../storage/fields.ts';
import { Tag } from '../storage/formats.ts';
import type { Entry } from '../storage/graph.ts';
import type { Window } from './alignment.ts';
import { namesDefinedBy } from './definitions.ts';
import { LandmarkKind, landmarksOf, type Traits } from './landmarks.ts';
import { fileIndexOf, type Item, ItemKind, kindOfSort, type Outline } from './outline.ts';
import { Place } from './places.ts';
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
  constructor(readonly entry: Entry) {}
}

/** A snapshot holds a statement's own window of this many items, and one more window on each side. */
const WINDOW = 16;

export function writeDefinition(program: Program, definition: Statement): unknown[] {
  const file = fileIndexOf(program);
  const { shape, body, role } = definition;
  return cached(file.definitions, definition, () => [
    namesDefinedBy(program, definition).join('\n'),
    shape,
    file.idOf(definition),
    file.only(body) ? body : 0,
    role,
  ]);
}

/** A wrong number, here and below, only fails to match. So they need no check. */
export function readDefinition(field: unknown): DefinitionNote {
  if (field instanceof SavedDefinition) return field.note;
  const [name, shape, id, body, role] = asArray(field) as number[];
  return { name: asString(name), shape, id, body, role };
}

function cachedNote(program: Program, key: unknown, describe: () => Entry): Note {
  return cached(fileIndexOf(program).notes, key, () => new Note(describe())) as Note;
}

/** For the kind `Call`, `pc` is where a frame waits for a call of any kind. */
export function writePlace(program: Program, pc: number, kind: LandmarkKind, statement?: Statement): Note {
  // Each use gets a record of its own, since a restore adds to the place that it reads.
  return new Note(cachedNote(program, 8 * pc + kind, () => placeEntry(program, pc, kind, statement)).entry);
}

function placeEntry(
  program: Program,
  pc: number,
  kind: LandmarkKind,
  statement = program.debugInfo.statementAt(kind >= LandmarkKind.Call ? pc - 1 : pc),
): Entry {
  const { addresses, digest, order, traits } = landmarksOf(program, statement, kind);
  if (kind >= LandmarkKind.Call && !addresses.includes(pc))
    return placeEntry(program, pc, kind === LandmarkKind.Call ? LandmarkKind.CallInText : LandmarkKind.Any);
  if (UNNAMED_PROGRAMS.has(program)) return [Tag.Place, program, pc, kind, ''];
  const guards = kind === LandmarkKind.Text ? guardsAround(program, pc).map((guard) => guard.statement.shape) : [];
  return [
    Tag.Place,
    program,
    pc,
    kind,
    program.debugInfo.sceneOf(statement),
    noteOf(program, statement),
    addresses.indexOf(pc),
    digest,
    order,
    digestOfTags(program, pc),
    guards.length,
    ...guards,
    ...traits.flat(),
  ];
}

function noteOf(program: Program, statement: Statement): Note {
  return cachedNote(program, statement, () => {
    if (!statement.parent) return [Tag.File, program];
    const file = fileIndexOf(program);
    const outline = file.outlineAround(statement);
    const index = outline.indexes.get(statement);
    if (index === undefined) {
      const [name, shape, ...more] = writeDefinition(program, statement);
      const ordinal = outline.definitions.filter((other) => other.shape === shape).indexOf(statement);
      return [Tag.Definition, noteOf(program, outline.block), name, shape, ordinal, ...more];
    }
    const start = index - (index % WINDOW);
    const first = Math.max(0, start - WINDOW);
    const window = cachedNote(program, outline.item(start), () => describeWindow(outline, first, start + 2 * WINDOW));
    return [Tag.Statement, window, index - first];
  });
}

function describeWindow(outline: Outline, first: number, end: number): Entry {
  const { file, block, entries, structure, effectCount } = outline;
  const items = entries.slice(first, end).flatMap((_, i) => {
    const { kind, sort, key, body, skeleton, isUnique, id, words, effects, samples } = outline.item(first + i);
    return [kind, sort, key, body, skeleton, isUnique, id, words, effects, samples[0] ?? 0, samples[1] ?? 0];
  });
  const outside = [entries[first].effectsBefore, effectCount - (entries[end]?.effectsBefore ?? effectCount)];
  // Packing it here saves every later snapshot most of its work.
  return [Tag.Outline, noteOf(file.program, block), pack([first, entries.length, structure, ...outside, ...items], 0)];
}

/** Gives undefined for a record of any other kind. */
export function readNote(tag: Tag, fields: unknown[]): object | undefined {
  const [a, b, c, d, e] = fields;
  switch (tag) {
    case Tag.File:
      return new SavedFile(asA(Source, a));
    case Tag.Definition:
      return new SavedDefinition(asA(SavedStatement, a), readDefinition([b, c, ...fields.slice(4)]), asInteger(d));
    case Tag.Outline:
      return new SavedWindow(asA(SavedStatement, a), readWindow(asArray(unpack(b as Uint8Array)) as number[]));
    case Tag.Block:
      return new SavedWindow(asA(SavedStatement, a), readVersion1Window(fields.slice(1) as number[]));
    case Tag.Statement: {
      expect(asInteger(b) in asA(SavedWindow, a).window.items, 'statement');
      const saved = new SavedItem(a as SavedWindow, b as number);
      // Version 1 has its samples here.
      if (c !== undefined) saved.item.samples = fields.slice(2) as number[];
      return saved;
    }
    case Tag.Place: {
      const [ordinal, digest, order, tags, count = 0, ...rest] = fields.slice(5) as number[];
      return new Place(asA(Source, a), {
        pc: asInteger(b),
        kind: asInteger(c),
        scene: asString(d),
        statement: asOptional(e, (field) => asA(SavedStatement, field)),
        ordinal,
        digest,
        order,
        tags,
        guards: rest.slice(0, count),
        traits: inGroups(rest.slice(count), 3, (...traits) => traits as unknown as Traits),
      });
    }
    default:
      return undefined;
  }
}

function readWindow([first, total, structure, before, after, ...numbers]: number[]): Window {
  const items = inGroups(numbers, 11, (kind, sort, key, body, skeleton, isUnique, id, words, effects, ...samples) => {
    return { kind, sort, key, body, skeleton, isUnique: !!isUnique, id, words, effects, samples };
  });
  return { items, first, total, structure, outside: [before, after] };
}

/** Version 1 lists a block's own statements. Its counts of effects are unknown, and so never tell against a restore. */
function readVersion1Window([first, total, structure, ...numbers]: number[]): Window {
  const items = inGroups(numbers, 5, (sort, key, body, skeleton, uniqueness): Item => {
    const kind = kindOfSort(sort);
    const [isUnique, effects] = [(uniqueness & (body ? 4 : 2)) !== 0, kind === ItemKind.Code ? Infinity : 0];
    return { kind, sort, key, body, skeleton: body && skeleton, isUnique, id: 0, words: 0, effects, samples: [] };
  });
  return { items, first, total, structure, outside: [NaN, NaN] };
}
