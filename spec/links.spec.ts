/** Every link in the manual leads somewhere, and every source file that it names exists. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.ts';

const manual = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...manual.map((name) => `docs/${name}`)];

const proseOf = (page: string) => readFileSync(join(ROOT, page), 'utf8').replace(/^ *(`{3,}).*\n[^]*?^ *\1$/gm, '');

function linksOf(page: string) {
  const withoutCode = proseOf(page).replace(/`[^`\n]*`/g, '');
  const targets = [...withoutCode.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets
    .filter((target) => !/^https?:/.test(target))
    .map((target) => target.split('#'))
    .map(([path, anchor]) => ({ path: path ? join(dirname(page), path) : page, anchor }));
}

/** As GitHub names them. */
function anchorsOf(page: string) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-'));
}

test.each(pages)('the links of %s resolve', (page) => {
  const leadsNowhere = ({ path, anchor }) =>
    !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  expect(linksOf(page).filter(leadsNowhere)).toEqual([]);
});

const SOURCE_FOLDER = /^(bench|compiler|docs|examples|runtime|scripts|spec|stdlib|timers|tools|vm|\.ci)\//;
/** A game's own files in the manual are JavaScript, so a TypeScript file or a grammar is always the project's. */
const SOURCE_FILE = /\w\.(ts|ne)$/;

/** The paths in a text's code spans that should be files or folders of the project, counted from its root, and are not. */
function missingSources(prose: string) {
  const words = [...prose.matchAll(/`([^`\n]*)`/g)].flatMap(([, code]) => code.split(' '));
  return words.filter((word) => (SOURCE_FOLDER.test(word) || SOURCE_FILE.test(word)) && !existsSync(join(ROOT, word)));
}

test.each(pages)('the source files that %s names exist', (page) => {
  expect(missingSources(proseOf(page))).toEqual([]);
});

test('a path that has moved, lacks its folder or stands in a command is noticed', () => {
  const prose = '`vm/values/store.ts` `vm/store.ts` `store.ts` `vm/old/` `vitest run spec/old.spec.js` `game.js`';
  expect(missingSources(prose)).toEqual(['vm/store.ts', 'store.ts', 'vm/old/', 'spec/old.spec.js']);
});

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect(manual.filter((name) => !linked.includes(join('docs', name)))).toEqual([]);
});
