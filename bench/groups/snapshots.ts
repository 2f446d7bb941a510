import { anselme } from '../engines/anselme.ts';
import { ink } from '../engines/ink.ts';
import { cost, type Group, type Row } from '../group.ts';
import { generateStory, LINES_PER_SCENE, SCENES } from '../story/story.ts';
import { measureSave, type SaveFigures } from '../story/timings.ts';

const FIGURES: [keyof SaveFigures, string, Row['unit']][] = [
  ['size', 'Snapshot size', 'bytes'],
  ['save', 'Take a snapshot', 'seconds'],
  ['restore', 'Restore a snapshot', 'seconds'],
  ['first', 'Load and take a first snapshot', 'seconds'],
];

export const snapshots: Group = {
  name: 'snapshots',
  *measure(settings) {
    for (const scenes of [SCENES / 10, SCENES]) {
      const story = generateStory(scenes);
      const ours = measureSave(settings, anselme, story);
      const theirs = settings.peers ? measureSave(settings, ink, story) : undefined;
      const lines = (scenes * LINES_PER_SCENE).toLocaleString('en');
      for (const [figure, name, unit] of FIGURES) {
        const references = theirs
          ? [cost('inkjs', theirs[figure], figure === 'save' && scenes === SCENES ? 5 : undefined)]
          : [];
        yield { name: `${name}, ${lines} lines`, unit, ours: ours[figure], references };
      }
    }
  },
};
