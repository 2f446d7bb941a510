/** Ties the ids of a build to the items of its source. */
import type { CompiledFile } from '../../compiler/compile.ts';
import { blockId } from '../../vm/code/block-ids.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import type { Item } from './items.ts';
import type { Outline } from './outline.ts';

export class Sites {
  /** The id that each item has in this build. What a compile-time definition has dropped has none. */
  readonly ids = new Map<Item, string>();
  /** The key of each `once` block in this build. */
  readonly marks = new Map<Item, string>();
  /** The ids of what the compiler or a definition has added, each with the item around it. */
  readonly extras = new Map<string, Item>();

  constructor({ program, origins }: CompiledFile, outline: Outline) {
    const { debugInfo } = program;
    const statementIds = statementIdsOf(program).ids;
    const owners = ownersOf([...statementIds.keys()], origins, outline);
    const ownerAt = (statement: Statement | undefined): Item =>
      statement ? (owners.get(statement) ?? ownerAt(statement.parent)) : outline.root;

    const seen = new Set<string>();
    const claim = (item: Item | undefined, id: string): void => {
      if (!item || this.ids.has(item) || seen.has(id)) return;
      this.ids.set(item, id);
      seen.add(id);
    };
    const texts = [...debugInfo.texts().values()];
    for (const { pc, id } of texts) claim(outline.textAt(program.positionAt(pc)), id);
    for (const [statement, id] of statementIds) claim(owners.get(statement), id);
    for (const { pc, id } of texts) if (!seen.has(id)) this.extras.set(id, ownerAt(debugInfo.statementAt(pc)));
    for (const [statement, id] of statementIds) {
      if (!seen.has(id) && statement.role !== Role.Replacement) this.extras.set(id, ownerAt(statement));
    }
    this.findMarks(program, owners);
  }

  private findMarks({ blocks, debugInfo }: Program, owners: ReadonlyMap<Statement, Item>): void {
    for (const block of blocks) {
      const item = owners.get(debugInfo.statementAt(block.start));
      if (item?.needsMark) this.marks.set(item, blockId(block));
    }
  }
}

/** A line and the first part of its sequence may have one position. The line comes first, and so takes the outer item. */
function ownersOf(statements: Statement[], origins: CompiledFile['origins'], outline: Outline): Map<Statement, Item> {
  const owners = new Map<Statement, Item>();
  const taken = new Set<Item>();
  statements.forEach((statement, i) => {
    const item = origins[i] && outline.statementsAt(origins[i]).find((each) => !taken.has(each));
    if (!item) return;
    owners.set(statement, item);
    taken.add(item);
  });
  return owners;
}
