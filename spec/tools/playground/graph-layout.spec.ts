import { expect, test } from 'vitest';
import { analyse } from '../../../tools/playground/engine/analyse.ts';
import { draw, neighbourhood } from '../../../tools/playground/page/graph-layout.ts';

const graphOf = (text: string) =>
  analyse({ id: '', title: '', scripts: [{ name: 'main.ans', text }], settings: {} }).analysis.built!.graph;

test('choices read from the left, with their labels wrapped and cut short', () => {
  const graph = graphOf('*| Go on foot now\n*| Take the very last ferry of the night\n*| Stay');
  const boxes = draw(graph, (row) => row.length * 10).boxes.filter(({ node }) => node.kind === 'choice');
  expect(boxes.toSorted((a, b) => a.x - b.x).map(({ rows }) => rows)).toEqual([
    ['Go on foot', 'now'],
    ['Take the', 'very last f…'],
    ['Stay'],
  ]);
});

test('a large story shows the scenes around the present one', () => {
  const numbers = Array.from({ length: 100 }, (_, n) => n);
  const graph = graphOf(
    [...numbers.map((n) => `:$scene ${n}\n\t*| Go ${n}\n\t---`), ...numbers.map((n) => `scene ${n}!`)].join('\n'),
  );
  const { nodes, edges } = neighbourhood(graph, graph.nodes.find(({ label }) => label === 'Go 70')!.id);
  const labels = nodes.map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(['main.ans', 'scene 69', 'scene 70', 'Go 70', 'Go 71']));
  expect(labels).not.toContain('scene 1');
  expect(new Set(edges.flatMap(({ from, to }) => [from, to]))).toEqual(new Set(nodes.map(({ id }) => id)));
});
