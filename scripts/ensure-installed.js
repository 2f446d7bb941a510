// Installs the dependencies on a fresh clone, so that `npm test` can be the first command that is run there.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Scripts are left out because `prepare` would build, and `npm test` builds next.
const INSTALL = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';

if (!existsSync('node_modules/.bin/vitest')) {
  process.exitCode = spawnSync(INSTALL, { shell: true, stdio: 'inherit' }).status ?? 1;
}
