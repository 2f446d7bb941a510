/** examples/web in headless Chromium: as built for players, and under `vite dev` while its scripts are edited. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { sharedChromium } from './support/browser.ts';
import { anselme, gameFolder, ROOT, writeFiles } from './support/command.ts';

const newPage = sharedChromium();

function copyOfGame() {
  const root = gameFolder();
  cpSync(join(ROOT, 'examples/web'), root, {
    recursive: true,
    filter: (path) => !/web.(dist|node_modules)$/.test(path),
  });
  return {
    root,
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
    preview: { host: '127.0.0.1', port: 0 },
  } as const;
}

async function open(server) {
  onTestFinished(() => server.close());
  const page = await newPage({ locale: 'en' });
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  const poll = (read) => expect.poll(read, { timeout: 20_000 });
  const shows = (text) => poll(() => page.locator('#box').textContent()).toContain(text);
  await shows('The last ferry');
  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }
  return { page, complaints, poll, shows, press };
}

test('its scripts and their translation are sound', () => {
  const { root: cwd } = copyOfGame();
  expect(anselme(['build', '--translation', 'story/fr.po'], { cwd }).stderr).toMatch(/^Built/);
});

test('the built game plays, saves and switches language where eval is forbidden', async () => {
  const config = copyOfGame();
  await build(config);
  const assets = join(config.root, 'dist/assets');
  const code = readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'));
  expect(code.join().match(/ParserRules|vite:afterUpdate/g)).toBeNull();

  // The page's own script tries eval, since the browser's tools are exempt from the policy.
  writeFiles(assets, { 'probe.js': 'try { eval("1") } catch (error) { window.refusal = error.name }' });
  const { page, complaints, shows, press } = await open(await preview(config));

  await page.click('#line');
  await shows('The fare is three coins');
  expect(await page.textContent('#speaker')).toBe('Heron');
  expect(await page.textContent('[data-style=item]')).toBe('three coins');
  await press('Space');
  await page.getByRole('button', { name: 'Count out' }).click();
  await shows('You lay 2 coins');
  await press('Enter', 'Space', 'Space', 'Space', 's');
  await shows('Ask the moth');

  await page.click('#language');
  await shows('Demander le chemin');
  await press('ArrowDown', 'ArrowDown', 'Enter');
  await shows('Vers la lumière');

  await page.reload();
  await page.click('#language');
  await page.click('#load');
  await shows('Le lui dire');
  await page.click('#language');
  await press('1');
  await shows('I know.');
  await press('Space');
  await shows('two thirds dry');
  await press('Space', 'Space');
  await shows('The end.');

  await page.evaluate(() => localStorage.setItem('the-last-ferry', '{ "snapshot": [1, 2] }'));
  await press('l');
  expect(await page.textContent('#notice')).toBe('This save cannot be loaded.');
  expect(complaints).toEqual([]);
  await page.addScriptTag({ url: 'assets/probe.js' });
  expect(await page.evaluate(() => window.refusal)).toBe('EvalError');
});

test('under vite dev, an edit is swapped in and the conversation keeps its place', async () => {
  const config = copyOfGame();
  const { page, complaints, poll, shows, press } = await open(await (await createServer(config)).listen());
  function edit(name, from, to) {
    const text = readFileSync(join(config.root, name), 'utf8');
    expect(text).toMatch(from);
    writeFiles(config.root, { [name]: text.replace(from, to) });
  }
  const overlay = page.locator('vite-error-overlay .window');
  await page.evaluate(() => (window.isSamePage = true));

  await press('Space', 'Space');
  edit('story/main.ans', 'Offer your lantern', 'Offer your <b>lamp</b>');
  await shows('Offer your <b>lamp</b>');
  await press('2', 'Space', 'Space', 'Space');
  await shows('Ask the moth');

  edit('story/crossing.ans', '*| Tell him.', '*| Shout at him.');
  await shows('Shout at him.');
  await page.click('#language');
  edit('story/fr.po', 'Demander le chemin', 'Demander la route');
  await shows('Demander la route');
  await page.click('#language');
  expect(complaints).toEqual([]);

  edit('story/crossing.ans', 'the fog!', 'the fog! ~');
  await poll(() => overlay.textContent()).toMatch(/crossing\.ans:22:11[^]*the fog! ~/);
  edit('story/crossing.ans', /Shout at([^]*) ~/, 'Ring for$1\n\tload("new/bell.ans")');
  await poll(() => overlay.textContent()).toContain('missing-file');
  writeFiles(config.root, { 'story/new/bell.ans': '| A bell rings.' });
  await shows('Ring for him.');
  await poll(() => overlay.count()).toBe(0);

  await press('2', 'Space');
  await shows('A bell rings.');
  await press('Space');
  await shows('sees your lantern');
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);

  edit('story/crossing.ans', /[^]*/, ':@$play 1');
  await shows('The last ferry');

  edit('story/crossing.ans', '1', '~');
  await poll(() => overlay.count()).toBe(1);
  await page.reload();
  await poll(() => overlay.textContent()).toContain('crossing.ans:1:9');
  edit('story/crossing.ans', '~', '1');
  await shows('The last ferry');
});

test('vite dev builds no file from outside the folders that it serves', async () => {
  const config = copyOfGame();
  const outside = gameFolder({ 'a.ans': '| Private.', 'a.csv': 'Private' });
  const server = await createServer(config);
  onTestFinished(() => server.close());
  for (const url of [`/@fs${outside}/a.ans`, `/story/main.ans?translation=${outside}/a.csv&pack`]) {
    await expect(server.transformRequest(url)).rejects.toThrow('server.fs.allow');
  }
});

test('glued lines share a box, across a flush and a cue too', async () => {
  const config = copyOfGame();
  const main = '| The last ferry\nglue!\n| leaves\n---\ncue("bell")\nglue(", ")\n| at last.\n| Apart.\n';
  writeFiles(config.root, { 'story/main.ans': main, 'story/fr.po': 'msgid ""\nmsgstr "Language: fr\\n"\n' });
  await build(config);
  const { page, poll, press } = await open(await preview(config));
  for (const line of ['The last ferry leaves', 'The last ferry leaves, at last.', 'Apart.']) {
    await poll(() => page.textContent('#line')).toBe(line);
    await press('Space');
  }
});
