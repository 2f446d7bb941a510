/** Reports the lines that `Reachability` finds can never run. */
import type { Analysis } from '../../analysis/analysis.ts';
import { startOf } from '../../analysis/nodes.ts';
import type { Finding } from './rule.ts';

export function* unreachableCode({ model, reachability }: Analysis): Iterable<Finding> {
  for (const at of model.lines) {
    const cause = reachability.causes.get(at.site.line);
    if (!cause) continue;
    const { line } = cause.statement.expression;
    const message =
      cause === at.site.line.parent
        ? `This never runs: the condition on line ${line} is always false.`
        : `This never runs: line ${line} always leaves the block first.`;
    yield { code: 'unreachable-code', at: { node: startOf(at.node), site: at.site }, message, cause };
  }
}
