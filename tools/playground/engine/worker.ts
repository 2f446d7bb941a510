/** Compiles and plays away from the page's thread, so that no story makes typing stall. */
import type { Command, Report, Story } from '../protocol.ts';
import { analyse } from './analyse.ts';
import { Player } from './player.ts';

/** Milliseconds of work between two looks at the commands. */
const STINT = 25;
/** A story that runs for longer than this says so, instead of leaving its last stop on the page. */
const QUIET_TIME = 300;

let storyId = '';
let player: Player | undefined;
let nextStint: ReturnType<typeof setTimeout> | undefined;

const report = (message: Report): void => postMessage(message);

function compile(story: Story): void {
  if (story.id !== storyId) player = undefined;
  storyId = story.id;
  const { analysis, program } = analyse(story);
  report({ type: 'analysis', storyId, analysis });
  if (!program) return;
  if (player) player.swap(program, story.settings);
  else player = new Player(program, story.settings);
}

function obey(command: Command): void {
  switch (command.type) {
    case 'compile':
      return compile(command.story);
    case 'choose':
      return player?.choose(command);
    case 'tick':
      return player?.tick(command.seconds);
    case 'back':
      return player?.back();
    case 'restart':
      return player?.restart();
    case 'go on':
      return player?.goOn();
  }
}

function play(speakUpAt: number): void {
  clearTimeout(nextStint);
  if (!player) return;
  for (const end = performance.now() + STINT; player.isRunning && performance.now() < end;) player.work();
  const speaksUp = !player.isRunning || performance.now() > speakUpAt;
  if (speaksUp) report({ type: 'play', storyId, play: player.play });
  if (player.isRunning) nextStint = setTimeout(play, 0, speaksUp ? Infinity : speakUpAt);
}

addEventListener('message', ({ data }: MessageEvent<Command>) => {
  obey(data);
  play(performance.now() + QUIET_TIME);
});
