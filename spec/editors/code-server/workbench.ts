/** Starts code-server with the built extension, and works it through Chromium as a writer would. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../support/browser.ts';
import { execute, makeFolder, removeFolder, ROOT, writeFiles } from '../../support/command.ts';
import { findProgram } from '../../support/programs.ts';

const CODE_SERVER = process.env.CODE_SERVER ?? findProgram('code-server') ?? 'code-server';
/** conda-forge's code-server runs on the first Node on the path, and needs the newer one that is installed beside it. */
const ENVIRONMENT = { EXTENSIONS_GALLERY: '{}', PATH: dirname(CODE_SERVER) + delimiter + process.env.PATH };

/** These only clear the window. The extension runs on its defaults. */
const SETTINGS = {
  'files.autoSave': 'off',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.editor.enablePreview': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'chat.disableAIFeatures': true,
  'window.autoDetectColorScheme': true,
};

async function startServer(home: string) {
  if (!CODE_SERVER) throw new Error('Put code-server on the path, or name it in CODE_SERVER. See docs/editors.md.');
  writeFiles(home, { 'data/User/settings.json': JSON.stringify(SETTINGS) });
  const folders = ['--config', join(home, 'config.yaml'), '--user-data-dir', join(home, 'data')];
  folders.push('--extensions-dir', join(home, 'extensions'));
  const vsix = join(ROOT, 'editors/vscode/anselme.vsix');
  const installed = execute(CODE_SERVER, [...folders, '--install-extension', vsix], { env: ENVIRONMENT });
  if (installed.status !== 0) throw new Error(`The extension was not installed: ${installed.stderr}`);

  const options = ['--bind-addr', '127.0.0.1:0', '--auth', 'none'];
  options.push('--disable-telemetry', '--disable-update-check', '--disable-workspace-trust');
  // In a group of its own, so that its extension host and the language server can be stopped with it.
  const server = spawn(CODE_SERVER, [...folders, ...options], {
    env: { ...process.env, ...ENVIRONMENT },
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: true,
  });
  const stop = () => (process.kill(-server.pid!), once(server, 'exit'));
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    if (address) return (server.stdout.resume(), { address, stop });
  }
  throw new Error('code-server ended before it listened');
}

export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {}

  static async open(files: Record<string, string>) {
    const home = makeFolder();
    const folder = join(home, 'story');
    writeFiles(folder, files);
    const server = await startServer(home);
    let browser: Awaited<ReturnType<typeof launchChromium>> | undefined;
    const close = async () => {
      await browser?.close();
      await server.stop();
      removeFolder(home);
    };
    try {
      browser = await launchChromium();
      const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
      page.setDefaultTimeout(60_000);
      await page.goto(`${server.address}?folder=${encodeURIComponent(folder)}`);
      await page.locator('.explorer-item').first().waitFor({ timeout: 180_000 });
      return new Workbench(page, folder, close);
    } catch (error) {
      await close();
      throw error;
    }
  }

  /** The page of the extension's panel. */
  get panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  get editor() {
    return this.page.locator('.editor-group-container').first();
  }

  /** The active file of the scripts' column, and the line of its cursor. */
  async cursor() {
    const [file] = await this.editor.locator('.tab.active .label-name').allInnerTexts();
    const [line] = await this.editor.locator('.active-line-number').allInnerTexts();
    return `${file}:${line}`;
  }

  async revert() {
    await this.editor.locator('.tab.active').click();
    await this.run('File: Revert File');
    await this.editor.locator('.tab.dirty').waitFor({ state: 'detached' });
  }

  async lines() {
    const rows = await this.editor
      .locator('.view-lines .view-line')
      .evaluateAll((all: HTMLElement[]) =>
        all.sort((a, b) => a.offsetTop - b.offsetTop).map((row) => row.textContent!),
      );
    return rows.map((row) => row.replaceAll('\u00a0', ' '));
  }

  run(command: string) {
    return this.pick(`>${command}`, command);
  }

  async openFile(name: string) {
    await this.editor.click({ position: { x: 200, y: 200 } });
    await this.pick(name, name);
    await this.editor.locator('.tab.active', { hasText: name }).waitFor();
    await this.editor.locator('.monaco-editor.focused').waitFor();
  }

  private async pick(query: string, label: string) {
    await this.page.locator('.command-center-center').click();
    await this.page.locator('.quick-input-box input').fill(query);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }
}
