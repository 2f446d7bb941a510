// A game loop. Run `node examples/game.js [SAVE]`: with a save file, it takes up again from the last checkpoint.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { compile, createState } from 'anselme-vm';

const save = process.argv[2];
const game = createState();
if (save && existsSync(save)) game.load(readFileSync(save));

const dialog = game.branch();
dialog.run(compile(readFileSync(new URL('lost-property.ans', import.meta.url)), { file: 'lost-property.ans' }));

const say = ({ text, parts }) => console.log(parts[0]?.tags.speaker ? `${parts[0].tags.speaker}: ${text}` : text);
function advance() {
  while (dialog.active) {
    const event = dialog.step();
    if (event.type === 'error') throw event.error;
    if (event.type === 'text') event.lines.forEach(say);
    if (event.type === 'choice') return event.choices.forEach(({ text }, i) => console.log(`  ${i + 1}. ${text}`));
  }
}

advance();
for await (const answer of createInterface({ input: process.stdin })) {
  if (!dialog.current.choices[answer - 1]) continue;
  dialog.current.choose(answer - 1);
  advance();
  if (!dialog.active) break;
}
process.stdin.destroy();
if (save) writeFileSync(save, game.save());
