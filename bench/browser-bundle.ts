import { buildSync } from 'esbuild';

/** These exports of `entry` as a game ships them: one minified module, dependencies included. */
export function browserBundle(entry: string, exports = '*'): Uint8Array {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${exports} from '${entry}';`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return outputFiles[0].contents;
}
