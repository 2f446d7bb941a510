/**
 * Reports compile-time definitions that no script uses, which are mostly misspelt. It is no rule, since several stories
 * may share one set of definitions.
 */
import { readDefinitions, type DefinitionSources } from '../../compiler/define/definitions.ts';
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { eachNodeOfBlock } from '../../compiler/tree-utils.ts';
import type { StoryFile } from '../analysis/model.ts';
import { suggestion } from '../shared/wording.ts';

/** The files were parsed with these definitions. The warnings are placed at the start of `main`. */
export function unusedDefinitions(files: readonly StoryFile[], define: DefinitionSources, main: string): Diagnostic[] {
  if (Object.keys(define).length === 0) return [];
  const names = new Set<string>();
  for (const { tree, written = tree } of files) {
    eachNodeOfBlock(written, (node) => {
      if (node.kind === 'name') names.add(node.name);
    });
  }
  return [...readDefinitions(define).keys()]
    .filter((name) => !names.has(name))
    .map((name) => {
      const message = `No script uses the compile-time definition "${name}"${suggestion(name, names) ?? '. Remove it, or correct its name.'}`;
      return { code: 'unused-definition', severity: 'warning', message, file: main, line: 1, column: 1 };
    });
}
