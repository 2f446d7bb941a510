/**
 * Plays a story in this VM, in inkjs or in yarn-bound, and writes down what the player sees in one notation:
 * `Ada: Tea? #mood:warm` for a line, `*Yes / *No` for a menu and `<<sound door>>` for a command.
 */
import { posix } from 'node:path';
import { Compiler, CompilerOptions } from 'inkjs/full';
import YarnBound from 'yarn-bound';
import { createState } from '../../index.ts';

/** Gives the index to pick in a menu of that many choices. */
export type Pick = (count: number) => number;

const menu = (choices: string[]) => choices.map((text) => `*${text}`).join(' / ');
const command = (words: unknown[]) => `<<${words.join(' ')}>>`;

function line(text: string, speaker: string | undefined, tags: string[]) {
  return [...(speaker ? [`${speaker}:`] : []), text, ...tags.map((tag) => `#${tag.replace(': ', ':')}`)].join(' ');
}

/** With `throughSnapshots`, each event is taken up by a new root that has restored a snapshot of the last. */
export function playAnselme(program, pick: Pick, { throughSnapshots = false } = {}) {
  const seen: string[] = [];
  let lastLine = -1;
  let state = createState().branch();
  state.run(program);
  for (let event = state.step(); event.type !== 'return'; event = state.step()) {
    if (event.type === 'error') throw event.error;
    if (throughSnapshots) {
      state = createState().restore(state.snapshot(), [program]);
      event = state.current;
    }
    for (const { text, parts, glue } of event.lines ?? []) {
      const { speaker, ...others } = parts[0]?.tags ?? {};
      const tags = Object.entries(others).map((tag) => tag.join(':'));
      if (glue === undefined || lastLine < 0) lastLine = seen.push(line(text, speaker, tags)) - 1;
      else seen[lastLine] += glue + line(text, speaker, tags);
    }
    if (event.type === 'custom') seen.push(command([event.name, ...event.data]));
    if (event.type === 'choice') {
      seen.push(menu(event.choices.map(({ text }) => text)));
      event.choose(pick(event.choices.length));
    }
  }
  return seen;
}

/** `read` gives the text of an included file. A warning of the compiler is a failure too. */
export function compileInk(source: string, read?: (name: string) => string) {
  const files = { ResolveInkFilename: posix.normalize, LoadInkFileContents: read };
  const complaints: string[] = [];
  const options = new CompilerOptions('main.ink', [], false, (message) => complaints.push(message), files);
  const story = new Compiler(source, options).Compile();
  if (complaints.length > 0) throw new Error(complaints.join('\n'));
  return story;
}

export function playInk(story, pick: Pick) {
  const seen: string[] = [];
  story.ResetState();
  for (;;) {
    while (story.canContinue) {
      const text = story.Continue().trimEnd();
      // inkjs gives an empty string when it has run on to a menu or to the end without a line.
      if (text) seen.push(line(text, undefined, story.currentTags));
    }
    if (story.currentChoices.length === 0) return seen;
    seen.push(menu(story.currentChoices.map(({ text }) => text)));
    story.ChooseChoiceIndex(pick(story.currentChoices.length));
  }
}

export function playYarn(dialogue: string, pick: Pick) {
  const seen: string[] = [];
  const runner = new YarnBound({ dialogue });
  for (;;) {
    const { text, markup, hashtags, options, command: words, isDialogueEnd } = runner.currentResult;
    if (options) {
      // Yarn hands over the options whose conditions fail as well, for the game to hide.
      const available = options.filter(({ isAvailable }) => isAvailable);
      seen.push(menu(available.map(({ text }) => text.trimEnd())));
      runner.advance(options.indexOf(available[pick(available.length)]));
      continue;
    }
    const speaker = markup?.find(({ name }) => name === 'character')?.properties.name;
    if (words) seen.push(command([words]));
    else if (text) seen.push(line(text.trimEnd(), speaker, hashtags));
    if (isDialogueEnd) return seen;
    runner.advance();
  }
}
