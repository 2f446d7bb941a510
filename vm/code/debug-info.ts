/**
 * The statements and stack variables of a program: what snapshots, line ids and local evaluation know of its source.
 * It is unpacked on first use, since playing a story needs none of it.
 */
import { hashString, mix } from '../base/hash.ts';
import { Op } from './instructions.ts';
import type { Program } from './program.ts';
import { lastAtMost } from '../base/search.ts';
import { packVarints, unpackVarints } from '../base/varints.ts';

export const enum Role {
  Other,
  /** A line that is only a text, or only a choice. */
  Line,
  Choice,
  Flush,
  /** The right side of a `->`, or its block. Nothing in it is translated in turn. */
  Replacement,
  /** It defines a variable. */
  Definition,
  /** A definition that has no other effect, so that a restore may run it again. */
  Declaration,
  /** The same for an exported variable. */
  Export,
}

/** What a statement is, apart from its wording and its block. */
export interface Form {
  readonly role: Role;
  /** A hash of its code, with every text left blank. Of a definition, only what tells it from its overloads. */
  readonly shape: number;
  /** What it defines, or else what it calls, as an index in the strings. */
  readonly name: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Local extends Span {
  /** An index in the strings. */
  readonly name: number;
  readonly slot: number;
  /** How many scopes of its routine are around its own. */
  readonly depth: number;
}

export interface Statement extends Span {
  readonly role: Role;
  readonly shape: number;
  readonly name: string;
  readonly parent: Statement | undefined;
  /** Its place among the statements of its parent. */
  readonly index: number;
  readonly children: Statement[];
  /** A hash of its shape and wording. */
  own: number;
  /** A hash of its block, or 0 if that is empty. */
  body: number;
}

/** Where a text literal stands. */
export interface TextSite {
  readonly pc: number;
  /** Follows from its file's name, its scene and its own wording, so that it stays when other lines change. */
  readonly id: string;
  readonly scene: string;
}

const LINE_FORM = { role: Role.Line, shape: 0, name: '' };

/** Statements come in the order of their start. One that is just a `Line` instruction is left out. */
export function packStatements(statements: readonly (Span & { form: Form })[]): Uint8Array {
  const numbers: number[] = [];
  const known = new Map<string, number>();
  let last = 0;
  for (const { start, end, form } of statements) {
    const key = `${form.role} ${form.shape} ${form.name}`;
    numbers.push(start - last, end - start, known.get(key) ?? 0);
    if (!known.has(key)) {
      numbers.push(form.role, form.shape >>> 4, form.name);
      known.set(key, known.size + 1);
    }
    last = start;
  }
  return packVarints(numbers);
}

/** What `packStatements` gives for a program that is one definition. A game ships only this, to save functions. */
export function packScene(end: number, name: number): Uint8Array {
  return packVarints([0, end, 0, Role.Definition, 0, name]);
}

export function packLocals(locals: readonly Local[]): Uint8Array {
  return packVarints(locals.flatMap(({ name, slot, depth, start, end }) => [name, slot, depth, start, end - start]));
}

export function startsText(op: Op): boolean {
  return op === Op.Line || op === Op.PlainText || op === Op.StartText;
}

export class DebugInfo {
  readonly root: Statement;
  readonly locals: Local[] = [];
  /** The name of the file without its folders, which is all that ids depend on. */
  readonly baseName: string;
  private sites: Map<number, TextSite> | undefined;
  private readonly renamedIds: ReadonlyMap<string, string>;

  constructor(private readonly program: Program) {
    this.baseName = program.file.replace(/.*[/\\]/, '');
    this.renamedIds = new Map(program.image.renamedIds);
    this.root = unpackStatements(program);
    const numbers = unpackVarints(program.image.locals);
    for (let at = 0; at + 5 <= numbers.length; at += 5) {
      const [name, slot, depth, start, length] = numbers.subarray(at, at + 5);
      this.locals.push({ name, slot, depth, start, end: start + length });
    }
  }

  /** The innermost statement that holds the address. */
  statementAt(pc: number, within = this.root): Statement {
    const child = lastAtMost(within.children, ({ start }) => start, pc);
    return child && pc < child.end ? this.statementAt(pc, child) : within;
  }

  /** The stack variables that exist at an address of the routine starting at `entry`, outermost first. */
  localsAt(pc: number, entry: number): Local[] {
    return this.locals.filter(({ start, end }) => start >= entry && start <= pc && pc < end);
  }

  /** The name of the innermost definition that has this statement in its block, or '' at the top of the file. */
  sceneOf(statement: Statement | undefined): string {
    if (!statement) return '';
    const isScene = statement.role >= Role.Definition && statement.children.length > 0;
    return isScene ? statement.name : this.sceneOf(statement.parent);
  }

  /** The id of a line or a block, given the one that follows from its own file alone. */
  renamed(original: string): string {
    return this.renamedIds.get(original) ?? original;
  }

  /** The id of some content in a scene. `repeats` counts the ids given so far, so that equal contents are numbered. */
  idOf(scene: string, content: string, repeats: Map<string, number>): string {
    const key = `${this.baseName}\r${scene}\r${content}`;
    const hash = [1, 2].map((seed) => (hashString(key, seed) >>> 7).toString(36).padStart(5, '0')).join('');
    const count = (repeats.get(hash) ?? 0) + 1;
    repeats.set(hash, count);
    return this.renamed(count > 1 ? `${hash}-${count}` : hash);
  }

  /** Every text literal, by address. */
  texts(): Map<number, TextSite> {
    if (this.sites) return this.sites;
    const { program } = this;
    const sites = new Map<number, TextSite>();
    const repeats = new Map<string, number>();
    program.scan(0, program.code.length, (op, pc) => {
      if (!startsText(op)) return;
      const scene = this.sceneOf(this.statementAt(pc));
      sites.set(pc, { pc, scene, id: this.idOf(scene, program.string(program.code[pc + 1]), repeats) });
    });
    return (this.sites = sites);
  }
}

function unpackStatements(program: Program): Statement {
  const { code, image } = program;
  const numbers = unpackVarints(image.statements);
  const forms: (typeof LINE_FORM)[] = [];
  let open: Statement | undefined;
  let at = 0;
  let lastStart = 0;

  function begin({ role, shape, name }: typeof LINE_FORM, start: number, end: number): Statement {
    const index = open?.children.length ?? 0;
    const statement = { role, shape, name, start, end, parent: open, index, children: [], own: shape, body: 0 };
    open?.children.push(statement);
    return (open = statement);
  }

  function closeUpTo(pc: number): void {
    for (; open?.parent && open.end <= pc; open = open.parent) {
      open.parent.body = mix(mix(open.parent.body + 1, open.own), open.body);
    }
  }

  const root = begin({ ...LINE_FORM, role: Role.Other }, 0, code.length);
  program.scan(0, code.length, (op, pc) => {
    closeUpTo(pc);
    while (at < numbers.length && lastStart + numbers[at] <= pc) {
      const [step, length, known] = [numbers[at++], numbers[at++], numbers[at++]];
      if (!known) forms.push({ role: numbers[at++], shape: numbers[at++], name: program.string(numbers[at++]) });
      lastStart += step;
      begin(forms.at(known - 1) ?? LINE_FORM, lastStart, lastStart + length);
      closeUpTo(pc);
    }
    if (op === Op.Line) begin(LINE_FORM, pc, pc + 2);
    if (startsText(op) && open!.role < Role.Definition) open!.own = hashString(program.string(code[pc + 1]), open!.own);
  });
  closeUpTo(Infinity);
  return root;
}
