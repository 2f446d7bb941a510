/** Reports anchors that are passed to `from` or `reached`, and that mark no place. */
import { argument } from '../../../compiler/tree-utils.ts';
import type { AnchorNode, Node } from '../../../compiler/tree.ts';
import { lastIndexAtMost } from '../../../vm/base/search.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Call, Occurrence, Routine } from '../../analysis/model.ts';
import { groupBy } from '../../shared/lists.ts';
import { changing, type Finding } from './rule.ts';
import { meantIn, Suggester } from './suggester.ts';

type Mark = Occurrence<AnchorNode>;

/** A use of an anchor that must mark a place elsewhere. For `from`, that place must be in the function `owner`. */
interface AnchorUse {
  readonly anchor: AnchorNode;
  readonly call: Call;
  readonly owner?: Node;
}

export function* unknownAnchors({ model, values }: Analysis): Iterable<Finding> {
  const uses = [...model.calls.values()].flatMap((call) => anchorUseOf(call) ?? []);
  const used = new Set<Node>(uses.map(({ anchor }) => anchor));
  const marks = model.anchors.filter(({ node }) => !used.has(node));
  const byName = groupBy(marks, ({ node }) => node.name);
  const suggester = new Suggester();

  for (const { anchor, call, owner } of uses) {
    const routine = owner && values.ownerOf(owner);
    const sameName = byName.get(anchor.name) ?? [];
    if (routine ? !within(sameName, routine).next().done : sameName.length > 0) continue;
    const hint = suggester.suggest(`#${anchor.name}`, function* () {
      for (const { node } of routine ? within(marks, routine) : marks) yield `#${node.name}`;
    });
    const place = routine && owner.kind === 'name' ? `"${owner.name}"` : routine ? 'this function' : 'the story';
    const effect = owner ? 'so this runs it from the start' : 'so it is never reached';
    const message = `There is no #${anchor.name} in ${place}, ${effect}${hint ?? '.'}`;
    yield {
      code: 'unknown-anchor',
      at: { node: anchor, site: call.site },
      message,
      fixes: changing(`#${anchor.name}`, ...meantIn(hint)),
    };
  }
}

function anchorUseOf(call: Call): AnchorUse | undefined {
  const { node, library } = call;
  const { callee } = node;
  if (library === 'from') {
    const anchor = argument(node, 1, 'anchor', 'a');
    return anchor?.kind === 'anchor' ? { anchor, call, owner: argument(node, 0, 'function', 's') } : undefined;
  }
  const member = callee.kind === 'call' ? argument(callee, 1) : undefined;
  const asksReached = library === 'reached' || (member?.kind === 'string' && member.pieces[0] === 'reached');
  const anchor = argument(node, 0);
  return asksReached && !node.assigned && anchor?.kind === 'anchor' ? { anchor, call } : undefined;
}

/** The marks inside a routine. `marks` must be sorted by moment. */
function* within(marks: readonly Mark[], { start, end }: Routine): Generator<Mark> {
  const first = lastIndexAtMost(marks, (mark) => mark.moment, start) + 1;
  for (let i = first; i < marks.length && marks[i].moment < end; i++) yield marks[i];
}
