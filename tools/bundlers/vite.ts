/** `anselme-vm/vite` */
import { createVitePlugin } from 'unplugin';
import { isFileLoadingAllowed, normalizePath, type Plugin, type UserConfig, type ViteDevServer } from 'vite';
import { folderOf, linkedStory } from './links.ts';
import { HOT_CODE } from './module.ts';
import type { Options } from './options.ts';
import { loadStory, storyPlugin } from './plugin.ts';
import { requestOf, splitId, STORY_ID } from './request.ts';

export type { Options };

/** Vite's scan does not look into a story. Bundling these together keeps one copy of the VM for them all. */
const ENTRIES = ['', '/runtime', '/core', '/timers', '/v1', '/hot'].map((entry) => `anselme-vm${entry}`);

/** A linked package is rebuilt without a change to the lock file, so Vite would go on with its stale bundle. */
const IS_LINKED = !import.meta.url.includes('/node_modules/');

export default function anselme(options: Options = {}): Plugin[] {
  // A build bundles each worker apart, with only the plugins of `worker.plugins`.
  const config = (): UserConfig => ({ worker: { plugins: () => [buildPlugin(options)] } });
  return [{ ...buildPlugin(options), config }, developmentPlugin(options)];
}

const resolveId: Plugin['resolveId'] = {
  filter: { id: STORY_ID },
  handler(source, importer) {
    // To Vite, a path that starts with a slash may start from the root.
    const fromRoot = source.startsWith('/') ? linkedStory(`.${source}`, this.environment.config.root) : undefined;
    const id = fromRoot ?? linkedStory(source, folderOf(importer));
    if (!id) return undefined;
    const [path, query] = splitId(id);
    return normalizePath(path) + query;
  },
};

function buildPlugin(options: Options): Plugin {
  return { ...(createVitePlugin(() => storyPlugin(options))() as Plugin), apply: 'build', resolveId };
}

function developmentPlugin(options: Options): Plugin {
  let server: ViteDevServer | undefined;
  /** The stories that depend on each path. Vite's own record has no room for a missing file, or a build that failed. */
  const dependents = new Map<string, Set<string>>();

  function watch(id: string, file: string): void {
    if (!dependents.has(file)) server?.watcher.add(file);
    dependents.set(file, (dependents.get(file) ?? new Set<string>()).add(id));
  }

  return {
    name: 'anselme',
    apply: 'serve',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { include: ENTRIES, ...(IS_LINKED && { force: true }) } }),
    configureServer: (started) => void (server = started),
    resolveId,
    load: {
      filter: { id: STORY_ID },
      handler(id) {
        const request = requestOf(id);
        if (!request) return undefined;
        const { config } = this.environment;
        const isForBrowser = config.consumer === 'client';
        // A browser's request names its own files, and the errors that it gets back quote them.
        for (const path of isForBrowser ? [request.main, request.translation ?? request.main] : []) {
          if (isFileLoadingAllowed(config, normalizePath(path))) continue;
          this.error(`${path} is outside the folders that Vite serves: add its folder to server.fs.allow`);
        }
        const code = loadStory(this, request, options, (path) => watch(id, normalizePath(path)));
        return isForBrowser ? code + HOT_CODE : code;
      },
    },
    hotUpdate({ file, modules }) {
      const { moduleGraph } = this.environment;
      const stories = [...(dependents.get(file) ?? [])].flatMap((id) => moduleGraph.getModuleById(id) ?? []);
      return [...new Set([...modules, ...stories])];
    },
  };
}
