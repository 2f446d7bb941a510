/**
 * The outline of a block: its statements in the order in which they run, as hashes. A snapshot holds a part of the
 * outline around each statement that it refers to, and a restore compares that with the outline of the patched block.
 *
 * A *wrapper* is an `if`, an `else` or a tag. Its statements are listed right after it, in the same outline, so that
 * wrapping a statement does not move it. Any other statement with a block, such as a choice or a loop, has an outline of
 * its own. Declarations are left out, since their order does not matter.
 */
import { cached } from '../../vm/base/cached.ts';
import { unicodePattern } from '../../vm/base/characters.ts';
import { hashString, mix } from '../../vm/base/hash.ts';
import { Role, startsText, type Statement } from '../../vm/code/debug-info.ts';
import { Op } from '../../vm/code/instructions.ts';
import { isNameOf } from '../../vm/code/library-names.ts';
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

/** What a snapshot knows of a statement. */
export interface Item {
  readonly kind: ItemKind;
  /** For code, the function that it calls or else its shape. For a `once choice`, its shape. */
  readonly sort: number;
  /** The wording of a line or choice, and the code of anything else. */
  readonly key: number;
  /** Its block, or 0, and the same without the wording. */
  readonly body: number;
  readonly skeleton: number;
  /** Whether nothing else has its key in the outline, or if it has a block, that block in the file. */
  readonly isUnique: boolean;
  readonly id: number;
  /** `wordBytes` of its four longest words, in one number. The words of code are those of the function that it calls. */
  readonly words: number;
  /** An *effect* does more than write, so it matters whether it has run. For one, how often it is in the file; else 0. */
  readonly effects: number;
  /** Two lines of its block that occur once in the file. */
  samples: readonly number[];
}

export interface Entry extends Pick<Item, 'kind' | 'key'> {
  readonly statement: Statement;
  readonly text: string;
  readonly isEffect: boolean;
  readonly effectsBefore: number;
}

export class Outline {
  readonly entries: Entry[] = [];
  readonly indexes = new Map<Statement | undefined, number>();
  readonly definitions: Statement[] = [];
  effectCount = 0;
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
    return (this.items[index] ??= this.describe(index));
  }

  /** The index of the entry that is this statement or has it in its block, or -1. */
  indexAround(statement: Statement | undefined): number {
    return statement ? (this.indexes.get(statement) ?? this.indexAround(statement.parent)) : -1;
  }

  private describe(index: number): Item {
    const { file } = this;
    const { statement, kind, key, text, isEffect } = this.entries[index];
    const body = kind === ItemKind.Wrapper ? 0 : statement.body;
    const lines = body ? descendantsOf(statement).filter(({ role, own }) => role === Role.Line && file.only(own)) : [];
    return {
      kind,
      sort:
        file.isFlat || kind === ItemKind.Code ? sortOf(statement) : offersChoice(statement.name) ? statement.shape : 0,
      key,
      body,
      skeleton: body && skeletonOf(statement),
      isUnique: body ? !!file.only(body) : this.byKey.get(key) === index,
      id: file.idOf(statement),
      words: wordBytes(text)
        .slice(0, 4)
        .reduce((packed, byte) => (packed << 8) | byte, 0),
      effects: isEffect ? file.withHash(statement.own).length : 0,
      samples: lines.slice(0, 2).map(({ own }) => own),
    };
  }

  private addChildren({ children }: Statement): void {
    const { entries, byKey, file } = this;
    for (const statement of children) {
      if (statement.role >= Role.Definition) this.definitions.push(statement);
      if (statement.role >= Role.Declaration && !file.isFlat) continue;
      const entry = entryOf(file, statement, this.effectCount);
      byKey.set(entry.key, byKey.has(entry.key) ? -1 : entries.length);
      this.indexes.set(statement, entries.push(entry) - 1);
      this.structure = mix(this.structure + 1, file.isFlat ? sortOf(statement) : entry.kind);
      if (entry.isEffect) this.effectCount++;
      if (entry.kind === ItemKind.Wrapper) this.addChildren(statement);
    }
  }
}

/** The outlines of a program, and the means to look for a statement anywhere in it. */
export class FileIndex {
  /** What a snapshot says of code never changes, so notes.ts works out each record once. */
  readonly notes = new Map<unknown, unknown>();
  readonly definitions = new Map<Statement, unknown[]>();
  private readonly outlines = new Map<Statement, Outline>();
  private hashes: Map<number, Statement[]> | undefined;

