/** The play loop: shows each event, answers each menu, and lets the time pass. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Event, Line, State } from '../../index.ts';
import type { Clock, ClockEvent } from '../../timers/index.ts';
import { endlessWait, FRAME, skipWait } from '../../timers/inspect.ts';
import { writeOutput } from './terminal.ts';

export type Shown = Event | ClockEvent;
type Menu = Extract<Event, { type: 'choice' }>;

/** Turns what happens into output. */
export interface View {
  event(event: Shown): string;
  /** The output for the start of a wait. */
  held(wait: Shown): string;
  /** The output after a menu that has a time limit. */
  limited(seconds: number): string;
  picked(choice: Line): string;
  /** The line break that the last line still lacks, if it does. Other output has to come after it. */
  endLine(): string;
}

export interface Player {
  /** Whether waits really last, and time passes at menus. */
  readonly takesTime: boolean;
  /** The index of the choice picked among `count`, or undefined if the player has left or the signal has come. */
  pick(count: number, signal?: AbortSignal): Promise<number | undefined>;
  /** Writes output, perhaps while the player is being asked. */
  write(text: string): Promise<void>;
  close(): void;
}

/** In seconds. Node's timers overflow after 24 days. */
const LONGEST_SLEEP = 3600;

/** Plays what `state` is running. Gives its last event: a menu if the player left, or perhaps the error of a timer. */
export async function play(state: State, view: View, player: Player, clock: Clock): Promise<Event> {
  try {
    return await new PlayLoop(state, view, player, clock).toTheEnd();
  } finally {
    player.close();
  }
}

class PlayLoop {
  /** When the clock was last updated, in milliseconds. */
  private lastFrame = 0;
  private fault: Event | undefined = undefined;

  constructor(
    private readonly state: State,
    private readonly view: View,
    private readonly player: Player,
    private readonly clock: Clock,
  ) {}

  async toTheEnd(): Promise<Event> {
    const { state, view, clock } = this;
    while (!this.fault) {
      const previous = state.current;
      const event = state.step();
      const isHeld = clock.holds(state);
      if (event !== previous) {
        await writeOutput(isHeld ? view.held(event) : view.event(event));
        this.lastFrame = performance.now();
      }
      if (!state.active) return event;
      if (isHeld) await this.wait();
      else if (event.type === 'choice' && !(await this.answer(event))) return this.fault ?? event;
    }
    return this.fault;
  }

  private async wait(): Promise<void> {
    const { state, clock } = this;
    if (!this.player.takesTime) return this.show(skipWait(clock, state));
    const endless = endlessWait(clock, state);
    if (endless) return this.show([endless]);
    await this.sleepUntilDue();
    // A sleep may last longer than was asked, but the clock must not pass the end of the wait.
    await this.show(this.update(clock.timeLeft(state)));
  }

  /** Gives whether the menu got an answer. */
  private async answer(menu: Menu): Promise<boolean> {
    const { state, view, player, clock } = this;
    const limit = player.takesTime ? clock.timeLeft(state) : undefined;
    if (limit !== undefined) await writeOutput(view.limited(limit));
    const asking = new AbortController();
    const picking = player.pick(menu.choices.length, asking.signal).finally(() => asking.abort());
    let timeout: ClockEvent | undefined;
    while (player.takesTime && !timeout && !this.fault && (await this.sleepUntilDue(asking.signal))) {
      const events = this.update();
      timeout = events.find(({ type }) => type === 'timeout');
      await this.show(events);
    }
    if (timeout || this.fault) asking.abort();
    const picked = await picking;
    const index = timeout?.type === 'timeout' ? timeout.index : picked;
    if (index === undefined || this.fault) return false;
    await writeOutput(view.picked(menu.choices[index]));
    menu.choose(index);
    if (player.takesTime) await this.show(this.update());
    return true;
  }

  /** Sleeps until the clock has work. Gives false if the signal comes first. */
  private sleepUntilDue(signal?: AbortSignal): Promise<boolean> {
    const seconds = Math.min(Math.max(this.clock.idleTime, FRAME), LONGEST_SLEEP);
    return sleep(1000 * seconds, true, { signal }).catch(() => false);
  }

  private update(atMost = Infinity): ClockEvent[] {
    const since = this.lastFrame;
    this.lastFrame = performance.now();
    return this.clock.update(Math.min((this.lastFrame - since) / 1000, atMost));
  }

  /** An error in a timer ends the story, as any other does. */
  private async show(events: readonly ClockEvent[]): Promise<void> {
    for (const event of events) {
      await this.player.write(this.view.event(event) + this.view.endLine());
      if (event.type === 'error') return void (this.fault = event);
    }
  }
}
