/** The play loop: shows each event, and answers each menu. */
import type { Event, Line, State } from '../../index.ts';
import { writeOutput } from './terminal.ts';

/** Turns what happens into output, line breaks included. */
export interface View {
  event(event: Event): string;
  picked(choice: Line): string;
}

export interface Player {
  /** The index of the choice picked among `count`, or undefined if the player has left. */
  pick(count: number): Promise<number | undefined>;
  close(): void;
}

/** Plays what `state` is running. Gives its last event, which is a menu if the player left. */
export async function play(state: State, view: View, player: Player): Promise<Event> {
  try {
    for (;;) {
      const event = state.step();
      await writeOutput(view.event(event));
      if (!state.active) return event;
      if (event.type !== 'choice') continue;
      const index = await player.pick(event.choices.length);
      if (index === undefined) return event;
      await writeOutput(view.picked(event.choices[index]));
      event.choose(index);
    }
  } finally {
    player.close();
  }
}
