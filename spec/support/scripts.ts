import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles } from '../../tools/shared/files.ts';
import { ROOT } from './command.ts';

/** The nearest config decides. The benchmarks have none, and keep Anselme 1 in a folder of that name. */
function dialectIn(folder: string): 1 | 2 {
  const config = join(ROOT, folder, 'anselme.config.json');
  if (existsSync(config)) return JSON.parse(readFileSync(config, 'utf8')).dialect ?? 2;
  if (folder.endsWith('anselme1')) return 1;
  return folder === '.' ? 2 : dialectIn(dirname(folder));
}

/** The scripts in and below a folder of the repository. */
export const scriptsIn = (folder: string) =>
  listFiles(join(ROOT, folder))
    .filter((name) => name.endsWith('.ans'))
    .map((name) => `${folder}/${name}`)
    .map((file) => ({ file, source: readFileSync(join(ROOT, file), 'utf8'), dialect: dialectIn(dirname(file)) }));
