/** Every link between the pages of the manual, or from one to a file of the project, leads somewhere. */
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

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect(manual.filter((name) => !linked.includes(join('docs', name)))).toEqual([]);
});
