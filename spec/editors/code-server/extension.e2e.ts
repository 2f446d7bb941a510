/** The built .vsix in a real VS Code. The tests share one window, and each goes on from the one before. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { ROOT, writeFiles } from '../../support/command.ts';
import { Workbench } from './workbench.ts';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

const FILES = {
  'anselme.config.json': '{ "main": "main.ans", "speakers": ["Ada"] }',
  'main.ans': `:inn = load("parts/inn.ans")\n| Ada: Tea?\n*| Please.\n\tinn.enter!\n*| No.\n`,
  'parts/inn.ans': `:@$enter\n\t| ${MARKUP}\n\t*| Sit.\n\t\t| You sit.\n\t*| Stand.\n`,
  'new.ans': '',
  'old/anselme.config.json': '{ "dialect": 1 }',
  'old/first.ans': 'Tea?\n> Please.\n',
  'lost-property.ans': readFileSync(join(ROOT, 'examples/lost-property.ans'), 'utf8'),
};

let code: Workbench;
beforeAll(async () => void (code = await Workbench.open(FILES)));
afterAll(() => code?.close());
afterEach(({ task }) => (task.result?.state === 'fail' ? screenshot(`failed ${task.name}`) : undefined));

/** Only if SCREENSHOTS names a folder for them. */
async function screenshot(name: string) {
  if (process.env.SCREENSHOTS) await code.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

const transcript = () => code.panel.locator('#transcript p').allTextContents();
const choices = () => code.panel.locator('.choice > span').allTextContents();
const choose = (text: string) => code.panel.locator('.choice', { hasText: text }).click();
const colourOf = (text: string) =>
  code.editor
    .locator('.view-line span span', { hasText: text })
    .first()
    .evaluate((span) => getComputedStyle(span).color);

test('prose and code differ in colour', async () => {
  await code.openFile('main.ans');
  await expect.poll(async () => new Set(await Promise.all(['Please', 'enter', 'load'].map(colourOf))).size).toBe(3);
});

test('the server inside the extension marks a mistake, and Enter indents where a block follows', async () => {
  await code.openFile('new.ans');
  await code.page.keyboard.type('*| Go (now.\n| It is {latte', { delay: 30 });
  await expect.poll(() => code.lines()).toEqual(['*| Go (now.', '    | It is {latte}']);
  await expect.poll(() => code.editor.locator('.squiggly-error').count()).toBe(1);
  await code.revert();
  await expect.poll(() => code.editor.locator('.squiggly-error').count()).toBe(0);
});

test('a snippet expands, and a line can be commented out', async () => {
  await code.page.keyboard.type('scene', { delay: 30 });
  await code.page.locator('.suggest-widget .monaco-list-row', { hasText: 'Scene' }).first().click();
  await code.page.keyboard.press('Control+/');
  await expect.poll(() => code.lines()).toEqual(['// :$the inn', '    | A fire burns.']);
  await code.revert();
});

test('completion takes a name with spaces, hover has its comment, and prose is typed in peace', async () => {
  const { keyboard } = code.page;
  const suggestions = code.page.locator('.suggest-widget.visible .monaco-list-row');
  await keyboard.type('/// In crowns.\n:old debt = 3\n| You owe old', { delay: 30 });
  expect(await suggestions.count()).toBe(0);
  await keyboard.type(' Tom {old d', { delay: 100 });
  await suggestions.filter({ hasText: 'old debt' }).click();
  await expect.poll(async () => (await code.lines()).at(-1)).toBe('| You owe old Tom {old debt}');
  await keyboard.press('ArrowLeft');
  await code.run('Show or Focus Hover');
  await code.page.locator('.monaco-hover', { hasText: 'In crowns.' }).waitFor();
  await code.revert();
});

test('a definition is found in another file', async () => {
  await code.openFile('main.ans');
  await code.editor.getByText('enter', { exact: true }).click();
  await code.page.keyboard.press('F12');
  await expect.poll(() => code.cursor()).toBe('inn.ans:1');
});

test('the config has a schema', async () => {
  await code.openFile('anselme.config.json');
  await code.page.keyboard.press('ArrowRight');
  await code.page.keyboard.type(' "rele', { delay: 30 });
  await expect
    .poll(async () => {
      await code.page.keyboard.press('Control+Space');
      return code.page.locator('.suggest-widget .monaco-list-row').allInnerTexts();
    })
    .toContainEqual(expect.stringContaining('release'));
  await code.page.keyboard.press('Escape');
  await code.revert();
});

test("the config's dialect picks the language, and the panel says that it cannot play Anselme 1", async () => {
  await code.openFile('first.ans');
  await code.page.locator('[id="status.editor.mode"]', { hasText: 'Anselme 1' }).waitFor();
  await code.run('Anselme: Play the Story');
  await code.page.locator('.notification-toast', { hasText: 'only Anselme 2' }).waitFor();
  await code.run('Notifications: Clear All Notifications');
});

test('a loaded file plays from the main one, and markup in a story stays text', async () => {
  await code.openFile('inn.ans');
  await code.run('Anselme: Play the Story');
  await choose('Please.');
  await expect.poll(transcript).toEqual(['Ada Tea?', 'Please.', MARKUP]);
  expect(await code.panel.locator('#stage :is(img, b)').count()).toBe(0);
});

test("the panel's policy runs no script but its own", async () => {
  const title = await code.panel.locator('body').evaluate((body) => {
    document.title = 'before';
    body.append(Object.assign(document.createElement('script'), { textContent: 'document.title = "after"' }));
    return document.title;
  });
  expect(title).toBe('before');
});

test('a click on a line goes to its source', async () => {
  await code.panel.getByText('Tea?').click();
  await expect.poll(() => code.cursor()).toBe('main.ans:2');
  await code.panel.getByText(MARKUP).click();
  await expect.poll(() => code.cursor()).toBe('inn.ans:2');
});

test('the story keeps its place through unsaved edits and errors', async () => {
  const { keyboard } = code.page;
  await keyboard.press('End');
  await keyboard.type(' {1 +');
  await expect.poll(() => code.panel.locator('#story-notice').innerText()).toContain('last version');
  expect(await code.panel.locator('#error').innerText()).toMatch(/^parts\/inn.ans, line 2: /);
  await keyboard.type(' 1}');
  await expect.poll(transcript).toEqual(['Ada Tea?', 'Please.', `${MARKUP} 2`]);
  expect(await choices()).toEqual(['Sit.', 'Stand.']);
  expect(readFileSync(join(code.folder, 'parts/inn.ans'), 'utf8')).toBe(FILES['parts/inn.ans']);
});

test('it follows the disk, and tells of a broken config until it is mended', async () => {
  writeFiles(code.folder, { 'anselme.config.json': '{ "mane": 1 }' });
  await expect.poll(() => code.panel.locator('#story-notice').innerText()).toContain('There is no option "mane"');
  writeFiles(code.folder, { 'anselme.config.json': '{ "main": "main.ans" }' });
  await expect.poll(transcript).toEqual(['Ada: Tea?', 'Please.', `${MARKUP} 2`]);
  expect(await code.panel.locator('#story-notice').isHidden()).toBe(true);
});

test('the graph marks the menu, and leads to the source', async () => {
  await code.run("Anselme: Show the Story's Graph");
  await expect.poll(() => code.panel.locator('.node.offered text').allTextContents()).toEqual(['Sit.', 'Stand.']);
  await code.panel.locator('.node', { hasText: 'Stand.' }).click();
  await expect.poll(() => code.cursor()).toBe('inn.ans:5');
  await code.revert();
});

test('the panel follows the theme', async () => {
  await code.run('View: Close All Editor Groups');
  await code.openFile('lost-property.ans');
  await code.run('View: Toggle Primary Side Bar Visibility');
  await code.run('Anselme: Play the Story');
  await code.panel.getByRole('button', { name: 'Graph' }).click();
  await code.panel.getByText('First night?').click();
  await code.editor.getByText(/First\snight/).waitFor();
  await code.page.mouse.move(0, 500);
  for (let lines = 0; lines < 15; lines++) await code.page.keyboard.press('Control+ArrowDown');

  const background = (element: Element) => getComputedStyle(element).backgroundColor;
  const backgrounds = async () => [
    await code.editor.locator('.monaco-editor-background').first().evaluate(background),
    await code.panel.locator('#story').evaluate(background),
  ];
  for (const [colorScheme, theme] of [
    ['light', '.vscode-light'],
    ['dark', '.vscode-dark'],
  ] as const) {
    await code.page.emulateMedia({ colorScheme });
    await code.panel.locator(theme).waitFor();
    await expect.poll(async () => new Set(await backgrounds()).size).toBe(1);
    await screenshot(colorScheme);
  }
});
