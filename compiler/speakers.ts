/** The option `speakers`: turns `| Ada: Tea?` into the text `Tea?`, which has Ada as its speaker. */
import { mapChildren } from './tree-utils.ts';
import type { Block, Node, TextNode } from './tree.ts';

export const SPEAKER_TAG = 'speaker';

/** Chinese and Japanese have a colon of their own. */
const COLON = /[:：]/;
/** These end the words at the start of a text, so a name that holds one would never be found. */
const DELIMITER = /[:：|{\\\n\r]/;

/** Why a string cannot be a speaker's name, if it cannot. */
export function speakerFault(name: string): string | undefined {
  const start = `${JSON.stringify(name)} cannot be the name of a speaker`;
  const [delimiter] = DELIMITER.exec(name) ?? [];
  if (delimiter) return `${start}, since it holds ${JSON.stringify(delimiter)}.`;
  if (name.trim() === '') return `${start}, since it is blank.`;
  return name.trim() === name ? undefined : `${start}, since it starts or ends with a space.`;
}

/** Throws a `TypeError` unless `speakers` is a list of names. */
export function applySpeakers(tree: Block, speakers: readonly string[]): Block {
  if (!Array.isArray(speakers) || !speakers.every((name) => typeof name === 'string')) {
    throw new TypeError('speakers must be a list of names, such as ["Ada"]');
  }
  const fault = speakers.map(speakerFault).find(Boolean);
  if (fault) throw new TypeError(`speakers: ${fault}`);
  if (speakers.length === 0) return tree;

  const names = new Map(speakers.map((name) => [comparable(name), name]));
  // What stands between braces is part of a wording, which a translator sees as it is typed.
  const inNode = (node: Node): Node =>
    node.kind === 'text' ? withSpeaker(node, names) : node.kind === 'string' ? node : mapChildren(node, inNode);
  const inBlock = (lines: Block): Block =>
    lines.map(({ expression, block }) => ({ expression: inNode(expression), ...(block && { block: inBlock(block) }) }));
  return inBlock(tree);
}

/** An escape starts a new piece, so the colon of `Ada\:` is not in the first. */
function withSpeaker(text: TextNode, names: ReadonlyMap<string, string>): TextNode {
  const [first, ...rest] = text.pieces;
  if (typeof first !== 'string') return text;
  const colon = first.search(COLON);
  const speaker = colon < 0 ? undefined : names.get(comparable(first.slice(0, colon)));
  const pieces = [first.slice(colon + 1).trimStart(), ...rest];
  // A text without words has no part to carry the tag, so the name would be lost.
  return speaker === undefined || pieces.every((piece) => piece === '') ? text : { ...text, speaker, pieces };
}

/** Editors differ in how they store an accent, and word processors put in no-break spaces. */
function comparable(name: string): string {
  return name.normalize().replace(/\s+/g, ' ').trim();
}
