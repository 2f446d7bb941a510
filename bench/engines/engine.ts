// What the groups ask of an engine. Paths are relative to the package's root, where the suite runs.
import { readFileSync } from 'node:fs';
import type { Story } from '../story/story.ts';

export function workloadPath(file: string): string {
  return `bench/workloads/${file}`;
}

export function readWorkload(file: string): string {
  return readFileSync(workloadPath(file), 'utf8');
}

/** Compiles a workload for an input. Only the function that comes back, which runs it, is timed. */
export type Calculator = (workload: string, input: number) => () => unknown;

/** Receives each line and each choice, as a game's dialog box would. */
export type Listener = (text: string, tags: Record<string, unknown>) => void;

export interface Dialog {
  /** Plays up to the next menu and gives its number of choices, or 0 when the story has ended. */
  advance(listener: Listener): number;
  choose(index: number): void;
}

export interface SavableDialog<Saved> extends Dialog {
  save(): Saved;
  /** The dialog at the menu where it was saved. This one may not be used afterwards. */
  restore(saved: Saved): Dialog;
}

/** `Shipped` is the form of a story that a game holds. */
export interface Narrator<Shipped, Playing extends Dialog = Dialog> {
  write(story: Story): string;
  compile(source: string): Shipped;
  /** Loads the story, and gives a function that starts it afresh. */
  load(shipped: Shipped): () => Playing;
  /** Loads the story and plays as little as the engine allows. */
  firstLine(shipped: Shipped): string;
}

export type Saver<Data extends string | Uint8Array> = Narrator<Data, SavableDialog<Data>>;