  constructor(
    readonly program: Program,
    /** Whether to list each block's own statements and no others, as version 1 of the snapshot format did. */
    readonly isFlat = false,
  ) {}

  outlineOf(block: Statement): Outline {
    return cached(this.outlines, block, () => new Outline(this, block));
  }

  /** The outline that lists a statement. */
  outlineAround({ parent }: Statement): Outline {
    return isWrapper(parent!) ? this.outlineAround(parent!) : this.outlineOf(parent!);
  }

  idOf(statement: Statement): number {
    return hashString(statementIdsOf(this.program).ids.get(statement)!);
  }

  /** The statements whose own line, block or id has this hash. */
  withHash(hash = 0): Statement[] {
    if (!this.hashes) {
      const hashes = (this.hashes = new Map<number, Statement[]>());
      for (const statement of descendantsOf(this.program.debugInfo.root)) {
        for (const each of [statement.own, statement.body, this.idOf(statement)])
          if (each) cached(hashes, each, (): Statement[] => []).push(statement);
      }
    }
    return this.hashes.get(hash) ?? [];
  }

  only(hash?: number): Statement | undefined {
    const [first, second] = this.withHash(hash);
    return second ? undefined : first;
  }
}

const fileIndexes = new WeakMap<Program, FileIndex>();

export function fileIndexOf(program: Program): FileIndex {
  return cached(fileIndexes, program, () => new FileIndex(program));
}

function isWrapper({ role, name, children }: Statement): boolean {
  return role === Role.Other && children.length > 0 && isNameOf(name, 'if', 'else if', 'else', '_#_');
}

const offersChoice = (name: string): boolean => isNameOf(name, 'once choice', 'write choice');
const ACTIONS = [Op.Call, Op.CallAssign, Op.CallNamed, Op.SetLocal, Op.SetCell, Op.SetLink, Op.SetName];

function entryOf({ program, isFlat }: FileIndex, statement: Statement, effectsBefore: number): Entry {
  const { role, name, own, children } = statement;
  let text: string | undefined;
  let isChoice = offersChoice(name);
  // The call that offers a choice is no action.
  let actions = -isChoice;
  program.scanOwn(statement, (op, pc) => {
    if (startsText(op)) text ??= program.string(program.code[pc + 1]);
    isChoice ||= op === Op.Choice;
    // The block of a choice sets up its own `else` flag, which is no action of the line.
    if (ACTIONS.includes(op) && program.routineAt(pc) === program.routineAt(statement.start)) actions++;
  });
  const writes =
    !isFlat && text !== undefined && role < Role.Flush && !/=_$/.test(name) && (isChoice || !children.length);
  let kind = role === Role.Flush ? ItemKind.Flush : ItemKind.Code;
  if (isFlat) kind = kindOfSort(sortOf(statement));
  else if (isWrapper(statement)) kind = ItemKind.Wrapper;
  else if (writes) kind = isChoice ? ItemKind.Choice : ItemKind.Line;
  const isEffect = kind === ItemKind.Code || (writes && actions > 0);
  return {
    statement,
    kind,
    key: writes ? hashString(text!, kind) : own,
    text: writes ? text! : name,
    isEffect,
    effectsBefore,
  };
}

/** Version 1 of the format has no kinds. */
export function kindOfSort(sort: number): ItemKind {
  const kind = [0, hashString('*_'), mix(hashString('flush'), 1) >>> 4].indexOf(sort);
  return kind < 0 ? ItemKind.Code : kind;
}

function sortOf({ role, name, shape, children }: Statement): number {
  // Two uses of an operator have little in common, unless it is one that takes a block.
  const goesByName = role < Role.Definition && name !== '' && (!/^[_#]/.test(name) || children.length > 0);
  return goesByName ? hashString(name) : shape;
}

function skeletonOf(statement: Statement): number {
  const { children, shape } = statement;
  return children.length > 0 ? children.reduce((sum, child) => mix(sum, skeletonOf(child)), shape) : sortOf(statement);
}

export function descendantsOf({ children }: Statement): Statement[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

const wordPattern = unicodePattern('[\\p{L}\\p{N}]+', 'g');

/** A hash from 1 to 255 of each word, the longest first. */
export function wordBytes(text: string): number[] {
  const words = [...new Set(text.toLowerCase().match(wordPattern()))].reverse();
  return words.sort((a, b) => b.length - a.length).map((word) => 1 + ((hashString(word) >>> 0) % 255));
}
