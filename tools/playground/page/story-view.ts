/** The story as it plays: the transcript, and under it the menu or whatever else it has stopped at. */
import { counted } from '../../shared/wording.ts';
import type { Command, Entry, Place, Play, Prompt, ShownLine } from '../protocol.ts';
import { button, byId, html, showText } from './dom.ts';

/** How many speaker colours styles/story.css defines. */
const SPEAKER_COLOURS = 5;
const MARGIN = 14;

/** What to say above the story, if anything. */
export function noticeFor(play: Play | undefined, isBroken: boolean): string | undefined {
  if (!isBroken) return play?.notice;
  return play
    ? 'The script has errors, so this is the last version that had none.'
    : 'The story will play here once the errors in the script are mended.';
}

export class StoryView {
  private readonly stage = byId('stage');
  private readonly transcript = byId('transcript');
  private readonly prompt = byId('prompt');
  private readonly countdown = html('div', { id: 'countdown' });
  /** What each row, and the prompt, were made from. What has not changed stays, with its focus and selection. */
  private rowKeys: string[] = [];
  private promptKey = '';
  private speakers: string[] = [];
  private play: Play | undefined;

  constructor(
    private readonly send: (command: Command) => void,
    private readonly goTo: (place: Place) => void,
  ) {
    byId('back').addEventListener('click', () => send({ type: 'back' }));
    byId('restart').addEventListener('click', () => send({ type: 'restart' }));
    this.prompt.addEventListener('keydown', (event) => this.moveFocus(event));
  }

  /** `play` is undefined until a story has compiled. */
  show(play: Play | undefined): void {
    const { stage, prompt } = this;
    const wasAtEnd = stage.scrollHeight - stage.scrollTop - stage.clientHeight < 40;
    if (!play) this.speakers = [];
    this.showEntries(play?.entries ?? []);
    byId('back').ariaDisabled = String(!play?.choicesMade);
    showText(this.countdown, play?.timeLeft === undefined ? '' : `${play.timeLeft.toFixed(1)} s left`);

    const key = JSON.stringify(play?.prompt) ?? '';
    if (key !== this.promptKey) {
      const hadFocus = stage.contains(document.activeElement);
      prompt.replaceChildren(...(play ? this.promptFor(play.prompt) : []), this.countdown);
      if (hadFocus) this.focus();
    }
    this.promptKey = key;
    if (play?.choicesMade !== this.play?.choicesMade) this.scrollToPresent();
    else if (wasAtEnd) stage.scrollTop = stage.scrollHeight;
    this.play = play;
  }

  /** What a key does in the story, if anything. */
  actionFor({ key, code }: KeyboardEvent): (() => void) | undefined {
    if (key === 'Backspace') return () => this.send({ type: 'back' });
    // On some keyboards, such as the French one, the digits need Shift.
    const digit = /^[1-9]$/.exec(key)?.[0] ?? /^Digit([1-9])$/.exec(code)?.[1];
    return digit ? () => this.choose(Number(digit) - 1) : undefined;
  }

  private choose(index: number): void {
    const { prompt, choicesMade = 0 } = this.play ?? {};
    const choice = prompt?.kind === 'menu' ? prompt.choices.at(index) : undefined;
    if (choice) this.send({ type: 'choose', choicesMade, index, parts: choice.parts });
  }

  focus(): void {
    (this.prompt.querySelector<HTMLElement>('.choice') ?? this.stage).focus({ preventScroll: true });
  }

  /** Scrolls to the last choice made, so that a passage too long for the pane is read from its start. */
  scrollToPresent(): void {
    const picks = [...this.transcript.querySelectorAll<HTMLElement>('.picked')];
    this.stage.scrollTop = (picks.at(-1)?.offsetTop ?? 0) - MARGIN;
  }

