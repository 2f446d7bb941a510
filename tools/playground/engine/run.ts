/** One state that plays a story, with what a game would give it. */
import { SharedRuntime } from '../../../runtime/core/shared-runtime.ts';
import { LiveState } from '../../../runtime/core/state.ts';
import { type Clock, createClock } from '../../../timers/index.ts';
import { fail } from '../../../vm/base/errors.ts';
import { Op, sizeOf } from '../../../vm/code/instructions.ts';
import type { Machine } from '../../../vm/exec/machine.ts';
import type { Program } from '../../../vm/code/program.ts';
import { trace } from '../../../vm/debug/tracing.ts';
import { defineStandIns } from '../../shared/stand-ins.ts';
import type { Place, StorySettings, VariableGroup } from '../protocol.ts';
import { variablesOf } from './variables.ts';

export interface Setup {
  readonly program: Program;
  readonly settings: StorySettings;
  readonly seed: number;
  readonly print: (text: string) => void;
}

/** For the blocks of timers, which have no budget. The worker is deaf for as long as they take. */
const LIMITS = { instructions: 50_000_000 };

/** What takes a run back to an event. */
export interface Bookmark {
  readonly run: Run;
  readonly events: number;
  readonly files: ReadonlyMap<string, Machine>;
}

export class Run {
  readonly state: LiveState;
  readonly clock: Clock;
  /** A state forgets its machine when the script ends, and an error is when its variables matter most. */
  private machine: Machine | undefined;
  /** Each file that has been run, as it stood just before it dropped its variables. */
  private files = new Map<string, Machine>();

  /** Starts the story, or goes on from a snapshot. Throws a `SnapshotError` if that no longer fits. */
  constructor(
    private readonly setup: Setup,
    snapshot?: Uint8Array,
  ) {
    const { program, settings, seed, print } = setup;
    const resolve = (path: string): Program =>
      program.project.get(path) ?? fail('the playground has only the files that are loaded by a literal path');
    const { language } = settings;
    const root = new LiveState(
      new SharedRuntime({ language, seed, print, resolve, history: Infinity, limits: LIMITS }),
    );
    this.clock = createClock(root);
    defineStandIns(root, settings.host);
    this.state = snapshot ? root.restore(snapshot, [program]) : root.branch();
    if (!snapshot) this.state.run(program);
    this.machine = this.state.machine;
  }

  get place(): Place | undefined {
    const frame = this.machine?.site();
    if (!frame) return undefined;
    const { program, entry } = frame.callee.routine;
    // An event comes from the instruction before, whereas a pause for the budget comes ahead of one.
    const pc = this.machine!.stop ? Math.max(frame.pc - 1, entry) : frame.pc;
    return { file: program.file, line: program.positionAt(pc).line };
  }

  get variables(): VariableGroup[] {
    return variablesOf(this.state, this.machine, this.files.values());
  }

  /** Has the files that end from now on report to this run. */
  watchFiles(): this {
    for (const file of this.setup.program.project.values()) {
      const ending = file.code.length - sizeOf(Op.Return) - (file.layoutFrom(0) ? sizeOf(Op.CloseScope) : 0);
      trace(file, (pc, vm) => pc === ending && this.files.set(file.file, vm.copy()), true);
    }
    return this;
  }

  bookmark(): Bookmark {
    return { run: this, events: this.state.rewindable, files: new Map(this.files) };
  }

  rewindTo({ events, files }: Bookmark): void {
    this.state.rewind(this.state.rewindable - events);
    this.machine = this.state.machine;
    this.files = new Map(files);
    this.watchFiles();
  }
}
