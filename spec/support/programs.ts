/** The programs besides Node that tests run. A test is skipped when its program is missing. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { TestRunner } from 'vitest';

/** The package that provides each program. `.ci/run` installs them all. */
export const PACKAGES = {
  bash: 'bash',
  chromium: 'chromium',
  git: 'git',
  'lua5.4': 'lua5.4',
  msgfmt: 'gettext',
  msgmerge: 'gettext',
  python3: 'python3',
  qjs: 'quickjs',
  tar: 'tar',
};
export type Program = keyof typeof PACKAGES;

declare module 'vitest' {
  interface TaskMeta {
    /** What to install for a skipped test to run. */
    missingPackage?: string;
  }
}

export function findProgram(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}

/** Gives the path of a program, or skips the rest of the present test. Call it in a test or in `beforeEach`. */
export function need(program: Program): string {
  const path = findProgram(program);
  if (path) return path;
  const test = TestRunner.getCurrentTest();
  if (!test) throw new Error(`${program} is not installed.`);
  test.meta.missingPackage = PACKAGES[program];
  return test.context.skip(`${program} is not installed`);
}
