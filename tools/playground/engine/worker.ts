/** Compiles and plays away from the page's thread, so that no story makes typing stall. */
import type { Command, Help, Question, Report, Story } from '../protocol.ts';
import { analyse } from './analyse.ts';
import { answer } from './help.ts';
import { Player } from './player.ts';

/** How long the worker plays before it checks for commands, in milliseconds. */
const SLICE_MILLISECONDS = 25;
/** After this many milliseconds of running, the page is told so, instead of still showing the previous prompt. */
const REPORT_DELAY = 300;

let storyId = '';
let player: Player | undefined;
let nextSlice: ReturnType<typeof setTimeout> | undefined;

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

/** The page matches answers to questions by their order, so a fault has to give one too. */
function reply(question: Question): void {
  let help: Help = {};
  try {
    help = answer(question);
  } finally {
    report({ type: 'help', help });
  }
}

function handle(command: Command): void {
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

function play(reportAt: number): void {
  clearTimeout(nextSlice);
  if (!player) return;
  for (const end = performance.now() + SLICE_MILLISECONDS; player.isRunning && performance.now() < end;) player.work();
  const shouldReport = !player.isRunning || performance.now() > reportAt;
  if (shouldReport) report({ type: 'play', storyId, play: player.play });
  if (player.isRunning) nextSlice = setTimeout(play, 0, shouldReport ? Infinity : reportAt);
}

addEventListener('message', ({ data }: MessageEvent<Command>) => {
  if (data.type === 'ask') return reply(data);
  handle(data);
  play(performance.now() + REPORT_DELAY);
});
