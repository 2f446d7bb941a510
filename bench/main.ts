import { Command, Option } from 'commander';
import { bestOf, missesTarget, type Group, type Row, type Settings } from './group.ts';
import { GROUPS } from './groups/index.ts';
import type { MeasuredRow } from './report/page.ts';
import { publish, redraw } from './report/publish.ts';
import { TERMINAL_HEADING, terminalRow } from './report/table.ts';

/** A shared machine has slow spells of several seconds, which would otherwise decide a published ratio. */
const PUBLISHED_ROUNDS = 3;
const USAGE_ERROR = { exitCode: 2 };

/** Prints each row as it comes. A group that fails is reported, and the others still run. */
function runGroups(
  groups: readonly Group[],
  settings: Settings,
  before: readonly Row[] = [],
): { rows: MeasuredRow[]; failed: boolean } {
  const rows: MeasuredRow[] = [];
  let failed = false;
  console.log(TERMINAL_HEADING);
  for (const group of groups) {
    try {
      for (const measured of group.measure(settings, rows)) {
        const row = bestOf(
          measured,
          before.find(({ name }) => name === measured.name),
        );
        rows.push({ group: group.name, ...row });
        console.log(terminalRow(row));
      }
    } catch (error) {
      failed = true;
      console.error(`${group.name} failed:`, error);
    }
  }
  return { rows, failed };
}

function summarize(rows: readonly Row[]): string {
  const misses = rows.flatMap((row) =>
    row.references.filter(({ target }) => target !== undefined).map((reference) => missesTarget(row, reference)),
  );
  return `${misses.filter((missed) => !missed).length} of ${misses.length} targets met. Times are the fastest sample.`;
}

const groupNames = `Groups: ${GROUPS.map(({ name }) => name).join(', ')}`;
const command = new Command('npm run bench --')
  .argument('[words...]', 'run only the groups whose name contains one of these')
  .option('--quick', 'take few samples')
  .option('--only-ours', 'skip the peers')
  .option('--write', 'save bench/results.json, and update the chart and tables in docs/')
  .addOption(new Option('--redraw', 'update docs/ from bench/results.json, and measure nothing').conflicts('write'))
  .addHelpText('after', `\n${groupNames}`)
  .parse();
const words = command.args;
const options = command.opts<{ quick?: boolean; onlyOurs?: boolean; write?: boolean; redraw?: boolean }>();
const { quick = false, onlyOurs, write } = options;

if (options.redraw) {
  redraw();
  process.exit();
}

const unknown = words.find((word) => !GROUPS.some(({ name }) => name.includes(word)));
if (unknown !== undefined) command.error(`No group matches "${unknown}". ${groupNames}`, USAGE_ERROR);
if (write && (words.length > 0 || onlyOurs || quick)) {
  command.error('--write replaces all the published results, so it needs a full run.', USAGE_ERROR);
}

const selected = GROUPS.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
const settings = { quick, peers: !onlyOurs };
let { rows, failed } = runGroups(selected, settings);
for (let round = 1; write && !failed && round < PUBLISHED_ROUNDS; round++) {
  ({ rows, failed } = runGroups(selected, settings, rows));
}
console.log(`\n${summarize(rows)}`);
if (failed) command.error(`Some groups failed${write ? ', so nothing was written' : ''}.`);
if (write) publish(rows);
