/** Chooses the front end for a script. */
import * as anselme2 from '../../compiler/compile.ts';
import type { Program } from '../../vm/code/program.ts';
import { compileStory, type StoryOptions } from './compile.ts';

export type Dialect = 1 | 2;

/** `define`, `speakers` and `noInline` are for Anselme 2, and `namespace`, `language`, `host` and `with` for Anselme 1. */
export interface CompileOptions extends anselme2.CompileOptions, StoryOptions {
  /** The generation of Anselme that the script is written in. By default 2. */
  readonly dialect?: Dialect;
}

export function compileEither(source: string | Uint8Array, options: CompileOptions = {}): Program {
  const { dialect = 2, define = {}, speakers = [] } = options;
  if (dialect !== 1 && dialect !== 2) throw new RangeError(`dialect is 1 or 2, not ${JSON.stringify(dialect)}`);
  if (dialect === 2) return anselme2.compile(source, options);
  if (Object.keys(define).length > 0)
    throw new TypeError('Anselme 1 has no compile-time definitions: leave out "define"');
  if (speakers.length > 0) throw new TypeError('Anselme 1 has no speakers\' lines: leave out "speakers"');
  return anselme2.withinStack(options, () => compileStory(source, options));
}
