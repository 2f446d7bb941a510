// A game with a clock. Run `node examples/toll-bridge/game.js [SPEED]`, and answer with numbers.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { compile, createState } from 'anselme-vm';
import { createClock } from 'anselme-vm/timers';

const FRAME = 1 / 20;
const speed = Number(process.argv[2] ?? 1);
const typed = [];
let hasLeft = false;
const input = createInterface({ input: process.stdin });
input.on('line', (line) => typed.push(line)).on('close', () => (hasLeft = true));

const game = createState();
const clock = createClock(game);

const dialog = game.branch();
dialog.watch('gold', (gold) => console.log(`  [purse: ${gold}]`));
dialog.watch('troll bar', (now, before) => {
  if (Math.ceil(now) !== Math.ceil(before)) console.log(`  [troll: ${'#'.repeat(Math.ceil(now)).padEnd(36, '.')}]`);
});

function show(event) {
  if (event.type === 'error') throw event.error;
  if (event.type === 'timeout') console.log('  Too slow!');
  event.lines?.forEach(({ text, parts: [{ tags }] }) => console.log(tags.speaker ? `${tags.speaker}: ${text}` : text));
  event.choices?.forEach(({ text }, i) => console.log(`  ${i + 1}. ${text}`));
}

async function frame() {
  await sleep((1000 * FRAME) / speed);
  const events = clock.update(FRAME);
  events.forEach(show);
  return events;
}

async function animate(name) {
  console.log(`  ~ ${name} ~`);
  for (let i = 0; i < 6; i++) await frame();
}

/** Lets frames pass until the player or the time limit has picked. Gives false if the player has left. */
async function answer(menu) {
  while (typed.length > 0 || !hasLeft) {
    const index = typed.shift() - 1;
    if (menu.choices[index]) menu.choose(index);
    if (menu.choices[index] || (await frame()).some(({ type }) => type === 'timeout')) return true;
  }
  return false;
}

dialog.run(compile(readFileSync(new URL('story.ans', import.meta.url)), { file: 'story.ans' }));
for await (const event of dialog.events()) {
  show(event);
  if (event.type === 'custom' && event.name === 'animate') await animate(...event.data);
  if (clock.holds(dialog)) await frame();
  if (event.type === 'choice' && !(await answer(event))) break;
}
process.stdin.destroy();
