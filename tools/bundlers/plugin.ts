/**
 * The bundler plugins, which turn an import of a `.ans` file into a module that holds its bytecode. This file is the
 * part that they share; vite.ts, rollup.ts, esbuild.ts and webpack.ts adapt it.
 *
 * - A plugin builds a story as `anselme build` does, and watches every file that the build reads, even when it fails.
 * - A mistake in a story is reported through the bundler, and never thrown.
 * - hot.ts and conversations.ts run in the game's page, in development only. The rest runs in Node.
 */
import { dirname, join, resolve } from 'node:path';
import type { UnpluginContext, UnpluginOptions } from 'unplugin';
import { CompileError, type Diagnostic, formatDiagnostic } from '../../compiler/diagnostics.ts';
import { FileError, isFile } from '../shared/files.ts';
import { type Build, build } from '../build.ts';
import { CONFIG_NAME, faultsOf, findConfig } from '../project/config.ts';
import { resolveSettings } from '../project/settings.ts';
import { moduleOf } from './module.ts';
import type { Options } from './options.ts';
import { type Request, requestOf, STORY_ID } from './request.ts';

export function storyPlugin(options: Options = {}): UnpluginOptions {
  const { config: _, ...shared } = options;
  const faults = faultsOf(shared).map(([, message]) => message);
  if ('main' in options || 'output' in options) faults.push('It takes no "main" or "output": import the script.');
  if (faults.length > 0) throw new TypeError(`anselme-vm plugin: ${faults.join(' ')}`);
  return {
    name: 'anselme',
    enforce: 'pre',
    esbuild: { onLoadFilter: /\.ans$/ },
    load: {
      filter: { id: STORY_ID },
      handler(id) {
        const request = requestOf(id);
        return request && loadStory(this, request, options, (path) => this.addWatchFile(path));
      },
    },
  };
}

/** The code of a story's module. `watch` is told the absolute path of each file that it depends on. */
export function loadStory(
  bundler: UnpluginContext,
  request: Request,
  options: Options,
  watch: (path: string) => void,
): string {
  const { program, diagnostics } = buildRequest(request, options, (path) => watch(resolve(path)));
  for (const each of diagnostics) if (each.severity === 'warning') bundler.warn(formatDiagnostic(each));
  if (program) return moduleOf(program);
  bundler.error(errorOf(diagnostics.filter(({ severity }) => severity === 'error')));
  // esbuild and webpack go on after an error, and must not then read the script as JavaScript.
  return 'export default undefined;';
}

/** Never throws: webpack would wait for ever, and esbuild would forget what to watch. */
function buildRequest(request: Request, options: Options, watch: (path: string) => void): Omit<Build, 'scripts'> {
  const { main, pack, translation = options.translation } = request;
  const refuse = (message: string): Omit<Build, 'scripts'> => ({
    diagnostics: [{ code: 'invalid-import', severity: 'error', message, file: main, line: 1, column: 1 }],
  });
  try {
    const config = options.config ?? findConfig(dirname(main)) ?? false;
    if (config) watch(config);
    if (options.config === undefined) placesForConfig(dirname(main)).forEach((path) => watch(path));
    const settings = resolveSettings({ ...options, config, main, translation });
    if (pack && !settings.translation) return refuse('A pack needs a translation, as in ?translation=fr.po&pack.');
    return build(main, settings, { pack, watch });
  } catch (error) {
    if (error instanceof CompileError) return error;
    return refuse(error instanceof FileError ? error.message : `The build failed. ${(error as Error).stack}`);
  }
}

/** Where a new config would become the nearest one, from a script's folder up to that of its package. */
function placesForConfig(folder: string): string[] {
  const path = join(folder, CONFIG_NAME);
  const isLast = isFile(path) || isFile(join(folder, 'package.json')) || dirname(folder) === folder;
  return isLast ? [path] : [path, ...placesForConfig(dirname(folder))];
}

/**
 * Joins the errors into one, placed at the first, since some bundlers show only one. A bundler's columns count from 0.
 */
function errorOf(errors: readonly Diagnostic[]): Error {
  const { file, line, column } = errors[0];
  const message = errors.map((each) => formatDiagnostic(each)).join('\n\n');
  // A stack would show a writer the plugin's own code. Without a frame, Vite would put its own in place of ours.
  return Object.assign(new Error(message), {
    stack: '',
    frame: ' ',
    id: file,
    loc: { file, line, column: column - 1 },
  });
}
