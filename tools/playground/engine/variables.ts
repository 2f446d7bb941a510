/** Groups the variables of a story being played under titles, for the page to show. */
import type { State, Value } from '../../../runtime/index.ts';
import {
  type CodePlace,
  type Execution,
  formatValue,
  type FrameInfo,
  frames,
  globalVariables,
  isCode,
  type VariableInfo,
} from '../../../runtime/inspect.ts';
import { RoutineKind } from '../../../vm/code/instructions.ts';
import type { VariableGroup } from '../protocol.ts';
import { clip } from './transcript.ts';

const MOST_CALLS = 50;
const MOST_IN_GROUP = 200;
const LONGEST_VALUE = 300;
/** Printing a value stops at this length. */
const LONGEST_PRINT = 100_000;

/** The variables of the calls in progress, innermost first, then those of the files that have ended, then the global. */
export function variablesOf(state: State, running: Execution | undefined, files: Iterable<FrameInfo>): VariableGroup[] {
  const grouper = new VariableGrouper(state);
  let calls = 0;
  for (const frame of running ? frames(running) : []) {
    if (++calls > MOST_CALLS) break;
    grouper.addFrame(frame);
  }
  for (const file of files) grouper.addFrame(file);
  const { game, exported, persistent } = globalVariables(state);
  grouper.add('From the game', game);
  grouper.add('Exported', exported);
  grouper.add('Saved', persistent);
  return grouper.groups;
}

class VariableGrouper {
  /** The printed values, by title and then by name. */
  private readonly values = new Map<string, Map<string, string>>();
  private readonly seenScopes = new Set<object>();

  constructor(private readonly state: State) {}

  get groups(): VariableGroup[] {
    return Array.from(this.values, ([title, values]) => ({
      title,
      variables: Array.from(values, ([name, value]) => ({ name, value })),
    }));
  }

  addFrame({ scopes }: FrameInfo): void {
    let title = '';
    for (const scope of scopes) {
      if (this.seenScopes.has(scope.identity)) return;
      this.seenScopes.add(scope.identity);
      // A scope without a place goes under the title of the one inside it.
      if (scope.place) title = titleOf(scope.place);
      this.add(title, scope.variables());
    }
  }

  /** Inner scopes come first, so a name that the group already has shadows a later one. */
  add(title: string, variables: readonly VariableInfo[]): void {
    for (const { name, value } of variables) {
      if (isCode(value)) continue;
      const group = this.values.get(title) ?? new Map<string, string>();
      if (group.size === MOST_IN_GROUP) group.set('…', 'and more');
      if (group.size < MOST_IN_GROUP && !group.has(name)) group.set(name, this.print(value));
      this.values.set(title, group);
    }
  }

  private print(value: Value): string {
    try {
      return clip(formatValue(this.state, value, LONGEST_PRINT), LONGEST_VALUE);
    } catch {
      return 'too large to show';
    }
  }
}

/** The scene that a place is in, or else its file. */
function titleOf({ routine, pc }: CodePlace): string {
  const { debugInfo, file } = routine.program;
  return (routine.kind !== RoutineKind.File && debugInfo.sceneOf(debugInfo.statementAt(pc))) || file;
}
