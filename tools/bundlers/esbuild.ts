/** `anselme-vm/esbuild` */
import type { Plugin } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import type { Options } from './options.ts';
import { storyPlugin } from './plugin.ts';

export type { Options };

export default function anselme(options?: Options): Plugin {
  return createEsbuildPlugin(() => storyPlugin(options))();
}
