/** The choices that the writer has made, and how each is found again in a story that has been edited. */
import type { Event, Line } from '../../../runtime/index.ts';
import { originOf, pickedChoices } from '../../../runtime/inspect.ts';
import { cached } from '../../../vm/base/cached.ts';
import { SnapshotError } from '../../../vm/base/errors.ts';
import type { Program } from '../../../vm/code/program.ts';
import { orRefusal } from '../../shared/refusal.ts';
import { Run, type Setup } from './run.ts';

export type Menu = Extract<Event, { type: 'choice' }>;

export interface Answer extends Pick<Line, 'id' | 'text'> {
  readonly index: number;
  /**
   * Whether its scene has another text with the same words. The ids of such texts are numbered, so an edit may shift
   * them.
   */
  readonly hasDuplicate: boolean;
  /** The time that passed at the menu. */
  readonly seconds: number;
  /** A snapshot taken with the choice picked and not yet played, or the error that prevented it. */
  readonly snapshot: Uint8Array | SnapshotError;
}

/** A run that stands at an answer's menu, with the choice as it reads now. */
export interface Resumed {
  readonly run: Run;
  readonly answer: Answer;
}

const DUPLICATE_IDS = new WeakMap<Program, Set<string>>();

function hasDuplicate({ id, value }: Line): boolean {
  const program = originOf(value)?.program;
  if (!program || id === undefined) return false;
  const duplicates = cached(DUPLICATE_IDS, program, () => {
    const later = Array.from(program.debugInfo.texts().values(), (site) => site.id).filter((id) => id.includes('-'));
    return new Set(later.flatMap((id) => [id, id.split('-')[0]]));
  });
  return duplicates.has(id);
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
    hasDuplicate: hasDuplicate(menu.choices[index]),
    seconds,
    snapshot: orRefusal(() => state.snapshot()),
  };
}

/**
 * The index of the answer's choice in a menu. The choices that a loop makes share an id and differ in their text,
 * whereas a choice that shows a variable keeps its id when its text changes.
 */
export function indexIn({ choices }: Menu, { id, text, index }: Answer): number | undefined {
  const sameId = choices.flatMap((choice, i) => (choice.id === id ? i : []));
  const same = sameId.filter((i) => choices[i].text === text);
  if (same.includes(index)) return index;
  return same.at(0) ?? (id !== undefined && sameId.length === 1 ? sameId[0] : undefined);
}

/** Like `indexIn`, but undefined for a duplicated text, which only a snapshot can identify. */
export function sureIndexIn(menu: Menu, answer: Answer): number | undefined {
  const index = indexIn(menu, answer);
  return index === undefined || answer.hasDuplicate || hasDuplicate(menu.choices[index]) ? undefined : index;
}

export function resume(answer: Answer, setup: Setup): Resumed | SnapshotError {
  const { snapshot } = answer;
  const run = snapshot instanceof SnapshotError ? snapshot : orRefusal(() => new Run(setup, snapshot));
  if (run instanceof SnapshotError) return run;
  const picked = pickedChoices(run.state);
  const index = picked.includes(answer.index) ? answer.index : picked[0];
  const { id, text } = (run.state.current as Menu).choices[index];
  return { run, answer: { ...answer, id, text, index } };
}
