/** `anselme-vm/rollup` */
import { join } from 'node:path';
import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import { folderOf, installationFolder, linkedStory } from './links.ts';
import type { Options } from './options.ts';
import { storyPlugin } from './plugin.ts';
import { splitId, STORY_ID } from './request.ts';

export type { Options };

export default function anselme(options?: Options): Plugin {
  return {
    ...(createRollupPlugin(() => storyPlugin(options))() as Plugin),
    resolveId: {
      // Before node-resolve, which follows links.
      order: 'pre',
      async handler(source, importer) {
        if (importer && linkedStory(importer, '.')) {
          // A story imports only the runtime, which node-resolve would look for from the story's real folder.
          const folder = installationFolder(folderOf(importer));
          return folder ? this.resolve(source, join(folder, 'package.json')) : null;
        }
        if (!STORY_ID.test(source)) return null;
        const linked = linkedStory(source, folderOf(importer));
        if (linked) return linked;
        // Alone among the bundlers, Rollup takes a query for a part of the file's name.
        const [path, query] = splitId(source);
        const resolved = query && (await this.resolve(path, importer));
        return resolved ? { ...resolved, id: resolved.id + query } : null;
      },
    },
  };
}
