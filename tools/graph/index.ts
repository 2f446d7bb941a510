/**
 * `anselme graph`: the scenes, choices and checkpoints of a story, and how play moves between them. scenes.ts picks the
 * scenes, tracer.ts walks the code of each, flow.ts parts and joins the paths, simplify.ts removes junctions, and
 * formats.ts writes the result.
 *
 * Invariants:
 * - The graph comes from the static analysis alone. Conditions are not evaluated, so an edge is a path that may be
 *   taken.
 * - A writer's text in a label stays text in every format.
 * - Nothing in this folder uses Node, so the playground can draw in a browser.
 */
import { analyse, type Surroundings } from '../analysis/analysis.ts';
import type { StoryFile } from '../analysis/model.ts';
import type { Graph } from './model.ts';
import { withoutNeedlessJunctions } from './simplify.ts';
import { Tracer } from './tracer.ts';

export { toDot, toMermaid } from './formats.ts';
export { type Graph, type GraphEdge, type GraphNode, nodeAt } from './model.ts';

/** Takes the main file first, and then those that it loads. */
export function storyGraph(files: readonly StoryFile[], surroundings?: Surroundings): Graph {
  return withoutNeedlessJunctions(new Tracer(analyse(files, surroundings)).graph);
}
