// Installs the dependencies if any is missing or out of date, so that `npm test` works on a fresh clone.
import { spawnSync } from 'node:child_process';

const run = (command, stdio) => spawnSync(command, { shell: true, stdio }).status ?? 1;

if (run('npm ls --include=dev', 'ignore') !== 0) {
  // Scripts are left out because `prepare` would build, and `npm test` builds next.
  process.exitCode = run('npm ci --include=dev --ignore-scripts --no-audit --no-fund', 'inherit');
}
