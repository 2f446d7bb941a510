// A game loop. Run `node examples/game.js`, and answer with numbers.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { compile, createState } from 'anselme-vm';

const answers = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const dialog = createState().branch();
dialog.run(compile(readFileSync(new URL('lost-property.ans', import.meta.url)), { file: 'lost-property.ans' }));

while (dialog.active) {
  const event = dialog.step();
  if (event.type === 'error') throw event.error;
  event.lines?.forEach(({ text, parts: [{ tags }] }) => console.log(tags.speaker ? `${tags.speaker}: ${text}` : text));
  if (event.type !== 'choice') continue;
  event.choices.forEach(({ text }, i) => console.log(`  ${i + 1}. ${text}`));
  let answer;
  do answer = await answers.next();
  while (!answer.done && !event.choices[answer.value - 1]);
  if (answer.done) break;
  event.choose(answer.value - 1);
}
process.stdin.destroy();
