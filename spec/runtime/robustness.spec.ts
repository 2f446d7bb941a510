/** Deep data, cyclic data, callbacks that throw and loops that never wait must not harm the game. */
import { describe, expect, test, vi } from 'vitest';
import { createState, emit } from '../../index.ts';
import { createClock } from '../../timers/index.ts';
import { start, story, summary } from '../support/play.ts';

const DEPTH = 20_000;

function nest(wrap) {
  let data = 1;
  for (let i = 0; i < DEPTH; i++) data = wrap(data);
  return data;
}

/** Runs a call, which may fail, but only with an error of the runtime that says why. */
function expectNoRawError(call) {
  const errors = [];
  try {
    errors.push(...[call()].flat().flatMap((result) => (result?.type === 'error' ? result.error : [])));
  } catch (error) {
    errors.push(error);
  }
  for (const { name, message } of errors) {
    expect(`${name}: ${message}`).toMatch(/^(ScriptError|SnapshotError): |^TypeError: data that contains itself/);
    expect(message).not.toMatch(/call stack|is not a function|Cannot read/);
  }
}

function game(options = {}) {
  const root = createState({ history: 3, onListenerError: (error) => expect.unreachable(`${error}`), ...options });
  const clock = createClock(root);
  root.define('take', '(x)', () => 1);
  root.define('x', 0);
  return { root, clock, state: root.branch() };
}

const stepped = (state, source) => (state.run(story(source)), state.step());

/** Each makes the global `x` a value that recursion cannot get through. */
const SCRIPT_DATA = {
  tuples: `for(:i, range(${DEPTH}), $() (x = [x]))`,
  lists: `for(:i, range(${DEPTH}), $() (x = *[x]))`,
  structs: `for(:i, range(${DEPTH}), $() (x = {a: x}))`,
  pairs: `for(:i, range(${DEPTH}), $() (x = (1: x)))`,
  labels: `for(:i, range(${DEPTH}), $() (x = type(1, x)))`,
  tags: `for(:i, range(${DEPTH}), $() (x = tag(| a |, {a: x})))`,
  closures: `:$wrap(inner) $() inner\nfor(:i, range(${DEPTH}), $() (x = wrap(x)))`,
  'a cycle': 'x = *{}; x("a") = [x, *[x]]',
};

const USES_OF_SCRIPT_DATA = {
  reading: ({ root }) => ['toJS', 'format'].map((name) => () => root[name](root.eval('x'))),
  printing: ({ root }) => [() => `${root.eval('x')}`, () => JSON.stringify(root.eval('x'))],
  evaluating: ({ root }) => ['take(x)', 'error(x)', 'persist(x) = 1', 'x + 1'].map((code) => () => root.eval(code)),
  storing: ({ root, state }) => [
    () => root.deserialize(root.serialize(root.eval('x'))),
    () => stepped(state, 'persist(1) = x\nmerge branch!\npersist(1) = [x]\n| a'),
    () => [state.persisted(), root.load(state.save()), root.load(state.snapshot(), { merged: true })],
    () => game().root.restore(state.snapshot(), [story('persist(1) = x\nmerge branch!\npersist(1) = [x]\n| a')]),
    () => state.rewind(),
  ],
  watching: ({ root, state }) => [() => state.watch('y', () => {}), () => state.define('y', root.eval('x'))],
  merging: ({ root }) => {
    const state = root.branch({ onConflict: (_name, _base, own) => own });
    return [() => [state.eval('x = [x]'), root.eval('x = [x, 1]')], () => state.merge()];
  },
  tagging: ({ state }) => [
    () => stepped(state, 'a: x #\n\t| a\n\t| b'),
    () => state.current.groupBy?.('a'),
    () => state.setLanguage(),
  ],
  'tagging with a list that deepens later': ({ state }) => [
    () => stepped(state, ':@l = *[]\na: l #\n\t| a\n\t| b'),
    () => state.eval('l!insert(x)'),
    () => [state.setLanguage(), state.current],
    () => game().root.restore(state.snapshot(), [story(':@l = *[]\na: l #\n\t| a\n\t| b')]),
  ],
  timing: ({ root, clock }) => [
    ...['after(1, key=x)', 'tween(*{a: 1}, {a: x}, 1)', 'after(1, $() (a: x # | a |!))', 'tween(>x, 1, 1)'].map(
      (code) => () => root.eval(code),
    ),
    () => clock.update(2),
  ],
};

describe.each(Object.entries(SCRIPT_DATA))("a script's data made of %s", (_, code) => {
  test.each(Object.entries(USES_OF_SCRIPT_DATA))('gives no raw error in %s', (_, callsOf) => {
    const made = game();
    made.root.eval(code);
    callsOf(made).forEach(expectNoRawError);
    expect(made.root.eval('1 + 1')).toBe(2);
  });
});

const cyclic = { a: [] };
cyclic.a.push(cyclic);

