// Saves a run, and brings the docs in line with it.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { nativeLuaVersion } from '../engines/lua.ts';
import { drawChart } from './chart.ts';
import { withResults, type MeasuredRow, type Results } from './page.ts';

const RESULTS = 'bench/results.json';
const PAGE = 'docs/performance.md';
const CHART = 'docs/performance.svg';

function packageVersion(folder: string): string {
  return (JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as { version: string }).version;
}

function describeRun(rows: readonly MeasuredRow[]): Results {
  const versions: Record<string, string> = { 'anselme-vm': packageVersion('.'), 'Node.js': process.versions.node };
  for (const peer of ['inkjs', 'fengari', 'yarn-bound']) versions[peer] = packageVersion(`node_modules/${peer}`);
  const lua = nativeLuaVersion();
  if (lua) versions.Lua = lua;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${memory}, ${process.platform} ${process.arch}`;
  return { hardware, versions, rows };
}

/** Draws the page's tables and chart from the saved run. */
export function redraw(): void {
  const results = JSON.parse(readFileSync(RESULTS, 'utf8')) as Results;
  writeFileSync(PAGE, withResults(readFileSync(PAGE, 'utf8'), results));
  writeFileSync(CHART, drawChart(results.rows));
}

export function publish(rows: readonly MeasuredRow[]): void {
  writeFileSync(RESULTS, JSON.stringify(describeRun(rows), null, 2) + '\n');
  redraw();
}
