/** Lines that work out a value and drop it, where the writer meant to change something. */
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call } from '../../analysis/model.ts';
import { startOf } from '../../analysis/nodes.ts';
import { changing, type Explanation, type Finding } from './rule.ts';

/** The functions of the writer's library that sound as if they changed their argument. */
const COPYING = new Set('sort shuffle reverse filter slice clamp upper lower capitalize trim replace'.split(' '));

export function* unusedResults(analysis: Analysis): Iterable<Finding> {
  const { lines, calls } = analysis.model;
  for (const { node, site, valueUse } of lines) {
    const { statement } = site.line;
    // The last line of a file gives its value.
    if (valueUse !== 'dropped' || statement.block || statement === site.file.tree.at(-1)) continue;
    const call = calls.get(node);
    const explanation = call && explain(analysis, call);
    if (explanation) yield { code: 'unused-result', at: call, ...explanation };
  }
}

function explain({ values }: Analysis, { node, library = '' }: Call): Explanation | undefined {
  const subject = node.args.at(0)?.value;
  if (subject?.kind !== 'name') return undefined;
  const { name } = subject;
  if (COPYING.has(library)) {
    const message = `"${calleeName(node)}" gives a new value, and leaves "${name}" as it is. Keep it with "${name} = …".`;
    const start = startOf(node) === subject ? name : calleeName(node)!;
    return { message, fixes: changing(start, `${name} = ${start}`) };
  }
  if (library === '_==_')
    return {
      message: `This compares, and changes nothing. To assign, write "${name} = …".`,
      fixes: changing('==', '='),
    };
  if (!/^_[-+*/]_$/.test(library) || values.of(node)?.type !== 'number') return undefined;
  const message = `This works out a number, and changes nothing. To change "${name}", write "${name} ${library[1]}= …".`;
  return { message, fixes: changing(library[1], `${library[1]}=`) };
}
