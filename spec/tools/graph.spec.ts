import { describe, expect, test } from 'vitest';
import { type Graph, nodeAt, storyGraph, toDot, toMermaid } from '../../tools/graph/index.ts';
import { anselme, folderWith } from '../support/command.ts';
import { filesOf } from './check/helpers.ts';

const ARROWS = { next: '>', jump: 'goes to', call: 'calls', resume: 'resumes', load: 'loads' };

function edgesOf(story) {
  const { nodes, edges } = storyGraph(filesOf(story));
  const labels = new Map(nodes.map(({ id, label }) => [id, label.replace('.ans', '') || '•']));
  return edges.map(({ from, to, kind }) => `${labels.get(from)} ${ARROWS[kind]} ${labels.get(to)}`).sort();
}

// prettier-ignore
test.each([
  ['a menu', '*| A\n\t*| C\n*| B', 'main > A, main > B, A > C'],
  ['menus in a row', '*| A\n*| B\n| Then\n*| C\n*| D', 'main > A, main > B, A > •, B > •, • > C, • > D'],
  ['a choice under a condition', 'if(rand(2) == 1)\n\t*| A\n*| B\n---\n*| C', 'main > A, main > B, A > C, B > C'],
  ['branches', 'if(rand(2) == 1)\n\t*| A\n\t---\nelse!\n\t*| B\n\t---\n*| C', 'main > A, main > B, A > C, B > C'],
  ['a return', ':$f\n\tif(rand(2) == 1)\n\t\t*| A\n\t\t---\n\t\treturn!\n\t*| B\nf!', 'main calls f, f > A, f > B'],
  ['a loop', 'while($true)\n\t*| A\n\t*| B\n\t---', 'main > •, • > A, • > B, A > •, B > •'],
  ['a repeating menu', 'menu!\n\tonce choice(| A)', 'main > A, A > A'],
  ['a choice that leaves it', 'menu!\n\t*| A\n\t*| B\n\t\tleave menu!\n*| C', 'main > •, • > A, • > B, A > •, B > C'],
  ['one that may', 'menu!\n\t*| A\n\t\trand(2) == 1 & leave menu!\n*| C', 'main > A, A > A, A > C'],
  ['a function that may', ':$go() leave menu!\nmenu!\n\t*| A\n\t\tgo!\n*| C', 'main > •, • > A, A > •, • > C'],
  ['scenes, but not helpers', ':$two() 2\n:$b\n\t| {two!}\n:$a() b!\n*| Go\n\ta!', 'main > Go, Go calls a, a calls b'],
  ['scenes as values', ':$a\n\t| A\n:$b\n\t| B\n:all = [a]\nrandom(all)\nif(true, b)', 'main calls a, main calls b'],
  ['storylets', ':rain = storylet("weather.rain")\n\t*| A\nplay storylet[rain]', 'main calls rain, rain > A'],
  ['checkpoints', ':s = "s"!script\n\t#a!checkpoint\n\t*| A\ns!from(#a)', 'main resumes #a, s > #a, #a > A'],
  ['jumps', ':$a\n\t*| A\n\t\tgo to(b)\n\t*| B\n\t\tend story!\n\t---\n\t*| C\n:$b() go to(a)\ngo to(a)', 'main goes to a, a > A, a > B, A goes to b, b goes to a'],
  ['a jump after a menu', ':$a\n\t| A\n*| A\n*| B\n\tend story!\ngo to(a)', 'main > A, main > B, A goes to a'],
  ['labels', '#unused\n#top\n*| A\n\tgo to(#top)\n*| B\n\tgo to(#out)\n---\n#out', 'main > #top, #top > A, #top > B, A goes to #top, B goes to #out'],
  ['a label of another scene', ':$a\n\t| A\n\t#x\n\t*| B\ngo to(a, from=#x)', 'main goes to #x, a > #x, #x > B'],
  ['a fallback choice', 'once choice(| A)\nfallback choice!\n\t| B\ncue("x")\n*| C', 'main > A, main > (fallback), A > C, (fallback) > C'],
  ['a count, which is no call', ':$a\n\t| A\n| {visits(a)}\n*| B', 'main > B'],
  ['French', 'si(vrai)\n\técrire choix(| Oui {1 + 1})', 'main > Oui {1 + 1}'],
  ['loaded files', { 'main.ans': 'load("b.ans").f!', 'b.ans': ':@$f\n\t| A' }, 'main loads b, main calls f'],
])('%s', (_, story, expected) => expect(edgesOf(story)).toEqual(expected.split(', ').sort()));

test('a line is in its innermost node', () => {
  const graph = storyGraph(filesOf(':$f\n\t| A\n\t*| Go\n\t\t| B\n\t| C\nf!'));
  const labels = [2, 4, 5, 6].map((line) => nodeAt(graph, 'main.ans', line)?.label);
  expect(labels).toEqual(['f', 'Go', 'f', 'main.ans']);
});

test('two long menus take an edge for each choice, not for each pair', () => {
  const menu = '*| A\n'.repeat(300);
  expect(storyGraph(filesOf(`${menu}---\n${menu}`)).edges).toHaveLength(900);
});

describe('labels stay text', () => {
  const graphOf = (label: string): Graph => ({
    nodes: [{ id: 'n1', kind: 'scene', label, file: 'a.ans', line: 1, endLine: 1 }],
    edges: [],
  });

  test.each([
    ['Wait, what (really)?', 'Wait, what (really)?'],
    ['"]; <b> & `#1;`', '#34;#93;#59; #60;b#62; #38; #96;#35;1#59;#96;'],
    ['1. **$$x$$** fa:fa-x', '1#46; #42;#42;#36;#36;x#36;#36;#42;#42; fa#58;fa-x'],
    ['%%\ndirection LR', '#37;#37; #100;irection LR'],
  ])('%j in Mermaid', (label, written) => expect(toMermaid(graphOf(label))).toContain(`n1["${written}"]`));

  test('in DOT', () => expect(toDot(graphOf('"\\N &lt;\x1b\\'))).toContain('label="\\"\\\\N &amp;lt; \\\\"'));
});

test('the command refuses a faulty story, and an output that is a script', () => {
  const cwd = folderWith({ 'a.ans': '*| A', 'bad.ans': '(' });
  expect(anselme(['graph', 'bad.ans'], { cwd })).toMatchObject({ status: 1, stdout: '' });
  expect(anselme(['graph', 'a.ans', '-o', 'a.ans'], { cwd }).status).toBe(2);
});
