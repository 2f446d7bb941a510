/**
 * Removes the junctions that save no edges. Those that stay spare two menus in a row an edge for each pair of choices.
 */
import type { Graph, GraphEdge } from './model.ts';

/** The edges on one side of a node, by their other end and kind. */
type Side = Map<string, GraphEdge>;

export function withoutNeedlessJunctions({ nodes, edges }: Graph): Graph {
  const sides = new Map(nodes.map(({ id }) => [id, { into: new Map() as Side, outOf: new Map() as Side }]));
  const junctions = new Set(nodes.filter(({ kind }) => kind === 'junction').map(({ id }) => id));
  const add = (edge: GraphEdge): void => {
    if (edge.from === edge.to && junctions.has(edge.from)) return;
    sides.get(edge.from)!.outOf.set(`${edge.to} ${edge.kind}`, edge);
    sides.get(edge.to)!.into.set(`${edge.from} ${edge.kind}`, edge);
  };
  edges.forEach(add);

  // Start from the last junction, so that each edge out of a choice moves once, straight to what follows the menu.
  const waiting = [...junctions];
  for (let id = waiting.pop(); id; id = waiting.pop()) {
    if (!junctions.has(id)) continue;
    const { into, outOf } = sides.get(id)!;
    const [onlyWayOut] = outOf.size === 1 ? outOf.values() : [];
    // A call or jump is drawn once, however many paths lead to it.
    if (into.size > 1 && outOf.size > 0 && onlyWayOut?.kind !== 'next') continue;
    junctions.delete(id);
    sides.delete(id);
    for (const { from, kind } of into.values()) sides.get(from)!.outOf.delete(`${id} ${kind}`);
    for (const { to, kind } of outOf.values()) sides.get(to)!.into.delete(`${id} ${kind}`);
    for (const { from } of into.values()) for (const edge of outOf.values()) add({ ...edge, from });
    for (const { from } of into.values()) if (junctions.has(from)) waiting.push(from);
    for (const { to } of outOf.values()) if (junctions.has(to)) waiting.push(to);
  }

  const kept = nodes.filter(({ id }) => sides.has(id));
  const ids = new Map(kept.map(({ id }, i) => [id, `n${i + 1}`]));
  return {
    nodes: kept.map((node) => ({ ...node, id: ids.get(node.id)!, scene: node.scene && ids.get(node.scene) })),
    edges: kept.flatMap(({ id }) =>
      [...sides.get(id)!.outOf.values()].map(({ to, kind }) => ({ from: ids.get(id)!, to: ids.get(to)!, kind })),
    ),
  };
}
