// Playing the story, on an engine or straight from its data, which gives the answer that engines must match.
import type { Dialog, Listener } from '../engines/engine.ts';
import { HERO, STARTING_GOLD, type Passage, type Story } from './story.ts';

export type Playthrough = (listener: Listener) => void;

/** The player takes the first choice of the first menu, the second of the next, and so on. */
export function pick(menuIndex: number, choiceCount: number): number {
  return menuIndex % choiceCount;
}

/** Answers the menus numbered from `first` until before `last`, and plays on to the next one or the end. */
export function play(dialog: Dialog, listener: Listener, first = 0, last = Infinity): void {
  for (let menu = first; ; menu++) {
    const choiceCount = dialog.advance(listener);
    if (choiceCount === 0 || menu === last) return;
    dialog.choose(pick(menu, choiceCount));
  }
}

export function expectedPlaythrough(story: Story): Playthrough {
  return (listener) => {
    let gold = STARTING_GOLD;
    const tell = ({ tags, lines }: Passage): void => {
      for (const line of lines) listener(line.replace('{hero}', HERO).replace('{gold}', String(gold)), tags);
    };
    story.forEach(({ opening, price, rich, poor, menu }, index) => {
      [...opening, gold > price ? rich : poor].forEach(tell);
      for (const { text } of menu) listener(text, {});
      const { gain, reply } = menu[pick(index, menu.length)];
      gold += gain;
      tell(reply);
    });
  };
}

export function transcript(playthrough: Playthrough): string[] {
  const lines: string[] = [];
  playthrough((text, tags) => lines.push(`${text} ${JSON.stringify(Object.entries(tags).sort())}`));
  return lines;
}

/** Cheap enough for a timed run. Reading a character makes V8 join a string that an engine has only concatenated. */
export function checksum(playthrough: Playthrough): number {
  let sum = 0;
  playthrough((text, tags) => {
    sum += text.length + text.charCodeAt(text.length >> 1);
    for (const name in tags) sum += (tags[name] as string).length;
  });
  return sum;
}
