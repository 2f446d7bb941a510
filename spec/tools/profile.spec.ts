import { expect, test } from 'vitest';
import { compile, createState } from '../../index.ts';
import { formatProfile, startProfiling } from '../../tools/profile/index.ts';
import { asProgram, trace } from '../../runtime/inspect.ts';

const SOURCE = `:$double(n)
	n * 2
:$sum(count)
	:total = 0
	for(:i, range(count))
		total += double(i)
	total
:tale = "tale"!script
	| The sum is {sum(1000)}.
tale!
`;

function play(program) {
  const state = createState();
  state.run(program);
  const events = [];
  while (state.active) events.push(state.step());
  return events.map((event) => (event.type === 'text' ? event.lines[0].text : event.type));
}

function profileOf(source: string) {
  const program = compile(source, { file: 'story.ans' });
  const profiler = startProfiling(program);
  play(program);
  return profiler.stop();
}

test('counts the calls and own instructions of each function and script', () => {
  const { functions, instructions } = profileOf(SOURCE);
  const calls = Object.fromEntries(functions.map(({ name, line, calls }) => [name, [line, calls]]));
  expect(calls).toEqual({ '(top level)': [1, 1], double: [1, 1000], sum: [3, 1], tale: [8, 1] });
  expect(functions.find(({ name }) => name === 'double').instructions).toBe(4000);
  expect(functions[0].name).toBe('sum');
  expect(instructions).toBe(functions.reduce((sum, spot) => sum + spot.instructions, 0));
});

test('charges the operands of a line to that line', () => {
  const { lines } = profileOf(SOURCE);
  expect(lines[0]).toMatchObject({ file: 'story.ans', line: 6, instructions: 6000 });
  expect(lines.find(({ line }) => line === 2).instructions).toBe(3000);
});

test("ranks a line by the library's work, and not by its instructions alone", () => {
  const { lines } = profileOf(':all = *[]\nfor(:i, range(500))\n\tall!insert(i)\nfor(:i, range(100))\n\tall!find(0)\n');
  expect(lines[0].line).toBe(5);
  expect(lines[0].instructions).toBeLessThan(lines.find(({ line }) => line === 3).instructions);
});

test('changes no result, and leaves the code as it was', () => {
  const program = asProgram(compile(SOURCE));
  program.prepareAll();
  const code = [...program.code];
  const profiler = startProfiling(program);
  expect(play(program)).toEqual(['The sum is 1001000.', 'return']);
  profiler.stop();
  expect([...program.code]).toEqual(code);
});

test('counts the same beside another profiler and a trace that ends halfway', () => {
  const program = asProgram(compile(SOURCE, { file: 'story.ans' }));
  let hits = 0;
  const stopHalfway = trace(program, () => ++hits === 5000 && stopHalfway());
  const first = startProfiling(program);
  trace(program, () => {}, true);
  const second = startProfiling(program);
  play(program);
  const alone = profileOf(SOURCE);
  expect([hits, first.stop()]).toEqual([5000, alone]);
  play(program);
  expect(second.stop().instructions).toBe(2 * alone.instructions);
});

test('the report shows paths and source where they are at hand', () => {
  const profile = profileOf(SOURCE);
  const report = formatProfile(profile, () => ({ path: 'act/story.ans', lines: SOURCE.split('\n') }));
  expect(report).toMatch(/^ +\d+% +4,000 +1,000 +act\/story\.ans:1 +double$/m);
  expect(report).toMatch(/^ +\d+% +6,000 +act\/story\.ans:6 +total \+= double\(i\)$/m);
  expect(formatProfile(profile)).toMatch(/^ +\d+% +6,000 +story\.ans:6$/m);
});
