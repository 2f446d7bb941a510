/** The page in headless Chromium, used as a writer would. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { sharedChromium } from '../../support/browser.ts';
import { anselme, folderWith, writeFiles } from '../../support/command.ts';
import { serve } from './serve.ts';

const MAIN = `:gold = 5
| You have {gold}.
*| Buy
	gold -= 2
*| Leave
---
load("inn.ans").inn!
`;
const INN = ':@$inn\n\t| A fire burns.\n\t*| Sit\n\t*| Stand\n\t---\n';

const newPage = sharedChromium();

async function visit(url: string, viewport = { width: 1300, height: 700 }) {
  const page = await newPage({ viewport });
  const faults: unknown[] = [];
  page.on('pageerror', (error) => faults.push(error));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(url);
  return page;
}

async function open(files: Record<string, string> = { 'main.ans': MAIN, 'inn.ans': INN }) {
  const folder = folderWith(files);
  const { url, stop } = await serve(folder, 'main.ans');
  return { page: await visit(url), folder, stop };
}

const texts = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 });
const story = (page: Page) => texts(page, '#transcript p, .choice > span, .card strong');
const says = (page: Page, selector: string, words: string) =>
  texts(page, `${selector}:visible`).toEqual([expect.stringContaining(words)]);

async function typeAtEnd(page: Page, line: string, text: string) {
  await page.locator('#editor .cm-line', { hasText: line }).click();
  await page.keyboard.press('End');
  await page.keyboard.type(text);
}

test('plays beside the script, and keeps its place as you type', async () => {
  const { page } = await open();
  await page.getByRole('button', { name: 'Buy' }).click();
  await typeAtEnd(page, ':gold', '0');
  await typeAtEnd(page, 'Buy', ' bread');
  const place = ['You have 50.', 'Buy bread', 'A fire burns.', 'Sit', 'Stand'];
  await story(page).toEqual(place);

  await page.keyboard.type(' {');
  await says(page, '#problem-list li', 'Line 3');
  await says(page, '#story-notice', 'the last version');
  await texts(page, '.cm-lintRange-error').toEqual(['{']);
  await story(page).toEqual(place);
  await page.keyboard.type('glod}');
  await says(page, '#problem-list li', '"gold"');
  await says(page, '.card.failed', 'main.ans, line 3');
  for (let i = 0; i < ' {glod}'.length; i++) await page.keyboard.press('Backspace');
  await story(page).toEqual(place);
  await says(page, '#verdict', 'No problems');
});

test('shows the place in the graph, the bytecode and the script, and the variables', async () => {
  const { page } = await open();
  await texts(page, '#editor .present').toEqual(['*| Buy', '*| Leave']);
  await texts(page, '#editor .ans-declared').toEqual([':gold']);
  await page.getByRole('button', { name: 'Buy' }).click();
  await texts(page, '.node.present text').toEqual(['inn']);
  await texts(page, '.node.offered text').toEqual(['Sit', 'Stand']);
  await texts(page, '.node.taken text').toEqual(['Buy']);
  await page.locator('.node.present').click();
  await texts(page, '#editor .cm-activeLine').toEqual([':@$inn']);

  await page.getByRole('tab', { name: 'Variables' }).click();
  await texts(page, '#variables .changed > *').toEqual(['gold', '3']);
  await page.getByRole('tab', { name: 'Bytecode' }).click();
  await texts(page, '#bytecode .present').toContainEqual(expect.stringContaining('"Stand"'));
  await page.getByRole('button', { name: 'Back' }).click();
  await story(page).toEqual(['You have 5.', 'Buy', 'Leave']);
});

test('works by keyboard alone', async () => {
  const { page } = await open();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const start = ['You have 5.', 'Buy', 'Leave'];
  await story(page).toEqual(start);
  await press('2');
  await story(page).toContain('Sit');
  await press('Backspace');
  await story(page).toEqual(start);

  await press('Control+Enter', 'Control+End', '|', '1', 'r', 'Control+Enter');
  await says(page, '#saved', 'Not saved');
  await press('ArrowDown', 'Enter');
  await texts(page, '.picked').toEqual(['Leave']);
  await press('Enter');
  await story(page).toEqual(['You have 5.', 'Leave', 'A fire burns.', 'Sit', '1r', 'The end']);
  await press('Tab', 'Enter');
  await story(page).toEqual(start);

  await press('Control+Enter', 'Escape', 'Tab');
  await says(page, ':focus', 'Back');
  await press('Tab', 'Tab', 'Tab', 'Tab', 'ArrowRight');
  await says(page, '#variables', 'gold');
});

test('saves, follows changes on disk, and loses no draft', async () => {
  const { page, folder, stop } = await open({ 'main.ans': '| One.\n' });
  const onDisk = () => readFileSync(join(folder, 'main.ans'), 'utf8');
  await typeAtEnd(page, 'One', ' Two.');
  await page.reload();
  await story(page).toEqual(['One. Two.', 'The end']);
  expect(onDisk()).toBe('| One.\n');
  await page.keyboard.press('Control+s');
  await texts(page, '#saved').toEqual(['Saved']);
  expect(onDisk()).toBe('| One. Two.\n');

  writeFiles(folder, { 'main.ans': '| Three.\n' });
  await story(page).toEqual(['Three.', 'The end']);
  await typeAtEnd(page, 'Three', ' Mine.');
  writeFiles(folder, { 'main.ans': '| Theirs.\n' });
  await says(page, '#file-notice', 'has changed');
  page.once('dialog', (dialog) => void dialog.dismiss());
  await page.getByRole('button', { name: 'Save' }).click();
  await story(page).toEqual(['Three. Mine.', 'The end']);
  expect(onDisk()).toBe('| Theirs.\n');
  await page.getByRole('button', { name: 'Revert' }).click();
  await story(page).toEqual(['Theirs.', 'The end']);
  await page.keyboard.press('Control+z');
  await story(page).toEqual(['Three. Mine.', 'The end']);

  stop();
  await says(page, '#file-notice', 'does not answer');
  await page.keyboard.press('Control+s');
  await says(page, '#file-notice', 'Not saved');
});

test('survives an endless loop, and runs timers', async () => {
  const { page } = await open({ 'main.ans': ':n = 0\nwhile($n >= 0)\n\tn += 1\nwait(0.3)\n| Out at {n}.' });
  await says(page, '.card.held', 'main.ans, line');
  await page.locator('#editor .cm-line', { hasText: 'while' }).click();
  for (const key of ['End', 'ArrowLeft']) await page.keyboard.press(key);
  await page.keyboard.insertText(' & n < 3');
  await story(page).toEqual(['Out at 3.', 'The end']);
});

test("never takes a story's text for HTML", async () => {
  const markup = "</script><b id=made>$'</b><!--<script>";
  const script = `:v = "${markup}"\nprint(v)\nspeaker: v, mood: v #\n\t| ${markup}\n*| ${markup}\n\terror(v)\n---`;
  const { page } = await open({ 'main.ans': script });
  await story(page).toEqual([markup, `${markup} ${markup} mood: ${markup}`, markup]);
  await texts(page, '.node.choice title').toEqual([expect.stringContaining(markup)]);
  await page.locator('.choice > span').click();
  await says(page, '.card.failed', markup);
  await texts(page, '#variables td').toEqual([`"${markup}"`]);
  await page.getByRole('tab', { name: 'Bytecode' }).click();
  await says(page, '#bytecode', markup);
  expect(await page.locator('#made').count()).toBe(0);
});

test('as static files on a narrow screen, has one pane at a time and examples that play', async () => {
  const cwd = folderWith();
  anselme(['playground', '-o', '.'], { cwd });
  const page = await visit(pathToFileURL(join(cwd, 'index.html')).href, { width: 340, height: 640 });
  for (const name of ['Script', 'Graph', 'Variables', 'Bytecode', 'Story']) {
    await page.getByRole('tab', { name }).click();
    const shown = page.locator('section:visible');
    expect([await shown.getAttribute('aria-label'), (await shown.boundingBox())!.width]).toEqual([name, 340]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  }

  const titles = await page.locator('#stories option').allTextContents();
  expect(titles).toEqual(expect.arrayContaining(['First Steps', 'Lost Property']));
  for (const label of titles.toReversed()) {
    await page.locator('#stories').selectOption({ label });
    await expect.poll(() => page.title()).toContain(label);
    await page.locator('#prompt .choice').first().waitFor();
    await texts(page, '#problem-list li').toEqual([]);
  }

  await page.locator('#transcript p').first().click();
  await says(page, '#editor .cm-activeLine', 'The last ferry');
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toContain(':coins = 3');
});

test('the editor completes a name with spaces, and explains one under the pointer', async () => {
  const { page } = await open({ 'main.ans': '/// What is <b>left</b>.\n:gold coins = 5\n| Start\n' });
  await typeAtEnd(page, '| Start', ' {gold c');
  await texts(page, '.cm-completionLabel').toEqual(['gold coins']);
  // The list ignores keys for a moment after it opens.
  await page.waitForTimeout(200);
  await page.keyboard.press('Tab');
  await page.keyboard.type('}');
  await story(page).toContain('Start 5');
  await page.locator('#editor .cm-line', { hasText: ':gold' }).hover({ position: { x: 40, y: 8 } });
  await texts(page, '.help p').toEqual(['What is <b>left</b>.']);
});
