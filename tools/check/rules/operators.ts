/** Reports `&`, `|` and `:` mixed without parentheses. They share a precedence level, unlike in most languages. */
import { argument } from '../../../compiler/tree-utils.ts';
import { calleeName, type CallNode } from '../../../compiler/tree.ts';
import { cached } from '../../../vm/base/cached.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { StoryFile } from '../../analysis/model.ts';
import { sourceLine } from '../source-lines.ts';
import type { Finding } from './rule.ts';

const ADVICE = new Map([
  ['|&', '"a | b & c" groups from the left, as "(a | b) & c". Write those parentheses, or "a | (b & c)".'],
  [':&', '"name: a & b" groups from the left, as "(name: a) & b". Write "name: (a & b)".'],
  [':|', '"name: a | b" groups from the left, as "(name: a) | b". Write "name: (a | b)".'],
]);

const STRING_OR_BRACKET = /"(?:\\[^]|[^\\"])*"|[()]/g;

export function* mixedOperators({ model }: Analysis): Iterable<Finding> {
  const sources = new Map<StoryFile, Source>();
  for (const call of model.calls.values()) {
    const { node, site } = call;
    const left = argument(node, 0);
    if (left?.kind !== 'call' || call.library === undefined) continue;
    const operators = operatorOf(left) + operatorOf(node);
    const message = ADVICE.get(operators);
    if (!message) continue;
    // The tree keeps no parentheses, so look at the source. For code from a definition, the operators are not there.
    const between = cached(sources, site.file, () => new Source(site.file)).between(left, node);
    if (between[0] + between.at(-1) === operators && !closesBracket(between)) {
      yield { code: 'mixed-operators', at: call, message };
    }
  }
}

function operatorOf(node: CallNode): string {
  return /^_([&|:])_$/.exec(calleeName(node) ?? '')?.[1] ?? '';
}

function closesBracket(code: string): boolean {
  let depth = 0;
  for (const [token] of code.matchAll(STRING_OR_BRACKET)) {
    if (token === '(') depth++;
    else if (token === ')' && --depth < 0) return true;
  }
  return false;
}

class Source {
  private readonly codePoints = new Map<number, string[]>();

  constructor(private readonly file: StoryFile) {}

  /** The source from one operator to another, both included. */
  between(from: CallNode, to: CallNode): string {
    let code = '';
    for (let line = from.line; line <= to.line; line++) {
      const characters = cached(this.codePoints, line, () => [...sourceLine(this.file, line)]);
      const [start, end] = [line === from.line ? from.column - 1 : 0, line === to.line ? to.column : undefined];
      code += characters.slice(start, end).join('');
    }
    return code;
  }
}
