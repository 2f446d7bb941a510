/** A story where Vite is not serving a plain page: in a worker, in Vitest, and behind a link. */
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { sharedChromium } from '../support/browser.ts';
import { folderWith, gameFolder, node, ROOT, writeFiles } from '../support/command.ts';

const newPage = sharedChromium();

const GAME = {
  'vite.config.js': `
    import anselme from 'anselme-vm/vite';
    export default { plugins: [anselme({ define: { WHO: '"Zoë"' } })] };`,
  'index.html': '<script type="module" src="main.js"></script>',
  'line.js': `
    import { createState } from 'anselme-vm/runtime';
    import story from './story/main.ans';
    export function firstLine() {
      const state = createState().branch();
      state.run(story);
      return state.step().lines[0].text;
    }`,
};
const STORY = { 'story/main.ans': '| Hello, {WHO}.' };

const LOOPBACK = { host: '127.0.0.1', port: 0 };
const configOf = (root: string) => ({ root, logLevel: 'silent', server: LOOPBACK, preview: LOOPBACK }) as const;

const SERVERS = {
  dev: async (root) => (await createServer(configOf(root))).listen(),
  build: (root) => build(configOf(root)).then(() => preview(configOf(root))),
};

async function open(server) {
  onTestFinished(() => server.close());
  const page = await newPage();
  await page.goto(server.resolvedUrls.local[0]);
  return () => expect.poll(() => page.title(), { timeout: 30_000 });
}

test.each(Object.keys(SERVERS))('a worker imports a story in vite %s', async (command) => {
  const root = gameFolder({
    ...GAME,
    ...STORY,
    'main.js': `
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }) => (document.title = data);`,
    'worker.js': "import { firstLine } from './line.js'; postMessage(firstLine());",
  });
  const title = await open(await SERVERS[command](root));
  await title().toBe('Hello, Zoë.');
});

test('vite dev serves a linked story under the config of the game, and swaps its edits in', async () => {
  const elsewhere = folderWith({ 'main.ans': '| {D}' });
  const root = gameFolder({
    ...GAME,
    'anselme.config.json': '{ "define": { "D": 1 } }',
    'main.js': "import { firstLine } from './line.js'; setInterval(() => (document.title = firstLine()), 50);",
  });
  symlinkSync(elsewhere, join(root, 'story'));
  const title = await open(await SERVERS.dev(root));
  await title().toBe('1');
  writeFiles(elsewhere, { 'main.ans': '| {D + 1}' });
  await title().toBe('2');
});

test('vite build keeps the link in the path of an alias', async () => {
  const root = gameFolder({
    ...GAME,
    'anselme.config.json': '{ "define": { "D": 1 } }',
    'main.js': "import { firstLine } from './line.js'; console.log(firstLine());",
    'line.js': GAME['line.js'].replace('./story', '@story'),
  });
  symlinkSync(folderWith({ 'main.ans': '| {D}' }), join(root, 'story'));
  const lib = { entry: 'main.js', formats: ['es'], fileName: 'game' };
  await build({ ...configOf(root), resolve: { alias: { '@story': join(root, 'story') } }, build: { lib } });
  expect(node(['dist/game.js'], { cwd: root }).stdout).toBe('1\n');
});

test.each(['node', 'jsdom'])('Vitest imports a story in its %s environment', (environment) => {
  const cwd = gameFolder({
    ...GAME,
    ...STORY,
    'game.test.js': `
      import { firstLine } from './line.js';
      test('the story', () => {
        expect(typeof document).toBe('${environment === 'node' ? 'undefined' : 'object'}');
        expect(firstLine()).toBe('Hello, Zoë.');
      });`,
  });
  const args = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--globals', `--environment=${environment}`];
  const { stdout, stderr } = node(args, { cwd, env: { NO_COLOR: '1' } });
  expect(stdout + stderr).toMatch(/Tests +1 passed \(1\)/);
});
