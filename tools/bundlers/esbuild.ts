/** `anselme-vm/esbuild` */
import type { Plugin } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import { linkedStory } from './links.ts';
import type { Options } from './options.ts';
import { storyPlugin } from './plugin.ts';
import { splitId, STORY_ID } from './request.ts';

export type { Options };

export default function anselme(options?: Options): Plugin {
  const { name, setup } = createEsbuildPlugin(() => storyPlugin(options))();
  return {
    name,
    setup(build) {
      build.onResolve({ filter: STORY_ID }, ({ path: source, resolveDir }) => {
        const id = linkedStory(source, resolveDir);
        if (!id) return undefined;
        const [path, suffix] = splitId(id);
        return { path, suffix };
      });
      return setup(build);
    },
  };
}
