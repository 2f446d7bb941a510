/**
 * Reports compile-time definitions that no script uses, which are mostly misspelt. It is no rule, since several stories
 * may share one set of definitions.
 */
import { readDefinitions, type DefinitionSources } from '../../compiler/define/definitions.ts';
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { eachNodeOfBlock } from '../../compiler/tree-utils.ts';
import { storyFilesOf } from '../analysis/scripts.ts';
import type { Project } from '../project/project.ts';
import { suggestion } from '../shared/wording.ts';

const CODE = 'unused-definition';

/** The stories were read with these definitions. The warnings are placed at the start of the first. */
export function unusedDefinitions(stories: readonly Project[], define: DefinitionSources = {}): Diagnostic[] {
  // A file that could not be read may be the one that uses them.
  const mayWarn = ({ diagnostics, settings }: Project): boolean =>
    diagnostics.every(({ severity }) => severity !== 'error') && !settings.silence?.includes(CODE);
  if (Object.keys(define).length === 0 || stories.length === 0 || !stories.every(mayWarn)) return [];
  const names = new Set<string>();
  for (const { tree, written = tree } of stories.flatMap(storyFilesOf)) {
    eachNodeOfBlock(written, (node) => {
      if (node.kind === 'name') names.add(node.name);
    });
  }
  return [...readDefinitions(define).keys()]
    .filter((name) => !names.has(name))
    .map((name) => {
      const message = `No script uses the compile-time definition "${name}"${suggestion(name, names) ?? '. Remove it, or correct its name.'}`;
      return { code: CODE, severity: 'warning', message, file: stories[0].main, line: 1, column: 1 };
    });
}
