/** Runs the built package as a user does: in a process of its own, in a folder of its own. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');
/** Whether dist/ was built with --no-types. `npm test` always makes the full build. */
export const IS_QUICK_BUILD = !existsSync(join(ROOT, 'dist/types'));

type Files = Record<string, string | Uint8Array>;
type Options = { cwd?: string; input?: string; env?: Record<string, string>; timeout?: number };

export function execute(
  command: string,
  args: string[],
  { cwd = ROOT, input = '', env, timeout = 50_000 }: Options = {},
) {
  const options = { cwd, input, env: { ...process.env, ...env }, encoding: 'utf8', timeout } as const;
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  // A command may well end without reading all of its input.
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  return { status, stdout, stderr };
}

export const node = (args: string[], options?: Options) => execute(process.execPath, args, options);
export const anselme = (args: string[], options?: Options) => node([CLI, ...args], options);

export const makeFolder = () => mkdtempSync(join(tmpdir(), 'anselme-'));
export const removeFolder = (folder: string) => rmSync(folder, { recursive: true, force: true });

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder with these files, which lasts as long as the present test. */
export function folderWith(files: Files = {}) {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  writeFiles(folder, files);
  return folder;
}

/** The same, where the built package is installed. */
export function gameFolder(files: Files = {}) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/anselme-vm'));
  return folder;
}
