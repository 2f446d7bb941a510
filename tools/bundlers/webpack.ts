/** `anselme-vm/webpack` */
import type { Compiler, WebpackPluginInstance } from 'webpack';
import { createWebpackPlugin } from 'unplugin';
import manifest from '../../package.json' with { type: 'json' };
import { linkedStory } from './links.ts';
import type { Options } from './options.ts';
import { storyPlugin } from './plugin.ts';
import { requestOf } from './request.ts';

export type { Options };

const NAME = 'anselme';

export default function anselme(options?: Options): WebpackPluginInstance {
  function webpack(compiler: Compiler): void {
    keepLinks(compiler);
    // Paths in the options start from the working folder.
    cacheStoriesBy(JSON.stringify([manifest.version, process.cwd(), options]), compiler);
  }
  return createWebpackPlugin(() => ({ ...storyPlugin(options), webpack }))();
}

function keepLinks(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.beforeResolve.tap(NAME, (data) => {
      if (linkedStory(data.request, data.context)) data.resolveOptions = { ...data.resolveOptions, symlinks: false };
    });
  });
}

/** Makes webpack build a cached story again when `value` has changed, in the way that its `DefinePlugin` does. */
function cacheStoriesBy(value: string, compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compilation.valueCacheVersions.set(NAME, value);
    compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, (_, { resource, buildInfo }) => {
      if (buildInfo && requestOf(resource)) (buildInfo.valueDependencies ??= new Map()).set(NAME, value);
    });
  });
}
