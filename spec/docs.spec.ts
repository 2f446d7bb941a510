/**
 * Runs the examples of README.md and docs/, from top to bottom, in one scratch folder for each page where the built
 * package is installed. What follows the language of a code fence says how:
 *
 *     ```anselme                     is played by `anselme run`, and must succeed
 *     ```anselme choices=2,1 seed=3  any other `key=value` or `key` is passed on as an option of the command
 *     ```anselme command=compile     uses another command: this one for a script that needs a host to play
 *     ```js run                      is run by Node as a module, and must succeed
 *     ```sh run                      is run by bash, where `anselme` is the built command, and must succeed
 *     ```json file=a.json            is saved under that name, whatever its language, for the examples after it.
 *                                    Scripts are otherwise saved as story.ans
 *     ```anselme status=1            must exit with that status instead
 *     ```output                      is what the example just above prints: standard output, then standard error.
 *                                    Blank lines do not count, and a line `...` stands for any number of lines
 *
 * Without `choices`, a story ends at its first menu. Other blocks are not run. When a shell example uses a program
 * that is missing, that example is skipped, and so are the later ones of its page, which may read what it writes.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { anselme, CLI, execute, makeFolder, node, removeFolder, ROOT, writeFiles } from './support/command.ts';
import { need, PACKAGES } from './support/programs.ts';

const FENCE = /^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm;
const DEFAULT_FILES = { anselme: 'story.ans', js: 'example.mjs', sh: 'example.sh' };

function blocksOf(markdown: string) {
  return [...markdown.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: body, index }) => {
    const [language, ...words] = info.trim().split(/\s+/);
    return {
      language,
      settings: Object.fromEntries(words.map((word) => word.split(/=(.*)/))),
      code: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, index).split('\n').length,
    };
  });
}

const isExample = ({ language, settings }) => language === 'anselme' || 'run' in settings;

function needPrograms({ language, settings, code }) {
  if (language !== 'sh' || !('run' in settings)) return;
  for (const word of ['bash', ...code.split(/\s+/)]) if (Object.hasOwn(PACKAGES, word)) need(word);
}

function install(folder: string) {
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/anselme-vm'));
  symlinkSync(join(ROOT, 'node_modules/esbuild'), join(folder, 'node_modules/esbuild'));
  symlinkSync(CLI, join(folder, 'node_modules/.bin/anselme'));
  writeFiles(folder, { 'package.json': '{ "type": "module" }' });
}

function check({ language, settings, code }, output: string | undefined, cwd: string) {
  const { file = DEFAULT_FILES[language], status = 0, command = 'run', ...options } = settings;
  writeFiles(cwd, { [file]: code });
  const flags = Object.entries(options).map(([key, value]) => (value === undefined ? `--${key}` : `--${key}=${value}`));
  const PATH = join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH;
  const result = {
    anselme: () => anselme([command, file, ...flags], { cwd }),
    js: () => node([file], { cwd }),
    sh: () => execute('bash', ['-e', file], { cwd, env: { PATH } }),
  }[language]();

  const printed = result.stdout + result.stderr;
  expect(result.status, printed).toBe(Number(status));
  if (output !== undefined) expectTranscript(printed, output);
}

function expectTranscript(printed: string, expected: string) {
  const tidy = (text: string) => `${text}\n`.replace(/[ \t]+$/gm, '').replace(/^\n/gm, '');
  const stretches = tidy(expected).split(/^\.\.\.\n/m);
  if (stretches.length === 1) return expect(tidy(printed)).toBe(stretches[0]);
  const literally = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  expect(tidy(printed)).toMatch(new RegExp(`^${stretches.map(literally).join('(?:.*\\n)*?')}$`));
}

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`)];

for (const page of pages.filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)))) {
  const blocks = blocksOf(readFileSync(join(ROOT, page), 'utf8'));
  if (!blocks.some((block) => isExample(block) || block.language === 'output')) continue;

  describe(page, () => {
    let folder: string;
    beforeAll(() => install((folder = makeFolder())));
    afterAll(() => removeFolder(folder));

    test('each output follows an example', () => {
      const strays = blocks.filter(({ language }, i) => language === 'output' && !(i > 0 && isExample(blocks[i - 1])));
      expect(strays).toEqual([]);
    });

    for (const [i, block] of blocks.entries()) {
      if (!isExample(block)) continue;
      test(`line ${block.line}`, () => {
        blocks.slice(0, i + 1).forEach(needPrograms);
        for (const { settings, code } of blocks.slice(0, i)) {
          if (settings.file) writeFiles(folder, { [settings.file]: code });
        }
        check(block, blocks[i + 1]?.language === 'output' ? blocks[i + 1].code : undefined, folder);
      });
    }
  });
}
