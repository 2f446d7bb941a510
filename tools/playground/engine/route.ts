/** The choices that the writer has made, and how each is found again in a story that has been edited. */
import type { Event, Line } from '../../../runtime/index.ts';
import { originOf, pickedChoices } from '../../../runtime/inspect.ts';
import { SnapshotError } from '../../../vm/base/errors.ts';
import type { Program } from '../../../vm/code/program.ts';
import { Run, type Setup } from './run.ts';

export type Menu = Extract<Event, { type: 'choice' }>;

export interface Answer extends Pick<Line, 'id' | 'text'> {
  readonly index: number;
  /** Whether its scene has another text in the same words. Their ids only count them, so an edit may shift those. */
  readonly hasTwin: boolean;
  /** The time that passed at the menu. */
  readonly seconds: number;
  /** Taken with the choice picked and not yet played, or why it could not be. */
  readonly snapshot: Uint8Array | SnapshotError;
}

/** A run that stands at an answer's menu, with the choice as it reads now. */
export interface Resumed {
  readonly run: Run;
  readonly answer: Answer;
}

function orSnapshotError<T>(attempt: () => T): T | SnapshotError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SnapshotError) return error;
    throw error;
  }
}

const TWINS = new WeakMap<Program, Set<string>>();

function hasTwin({ id, value }: Line): boolean {
  const program = originOf(value)?.program;
  if (!program || id === undefined) return false;
  if (!TWINS.has(program)) {
    const later = Array.from(program.debugInfo.texts().values(), (site) => site.id).filter((id) => id.includes('-'));
    TWINS.set(program, new Set(later.flatMap((id) => [id, id.split('-')[0]])));
  }
  return TWINS.get(program)!.has(id);
}

/** Picks a choice of the run's menu. */
export function answerMenu({ state }: Run, index: number, seconds: number): Answer {
  const menu = state.current as Menu;
  menu.choose(index);
  const { id, text } = menu.choices[index];
  return {
    id,
    text,
    index,
    hasTwin: hasTwin(menu.choices[index]),
    seconds,
    snapshot: orSnapshotError(() => state.snapshot()),
  };
}

/**
 * The index of the answer's choice in a menu. The choices that a loop makes share an id and differ in their text,
 * whereas a choice that shows a variable keeps its id when its text changes.
 */
export function indexIn({ choices }: Menu, { id, text, index }: Answer): number | undefined {
  const namesakes = choices.flatMap((choice, i) => (choice.id === id ? i : []));
  const same = namesakes.filter((i) => choices[i].text === text);
  if (same.includes(index)) return index;
  return same.at(0) ?? (id !== undefined && namesakes.length === 1 ? namesakes[0] : undefined);
}

/** The same, if no snapshot is needed to be sure of it. */
export function sureIndexIn(menu: Menu, answer: Answer): number | undefined {
  const index = indexIn(menu, answer);
  return index === undefined || answer.hasTwin || hasTwin(menu.choices[index]) ? undefined : index;
}

export function resume(answer: Answer, setup: Setup): Resumed | SnapshotError {
  const { snapshot } = answer;
  const run = snapshot instanceof SnapshotError ? snapshot : orSnapshotError(() => new Run(setup, snapshot));
  if (run instanceof SnapshotError) return run;
  const picked = pickedChoices(run.state);
  const index = picked.includes(answer.index) ? answer.index : picked[0];
  const { id, text } = (run.state.current as Menu).choices[index];
  return { run, answer: { ...answer, id, text, index } };
}
