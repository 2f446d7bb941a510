/** Code that a game passes as a string, which only the entry with the compiler takes. */
import { cached } from '../../vm/base/cached.ts';
import type { Program } from '../../vm/code/program.ts';
import { UNNAMED_PROGRAMS } from './shared-runtime.ts';

/** Games evaluate the same few strings every frame. */
const MOST_REMEMBERED_STRINGS = 256;

/** A compiler for one root state, which remembers the programs that it has made. */
export function rememberingCompiler(
  compile: (source: string, options: { file: string }) => Program,
): (source: string, file: string) => Program {
  let programs: Map<string, Program> | undefined;
  return (source, file) => {
    if (!programs || programs.size > MOST_REMEMBERED_STRINGS) programs = new Map();
    const program = cached(programs, `${file}\n${source}`, () => compile(source, { file }));
    UNNAMED_PROGRAMS.add(program);
    return program;
  };
}
