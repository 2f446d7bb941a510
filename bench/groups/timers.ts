import type { State } from '../../index.ts';
import type { Clock } from '../../timers/index.ts';
import { build, createState, expectEvent, start } from '../engines/anselme.ts';
import { cost, type Group, type Settings, speed } from '../group.ts';
import { checkAnswer, time } from '../measure.ts';

// The built package is what is measured, as in the other groups.
const ENTRY = 'anselme-vm/timers';
const { createClock } = (await import(ENTRY)) as typeof import('../../timers/index.ts');

const MANY = 10_000;
const FRAME = 1 / 60;
/** Seconds that no run of the benchmark gets to the end of. */
const LONG = 1_000_000_000;
/** What "the same cost" allows for noise. A cost that followed the number of timers would be a thousand times. */
const TOLERANCE = 1.5;

/** A way to leave `count` timers idle. */
type Setting = (root: State, count: number) => void;

const inOneScript: Setting = (root, count) => {
  const source = `for(:i, range(${count}))\n\tafter(${LONG} + i)\n\t\t| Late.`;
  expectEvent(start(root, build(source)).step(), 'return');
};

const inConversations: Setting = (root, count) => {
  const program = build(`wait(${LONG})`);
  for (let i = 0; i < count; i++) expectEvent(start(root, program).step(), 'custom');
};

function timeUpdate(settings: Settings, clock: Clock): number {
  return time(settings, () => clock.update(FRAME).length, 0);
}

function timeIdleUpdate(settings: Settings, set: Setting, count: number): number {
  const root = createState();
  const clock = createClock(root);
  set(root, count);
  const seconds = timeUpdate(settings, clock);
  checkAnswer(clock.idleTime < Infinity, true);
  return seconds;
}

/** What a game would write for itself: a list of countdowns, each lowered in every frame. */
function timeCountdowns(settings: Settings): number {
  const countdowns = Array.from({ length: MANY }, (_, i) => ({ left: LONG + i + 0.5 }));
  const update = (): number => {
    let due = 0;
    for (const countdown of countdowns) if ((countdown.left -= FRAME) <= 0) due++;
    return due;
  };
  return time(settings, update, 0);
}

function timeTweens(settings: Settings, count: number): number {
  const root = createState();
  const clock = createClock(root);
  root.eval(
    build(`:@last = ()\nfor(:i, range(${count}))\n\tlast = *{x: 0}\n\ttween(last, {x: 1}, ${LONG}, "out-quad")`),
  );
  const seconds = timeUpdate(settings, clock);
  checkAnswer(root.eval(build('!!(0 < last("x") < 1)')), true);
  return seconds / count;
}

const idle: Group = {
  name: 'timers/idle',
  *measure(settings) {
    const countdowns = settings.peers ? [speed('JavaScript countdowns', timeCountdowns(settings))] : [];
    for (const [what, set] of [
      ['idle timers', inOneScript],
      ['waiting conversations', inConversations],
    ] as const) {
      const references = [cost(`10 ${what}`, timeIdleUpdate(settings, set, 10), TOLERANCE), ...countdowns];
      yield { name: `Update: 10,000 ${what}`, unit: 'seconds', ours: timeIdleUpdate(settings, set, MANY), references };
    }
  },
};

const tweens: Group = {
  name: 'timers/tweens',
  *measure(settings) {
    const references = [cost('100 tweens', timeTweens(settings, 100), TOLERANCE)];
    yield { name: 'Update: 1,000 tweens', unit: 'seconds', per: 'tween', ours: timeTweens(settings, 1000), references };
  },
};

export const timers: readonly Group[] = [idle, tweens];
