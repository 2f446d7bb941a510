import { calculateAnselme1, anselme1 as narrator } from '../engines/anselme1.ts';
import { ink } from '../engines/ink.ts';
import { calculateFengari } from '../engines/lua.ts';
import { speed, type Group } from '../group.ts';
import { generateStory, SCENES } from '../story/story.ts';
import { timePlay } from '../story/timings.ts';
import { WORKLOADS, type Workload } from '../workloads/index.ts';
import { timeOperation } from './compute.ts';

const FENGARI_TARGET = 1;
const INK_TARGET = 10;

function workloadGroup(workload: Workload): Group {
  return {
    name: `anselme1/${workload.file}`,
    *measure(settings) {
      const ours = timeOperation(settings, calculateAnselme1, workload);
      const references = settings.peers
        ? [speed('fengari', timeOperation(settings, calculateFengari, workload), FENGARI_TARGET)]
        : [];
      yield { name: `Anselme 1: ${workload.name}`, unit: 'seconds', per: workload.per, ours, references };
    },
  };
}

const play: Group = {
  name: 'anselme1/play',
  *measure(settings) {
    const story = generateStory(SCENES);
    const ours = timePlay(settings, narrator, story);
    const references = settings.peers ? [speed('inkjs', timePlay(settings, ink, story), INK_TARGET)] : [];
    yield { name: 'Anselme 1: Play the story', unit: 'seconds', ours, references };
  },
};

const workloads = WORKLOADS.filter(({ file }) => file === 'loop' || file === 'fibonacci');

export const anselme1: Group[] = [...workloads.map(workloadGroup), play];
