import { compile } from '../../index.ts';
import { explore as exploreStory } from '../../tools/explore/index.ts';
import { limit, type Group } from '../group.ts';
import { time } from '../measure.ts';
import { writeAnselme } from '../story/sources.ts';
import { generateStory, STARTING_GOLD, type Story } from '../story/story.ts';

const MENUS_A_SECOND = 20_000;

/** A hub whose topics can each be raised once, in any order, and that counts its visits. */
function hub(topics: number): string {
  const names = Array.from({ length: topics }, (_, i) => `topic ${i}`);
  return [
    ':visits = 0',
    ...names.map((name) => `:${name} = "${name}"!script\n\tspeaker: "Ada" #\n\t\t| About ${name}, at visit {visits}.`),
    'menu!',
    '\tvisits += 1',
    '\t| What now?',
    ...names.map((name) => `\tif(${name}.run == 0)\n\t\t*| Ask about ${name}\n\t\t\t${name}!`),
    '\t*| Wait',
    '\t*| Leave\n\t\tleave menu!',
  ].join('\n');
}

/** Each menu adds 1 to 3 coins, and all amounts above the highest price are alike. */
function statesOf(story: Story): number {
  const plenty = Math.max(...story.map(({ price }) => price)) + 1;
  const amounts = (scene: number, gain: number): number => Math.min(STARTING_GOLD + gain * scene, plenty);
  return story.reduce((sum, _, scene) => sum + amounts(scene, 3) - amounts(scene, 1) + 1, 0);
}

const [TOPICS, SCENES] = [11, 100];

function workloads(): { name: string; source: string; states: number }[] {
  const story = generateStory(SCENES);
  return [
    { name: `Explore a hub of ${TOPICS} topics`, source: hub(TOPICS), states: 2 ** TOPICS },
    { name: `Explore a story of ${SCENES} scenes`, source: writeAnselme(story), states: statesOf(story) },
  ];
}

export const explore: readonly Group[] = [
  {
    name: 'explore',
    *measure(settings) {
      for (const { name, source, states } of workloads()) {
        const program = compile(source, { file: 'story.ans' });
        let menus = 0;
        const search = (): object => {
          const found = exploreStory({ program });
          menus = found.picks;
          return { states: found.states, gaps: found.gaps };
        };
        const ours = time(settings, search, { states, gaps: [] }) / menus;
        yield { name, unit: 'seconds', per: 'menu', ours, references: [limit(1 / MENUS_A_SECOND)] };
      }
    },
  },
];
