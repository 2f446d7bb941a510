/** Names attached blocks for `once`, in a way that edits of other lines leave alone. Saves hold these names. */
import type { Program, Routine } from './program.ts';

const known = new WeakMap<Routine, string>();

/** The name under which a save remembers that a block has run. */
export function blockId(block: Routine): string {
  if (!known.has(block)) nameBlocks(block.program);
  return known.get(block)!;
}

function nameBlocks({ blocks, debugInfo }: Program): void {
  // Blocks that open alike are counted from the inside, so that what is around one does not matter to it.
  const counts = new Map<string, number>();
  for (const block of [...blocks].sort((a, b) => a.end - b.end)) {
    const id = openingId(block);
    counts.set(id, (counts.get(id) ?? 0) + 1);
    known.set(block, debugInfo.renamed(`${id}.${counts.get(id)}`));
  }
}

/** The id of a block's first text, or without one its file's name, its scene and the names that it uses. */
export function openingId(block: Routine): string {
  const { program } = block;
  const { debugInfo } = program;
  let id: string | undefined;
  program.scan(block.entry, block.end, (_, pc) => (id ??= debugInfo.texts().get(pc)?.id));
  const line = debugInfo.statementAt(block.start);
  return id ?? debugInfo.renamed([debugInfo.baseName, debugInfo.sceneOf(line), line.name, ...block.mentions()].join());
}
