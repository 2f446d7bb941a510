/**
 * The outline of a block: its statements in the order in which they run, as hashes. A snapshot holds a part of the
 * outline around each statement that it refers to, and a restore compares that with the outline of the patched block.
 *
 * A *wrapper* is an `if`, an `else` or a tag. Its statements are listed right after it, in the same outline, so that
 * wrapping a statement does not move it. Any other statement with a block, such as a choice or a loop, has an outline of
 * its own. Declarations are left out, since their order does not matter.
 */
import { hashString, mix } from '../../vm/base/hash.ts';
import { Role, startsText, type Statement } from '../../vm/code/debug-info.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Program } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';

/** These numbers are part of the snapshot format. */
export const enum ItemKind {
  Line,
  Choice,
  Flush,
  Wrapper,
  Code,
}

export type Item = readonly [
  kind: ItemKind,
  /** The function that it calls, or else its shape. */
  sort: number,
  /** The wording of a line or choice, and the code of anything else. */
  key: number,
  /** Its block, or 0, and the same without the wording. */
  body: number,
  skeleton: number,
  /** Whether nothing else has its key in the outline, or if it has a block, that block in the file. */
  isUnique: boolean,
  id: number,
  /** A byte for each of its four longest words. */
  words: number,
  /** Some lines of its block that occur once in the file. */
  ...samples: number[],
];

/** A statement that does more than write, so that it matters whether it has run. */
export type Effect = readonly [own: number, id: number, countInFile: number, callee: number];

export interface Entry {
  readonly statement: Statement;
  readonly kind: ItemKind;
  readonly key: number;
  readonly text: string;
  readonly isEffect: boolean;
  /** How many effects come before it. */
  readonly effectsBefore: number;
}

/** A snapshot holds a statement's own window of this many items, and one more window on each side. */
export const WINDOW = 16;

export class Outline {
  readonly entries: Entry[] = [];
  readonly indexes = new Map<Statement, number>();
  readonly definitions: Statement[] = [];
  readonly effects: Statement[] = [];
  /** Tells whether the block has kept its structure. */
  structure = 0;
  /** For each key, the index of the one entry that has it, or -1 if several do. */
  readonly byKey = new Map<number, number>();
  private readonly items: Item[] = [];

  constructor(
    readonly file: FileIndex,
    readonly block: Statement,
  ) {
    this.addChildren(block);
  }

  item(index: number): Item {
    const { file } = this;
    const { statement, kind, key, text } = this.entries[index];
    const body = kind === ItemKind.Wrapper && !file.isFlat ? 0 : statement.body;
    const isOnly = (hash: number): boolean => file.withHash(hash).length === 1;
    const lines = body ? descendantsOf(statement).filter(({ role, own }) => role === Role.Line && isOnly(own)) : [];
    return (this.items[index] ??= [
      kind,
      file.isFlat || kind === ItemKind.Code || CHOICE_CALL.test(statement.name) ? sortOf(statement) : 0,
      key,
      body,
      body && skeletonOf(statement),
      body ? isOnly(body) : this.byKey.get(key) === index,
      file.idOf(statement),
      wordBytes(text).reduce((packed, byte, i) => (i < 4 ? (packed << 8) | byte : packed), 0),
      ...lines.slice(0, 2).map(({ own }) => own),
    ]);
  }

  /** The index of the entry that is, or has in its own outline, this statement. It is -1 if there is none. */
  indexAround(statement: Statement | undefined): number {
    return statement ? (this.indexes.get(statement) ?? this.indexAround(statement.parent)) : -1;
  }

  private addChildren({ children }: Statement): void {
    const { entries, effects, byKey, file } = this;
    for (const statement of children) {
      if (statement.role >= Role.Definition) this.definitions.push(statement);
      if (statement.role >= Role.Declaration && !file.isFlat) continue;
      const entry = entryOf(file, statement, effects.length);
      byKey.set(entry.key, byKey.has(entry.key) ? -1 : entries.length);
      this.indexes.set(statement, entries.push(entry) - 1);
      this.structure = mix(this.structure + 1, file.isFlat ? sortOf(statement) : entry.kind);
      if (entry.isEffect) effects.push(statement);
      if (entry.kind === ItemKind.Wrapper) this.addChildren(statement);
    }
  }
}

/** The outlines of a program, and the means to look for a statement anywhere in it. */
export class FileIndex {
  private readonly outlines = new Map<Statement, Outline>();
  private hashes: Map<number, Statement[]> | undefined;