describe.each([
  ['arrays', nest((data) => [data])],
  ['objects', nest((data) => ({ a: data }))],
  ['maps', nest((data) => new Map([[data, 1]].map(([key, value]) => [value, key])))],
  ['a cycle', cyclic],
])("the game's data made of %s", (_, data) => {
  test.each(
    Object.entries({
      define: ({ state }) => state.define('y', data),
      defineLocal: ({ state }) => state.defineLocal('y', data),
      toJS: ({ state }) => state.toJS(data),
      format: ({ state }) => state.format(data),
      serialize: ({ state }) => state.serialize(data),
      run: ({ state }) => state.run('| a', { tags: { data } }),
      eval: ({ state }) => state.eval('1', { tags: { data } }),
      evalLocal: ({ state }) => state.evalLocal('1', { tags: { data } }),
      interrupt: ({ state }) => state.interrupt('1', { tags: { data } }),
      'a result': ({ state }) => (state.define('f', '()', () => data), stepped(state, 'f!')),
      'an event': ({ state }) => (
        state.define('f', '()', () => emit('e', data)),
        state.run('f!'),
        state.step(),
        state.snapshot()
      ),
      'a conflict': ({ root }) => {
        const state = root.branch({ onConflict: () => data });
        [state, root].forEach((each, i) => each.define('x', i + 1));
        state.merge();
      },
    }),
  )('gives no raw error in %s', (_, call) => expectNoRawError(() => call(game())));
});

test('groups of timers may nest to any depth', () => {
  const { state, clock } = game();
  const source = [':g = after(1)', `for(:i, range(${DEPTH}), $() (g = parallel[g]))`, 'wait(g)', '| Over.'];
  expect(stepped(state, source).data).toBe(1);
  expect([clock.timeLeft(state), clock.update(2), summary(state.step())]).toEqual([1, [], 'Over.']);
});

describe('a listener that throws', () => {
  const BAG = ':@bag = *[]\n| a\n---\nbag!insert(1)\npersist("n") = 1\n| b';

  /** A game whose `bag` has a listener that always throws, and then one that works. */
  function watched(source = BAG, name = 'bag') {
    const [errors, heard] = [[], []];
    const made = game({ onListenerError: (error) => errors.push(error.message) });
    stepped(made.state, source);
    for (const each of [made.state, made.root]) {
      each.watch(name, () => JSON.parse('{'));
      each.watch(name, (value) => heard.push(value));
    }
    return { ...made, errors, heard };
  }

  test.each([
    ['step', ({ state }) => summary(state.step()), 'b', [[1]]],
    ['eval', ({ state }) => state.eval('bag!insert(2); 5'), 5, [[2]]],
    ['evalLocal', ({ state }) => state.evalLocal('bag!insert(2); 5'), 5, [[2]]],
    ['define', ({ state }) => (state.define('bag', 3), state.eval('bag')), 3, [3]],
    ['merge', ({ state, root }) => (state.merge(), root.eval('len(bag)')), 0, [[]]],
    ['rewind', ({ state }) => (state.step(), state.rewind(), summary(state.current)), 'a', [[1], []]],
    [
      'restore',
      ({ state, root }) => (state.merge(), summary(root.restore(state.snapshot(), [story(BAG)]).current)),
      'a',
      [[]],
    ],
  ])('loses nothing in %s', (_, call, result, values) => {
    const made = watched();
    expect([call(made), made.heard, made.errors.length]).toEqual([result, values, values.length]);
  });

  test('loses nothing in load', () => {
    const { state, heard, errors } = watched(':&@n => "n"!persist(0)\n| a', 'n');
    const other = createState();
    other.eval('persist("n") = 7');
    state.load(other.save());
    expect([state.eval('n'), heard, errors.length]).toEqual([7, [7], 1]);
  });

  test.each(['bag!insert(1)', 'bag = [len(bag)] == [0] & [1] | [1, 1]'])(
    'loses no line of a timer that runs %s',
    (change) => {
      const { clock, heard, errors } = watched(`:@bag = *[]\nevery(1)\n\t${change}\n\t| Drop.\nwait(5)`);
      expect([1, 1].flatMap((seconds) => clock.update(seconds).map(summary))).toEqual(['Drop.', 'Drop.']);
      expect([heard, errors.length]).toEqual([[[1], [1, 1]], 2]);
    },
  );

  test('fails the script that assigned, after the other listeners have heard', () => {
    const { state, heard, errors } = watched(':@bag = 1\n| a\n---\nbag = 2');
    expect([state.step().error.cause.name, heard, errors]).toEqual(['SyntaxError', [2], []]);
  });

  test('is logged if the game has no handler', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const root = createState();
    root.watch('x', () => JSON.parse('{'));
    root.define('x', 1);
    expect(log.mock.calls).toEqual([[expect.any(SyntaxError)]]);
    log.mockRestore();
  });
});

test.each([
  ['print(1)', (fail) => ({ print: fail })],
  ['load("a")', (fail) => ({ resolve: fail })],
  ['rand(6)', (fail) => ({ random: { int: fail, float: fail } })],
])('%s gives an error event, whatever the callback behind it throws', (source, optionsOf) => {
  for (const thrown of [new Error('no'), undefined, Object.create(null), Symbol('no')]) {
    const fail = () => {
      throw thrown;
    };
    const state = start(source, optionsOf(fail));
    expect([state.step().error.cause, state.status]).toEqual([thrown, 'inactive']);
  }
});

test.each([
  ['polls a promise', 'while($!ask!)\n\t()'],
  ['writes lines', 'while($!is open!)\n\t| Knock.\n\t---'],
  ['raises events', 'while($!is open!)\n\tring!'],
])("events() lets the game's timers run while a script %s without end", async (_, source) => {
  const state = start(`${source}\n"opened"`);
  let [isOpen, polls] = [false, 0];
  // The count only ends the test if the timer never runs.
  const look = () => isOpen || ++polls > 2_000_000;
  state.define('is open', '()', look);
  state.define('ask', '()', async () => look());
  state.define('ring', '()', () => emit('ring'));
  setTimeout(() => (isOpen = true));
  let last;
  for await (last of state.events());
  expect([last.value, isOpen]).toEqual(['opened', true]);
});
