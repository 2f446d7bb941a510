/** The lines of a file as they were typed, for checks on what the tree leaves out. */
import { cached } from '../../vm/base/cached.ts';
import type { Line, StoryFile } from '../analysis/model.ts';
import { startOf } from '../analysis/nodes.ts';

const LINES = new WeakMap<StoryFile, readonly string[]>();

/** `number` counts from 1. */
export function sourceLine(file: StoryFile, number: number): string {
  return cached(LINES, file, () => file.text.split('\n'))[number - 1] ?? '';
}

/** The number of the physical line on which a line's code starts. */
export function firstLineOf({ statement }: Line): number {
  return startOf(statement.expression).line;
}
