/** Tells whether a line that has kept its id through a lock still reads as it did when it was extracted. */
import { printNode } from '../../compiler/print.ts';
import { asMistake } from '../../compiler/syntax/mistake.ts';
import type { Entry } from './catalog.ts';
import type { StoryLine } from './lines.ts';
import { readNotation } from './notation.ts';
import { mayBeRetyped } from './retyping.ts';

/** An id that follows from the wording proves that it is the same, whatever has become of the file's copy of it. */
export function isReworded(line: StoryLine, entry: Entry): boolean {
  if (!line.isLocked || entry.source === '' || entry.source === line.source) return false;
  if (entry.isUnguarded !== undefined && mayBeRetyped(line.source) && mayBeRetyped(entry.source)) return false;
  const [was, now] = [entry, line].map(({ source }) => essenceOf(source, line.isAsTyped));
  return was !== now;
}

/** A source without what an editor may change. The code in bytecode has been through definitions, so it is left out. */
function essenceOf(source: string, withCode = false): string {
  let text = source;
  try {
    const pieces = readNotation(source);
    text = pieces
      .map((piece) => (typeof piece === 'string' ? piece : `{${withCode ? printNode(piece) : ''}}`))
      .join('');
  } catch (thrown) {
    // A source that does not parse is compared as it stands.
    asMistake(thrown);
  }
  return text.normalize().replace(/\s+/g, ' ').trim();
}
