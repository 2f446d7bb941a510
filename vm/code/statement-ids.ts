/**
 * The ids of a program's statements, by which a snapshot finds its place in a patched story.
 *
 * Every statement has a default id, which follows from its file's name, its scene and its own line. A lock file keeps
 * an id as it was when any of those changes, and the bytecode then lists the default ids to replace. So ids can only
 * be compared between builds that have the same *lineage*: a hash of the file's ids when it was first locked.
 */
import { cached } from '../base/cached.ts';
import { hashString } from '../base/hash.ts';
import { Role, startsText, type Statement } from './debug-info.ts';
import type { Program } from './program.ts';

export class StatementIds {
  /** A line or choice has the id of its text. In the order of the file. */
  readonly ids = new Map<Statement, string>();
  /** Without a lock, a file is the start of a lineage of its own. */
  readonly lineage: number;

  constructor(program: Program) {
    const { debugInfo, image } = program;
    const repeats = new Map<string, number>();
    let lineage = 1;
    const visit = (statement: Statement): void => {
      let own: string | undefined;
      if (statement.role < Role.Definition)
        program.scanOwn(statement, (op, pc) => (own ??= startsText(op) ? debugInfo.texts().get(pc)!.id : undefined));
      // The right side of a `->` is no statement of the source, so a lock does not list it. It follows its line.
      if (statement.role === Role.Replacement) own ??= `${this.ids.get(statement.parent!)}>${statement.index}`;
      // No template starts with three separators, so these ids are apart from those of texts.
      const id = own ?? debugInfo.idOf(debugInfo.sceneOf(statement.parent), `\r\r\r${statement.shape}`, repeats);
      this.ids.set(statement, id);
      lineage = hashString(id, lineage + statement.children.length);
      statement.children.forEach(visit);
    };
    debugInfo.root.children.forEach(visit);
    this.lineage = image.lineage ?? lineage;
  }
}

const known = new WeakMap<Program, StatementIds>();

export function statementIdsOf(program: Program): StatementIds {
  return cached(known, program, () => new StatementIds(program));
}
