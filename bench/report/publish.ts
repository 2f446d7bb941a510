// Saves a run, and brings the docs in line with it.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { nativeLuaVersion } from '../engines/lua.ts';
import type { Row } from '../group.ts';
import { drawChart } from './chart.ts';
import { markdownTable } from './table.ts';

const PAGE = 'docs/performance.md';
const START = '<!-- results:start -->';
const END = '<!-- results:end -->';

export interface Results {
  readonly hardware: string;
  readonly versions: Record<string, string>;
  readonly rows: readonly Row[];
}

function packageVersion(folder: string): string {
  return (JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as { version: string }).version;
}

function describeRun(rows: readonly Row[]): Results {
  const versions: Record<string, string> = { 'anselme-vm': packageVersion('.'), 'Node.js': process.versions.node };
  for (const peer of ['inkjs', 'fengari', 'yarn-bound']) versions[peer] = packageVersion(`node_modules/${peer}`);
  const lua = nativeLuaVersion();
  if (lua) versions.Lua = lua;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${memory}, ${process.platform} ${process.arch}`;
  return { hardware, versions, rows };
}

/** The page with what stood between its markers replaced. */
export function withResults(page: string, { hardware, versions, rows }: Results): string {
  const start = page.indexOf(START);
  const end = page.indexOf(END, start);
  if (start < 0 || end < 0) throw new Error(`${PAGE} needs ${START} and then ${END} around its table`);
  const software = Object.entries(versions).map((entry) => entry.join(' '));
  return [
    page.slice(0, start) + START,
    '![Speed of anselme-vm as a multiple of each peer’s](performance.svg)',
    markdownTable(rows),
    `Measured on ${hardware}, with ${software.join(', ')}.`,
    page.slice(end),
  ].join('\n\n');
}

export function publish(rows: readonly Row[]): void {
  const results = describeRun(rows);
  writeFileSync('bench/results.json', JSON.stringify(results, null, 2) + '\n');
  writeFileSync('docs/performance.svg', drawChart(results.rows));
  writeFileSync(PAGE, withResults(readFileSync(PAGE, 'utf8'), results));
}
