import type { Config } from '../project/config.ts';

/** What a plugin takes. Each option wins over the same one in `anselme.config.json`. */
export interface Options extends Omit<Config, 'main' | 'output'> {
  /** The config to read instead of the nearest one above each story, or false for none. */
  readonly config?: string | false;
}
