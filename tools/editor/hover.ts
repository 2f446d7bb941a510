/** What the name under the pointer is. */
import { hostName } from '../shared/host-declarations.ts';
import { type Description, describe } from './descriptions.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import type { Span } from './text.ts';

export interface Hover extends Span {
  /** Several, if the story adds variants to a function. */
  readonly descriptions: readonly Description[];
}

const MOST_DESCRIBED = 4;

export function hoverAt(project: Project, script: Script, offset: number): Hover | undefined {
  const mention = project.storyOf(script).view(script).mentionAt(script, offset);
  if (!mention) return undefined;
  const { start, end, name, targets } = mention;
  const defined = definitionsOf(project).filter((each) => hostName(each.code[0].split('=')[0]) === name);
  const all = defined.length > 0 ? defined : targets.slice(0, MOST_DESCRIBED).map(describe);
  // An import and the export that it copies read the same.
  const descriptions = [...new Map(all.map((each) => [each.origin, each])).values()];
  return descriptions.length > 0 ? { start, end, descriptions } : undefined;
}

/** The compile-time definitions of the config. */
export function definitionsOf({ settings: { define = {} } }: Project): Description[] {
  return Object.entries(define).map(([head, body]) => ({
    code: [`${head} = ${body}`],
    comments: [],
    manual: [],
    origin: 'a compile-time definition',
    link: 'definitions.md',
  }));
}
