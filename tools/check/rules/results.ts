/** Lines that work out a value and drop it, where the writer meant to change something. */
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call } from '../../analysis/model.ts';
import type { Finding } from './rule.ts';

/** The functions of the writer's library that sound as if they changed their argument. */
const COPYING = new Set('sort shuffle reverse filter slice clamp upper lower capitalize trim replace'.split(' '));

export function* unusedResults(analysis: Analysis): Iterable<Finding> {
  const { lines, calls } = analysis.model;
  for (const { node, site, valueUse } of lines) {
    const { statement } = site.line;
    // The last line of a file gives its value.
    if (valueUse !== 'dropped' || statement.block || statement === site.file.tree.at(-1)) continue;
    const call = calls.get(node);
    const message = call && explain(analysis, call);
    if (message) yield { code: 'unused-result', at: call, message };
  }
}

function explain({ values }: Analysis, { node, library = '' }: Call): string | undefined {
  const subject = node.args.at(0)?.value;
  if (subject?.kind !== 'name') return undefined;
  const { name } = subject;
  if (COPYING.has(library)) {
    return `"${calleeName(node)}" gives a new value, and leaves "${name}" as it is. Keep it with "${name} = …".`;
  }
  if (library === '_==_') return `This compares, and changes nothing. To assign, write "${name} = …".`;
  if (!/^_[-+*/]_$/.test(library) || values.of(node)?.type !== 'number') return undefined;
  return `This works out a number, and changes nothing. To change "${name}", write "${name} ${library[1]}= …".`;
}
