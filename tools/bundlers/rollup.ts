/** `anselme-vm/rollup` */
import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import type { Options } from './options.ts';
import { storyPlugin } from './plugin.ts';

export type { Options };

export default function anselme(options?: Options): Plugin {
  return {
    ...(createRollupPlugin(() => storyPlugin(options))() as Plugin),
    // Alone among the bundlers, Rollup takes a query for a part of the file's name.
    async resolveId(source, importer) {
      const [, path, query] = /^(.*?\.ans)(\?.*)$/s.exec(source) ?? [];
      const resolved = path && (await this.resolve(path, importer));
      return resolved ? { ...resolved, id: resolved.id + query } : null;
    },
  };
}
