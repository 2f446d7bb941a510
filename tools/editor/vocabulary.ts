/** The tags and speakers that a story uses, which completion offers again. */
import { SPEAKER_TAG } from '../../compiler/speakers.ts';
import { argument, eachNodeOfBlock, literalString } from '../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { PROBE } from './probe.ts';
import type { Script } from './script.ts';
import type { Story } from './story.ts';

type Tag = readonly [name: string, value: string | undefined];

/** A short name before a colon, in a story that need not list its speakers. */
const SPEAKER = /^(\p{Lu}[\p{L}\p{M}'’.-]*(?: \p{Lu}[\p{L}\p{M}'’.-]*){0,2}) ?[:：] /u;
const TAGS = new WeakMap<Script, readonly Tag[]>();

/** Each tag's name, with the strings that it is given. */
export function tagsOf(story: Story): Map<string, Set<string>> {
  const { speakers = [] } = story.project.settings;
  const listed = speakers.map((name): Tag => [SPEAKER_TAG, name]);
  const tags = new Map<string, Set<string>>();
  for (const [name, value] of [...listed, ...story.scripts.flatMap((each) => cached(TAGS, each, () => tagsIn(each)))]) {
    if (name.includes(PROBE)) continue;
    const values = cached(tags, name, () => new Set<string>());
    if (value && !value.includes(PROBE)) values.add(value);
  }
  return tags;
}

function tagsIn({ written }: Script): Tag[] {
  const tags = new Map<string, Tag>();
  const add = (...tag: Tag): void => void tags.set(tag.join('\n'), tag);
  eachNodeOfBlock(written, (node) => {
    const speaker = node.kind === 'text' && typeof node.pieces[0] === 'string' && SPEAKER.exec(node.pieces[0])?.[1];
    if (speaker) add(SPEAKER_TAG, speaker);
    if (node.kind !== 'call' || calleeName(node) !== '_#_') return;
    for (const pair of itemsOf(argument(node, 0))) {
      const name = pair.kind === 'call' && calleeName(pair) === '_:_' && literalString(argument(pair, 0));
      if (name) add(name, literalString(argument(pair, 1)));
    }
  });
  return [...tags.values()];
}

function itemsOf(tags: Node | undefined): readonly Node[] {
  return tags?.kind === 'tuple' || tags?.kind === 'struct' ? tags.items : tags ? [tags] : [];
}
