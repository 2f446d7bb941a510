/** Where in a story a state has paused. */
import type { Event, State } from '../../runtime/index.ts';
import { executionOf, frames, originOf, type TextValue } from '../../runtime/inspect.ts';
import type { Program } from '../../vm/code/program.ts';
import { keyOfText } from '../explore/findings.ts';

export interface PausePlace {
  readonly kind: 'line' | 'menu' | 'event';
  readonly file: string;
  readonly line: number;
  /** Empty at the top of a file. */
  readonly scene: string;
  /** The first line or choice as it was shown, or the name of a custom event. */
  readonly text: string;
}

/** Deeper calls do not tell two pauses apart, so that a recursion does not make each of its pauses new. */
const MOST_CALLS = 8;

/** Lines and menus are where their first text is written. A state that runs no script has no place. */
export function placeOf(state: State): PausePlace | undefined {
  const execution = executionOf(state);
  if (!execution) return undefined;
  const event = state.current;
  const [first] = textsOf(event);
  const [frame] = frames(execution);
  const origin = first && originOf(first.value);
  const where: { program: Program; pc: number } | undefined = origin ?? (frame || undefined);
  if (!where) return undefined;
  const { program, pc } = where;
  const { debugInfo, file } = program;
  return {
    kind: event?.type === 'text' ? 'line' : event?.type === 'choice' ? 'menu' : 'event',
    file,
    line: program.positionAt(pc).line,
    scene: debugInfo.sceneOf(debugInfo.statementAt(pc)),
    text: first?.text ?? (event?.type === 'custom' ? event.name : ''),
  };
}

/** Two places have the same key if a writer would count them as one. */
export function keyOfPlace(place: PausePlace | undefined): string {
  return place ? `${place.kind} ${place.file}:${place.line}` : '';
}

/** Identifies a pause by its texts and the calls that led to it, which mostly decide whether it can be restored. */
export function keyOfPause(state: State, event: Event): string {
  const keys = textsOf(event).map(({ value }) => keyOfText(value));
  let calls = 0;
  for (const { file, pc } of frames(executionOf(state)!)) {
    if (calls++ === MOST_CALLS) break;
    keys.push(`${file}:${pc}`);
  }
  return keys.join('\n');
}

function textsOf(event: Event | undefined): readonly { text: string; value: TextValue }[] {
  return event?.type === 'text' ? event.lines : event?.type === 'choice' ? event.choices : [];
}
