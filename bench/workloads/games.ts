// Workloads like a game's code, in Anselme and in Lua. An answer is the script's value plus the length of all its text.

export interface GameSet {
  readonly folder: string;
  readonly name: string;
  /** The share of native Lua's speed that their geometric mean must reach. */
  readonly target: number;
  readonly answers: Readonly<Record<string, number>>;
}

export const GAME_SETS: readonly GameSet[] = [
  {
    folder: 'common',
    name: 'Common game code',
    target: 0.25,
    answers: {
      caravan: 1002,
      crafting: 197967,
      doors: 432,
      engine: 156540625,
      patrols: 2917,
      prices: 322491,
      purses: 1912500,
      rope: 82070,
      rumours: 7260,
      shrine: 15001,
    },
  },
  {
    folder: 'profiled',
    name: 'Other game code, profiled',
    target: 0.33,
    answers: { callbacks: 18652, labels: 309000, paths: 289075, shop: 90614, tally: 37710, vectors: 1439768 },
  },
  // Do not profile these or tune for them: they show whether a gain on the others is general.
  {
    folder: 'unprofiled',
    name: 'Other game code, never profiled',
    target: 0.33,
    answers: { agenda: 13272693, combat: 300000, particles: 57966, queens: 92, quests: 3597, trees: 791 },
  },
];
