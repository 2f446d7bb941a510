/** Lints one-line files with the project's own config, to show that each kind of forbidden import is refused. */
import { posix } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { LAYERS } from '../eslint.config.js';
import { ROOT } from './support/command.ts';

const eslint = new ESLint({ cwd: ROOT });

async function brokenRules(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

function importing(file, target) {
  const specifier = target.endsWith('.ts') ? `./${posix.relative(posix.dirname(file), target)}` : target;
  return brokenRules(file, `import '${specifier}';`);
}

test('each layer lists only earlier ones, so no cycle can be allowed', () => {
  const layers = Object.keys(LAYERS);
  const upward = layers.flatMap((layer, i) => LAYERS[layer].filter((other) => layers.indexOf(other) >= i));
  expect(upward).toEqual([]);
});

test.each([
  ['vm/base/a.ts', 'vm/code/b.ts'],
  ['vm/code/a.ts', 'vm/values/b.ts'],
  ['vm/values/a.ts', 'vm/exec/b.ts'],
  ['vm/exec/a.ts', 'vm/debug/b.ts'],
  ['stdlib/writer/a.ts', 'runtime/core/b.ts'],
  ['runtime/core/a.ts', 'runtime/storage/b.ts'],
  ['runtime/core/a.ts', 'runtime/features/b.ts'],
  ['runtime/storage/a.ts', 'runtime/snapshot/b.ts'],
  ['runtime/features/a.ts', 'runtime/snapshot/b.ts'],
  ['runtime/snapshot/a.ts', 'runtime/all-features.ts'],
  ['runtime/snapshot/a.ts', 'runtime/core.ts'],
  ['runtime/core.ts', 'runtime/index.ts'],
  ['tools/shared/a.ts', 'tools/project/b.ts'],
  ['tools/project/story.ts', 'tools/cli/options.ts'],
  ['tools/analysis/a.ts', 'tools/check/b.ts'],
  ['tools/check/rules/a.ts', 'tools/build.ts'],
  ['tools/build.ts', 'tools/bundlers/b.ts'],
  ['tools/serve/a.ts', 'tools/cli/b.ts'],
])('%s may not import %s, though the reverse is allowed', async (lower, upper) => {
  expect(await importing(lower, upper)).toEqual(['anselme/layers']);
  expect(await importing(upper, lower)).toEqual([]);
});

test.each([
  ['compiler/emit/a.ts', 'vm/values/b.ts'],
  ['compiler/a.ts', 'stdlib/b.ts'],
  ['vm/debug/a.ts', 'stdlib/b.ts'],
  ['stdlib/a.ts', 'vm/debug/b.ts'],
  ['runtime/core/a.ts', 'compiler/b.ts'],
  ['runtime/core/a.ts', 'msgpackr'],
  ['runtime/core/a.ts', 'timers/b.ts'],
  ['runtime/index.ts', 'runtime/inspect.ts'],
  ['timers/a.ts', 'timers/inspect.ts'],
  ['timers/a.ts', 'runtime/index.ts'],
  ['vm/base/a.ts', 'node:fs'],
  ['compiler/a.ts', 'fs'],
  ['index.ts', 'tools/build.ts'],
  ['tools/cli/a.ts', 'spec/b.ts'],
  ['tools/cli/a.ts', 'anselme-vm/runtime'],
  ['tools/serve/a.ts', 'tools/playground/b.ts'],
  ['tools/explore/digest/a.ts', 'runtime/core/state.ts'],
])('%s may not import %s', async (file, target) => {
  expect(await importing(file, target)).toEqual(['anselme/layers']);
});

test('check, graph, localisation, explore and profile do not import one another', async () => {
  const files = ['check', 'graph', 'localisation', 'explore', 'profile'].map((tool) => `tools/${tool}/a.ts`);
  for (const file of files) {
    for (const other of files) expect(await importing(file, other)).toEqual(file === other ? [] : ['anselme/layers']);
  }
});

test.each([
  ...['vm/values/b.ts', 'vm/exec/b.ts', 'vm/debug/b.ts', 'stdlib/b.ts', 'timers/clock.ts'],
  ...['runtime/core/state.ts', 'runtime/snapshot/b.ts', 'runtime/all-features.ts', 'runtime/inspect/heap.ts'],
])('no tool may import %s', async (target) => {
  for (const layer of Object.keys(LAYERS).filter((layer) => layer.startsWith('tools/'))) {
    expect(await importing(layer.replace(/\/$/, '/a.ts'), target)).toEqual(['anselme/layers']);
  }
});

test("the explorer's digest and counters may read the heap", async () => {
  expect(await importing('tools/explore/digest/a.ts', 'runtime/inspect/heap.ts')).toEqual([]);
  expect(await importing('tools/explore/counters/a.ts', 'vm/values/store.ts')).toEqual([]);
});

test('one file of vm/values may import the machine, and only as a type', async () => {
  const asType = "import type { Machine } from '../exec/machine.ts'; export type M = Machine;";
  expect(await brokenRules('vm/values/functions.ts', asType)).toEqual([]);
  expect(await brokenRules('vm/values/store.ts', asType)).toEqual(['anselme/layers']);
  expect(await importing('vm/values/functions.ts', 'vm/exec/machine.ts')).toEqual(['anselme/layers']);
});

test.each([
  "export * from '../../vm/exec/machine.ts';",
  "export type { Machine } from '../../vm/exec/machine.ts';",
  "export type M = import('../../vm/exec/machine.ts').Machine;",
  "await import('../../vm/exec/machine.ts');",
  "await import('../../vm/' + 'exec/machine.ts');",
  "import '../../vm/code/../exec/machine.ts';",
])('another spelling is refused too: %s', async (code) => {
  expect(await brokenRules('tools/cli/a.ts', code)).toEqual(['anselme/layers']);
});

test.each([
  ['a folder that is in no layer', 'tools/new/a.ts', 'export {};', 'anselme/layers'],
  ['a private member', 'tools/cli/a.ts', "state['announce']();", 'dot-notation'],
  ['Node in a tool that browsers run', 'tools/check/a.ts', "import 'node:fs';", 'no-restricted-imports'],
  ["Node's globals in the runtime", 'runtime/core/a.ts', 'process.exit();', 'no-restricted-globals'],
])('%s is refused', async (_, file, code, rule) => {
  expect(await brokenRules(file, code)).toEqual([rule]);
});
