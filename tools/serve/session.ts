/** What one game has created through `anselme serve`: its states, watches and host functions. */
import { type BranchOptions, type Code, compile, createState, type Program, type RunOptions } from '../../index.ts';
import type { State, StateOptions, Value } from '../../index.ts';
import { type Clock, createClock } from '../../timers/index.ts';
import { anselme1 } from '../../v1/index.ts';
import type { Story } from '../project/story.ts';
import type { Game } from './game.ts';
import { Json } from './json.ts';
import { Numbering } from './numbering.ts';
import { invalidParams, type Params } from './params.ts';

export interface Watch {
  readonly state: State;
  readonly stop: () => void;
}

export class Session {
  readonly json = new Json();
  readonly states = new Numbering<State>('state');
  readonly watches = new Numbering<Watch>('watch');
  private readonly clocks = new WeakMap<State, Clock>();

  constructor(
    private readonly story: Story,
    private readonly game: Game,
    private readonly seed: number | undefined,
  ) {}

  createRoot({ seed = this.seed, language = this.story.settings.language, history, limits }: StateOptions): number {
    const resolve = (name: string): Program => this.story.resolve(name);
    const print = (text: string): void => this.game.tell('print', { text });
    const dialects = this.story.program.image.anselme1 ? [anselme1] : [];
    const root = createState({ dialects, seed, language, history, limits, resolve, print });
    root.declare(this.story.program);
    this.clocks.set(root, createClock(root));
    return this.states.numberOf(root);
  }

  clockOf(state: State): Clock {
    return state.parent ? this.clockOf(state.parent) : this.clocks.get(state)!;
  }

  drop(state: State): void {
    state.interrupt();
    this.clockOf(state).clear(state);
    for (const watch of this.watches.all()) if (watch.state === state) this.unwatch(watch);
    this.states.forget(state);
  }

  /** The program of a file, or without a name that of the story being served. */
  program(name?: unknown): Program {
    if (name === undefined) return this.story.program;
    return typeof name === 'string' ? this.story.resolve(name) : invalidParams("a program is a file's name");
  }

  /** The arguments of `run`, `eval` and `interrupt`. */
  codeOf({ code, program, file, tags }: Params): [Code, RunOptions] {
    if (code !== undefined && program !== undefined) invalidParams('give "code" or "program", not both');
    const { settings, program: story } = this.story;
    const isExpression = code !== undefined && story.image.anselme1;
    const compiled = isExpression
      ? compile(code, { dialect: 1, namespace: '', file, language: settings.language })
      : code;
    return [compiled ?? this.program(program), { file, tags: this.json.decode(tags) as RunOptions['tags'] }];
  }

  /** Encodes a value as plain data. With `raw`, any value but a primitive becomes a handle. */
  encode(state: State, value: Value, raw = false): unknown {
    return this.json.encode(state, raw ? value : state.toJS(value));
  }

  decode(value: unknown): Value {
    // A state converts plain data wherever it takes a value.
    return this.json.decode(value ?? null) as Value;
  }

  define(state: State, method: 'define' | 'defineLocal', params: Params): void {
    const { name, parameters, value, raw, async: isAsync } = params;
    if (parameters === undefined) return state[method](name, this.decode(value));
    if (value !== undefined) invalidParams('give "value" or "parameters", not both');
    const callGame = (caller: State, ...values: Value[]): unknown => {
      const args = values.map((arg) => this.encode(caller, arg, raw));
      const call = { name, parameters, args, state: this.states.numberOf(caller) };
      if (isAsync) return this.game.askLater('call', call).then((result) => this.decode(result));
      return this.decode(this.game.ask('call', call));
    };
    state[method](name, parameters, callGame, { raw: true });
  }

  conflictHandler(state: State, { onConflict }: Params): BranchOptions['onConflict'] {
    if (!onConflict) return undefined;
    return (name, base, own, parent) =>
      this.decode(this.game.ask('conflict', this.json.encode(state, { name, base, own, parent }) as object));
  }

  watch(state: State, name: string): number {
    const stop = state.watch(name, (value, previous) => {
      const change = this.json.encode(state, { value, previous }, false) as object;
      this.game.tell('changed', { watch, name, ...change });
    });
    const watch = this.watches.numberOf({ state, stop });
    return watch;
  }

  unwatch(watch: Watch): void {
    watch.stop();
    this.watches.forget(watch);
  }
}
