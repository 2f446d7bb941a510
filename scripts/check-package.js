// Builds and packs the package, and checks that its manifest, files and types agree in every way of resolving them.
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const withRequire = Object.keys(exports).filter((entry) => exports[entry].require);

const run = (command) => execSync(command, { stdio: 'inherit' });

const folder = mkdtempSync(join(tmpdir(), 'anselme-'));
try {
  run(`npm pack --loglevel=warn --pack-destination "${folder}"`);
  const tarball = `"${join(folder, readdirSync(folder)[0])}"`;
  run(`publint run ${tarball} --strict`);
  run(`attw ${tarball} --no-definitely-typed --entrypoints ${withRequire.join(' ')}`);
  // The plugins run in Node, which can `require` an ES module, so they come in no other form.
  run(`attw ${tarball} --no-definitely-typed --profile esm-only --exclude-entrypoints ${withRequire.join(' ')}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
