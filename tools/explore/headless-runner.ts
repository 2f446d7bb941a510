/** Plays a story from one menu to the next, without a player or a game, as `anselme run --choices` does. */
import type { Program as PublicProgram, StateOptions } from '../../runtime/core/api.ts';
import { asProgram, SharedRuntime } from '../../runtime/core/shared-runtime.ts';
import { LiveState } from '../../runtime/core/state.ts';
import { type Clock, type ClockEvent, createClock } from '../../timers/index.ts';
import { rebase, skipWait } from '../../timers/skip-wait.ts';
import type { ScriptError } from '../../vm/base/errors.ts';
import { type Choice, pick } from '../../vm/exec/events.ts';
import type { Program } from '../../vm/code/program.ts';
import { existing } from '../../vm/values/scope.ts';
import type { Branch } from '../../vm/values/store.ts';
import type { Text } from '../../vm/values/text.ts';
import type { World } from '../../vm/exec/world.ts';
import type { Story } from '../project/story.ts';
import { hostName } from '../shared/host-declarations.ts';
import { defineStandIns } from '../shared/stand-ins.ts';

export interface Playable extends Pick<StateOptions, 'language' | 'resolve' | 'limits'> {
  readonly program: PublicProgram;
  /** The game's names, as the config declares them. */
  readonly host?: readonly string[];
}

/** For a story that a command has opened. */
export function playableOf(story: Story): Playable {
  const { language, host } = story.settings;
  return { program: story.program, language, host, resolve: (name) => story.resolve(name) };
}

/** Where play has come to. `last` is the last line shown since the pick, or else the choice picked. */
export type Halt =
  | { readonly type: 'menu'; readonly choices: readonly Choice[] }
  | { readonly type: 'error'; readonly error: ScriptError }
  | { readonly type: 'ending'; readonly last: Text | undefined }
  /** It goes on and on, with no menu. */
  | { readonly type: 'endless'; readonly program: Program; readonly pc: number }
  /** It took too long to wait for. */
  | { readonly type: 'abandoned' };

/** How many events may come between two menus, beyond what a story of its size could raise without a loop. */
export const MOST_EVENTS = 20_000;
/** An endless loop takes seconds to prove, and many paths may lead to it. After the first, this is all that they get. */
const SHORT_PATIENCE = { shareOfInstructions: 1 / 250, events: 2_000 };

export class HeadlessRunner {
  /** Every file that has been played so far, or is bundled with one that has. */
  readonly programs: Program[] = [];
  /** Hears of each of them before it runs. */
  onProgram: ((program: Program) => void) | undefined = undefined;
  private readonly clocks = new WeakMap<World, Clock>();
  private mostEvents = MOST_EVENTS;
  private readonly hasMetEndless = { instructions: false, events: false };

  constructor(
    private readonly story: Playable,
    private readonly isLate: () => boolean = () => false,
  ) {}

  /** The game's names that those files mention. */
  get standIns(): string[] {
    const names = new Set(this.story.host?.map(hostName));
    return [...names].filter((name) => this.programs.some(({ strings }) => strings.includes(name)));
  }

  /** A root state with the game's names. */
  open(dice: Pick<StateOptions, 'seed' | 'random'>): LiveState {
    const { language, limits, host, resolve } = this.story;
    const options = { ...dice, language, limits, print: (): void => {} };
    const root = new LiveState(
      new SharedRuntime({ ...options, resolve: resolve && ((path) => this.add(resolve(path))) }),
    );
    this.clocks.set(root.world, createClock(root));
    defineStandIns(root, host);
    return root;
  }

  start(state: LiveState): LiveState {
    state.run(this.add(this.story.program));
    return state;
  }

  /** Answers the menu that the state waits at, if it does, and plays on. With `isPatient`, as long as it takes. */
  advance(state: LiveState, choice?: Choice, isPatient = false): Halt {
    const vm = state.machine!;
    if (choice) pick(vm, choice);
    let last = choice?.[0];
    const short = { budget: vm.limits.instructions * SHORT_PATIENCE.shareOfInstructions };
    let budget: typeof short | undefined = short;
    for (let events = 0; events < this.mostEvents;) {
      const before = state.current;
      const event = state.step(budget);
      const { stop } = vm;
      if (event.type === 'return') return { type: 'ending', last };
      if (stop?.type === 'choice' && event.type === 'choice') return { type: 'menu', choices: stop.choices };
      if (stop?.type === 'text') last = stop.lines.at(-1);
      const fault = event.type === 'custom' ? this.passTime(state) : event;
      if (fault?.type === 'error') {
        this.hasMetEndless.instructions ||= fault.error.message.includes('limits.instructions');
        return { type: 'error', error: fault.error };
      }
      // A wait is one event however many frames it lasts, and the clock has its own limit for it.
      if (event !== before) events++;
      // Only a step without a budget can pass the limit on instructions.
      budget = event.type === 'pause' ? undefined : short;
      if (isPatient) continue;
      if (event.type === 'pause' && (this.hasMetEndless.instructions || this.isLate())) return { type: 'abandoned' };
      if (events >= SHORT_PATIENCE.events && (this.hasMetEndless.events || this.isLate())) return { type: 'abandoned' };
    }
    this.hasMetEndless.events = true;
    const site = vm.site();
    const place = site ? { program: site.callee.routine.program, pc: site.pc - 1 } : last?.origin;
    return { type: 'endless', program: place?.program ?? this.programs[0], pc: place?.pc ?? 0 };
  }

  /** Makes the times of a state's timers relative to the present. Gives whether time alone could change anything. */
  settleTimers(state: LiveState): boolean {
    if (!hasSetTimers(state.world, state.store)) return false;
    const clock = this.clocks.get(state.world)!;
    rebase(clock, state);
    return clock.idleTime < Infinity;
  }

  /** Skips the wait that holds a state, if one does. Gives the error of a timer, if one fails meanwhile. */
  private passTime(state: LiveState): ClockEvent | undefined {
    const clock = this.clocks.get(state.world)!;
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

/** Without a branch, in any. */
export function hasSetTimers({ globals }: World, branch?: Branch): boolean {
  return existing(globals, '?timers', branch) !== undefined;
}