  constructor(
    readonly program: Program,
    /** Whether to list each block's own statements and no others, as version 1 of the snapshot format did. */
    readonly isFlat: boolean,
  ) {}

  outlineOf(block: Statement): Outline {
    if (!this.outlines.has(block)) this.outlines.set(block, new Outline(this, block));
    return this.outlines.get(block)!;
  }

  /** The outline that lists a statement. */
  outlineAround({ parent }: Statement): Outline {
    return parent!.parent && this.isWrapper(parent!) ? this.outlineAround(parent!) : this.outlineOf(parent!);
  }

  idOf(statement: Statement): number {
    return hashString(statementIdsOf(this.program).ids.get(statement)!);
  }

  /** The statements whose own line, block or id has this hash. */
  withHash(hash: number): Statement[] {
    if (!this.hashes) {
      const hashes = (this.hashes = new Map<number, Statement[]>());
      for (const statement of descendantsOf(this.program.debugInfo.root)) {
        for (const each of [statement.own, statement.body, this.idOf(statement)])
          if (each && !hashes.get(each)?.push(statement)) hashes.set(each, [statement]);
      }
    }
    return this.hashes.get(hash) ?? [];
  }

  /** A loop is no wrapper, because a place in it is not simply before or after another. */
  isWrapper(statement: Statement): boolean {
    const { program } = this;
    const { role, children, start } = statement;
    let isInline = children.length > 0 && program.routineAt(children[0].start) === program.routineAt(start);
    if (isInline) program.scanOwn(statement, (op) => (isInline &&= op !== Op.Loop));
    return isInline && role === Role.Other && !this.isFlat;
  }
}

const fileIndexes = new WeakMap<Program, FileIndex>();

export function fileIndexOf(program: Program): FileIndex {
  if (!fileIndexes.has(program)) fileIndexes.set(program, new FileIndex(program, false));
  return fileIndexes.get(program)!;
}

const CHOICE_CALL = /^(once choice|write choice|choix unique|écrire choix)$/;

function entryOf(file: FileIndex, statement: Statement, effectsBefore: number): Entry {
  const { program, isFlat } = file;
  const { role, name, own, children } = statement;
  let text: string | undefined;
  let isChoice = CHOICE_CALL.test(name);
  let actions = isChoice ? -1 : 0;
  program.scanOwn(statement, (op, pc) => {
    if (startsText(op)) text ??= program.strings[program.code[pc + 1]];
    if (op === Op.Choice) isChoice = true;
    if (ACTIONS.includes(op)) actions++;
  });
  const isPlain = role === Role.Line || role === Role.Choice;
  const writes = isPlain || (!isFlat && role === Role.Other && text !== undefined && (isChoice || !children.length));
  let kind = role === Role.Flush ? ItemKind.Flush : file.isWrapper(statement) ? ItemKind.Wrapper : ItemKind.Code;
  if (writes && kind === ItemKind.Code && !/=_$/.test(name)) kind = isChoice ? ItemKind.Choice : ItemKind.Line;
  const isText = kind <= ItemKind.Choice;
  const key = isText && !isFlat ? hashString(text ?? '', kind) : own;
  const isEffect = kind === ItemKind.Code || (isText && actions > 0 && !isFlat);
  return { statement, kind, key, text: text ?? '', isEffect, effectsBefore };
}

const ACTIONS = [Op.Call, Op.CallAssign, Op.CallNamed, Op.SetLocal, Op.SetCell, Op.SetLink, Op.SetName];

function sortOf({ role, name, shape, children }: Statement): number {
  // Two uses of an operator have little in common, unless it is one that takes a block.
  const goesByName = role < Role.Definition && name !== '' && (name[0] !== '_' || children.length > 0);
  return goesByName ? hashString(name) : shape;
}

function skeletonOf(statement: Statement): number {
  const { children, shape } = statement;
  return children.length > 0 ? children.reduce((sum, child) => mix(sum, skeletonOf(child)), shape) : sortOf(statement);
}

export function descendantsOf({ children }: Statement, found: Statement[] = []): Statement[] {
  for (const child of children) {
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

/** A hash from 1 to 255 of each word, the longest first. */
export function wordBytes(text: string): number[] {
  const words = [...new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu))].reverse();
  return words.sort((a, b) => b.length - a.length).map((word) => 1 + ((hashString(word) >>> 0) % 255));
}
