/** The shape of a story: its scenes, choices and checkpoints. Nothing in this folder touches Node. */
import { analyse, type Surroundings } from '../analysis/analysis.ts';
import type { StoryFile } from '../analysis/model.ts';
import { FlowTracer } from './flow.ts';
import type { Graph } from './model.ts';
import { withoutNeedlessJunctions } from './simplify.ts';

export { toDot, toMermaid } from './formats.ts';
export { type Graph, type GraphEdge, type GraphNode, nodeAt } from './model.ts';

/** Takes the main file first, and then those that it loads. */
export function storyGraph(files: readonly StoryFile[], surroundings?: Surroundings): Graph {
  return withoutNeedlessJunctions(new FlowTracer(analyse(files, surroundings)));
}
