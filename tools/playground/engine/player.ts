/**
 * Plays a story a slice at a time, and keeps the writer's place through edits.
 *
 * The route is the list of the writer's answers to menus. After an edit it is replayed with the same seed, so that the
 * transcript and the variables are what a player would now get. Each answer has a snapshot, which finds a choice that
 * was reworded, and skips a part of the route that no longer leads to the next answer.
 */
import type { Event } from '../../../runtime/index.ts';
import type { ClockEvent } from '../../../timers/index.ts';
import { endlessWait, skipWait } from '../../../timers/inspect.ts';
import { SnapshotError } from '../../../vm/base/errors.ts';
import type { Program } from '../../../vm/code/program.ts';
import type { Click, Play, Prompt, StorySettings } from '../protocol.ts';
import { type Answer, answerMenu, indexIn, type Menu, resume, type Resumed, sureIndexIn } from './route.ts';
import { type Bookmark, Run, type Setup } from './run.ts';
import { describeCustom } from '../../shared/custom-events.ts';
import { clip, menuPrompt, Transcript } from './transcript.ts';

/** The instructions in one slice. */
const BUDGET = 20_000;
/** The story is paused as `held` after this many slices, events and prints without a menu or a wait. */
const MOST_STEPS = 1000;
const LONGEST_TRACE = 5;
const LONGEST_QUOTE = 60;

/** A menu that was answered: where it stood in the route and in the transcript. */
interface MenuVisit {
  readonly bookmark: Bookmark;
  readonly answers: number;
  readonly entries: number;
}

const randomSeed = (): number => Math.floor(Math.random() * 2 ** 31);

export class Player {
  private setup: Setup;
  private run!: Run;
  private stopWatchingFiles: (() => void) | undefined;
  private transcript!: Transcript;
  private prompt!: Prompt;
  private notice: string | undefined;
  /** A click that came while the route was being replayed. */
  private earlyClick: Click | undefined;
  private steps = 0;

  /** The route is kept when an edit cuts the play short, so that mending the script leads back to the same place. */
  private route: Answer[] = [];
  /** How many answers of the route have been played. */
  private followed = 0;
  private answeredMenus: MenuVisit[] = [];
  /** The record of the current menu, which joins `answeredMenus` when a choice is picked. */
  private currentMenu!: MenuVisit;

  private secondsAtMenu = 0;
  /** The waits since the last choice, and how many of them the writer has sat through or skipped already. */
  private waitsMet = 0;
  private waitsOver = 0;

  constructor(program: Program, settings: StorySettings, seed = randomSeed()) {
    const print = (text: string): void => {
      this.transcript.note(text);
      this.steps++;
    };
    this.setup = { program, settings, seed, print };
    this.replay();
  }

  get isRunning(): boolean {
    return this.prompt.kind === 'running';
  }

  get play(): Play {
    const { notice, prompt, run } = this;
    const isTimed = prompt.kind === 'waiting' || (prompt.kind === 'menu' && run.clock.idleTime < Infinity);
    const timeLeft = isTimed ? run.clock.timeLeft(run.state) : undefined;
    return {
      entries: this.transcript.latest,
      prompt,
      isTimed,
      timeLeft,
      choicesMade: this.answeredMenus.length,
      notice,
      variables: run.variables,
    };
  }

  swap(program: Program, settings: StorySettings): void {
    this.setup = { ...this.setup, program, settings };
    this.replay();
  }

  restart(): void {
    this.setup = { ...this.setup, seed: randomSeed() };
    this.route = [];
    this.waitsOver = 0;
    this.replay();
  }

  /** Does nothing unless the menu is still the one that was clicked, with the same words in that place. */
  choose(click: Click): void {
    const { prompt } = this;
    if (prompt.kind === 'running') this.earlyClick = click;
    if (prompt.kind !== 'menu' || click.choicesMade !== this.answeredMenus.length) return;
    if (JSON.stringify(prompt.choices.at(click.index)?.parts) === JSON.stringify(click.parts)) this.decide(click.index);
  }

  back(): void {
    const visit = this.answeredMenus.pop();
    if (!visit) return;
    const wasLost = this.followed < this.route.length;
    this.route.length = this.followed = visit.answers;
    this.waitsOver = Infinity;
    // A restored state has no history from before its snapshot.
    if (visit.bookmark.run !== this.run) return this.replay();
    if (wasLost) this.notice = undefined;
    this.currentMenu = visit;
    this.run.rewindTo(visit.bookmark);
    this.transcript.cutTo(visit.entries);
    this.offer(this.run.state.current as Menu);
  }

  /** Lets a held story run again, or skips a wait. */
  goOn(): void {
    if (this.prompt.kind === 'waiting') this.waitsOver = this.waitsMet;
    if (this.prompt.kind === 'waiting' || this.prompt.kind === 'held') this.proceed();
  }

  tick(seconds: number): void {
    const { kind } = this.prompt;
    if (kind !== 'menu' && kind !== 'waiting') return;
    const events = this.run.clock.update(seconds);
    this.secondsAtMenu += seconds;
    if (kind === 'waiting') this.proceed();
    this.show(events);
    for (const event of events) if (event.type === 'timeout' && this.prompt.kind === 'menu') this.decide(event.index);
  }

