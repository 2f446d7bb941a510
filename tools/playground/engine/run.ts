/** One state that plays a story, with what a game would give it. */
import { createState, type State } from '../../../runtime/index.ts';
import { addBreakpoints, type Execution, executionOf, type FrameInfo, frames } from '../../../runtime/inspect.ts';
import { type Clock, createClock } from '../../../timers/index.ts';
import { fail } from '../../../vm/base/errors.ts';
import { Op, sizeOf } from '../../../vm/code/instructions.ts';
import type { Program } from '../../../vm/code/program.ts';
import { defineStandIns } from '../../shared/stand-ins.ts';
import type { Place, StorySettings, VariableGroup } from '../protocol.ts';
import { variablesOf } from './variables.ts';

export interface Setup {
  readonly program: Program;
  readonly settings: StorySettings;
  readonly seed: number;
  readonly print: (text: string) => void;
}

/** Bounds the blocks of timers, which run without a budget. The worker cannot answer the page while one runs. */
const LIMITS = { instructions: 50_000_000 };

/** What `rewindTo` needs in order to take a run back to an event. */
export interface Bookmark {
  readonly run: Run;
  readonly events: number;
  readonly files: ReadonlyMap<string, FrameInfo>;
}

export class Run {
  readonly state: State;
  readonly clock: Clock;
  /** Kept here because a state forgets its script at an error, which is when the variables matter most. */
  private execution: Execution | undefined;
  /** The frame of each file that has ended, as it was just before the file dropped its variables. */
  private files = new Map<string, FrameInfo>();

  /** Starts the story, or goes on from a snapshot. Throws a `SnapshotError` if that no longer fits. */
  constructor(
    private readonly setup: Setup,
    snapshot?: Uint8Array,
  ) {
    const { program, settings, seed, print } = setup;
    const resolve = (path: string): Program =>
      program.project.get(path) ?? fail('the playground has only the files that are loaded by a literal path');
    const { language } = settings;
    const root = createState({ language, seed, print, resolve, history: Infinity, limits: LIMITS });
    this.clock = createClock(root);
    defineStandIns(root, settings.host);
    this.state = snapshot ? root.restore(snapshot, [program]) : root.branch();
    if (!snapshot) this.state.run(program);
    this.execution = executionOf(this.state);
  }

  get place(): Place | undefined {
    const [frame] = this.execution ? frames(this.execution) : [];
    return frame && { file: frame.file, line: frame.line };
  }

  get variables(): VariableGroup[] {
    return variablesOf(this.state, this.execution, this.files.values());
  }

  /** Keeps the variables of each file that ends from now on. Gives the function that removes its breakpoints. */
  watchFiles(): () => void {
    const removers = Array.from(this.setup.program.project.values(), (program) => {
      // The code of a file ends by closing its scope, if it has one, and returning.
      const end = program.code.length - sizeOf(Op.Return) - (program.layoutFrom(0) ? sizeOf(Op.CloseScope) : 0);
      return addBreakpoints(program, [end], (execution) => {
        const [frame] = frames(execution);
        this.files.set(program.file, frame);
      });
    });
    return () => removers.forEach((remove) => remove());
  }

  bookmark(): Bookmark {
    return { run: this, events: this.state.rewindable, files: new Map(this.files) };
  }

  rewindTo({ events, files }: Bookmark): void {
    this.state.rewind(this.state.rewindable - events);
    this.execution = executionOf(this.state);
    this.files = new Map(files);
  }
}
