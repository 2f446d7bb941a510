/** Which files a story includes, and whether the moment at which each runs can be told. */
import { argument, eachNodeOfBlock, literalString } from '../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../compiler/tree.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { fileNameOf, type StoryFile } from './model.ts';

/** Bounds the recursion along a chain of includes. What further files include counts as untimed. */
const MAX_INCLUDERS = 200;

export class Includes {
  /** The file that each call of `include` names. */
  readonly targets = new Map<Node, StoryFile>();
  /** The main file and the included ones, whose exports every file sees. */
  readonly storyWide = new Set<StoryFile>();
  /** Those that are included inside a block or an expression, or by a loaded file, and so may run at any moment. */
  readonly untimed = new Set<StoryFile>();

  /** `isLibrary` tells whether `include` surely means the library's function. */
  constructor(files: readonly StoryFile[], isLibrary: (name: string) => boolean) {
    const named = new Map(files.map((file) => [file.name, file]));
    const calls: { call: Node; from: StoryFile; target: StoryFile }[] = [];
    for (const from of files) {
      eachNodeOfBlock(from.tree, (call) => {
        const name = calleeName(call) ?? '';
        if (call.kind !== 'call' || inEnglish(name) !== 'include' || !isLibrary(name)) return;
        const path = literalString(argument(call, 0, 'path'));
        const target = path === undefined ? undefined : named.get(fileNameOf(from, path));
        if (target) calls.push({ call, from, target });
      });
    }
    for (const file of [...files.slice(0, 1), ...calls.map(({ target }) => target)]) this.storyWide.add(file);
    const includers = [...new Set(calls.map(({ from }) => from))].filter((file) => this.storyWide.has(file));
    const lines = includers.slice(0, MAX_INCLUDERS).flatMap(({ tree }) => tree);
    const timed = new Set(lines.map(({ expression }) => expression));
    for (const { call, target } of calls) {
      this.targets.set(call, target);
      if (!timed.has(call) && target !== files[0]) this.untimed.add(target);
    }
  }
}