  /** Runs one slice. It is to be called for as long as `isRunning`. */
  work(): void {
    const { state, clock } = this.run;
    const previous = state.current;
    const event = state.step({ budget: BUDGET });
    if (clock.holds(state)) {
      if (event !== previous) this.countWait();
      this.wait();
    } else if (event.type === 'choice' || event.type === 'return') {
      this.currentMenu = { bookmark: this.run.bookmark(), answers: this.followed, entries: this.transcript.length };
      if (!this.followRoute()) this.stopAt(event);
    } else {
      this.steps++;
      this.show([event]);
    }
    if (this.isRunning && this.steps > MOST_STEPS) this.prompt = { kind: 'held', place: this.run.place };
    if (this.isRunning || !this.earlyClick) return;
    this.choose(this.earlyClick);
    this.earlyClick = undefined;
  }

  private replay(): void {
    this.switchTo(new Run(this.setup));
    this.transcript = new Transcript();
    this.answeredMenus = [];
    this.notice = undefined;
    this.followed = this.waitsMet = 0;
    this.proceed();
  }

  private switchTo(run: Run): void {
    this.stopWatchingFiles?.();
    this.run = run;
    this.stopWatchingFiles = run.watchFiles();
  }

  private proceed(): void {
    this.steps = 0;
    this.prompt = { kind: 'running' };
  }

  private show(events: readonly (Event | ClockEvent)[]): void {
    for (const event of events) {
      if (event.type === 'text') this.transcript.add('line', event.lines, this.run.state);
      if (event.type === 'custom') this.transcript.note(describeCustom(event, this.run.state));
      if (event.type === 'error') {
        const { message, trace } = event.error;
        this.prompt = { kind: 'failed', message: clip(message), trace: trace.slice(0, LONGEST_TRACE) };
      }
    }
  }

  private countWait(): void {
    this.waitsMet++;
    this.steps++;
  }

  private wait(): void {
    const { state, clock, place } = this.run;
    if (this.followed < this.route.length || this.waitsMet <= this.waitsOver) return this.show(skipWait(clock, state));
    this.waitsOver = this.waitsMet - 1;
    this.prompt = { kind: 'waiting', place };
    const endless = endlessWait(clock, state);
    if (endless) this.show([endless]);
  }

  private stopAt(event: Extract<Event, { type: 'choice' | 'return' }>): void {
    this.waitsOver = Infinity;
    if (event.type === 'choice') this.offer(event);
    else this.prompt = { kind: 'ended', place: this.transcript.lastPlace };
  }

  private offer({ choices }: Menu): void {
    this.secondsAtMenu = 0;
    this.prompt = menuPrompt(choices, this.run.state);
  }

  /** Makes a new choice, which ends the old route here. */
  private decide(index: number): void {
    if (this.route.splice(this.followed).length > 0) this.notice = undefined;
    this.waitsOver = 0;
    this.pick(index, this.secondsAtMenu);
  }

  private pick(index: number, seconds: number): void {
    const { state } = this.run;
    this.answeredMenus.push(this.currentMenu);
    this.transcript.add('picked', [(state.current as Menu).choices[index]], state);
    this.route[this.followed++] = answerMenu(this.run, index, seconds);
    this.waitsMet = 0;
    this.proceed();
  }

  /** At a menu or at the end, goes on along the route if there is any left that can be found. */
  private followRoute(): boolean {
    const next = this.route.at(this.followed);
    if (!next) return false;
    if (this.repeat(next, sureIndexIn)) return true;
    const resumed = resume(next, this.setup);
    if (!(resumed instanceof SnapshotError))
      return this.repeat(resumed.answer, indexIn) || this.skipTo(resumed, this.followed);
    for (let at = this.followed + 1; at < this.route.length; at++) {
      const later = resume(this.route[at], this.setup);
      if (!(later instanceof SnapshotError)) return this.skipTo(later, at);
    }
    this.notice =
      `The story has gone back, because your choice “${clip(next.text, LONGEST_QUOTE)}” cannot be found again: ` +
      `${resumed.message}. Undo the edit to return there, or play on from here.`;
    return false;
  }

  /** Gives an answer again, if the story stands at a menu that has its choice. */
  private repeat(answer: Answer, find: typeof indexIn): boolean {
    const { state, clock } = this.run;
    const index = state.current?.type === 'choice' ? find(state.current, answer) : undefined;
    if (index === undefined) return false;
    this.show(clock.update(answer.seconds));
    if (this.isRunning) this.pick(index, answer.seconds);
    return true;
  }

  private skipTo({ run, answer }: Resumed, at: number): true {
    this.switchTo(run);
    this.followed = at;
    this.transcript.note('The story picks up from where you were.');
    this.notice =
      `Your earlier choices no longer lead to “${clip(answer.text, LONGEST_QUOTE)}”, so the story goes on from it ` +
      'with the variables that it had. Restart to play it as it now is.';
    this.pick(answer.index, answer.seconds);
    return true;
  }
}
