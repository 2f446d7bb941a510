/** Plays a story from one menu to the next, without a player or a game, as `anselme run --choices` does. */
import {
  createState,
  DEFAULT_LIMITS,
  type Event,
  type Program as PublicProgram,
  type Random,
  type State,
  type StateOptions,
} from '../../runtime/index.ts';
import {
  asProgram,
  executionOf,
  frames,
  originOf,
  pendingMenu,
  pickChoice,
  type TextValue,
} from '../../runtime/inspect.ts';
import { type ClockEvent, createClock } from '../../timers/index.ts';
import { clockOf, hasSetTimers, rebase, skipWait } from '../../timers/inspect.ts';
import { anselme1 } from '../../v1/index.ts';
import type { ScriptError } from '../../vm/base/errors.ts';
import { type Program, stringsOf } from '../../vm/code/program.ts';
import type { Story } from '../project/story.ts';
import { hostName } from '../shared/host-declarations.ts';
import { type Answers, defineStandIns } from '../shared/stand-ins.ts';

export interface Playable extends Pick<StateOptions, 'language' | 'resolve' | 'limits'> {
  readonly program: PublicProgram;
  /** The game's names, as the config declares them. */
  readonly host?: readonly string[];
  /** What some of those names give instead of nil. */
  readonly answers?: Answers;
}

/** The `Playable` of a story that a command has opened. */
export function playableOf(story: Story): Playable {
  const { language, host } = story.settings;
  return { program: story.program, language, host, resolve: (name) => story.resolve(name) };
}

/** Why `advance` stopped. `last` is the last line shown since the pick, or else the choice picked. */
export type Halt =
  | { readonly type: 'menu'; readonly choices: readonly TextValue[] }
  | { readonly type: 'error'; readonly error: ScriptError }
  | { readonly type: 'ending'; readonly last: TextValue | undefined }
  /** The story raised too many events without reaching a menu or its end. */
  | { readonly type: 'endless'; readonly program: Program; readonly pc: number }
  /** The path ran past the reduced limits, or past the deadline, and was given up. */
  | { readonly type: 'abandoned' };

/** How many events may come between two menus, beyond what a story of its size could raise without a loop. */
export const MOST_EVENTS = 20_000;
/**
 * Proving a loop endless takes seconds, and many paths may lead to it. After the first proof, paths get these limits.
 */
const REDUCED_LIMITS = { shareOfInstructions: 1 / 250, events: 2_000 };

export class HeadlessRunner {
  /** Every file that has been played so far, or is bundled with one that has. */
  readonly programs: Program[] = [];
  /** Called for each new file before it runs. */
  onProgram: ((program: Program) => void) | undefined = undefined;
  /** Called at each event that leaves the script able to go on, and once for a wait however long it lasts. */
  onEvent: ((state: State, event: Event) => void) | undefined = undefined;
  private mostEvents = MOST_EVENTS;
  private readonly hasMetEndless = { instructions: false, events: false };

  constructor(
    private readonly story: Playable,
    private readonly isLate: () => boolean = () => false,
  ) {}

  /** The game's names that those files mention. */
  get standIns(): string[] {
    const names = new Set(this.story.host?.map(hostName));
    const mentioned = new Set(this.programs.flatMap(stringsOf));
    return [...names].filter((name) => mentioned.has(name));
  }

  /** Creates a root state that has a clock, and stand-ins for the game's names. */
  open(random: Random): State {
    const { language, limits, host, answers, resolve } = this.story;
    const root = createState({
      dialects: asProgram(this.story.program).image.anselme1 ? [anselme1] : [],
      language,
      limits,
      random,
      print: () => {},
      resolve: resolve && ((path) => this.add(resolve(path))),
    });
    createClock(root);
    defineStandIns(root, host, answers);
    return root;
  }

  start(state: State): State {
    state.run(this.add(this.story.program));
    return state;
  }

  /** Picks a choice of the pending menu, counted from 0, if one is given, and plays to the next halt. */
  advance(state: State, choice?: number, neverAbandons = false): Halt {
    let last = choice === undefined ? undefined : pickChoice(state, choice);
    const limit = this.story.limits?.instructions ?? DEFAULT_LIMITS.instructions;
    const short = { budget: limit * REDUCED_LIMITS.shareOfInstructions };
    let budget: typeof short | undefined = short;
    for (let events = 0; events < this.mostEvents;) {
      const before = state.current;
      const event = state.step(budget);
      if (state.active && event.type !== 'pause' && event !== before) this.onEvent?.(state, event);
      if (event.type === 'return') return { type: 'ending', last };
      if (event.type === 'choice') return { type: 'menu', choices: pendingMenu(state) };
      if (event.type === 'text') last = event.lines.at(-1)?.value;
      const fault = event.type === 'custom' ? this.passTime(state) : event;
      if (fault?.type === 'error') {
        this.hasMetEndless.instructions ||= fault.error.message.includes('limits.instructions');
        return { type: 'error', error: fault.error };
      }
      // A wait is one event however many frames it lasts, and the clock has its own limit for it.
      if (event !== before) events++;
      // Only a step without a budget can pass the limit on instructions.
      budget = event.type === 'pause' ? undefined : short;
      if (neverAbandons) continue;
      if (event.type === 'pause' && (this.hasMetEndless.instructions || this.isLate())) return { type: 'abandoned' };
      if (events >= REDUCED_LIMITS.events && (this.hasMetEndless.events || this.isLate())) return { type: 'abandoned' };
    }
    this.hasMetEndless.events = true;
    const [frame] = frames(executionOf(state)!);
    const place = frame ?? (last ? originOf(last) : undefined);
    return { type: 'endless', program: place?.program ?? this.programs[0], pc: place?.pc ?? 0 };
  }

  /** Makes the times of a state's timers relative to the present. Gives whether time alone could change anything. */
  settleTimers(state: State): boolean {
    if (!hasSetTimers(state)) return false;
    const clock = clockOf(state)!;
    rebase(clock, state);
    return clock.idleTime < Infinity;
  }

  /** Skips the wait that holds a state, if one does. Gives the error of a timer, if one fails meanwhile. */
  private passTime(state: State): ClockEvent | undefined {
    const clock = clockOf(state)!;
    return clock.holds(state) ? skipWait(clock, state).find(({ type }) => type === 'error') : undefined;
  }

  private add(program: PublicProgram): Program {
    for (const member of asProgram(program).project.values()) {
      if (this.programs.includes(member)) continue;
      this.programs.push(member);
      this.mostEvents += member.code.length;
      this.onProgram?.(member);
    }
    return asProgram(program);
  }
}
