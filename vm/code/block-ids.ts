/** Names attached blocks for `once`, in a way that edits of other lines leave alone. Saves hold these names. */
import type { Routine } from './program.ts';

/** The id of a block's first text, or without one its file's name, its scene and the names that it uses. */
export function openingId(block: Routine): string {
  const { program } = block;
  const { debugInfo, file } = program;
  let id: string | undefined;
  program.scan(block.entry, block.end, (_, pc) => (id ??= debugInfo.texts().get(pc)?.id));
  const line = debugInfo.statementAt(block.start);
  return (
    id ??
    debugInfo.renamed([file.replace(/.*[/\\]/, ''), debugInfo.sceneOf(line), line.name, ...block.mentions()].join())
  );
}
