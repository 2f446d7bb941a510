/**
 * The playground is an editor and player in a browser. It has three parts, and this file types what passes between
 * them: the command (server.ts, site.ts), the page (page/), and a worker that compiles and plays (engine/).
 *
 * - The page runs no story, so no script can make it stall. It exchanges only plain data with the worker.
 * - The page and the worker need no server. With one, they can read and save the project's scripts, and no other file.
 */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import type { Completion } from '../editor/completion.ts';
import type { Description } from '../editor/descriptions.ts';
import type { Hover } from '../editor/hover.ts';
import type { Span } from '../editor/text.ts';
import type { Graph } from '../graph/index.ts';
import type { Config } from '../project/config.ts';

export type StorySettings = Pick<
  Config,
  'define' | 'host' | 'language' | 'locale' | 'noInline' | 'silence' | 'speakers'
>;

/** The part of a config that the worker needs, which holds no path. */
export function storySettings({ define, host, language, locale, noInline, silence, speakers }: Config): StorySettings {
  return { define, host, language, locale, noInline, silence, speakers };
}

export interface Script {
  /** Its path from the project's root. */
  readonly name: string;
  readonly text: string;
}

export interface Story {
  /** Distinguishes the story's drafts from those of other stories served at the same address. */
  readonly id: string;
  readonly title: string;
  /** The main one first. */
  readonly scripts: readonly Script[];
  readonly settings: StorySettings;
}

/** What the command writes into index.html. */
export interface Opening {
  readonly project?: Story;
  /** Whether a server keeps the project in step with the disk. */
  readonly isServed?: boolean;
}

/** The body of a request to save a script. */
export interface Revision extends Script {
  /** The text that the page expects the file to have now. */
  readonly replaces: string;
}

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

export interface ShownLine {
  readonly speaker?: string;
  /** The other tags that the whole line has, each as `name: value`. */
  readonly tags: readonly string[];
  /** With the tags that only this part has. */
  readonly parts: readonly { readonly text: string; readonly tags: readonly string[] }[];
  readonly place?: Place;
}

/** A row of the transcript. A note tells of what a player would not read, such as a `print`. */
export type Entry =
  { readonly kind: 'line' | 'picked'; readonly line: ShownLine } | { readonly kind: 'note'; readonly text: string };

/** Where the story has stopped. `held` means that it was paused because it ran so long that it may be in a loop. */
export type Prompt =
  | { readonly kind: 'menu'; readonly choices: readonly ShownLine[]; readonly unshown: number }
  | { readonly kind: 'running' | 'waiting' | 'held' | 'ended'; readonly place?: Place }
  | { readonly kind: 'failed'; readonly message: string; readonly trace: readonly Place[] };

export interface VariableGroup {
  readonly title: string;
  readonly variables: readonly { readonly name: string; readonly value: string }[];
}

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  /** Missing when the scripts do not compile. */
  readonly built?: { readonly graph: Graph; readonly listing: string };
}

export interface Play {
  readonly entries: readonly Entry[];
  readonly prompt: Prompt;
  /** Whether a wait or a timer is pending, so that the page should send ticks. */
  readonly isTimed: boolean;
  /** Seconds until the wait or the menu's time limit is over. */
  readonly timeLeft?: number;
  readonly choicesMade: number;
  /** A message for when an edit has moved the writer to another place in the story. */
  readonly notice?: string;
  readonly variables: readonly VariableGroup[];
}

/** A choice as the writer saw it. An edit, or an earlier click, may have changed the menu by the time it arrives. */
export interface Click extends Pick<Play, 'choicesMade'> {
  readonly index: number;
  readonly parts: ShownLine['parts'];
}

/** What the editor asks about a place in a script. */
export interface Question {
  readonly topic: 'completion' | 'hover';
  readonly story: Story;
  readonly file: string;
  readonly offset: number;
}

export interface Help {
  readonly hover?: Hover;
  readonly completions?: Span & {
    readonly items: readonly (Omit<Completion, 'describe'> & { readonly description?: Description })[];
  };
}

export type Command =
  | ({ readonly type: 'ask' } & Question)
  | { readonly type: 'compile'; readonly story: Story }
  | ({ readonly type: 'choose' } & Click)
  | { readonly type: 'tick'; readonly seconds: number }
  | { readonly type: 'back' | 'restart' | 'go on' };

export type Report =
  | { readonly type: 'help'; readonly help: Help }
  | { readonly type: 'analysis'; readonly storyId: string; readonly analysis: Analysis }
  | { readonly type: 'play'; readonly storyId: string; readonly play: Play };
