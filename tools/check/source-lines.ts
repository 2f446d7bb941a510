/** The lines of a file as they were typed, for checks on what the tree leaves out. */
import type { Line, StoryFile } from '../analysis/model.ts';
import { startOf } from '../analysis/nodes.ts';

const LINES = new WeakMap<StoryFile, readonly string[]>();

/** `number` counts from 1. */
export function sourceLine(file: StoryFile, number: number): string {
  if (!LINES.has(file)) LINES.set(file, file.text.split('\n'));
  return LINES.get(file)![number - 1] ?? '';
}

/** The number of the physical line on which a line's code starts. */
export function firstLineOf({ statement }: Line): number {
  return startOf(statement.expression).line;
}
