/** Counts the instructions that programs run, by function and by line. */
import type { Program as PublicProgram } from '../../runtime/index.ts';
import { asProgram, currentRoutine, type Execution, linesByAddress, trace } from '../../runtime/inspect.ts';
import { SLOW_PATH_COST } from '../../vm/base/limits.ts';
import { Op, RoutineKind } from '../../vm/code/instructions.ts';
import type { Program, Routine } from '../../vm/code/program.ts';
import { functionName } from '../shared/function-names.ts';

export interface Hotspot {
  readonly file: string;
  /** 0 if it is not known. */
  readonly line: number;
  /** Its own instructions, without those of the functions that it calls. */
  instructions: number;
  /** Its instructions, with what the VM counts for their allocations and for the library's work. */
  work: number;
}

export interface FunctionSpot extends Hotspot {
  readonly name: string;
  readonly calls: number;
}

/** Functions and lines come hottest first. */
export interface Profile {
  readonly instructions: number;
  readonly work: number;
  readonly functions: readonly FunctionSpot[];
  readonly lines: readonly Hotspot[];
}

/** The counts of one program, indexed by address. */
interface Tally {
  readonly runs: Float64Array;
  readonly extraWork: Float64Array;
  readonly stop: () => void;
}

export class Profiler {
  private readonly tallies = new Map<Program, Tally>();
  /** The previous instruction, which is charged with the work that the VM has counted since it began. */
  private last: { execution?: Execution; extraWork?: Float64Array; pc: number; spent: number } = { pc: 0, spent: 0 };

  /** Watches a program and the files bundled with it, in every state. */
  watch(program: PublicProgram): void {
    for (const member of asProgram(program).project.values()) {
      if (!this.tallies.has(member)) this.tallies.set(member, this.count(member));
    }
  }

  stop(): Profile {
    const functions: FunctionSpot[] = [];
    const lines: Hotspot[] = [];
    for (const [program, tally] of this.tallies) {
      tally.stop();
      for (const spot of spotsOf(program, tally)) ('name' in spot ? functions : lines).push(spot as FunctionSpot);
    }
    this.tallies.clear();
    const total = (key: 'instructions' | 'work'): number => functions.reduce((sum, spot) => sum + spot[key], 0);
    const hottestFirst = (a: Hotspot, b: Hotspot): number => b.work - a.work;
    return {
      instructions: total('instructions'),
      work: total('work'),
      functions: functions.sort(hottestFirst),
      lines: lines.sort(hottestFirst),
    };
  }

  private count(program: Program): Tally {
    const { last } = this;
    const { code } = program.image;
    const runs = new Float64Array(code.length);
    const extraWork = new Float64Array(code.length);
    const stop = trace(program, (execution, pc) => {
      runs[pc]++;
      // The VM charges a call or a loop iteration for all its instructions at once. That must not count as extra work.
      const routine = currentRoutine(execution);
      const spent = execution.spent - last.spent - (pc === routine.entry ? routine.cost : 0);
      if (last.execution === execution && last.extraWork && spent >= SLOW_PATH_COST) last.extraWork[last.pc] += spent;
      last.execution = execution;
      last.extraWork = code[pc] === Op.Loop ? undefined : extraWork;
      last.pc = pc;
      last.spent = execution.spent;
    });
    return { runs, extraWork, stop };
  }
}

export function startProfiling(program: PublicProgram): Profiler {
  const profiler = new Profiler();
  profiler.watch(program);
  return profiler;
}

/** The functions and the lines of a program that ran at all. */
function spotsOf(program: Program, { runs, extraWork }: Tally): (Hotspot | FunctionSpot)[] {
  const { file, main } = program;
  const lines = linesByAddress(program);
  const byLine = new Map<number, Hotspot>();
  const spotOf = (routine: Routine, name: string, line: number): { end: number; spot: FunctionSpot } => ({
    end: routine.end,
    spot: { file, line, name, calls: runs[routine.entry], instructions: 0, work: 0 },
  });
  const open = [spotOf(main, '(top level)', 1)];
  const functions = [open[0].spot];

  program.scan(0, runs.length, (_, pc) => {
    while (open.at(-1)!.end <= pc) open.pop();
    const line = lines[pc];
    if (runs[pc] > 0 && line > 0 && !byLine.has(line)) byLine.set(line, { file, line, instructions: 0, work: 0 });
    for (const spot of [open.at(-1)!.spot, byLine.get(line)]) {
      if (!spot) continue;
      spot.instructions += runs[pc];
      spot.work += runs[pc] + extraWork[pc];
    }

    // A quote, or the block of a choice or an `if`, counts with the function around it.
    const routine = program.routineFrom(pc);
    if (!routine || (routine.kind !== RoutineKind.Function && !functionName(routine))) return;
    open.push(spotOf(routine, functionName(routine) || '(unnamed)', line));
    functions.push(open.at(-1)!.spot);
  });
  return [...functions.filter(({ instructions }) => instructions > 0), ...byLine.values()];
}
