/** Joins a project's config with the options given on the command line or to a plugin, which win. */
import { dirname, resolve } from 'node:path';
import { type Config, findConfig, readConfig } from './config.ts';

export interface Overrides extends Config {
  /** The config to read instead of the nearest one, or false for none. */
  readonly config?: string | false;
}

export interface Settings extends Config {
  /** The folder that files are named from: that of the config, or else that of the main file. */
  readonly root: string;
  /** The path of the config that was read. */
  readonly config?: string;
  /** The config's own `main`, from whose folder the files of Anselme 1 get their namespaces. */
  readonly configuredMain?: string;
}

/** The config is looked for from `folder` upwards. Definitions, and lists of names and codes, add to its own. */
export function resolveSettings(overrides: Overrides, folder = dirname(overrides.main ?? '.')): Settings {
  const path = overrides.config === false ? undefined : (overrides.config ?? findConfig(folder));
  const config = path === undefined ? {} : readConfig(path);
  const { main = config.main } = overrides;
  const isOtherStory = main !== undefined && config.main !== undefined && resolve(main) !== resolve(config.main);
  return {
    ...config,
    // These two belong to the config's own main file.
    ...(isOtherStory && { output: undefined, translation: undefined }),
    ...Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)),
    define: { ...config.define, ...overrides.define },
    speakers: [...(config.speakers ?? []), ...(overrides.speakers ?? [])],
    host: [...(config.host ?? []), ...(overrides.host ?? [])],
    silence: [...(config.silence ?? []), ...(overrides.silence ?? [])],
    root: path === undefined ? folder : dirname(path),
    config: path,
    configuredMain: config.main,
  };
}