  private showEntries(entries: readonly Entry[]): void {
    const { transcript } = this;
    const keys = entries.map((entry) => JSON.stringify(entry));
    while (transcript.children.length > entries.length) transcript.lastElementChild!.remove();
    const lastPick = entries.findLastIndex(({ kind }) => kind === 'picked');
    entries.forEach((entry, i) => {
      if (i >= this.rowKeys.length) transcript.append(this.row(entry));
      else if (keys[i] !== this.rowKeys[i]) transcript.children[i].replaceWith(this.row(entry));
      transcript.children[i].classList.toggle('past', i < lastPick);
    });
    this.rowKeys = keys;
  }

  private row(entry: Entry): HTMLElement {
    if (entry.kind === 'note') return html('p', { class: 'note' }, entry.text);
    const { place } = entry.line;
    const row = html('p', { class: entry.kind, dir: 'auto' }, ...this.wording(entry.line));
    if (!place) return row;
    row.classList.add('placed');
    // A click that ends a text selection does not go to the line.
    row.addEventListener('click', () => getSelection()?.isCollapsed && this.goTo(place));
    return row;
  }

  private wording({ speaker, parts, tags }: ShownLine): (Node | string)[] {
    return [
      ...(speaker === undefined
        ? []
        : [html('span', { class: 'speaker', 'data-voice': this.voice(speaker) }, speaker), ' ']),
      ...parts.map(({ text, tags }) =>
        tags.length > 0 ? html('span', { class: 'tagged', title: tags.join(', ') }, text) : text,
      ),
      ...tags.flatMap((tag) => [' ', html('span', { class: 'tag' }, tag)]),
    ];
  }

  private voice(speaker: string): number {
    if (!this.speakers.includes(speaker)) this.speakers.push(speaker);
    return this.speakers.indexOf(speaker) % SPEAKER_COLOURS;
  }

  private promptFor(prompt: Prompt): HTMLElement[] {
    const card = (title: string, ...rest: (HTMLElement | undefined)[]): HTMLElement[] => [
      html('div', { class: `card ${prompt.kind}`, role: 'status' }, html('strong', {}, title), ...rest),
    ];
    const action = (label: string, type: 'go on' | 'restart'): HTMLElement =>
      button({}, () => this.send({ type }), label);
    switch (prompt.kind) {
      case 'menu':
        return [
          ...prompt.choices.map((choice, index) => this.choice(choice, index)),
          ...(prompt.unshown > 0 ? card(`${counted(prompt.unshown, 'more choice')} not shown`) : []),
        ];
      case 'running':
        return card('Running…');
      case 'waiting':
        return card('Waiting… ', action('Skip', 'go on'));
      case 'held':
        return card(
          'Is this loop endless?',
          html('p', {}, 'The story has run for a long time without offering a choice, so it is on hold.'),
          prompt.place && this.link(prompt.place, 'at'),
          action('Keep going', 'go on'),
        );
      case 'ended':
        return card('The end', action('Play again', 'restart'));
      case 'failed':
        return card(
          'The story stopped with an error',
          html('p', {}, prompt.message),
          ...prompt.trace.map((place, i) => this.link(place, i === 0 ? 'at' : 'called from')),
        );
    }
  }

  private choice(line: ShownLine, index: number): HTMLElement {
    const number = html('kbd', { 'aria-hidden': 'true' }, String(index + 1));
    return button(
      { class: 'choice' },
      () => this.choose(index),
      number,
      html('span', { dir: 'auto' }, ...this.wording(line)),
    );
  }

  private link(place: Place, lead: string): HTMLElement {
    return button({ class: 'link' }, () => this.goTo(place), `${lead} ${place.file}, line ${place.line}`);
  }

  private moveFocus(event: KeyboardEvent): void {
    const choices = [...this.prompt.querySelectorAll<HTMLElement>('.choice')];
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step || choices.length === 0) return;
    event.preventDefault();
    choices.at((choices.indexOf(event.target as HTMLElement) + step) % choices.length)!.focus();
  }
}
