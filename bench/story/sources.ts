// The story in each language, as its writers would put it.
import { HERO, STARTING_GOLD, type Passage, type Story } from './story.ts';

function indent(lines: readonly string[], by = '    '): string[] {
  return lines.map((line) => by + line);
}

function file(lines: readonly string[]): string {
  return lines.join('\n') + '\n';
}

/** ink and Yarn tag each line with strings, by convention `#name:value`. */
function hashtagged({ tags, lines }: Passage): string[] {
  const suffix = Object.entries(tags).map(([name, value]) => ` #${name}:${value}`);
  return lines.map((line) => line + suffix.join(''));
}

export function parseTags(hashtags: readonly string[] | null): Record<string, string> {
  const tags: Record<string, string> = {};
  for (const hashtag of hashtags ?? []) {
    const colon = hashtag.indexOf(':');
    tags[hashtag.slice(0, colon)] = hashtag.slice(colon + 1);
  }
  return tags;
}

/** The lines of each scene. `marker` starts its definition. */
function anselmeScenes(story: Story, marker: string): string[][] {
  const block = (lines: readonly string[]): string[] => indent(lines, '\t');
  const passage = ({ tags, lines }: Passage): string[] => {
    const texts = lines.map((line) => `| ${line}`);
    const pairs = Object.entries(tags).map(([name, value]) => `${name}: "${value}"`);
    return pairs.length > 0 ? [`${pairs.join(', ')} #`, ...block(texts)] : texts;
  };
  return story.map(({ opening, price, rich, poor, menu }, index) => [
    `${marker}scene ${index}`,
    ...block([
      ...opening.flatMap(passage),
      `if(gold > ${price})`,
      ...block(passage(rich)),
      'else!',
      ...block(passage(poor)),
      ...menu.flatMap(({ text, gain, reply }) => [`*| ${text}`, ...block([`gold += ${gain}`, ...passage(reply)])]),
      '---',
    ]),
    '',
  ]);
}

export function writeAnselme(story: Story): string {
  const scenes = anselmeScenes(story, ':$').flat();
  const calls = story.map((_, index) => `scene ${index}!`);
  return file([`:hero = "${HERO}"`, `:gold = ${STARTING_GOLD}`, '', ...scenes, ...calls]);
}

/** An empty line flushes. */
export function writeAnselme1(story: Story): string {
  const block = (lines: readonly string[]): string[] => indent(lines, '\t');
  const passage = ({ tags, lines }: Passage): readonly string[] => {
    const pairs = Object.entries(tags).map(([name, value]) => `${name}="${value}"`);
    return pairs.length > 0 ? [`# ${pairs.join(', ')}`, ...block(lines)] : lines;
  };
  const scenes = story.flatMap(({ opening, price, rich, poor, menu }, index) => [
    `$ scene ${index}`,
    ...block([
      ...opening.flatMap(passage),
      `~ gold > ${price}`,
      ...block(passage(rich)),
      '~~',
      ...block(passage(poor)),
      ...menu.flatMap(({ text, gain, reply }) => [`> ${text}`, ...block([`~ gold += ${gain}`, ...passage(reply)])]),
    ]),
  ]);
  const calls = story.flatMap((_, index) => [`~ scene ${index}`, '']);
  return file([`:hero = "${HERO}"`, `:gold = ${STARTING_GOLD}`, ...scenes, ...calls]);
}

/** The same story as main.ans, which includes the chapters and calls their scenes. */
export function writeAnselmeFiles(story: Story, count: number): Map<string, string> {
  const scenes = anselmeScenes(story, ':@$');
  const chapters = Array.from({ length: count - 1 }, (_, i): [string, string] => {
    const [start, end] = [i, i + 1].map((each) => Math.round((each * scenes.length) / (count - 1)));
    return [`chapter ${i + 1}.ans`, file(scenes.slice(start, end).flat())];
  });
  const includes = chapters.map(([name]) => `include("${name}")`);
  const calls = story.map((_, index) => `scene ${index}!`);
  return new Map([
    ['main.ans', file([`:@hero = "${HERO}"`, `:@gold = ${STARTING_GOLD}`, ...includes, ...calls])],
    ...chapters,
  ]);
}

export function writeInk(story: Story): string {
  const knots = story.flatMap(({ opening, price, rich, poor, menu }, index) => [
    `=== scene_${index}`,
    ...opening.flatMap(hashtagged),
    `{ gold > ${price}:`,
    ...indent(hashtagged(rich)),
    '- else:',
    ...indent(hashtagged(poor)),
    '}',
    // Sticky choices, like Anselme's: once-only ones would have ink count visits as well.
    ...menu.flatMap(({ text, gain, reply }) => [`+ [${text}]`, ...indent([`~ gold += ${gain}`, ...hashtagged(reply)])]),
    `- -> ${index + 1 < story.length ? `scene_${index + 1}` : 'END'}`,
    '',
  ]);
  return file([`VAR hero = "${HERO}"`, `VAR gold = ${STARTING_GOLD}`, '-> scene_0', '', ...knots]);
}

export function writeYarn(story: Story): string {
  const passage = (source: Passage): string[] => hashtagged(source).map((line) => line.replaceAll('{', '{$'));
  const node = (title: string, body: readonly string[]): string[] => [`title: ${title}`, '---', ...body, '==='];
  const nodes = story.flatMap(({ opening, price, rich, poor, menu }, index) =>
    node(`Scene${index}`, [
      ...opening.flatMap(passage),
      `<<if $gold > ${price}>>`,
      ...indent(passage(rich)),
      '<<else>>',
      ...indent(passage(poor)),
      '<<endif>>',
      ...menu.flatMap(({ text, gain, reply }) => [
        `-> ${text}`,
        ...indent([`<<set $gold = $gold + ${gain}>>`, ...passage(reply)]),
      ]),
      ...(index + 1 < story.length ? [`<<jump Scene${index + 1}>>`] : []),
    ]),
  );
  const start = [`<<set $hero = "${HERO}">>`, `<<set $gold = ${STARTING_GOLD}>>`, '<<jump Scene0>>'];
  return file([...node('Start', start), ...nodes]);
}
