/** `anselme-vm/webpack` */
import type { WebpackPluginInstance } from 'webpack';
import { createWebpackPlugin } from 'unplugin';
import type { Options } from './options.ts';
import { storyPlugin } from './plugin.ts';

export type { Options };

export default function anselme(options?: Options): WebpackPluginInstance {
  return createWebpackPlugin(() => storyPlugin(options))();
}
