import type { State } from '../../index.ts';
import { build, createState, expectEvent, start } from '../engines/anselme.ts';
import { readWorkload } from '../engines/engine.ts';
import { limit, type Group } from '../group.ts';
import { checkAnswer, liveBytes } from '../measure.ts';

const CONVERSATIONS = 10_000;
const CONVERSATION_LIMIT = 4000;
const BRANCHES = 1_000_000;
/** Half a byte a branch: room for the code that V8 compiles meanwhile, and far below one leaked pointer each. */
const LEFTOVER_LIMIT = 500_000;
/** As conversation.ans defines it. */
const GOLD = 30;

function createWorld(): State {
  const root = createState();
  root.eval(build(readWorkload('conversation.ans'), 'conversation.ans'));
  return root;
}

const paused: Group = {
  name: 'memory/paused',
  *measure() {
    const root = createWorld();
    const talk = build('haggle(12)');
    const before = liveBytes();
    const conversations = Array.from({ length: CONVERSATIONS }, () => {
      const conversation = start(root, talk);
      expectEvent(conversation.step(), 'text');
      expectEvent(conversation.step(), 'choice');
      return conversation;
    });
    const ours = (liveBytes() - before) / CONVERSATIONS;
    for (const conversation of conversations) {
      expectEvent(conversation.current, 'choice').choose(0);
      checkAnswer(expectEvent(conversation.step(), 'return').value, GOLD - 12);
    }
    const references = [limit(CONVERSATION_LIMIT)];
    yield { name: '10,000 paused conversations', unit: 'bytes', per: 'conversation', ours, references };
  },
};

const dropped: Group = {
  name: 'memory/dropped',
  *measure() {
    const root = createWorld();
    const spend = build('gold -= 1; gold');
    const dropBranches = (count: number): void => {
      for (let made = 0; made < count; made++) checkAnswer(root.branch().eval(spend), GOLD - 1);
    };
    dropBranches(BRANCHES / 100);
    const before = liveBytes();
    dropBranches(BRANCHES);
    const ours = Math.max(0, liveBytes() - before);
    // Using the root last keeps it, and whatever it holds on to, alive through the measurement.
    checkAnswer(root.eval(build('gold')), GOLD);
    const references = [limit(LEFTOVER_LIMIT)];
    yield { name: 'Heap left by a million dropped branches', unit: 'bytes', ours, references };
  },
};

export const memory: Group[] = [paused, dropped];
