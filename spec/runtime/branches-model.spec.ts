/** Random writes, reads, merges and rewinds in a tree of branches, beside a naive model. Set RUNS for a longer search. */
import { expect, test } from 'vitest';
import { compile, createState, emit } from '../../index.ts';
import { seeded } from '../support/play.ts';

const RUNS = Number(process.env.RUNS ?? 60);
const HISTORY = 4;

/** The code that reads each unit, and that which adds a number to it. */
const UNITS = {
  gold: ['gold', (n) => `gold = ${n}`],
  hidden: ['peek!', (n) => `poke(${n})`],
  bag: ['bag', (n) => `bag!insert(${n})`],
  book: ['book', (n) => `book("p${n}") = ${n}`],
  old: ['persist("old", ())', (n) => `persist("old") = ${n}`],
  fresh: ['persist("fresh", ())', (n) => `persist("fresh") = ${n}`],
} as const;
const NAMES = Object.keys(UNITS);
const START = { gold: 0, hidden: 0, bag: [], book: {}, old: 0, fresh: null };
const SETUP = compile(
  ':@gold = 0\n:hidden = 0\n:@$peek() hidden\n:@$poke(n) hidden = n\n:@bag = *[]\n:@book = *{}\npersist("old") = 0',
);
const ACTIONS = NAMES.flatMap((name) => [UNITS[name][0], ...[1, 2, 3].map(UNITS[name][1])]).concat('merge branch!');
/** Does what the host asks for, as many things as it asks for between two events. */
const SCRIPT = compile(
  `:actions = [${ACTIONS.map((code) => `($() (${code}))`)}]\nwhile($true)\n\treport(actions(ask!)!)`,
);

const settle = (base, own, theirs) => (Array.isArray(own) ? [...theirs, ...own.slice(base.length)] : theirs);
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Entries are never changed, so a copy of the map is a deep one, and each write can be told from any other. */
class Model {
  own = new Map<string, { value; base?; isRead?: boolean }>();
  marks: { own: Model['own']; merges: [name: string, before: unknown, merged: unknown][] }[] = [];
  conflicts: unknown[] = [];

  constructor(
    readonly parent?: Model,
    readonly options: { isolation?: string; onConflict?: unknown } = {},
  ) {}

  peek(name) {
    return this.own.has(name) ? this.own.get(name)!.value : this.parent!.peek(name);
  }

  read(name) {
    const value = this.peek(name);
    if (this.options.isolation && !this.own.has(name)) this.own.set(name, { value, base: value, isRead: true });
    return value;
  }

  write(name, value) {
    this.own.set(name, { value, base: this.own.has(name) ? this.own.get(name)!.base : this.peek(name) });
  }

  add(name, n) {
    const old = this.peek(name);
    this.write(name, name === 'bag' ? [...old, n] : name === 'book' ? { ...old, [`p${n}`]: n } : n);
  }

  merge() {
    const { parent } = this;
    if (!parent) return;
    for (const [name, { value, base, isRead }] of this.own) {
      if (isRead) continue;
      const [before, theirs] = [parent.own.get(name), parent.peek(name)];
      const sorted = (data) => (name === 'book' ? Object.keys(data).sort() : data);
      const clashes = this.options.onConflict && !same(sorted(base), sorted(theirs));
      if (clashes) this.conflicts.push([name, base, value, theirs]);
      parent.write(name, clashes ? settle(base, value, theirs) : value);
      this.marks.at(-1)?.merges.push([name, before, parent.own.get(name)]);
    }
    this.own = new Map();
  }

  mark() {
    this.marks = [...this.marks, { own: new Map(this.own), merges: [] }].slice(-HISTORY - 1);
  }

  rewind(events) {
    const undone = this.marks.splice(-1 - events);
    for (const [name, before, merged] of undone.flatMap(({ merges }) => merges).reverse()) {
      const { own } = this.parent!;
      if (own.get(name) !== merged) continue;
      if (before) own.set(name, before as never);
      else own.delete(name);
    }
    this.own = undone[0].own;
    this.mark();
  }
}

function simulate(random, log: string[]) {
  const root = createState({ history: HISTORY });
  let asked: number[] = [];
  let reported: unknown[] = [];
  root.define('ask', '()', () => asked.shift());
  root.define('report', '(value)', (value) => (reported.push(value), asked.length > 0 ? null : emit('done')));
  root.eval(SETUP);
  const nodes = [{ state: root, model: new Model(), conflicts: [] as unknown[] }];
  for (const [name, value] of Object.entries(START)) nodes[0].model.own.set(name, { value });

  for (let id = 1; id < 5; id++) {
    const { state, model } = nodes[random(id)];
    const conflicts: unknown[] = [];
    const onConflict = (name, ...values) => (conflicts.push([name, ...values]), settle(...(values as [0, 0, 0])));
    const options = { ...(random(2) && { isolation: 'repeatable-read' as const }), ...(random(2) && { onConflict }) };
    nodes.push({ state: state.branch({ id: `${id}`, ...options }), model: new Model(model, options), conflicts });
    log.push(`${id} is a branch of ${state.id} with ${Object.keys(options)}`);
  }
  // Only the tips play, as in a game. The host acts on any state.
  for (const { state, model } of nodes.filter(({ state }) => !nodes.some((other) => other.state.parent === state))) {
    state.run(SCRIPT);
    model.mark();
  }

  for (let turn = 0; turn < 60; turn++) {
    const { state, model, conflicts } = nodes[random(nodes.length)];
    const actions = Array.from({ length: 1 + random(3) }, () =>
      random(4) ? random(ACTIONS.length) : ACTIONS.length - 1,
    );
    if (state.active && random(4) === 0) {
      const events = random(model.marks.length);
      log.push(`${state.id} rewinds ${events}`);
      expect(state.rewindable).toBe(model.marks.length - 1);
      state.rewind(events);
      model.rewind(events);
      continue;
    }

    const expected = actions.map((action) => {
      const name = NAMES[action >> 2];
      return (!name ? model.merge() : action % 4 ? model.add(name, action % 4) : model.read(name)) ?? null;
    });
    const steps = state.active && random(4) > 0;
    log.push(`${state.id} ${steps ? 'steps' : 'evaluates'} ${actions.map((action) => ACTIONS[action]).join('; ')}`);
    if (steps) {
      [asked, reported] = [actions.map((action) => action + 1), []];
      expect(state.step().type).toBe('custom');
      model.mark();
    } else reported = actions.map((action) => state.toJS(state.eval(PROGRAMS[action])));
    expect([reported, conflicts]).toEqual([expected, model.conflicts]);

    if (random(8) === 0) state.snapshot();
    const { old, fresh = null } = state.toJS(state.persisted()) as Record<string, unknown>;
    expect([old, fresh]).toEqual([model.peek('old'), model.peek('fresh')]);
  }

  for (const { state, model } of nodes) {
    const twin = createState();
    twin.define('ask', '()', () => null);
    twin.define('report', '(value)', () => null);
    for (const each of [twin.restore(state.snapshot(), [SETUP, SCRIPT]), state]) {
      const seen = NAMES.map((_, i) => each.toJS(each.eval(PROGRAMS[4 * i])));
      expect(seen).toEqual(NAMES.map((name) => model.peek(name)));
    }
  }
}

const PROGRAMS = ACTIONS.map((code) => compile(code));

test('branches, merges, isolation, conflicts, rewinds and snapshots agree with a naive model', { timeout: 0 }, () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const log: string[] = [];
    try {
      simulate(seeded(seed), log);
    } catch (cause) {
      throw new Error(`seed ${seed}\n${log.join('\n')}`, { cause });
    }
  }
});
