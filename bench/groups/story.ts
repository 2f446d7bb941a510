import { anselme } from '../engines/anselme.ts';
import { ink } from '../engines/ink.ts';
import { yarn } from '../engines/yarn.ts';
import { cost, speed, type Group, type Reference } from '../group.ts';
import { generateStory, plainText, SCENES } from '../story/story.ts';
import { ship, timeCompile, timeFirstLine, timePlay, type Timing } from '../story/timings.ts';

function timedGroup(group: string, name: string, timing: Timing, inkTarget: number): Group {
  return {
    name: `story/${group}`,
    *measure(settings) {
      const story = generateStory(SCENES);
      const ours = timing(settings, anselme, story);
      const references: Reference[] = [];
      if (settings.peers) {
        references.push(speed('inkjs', timing(settings, ink, story), inkTarget));
        if (timing !== timeCompile) references.push(speed('yarn-bound', timing(settings, yarn, story)));
      }
      yield { name, unit: 'seconds', ours, references };
    },
  };
}

const size: Group = {
  name: 'story/size',
  *measure({ peers }) {
    const story = generateStory(SCENES);
    const references = [
      ...(peers ? [cost("ink's JSON", Buffer.byteLength(ship(ink, story)), 2 / 3)] : []),
      cost('its plain text', Buffer.byteLength(plainText(story).join(''))),
    ];
    yield { name: 'Compiled story', unit: 'bytes', ours: ship(anselme, story).length, references };
  },
};

export const story: Group[] = [
  timedGroup('play', 'Play the story', timePlay, 15),
  timedGroup('load', 'Bytes to first line', timeFirstLine, 8),
  timedGroup('compile', 'Compile the story', timeCompile, 2),
  size,
];
