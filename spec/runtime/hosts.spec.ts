import { describe, expect, test } from 'vitest';
import { compile, createState, emit, ScriptError } from '../../index.ts';
import * as runtime from '../../runtime/index.ts';

function started(code: string, define = (_root) => {}, options = {}) {
  const root = createState(options);
  define(root);
  const state = root.branch();
  state.run(code, { file: 'story.ans' });
  return state;
}

/** A promise that the test settles. */
function deferred() {
  let resolve, reject;
  const promise = new Promise((yes, no) => ([resolve, reject] = [yes, no]));
  return { promise, resolve, reject };
}

const tick = () => new Promise((resolve) => setTimeout(resolve));

function brief(event) {
  if (event.type === 'text') return event.lines.map((line) => line.text).join('/');
  if (event.type === 'error') return `error: ${event.error.message}`;
  return event.type === 'custom' ? `${event.name}: ${event.data}` : event.type;
}

async function drive(state, ...picks) {
  const seen = [];
  for await (const event of state.events()) {
    seen.push(brief(event));
    if (event.type === 'choice') event.choose(picks.shift());
  }
  return seen;
}

describe('a host function that returns a promise', () => {
  test('holds the script, without being called again, until the promise gives its value', async () => {
    const { promise, resolve } = deferred();
    let calls = 0;
    const state = started(':who = ask!\n| Hi {who(1)}', (root) => root.define('ask', '()', () => (calls++, promise)));
    expect([state.step(), state.step()].map(brief)).toEqual(['pause', 'pause']);
    expect(state.status).toBe('active');
    resolve(['Ada']);
    await tick();
    expect(brief(state.step())).toBe('Hi Ada');
    expect(calls).toBe(1);
  });

  test.each([
    [undefined, '()'],
    [false, 'false'],
    [0, '0'],
    [{ a: 1 }, '{"a":1}'],
  ])('may give %j', async (value, shown) => {
    const state = started('| {ask!}', (root) => root.define('ask', '()', async () => value));
    expect(await drive(state)).toEqual([shown, 'return']);
  });

  test('makes a rejection a script error at the call, with its cause', async () => {
    const cause = new Error('offline');
    const state = started('1\n:x = fetch!', (root) => root.define('fetch', '()', () => Promise.reject(cause)));
    state.step();
    await tick();
    const { error } = state.step();
    expect(error).toBeInstanceOf(ScriptError);
    expect(error).toMatchObject({ message: '"fetch" failed: offline', cause, trace: [{ file: 'story.ans', line: 2 }] });
    expect(state.active).toBe(false);
  });

  test.each([
    [() => Promise.reject(undefined), /failed: undefined/],
    [async () => new Date(), /cannot hold a JavaScript Date/],
    [() => ({ then: () => JSON.parse('{') }), /failed: .*JSON/],
  ])('fails cleanly when the promise misbehaves (%#)', async (fn, message) => {
    const [event] = await drive(started('ask!', (root) => root.define('ask', '()', fn)));
    expect(event).toMatch(message);
  });

  test('may raise a custom event', async () => {
    const state = started('| {fade!}', (root) => root.define('fade', '()', async () => emit('faded', 2)));
    expect(await drive(state)).toEqual(['faded: 2', '()', 'return']);
  });

  test('works in a callback, a check, an alias, a default and a choice', async () => {
    const code = ':&two = $twice(1)\n:$f(x::twice, y=twice(4)) x + y\n*| Go\n\t| {[1, 2]!map(twice)} {two} {f(1)}';
    const state = started(code, (root) => root.define('twice', '(n)', async (n) => 2 * n));
    expect(await drive(state, 0)).toEqual(['choice', '[2, 4] 2 9', 'return']);
  });

  test('holds only its own branch', async () => {
    const root = createState();
    const slow = deferred();
    root.define('ask', '(slow)', (isSlow) => (isSlow ? slow.promise : Promise.resolve('quick')));
    const [first, second] = [root.branch(), root.branch()];
    first.run('| {ask(true)}');
    second.run('| {ask(false)}');
    const waiting = drive(first);
    expect(await drive(second)).toEqual(['quick', 'return']);
    slow.resolve('slow');
    expect(await waiting).toEqual(['slow', 'return']);
  });

  test('is forgotten after an interrupt, even if it rejects', async () => {
    const { promise, reject } = deferred();
    const state = started('ask!\n| never', (root) => root.define('ask', '()', () => promise));
    state.step();
    state.interrupt('| instead');
    reject(new Error('late'));
    await tick();
    expect(await drive(state)).toEqual(['instead', 'return']);
  });

  test('may interrupt its caller and then reject', async () => {
    const quit = async (caller) => {
      caller.interrupt();
      throw new Error('unheard');
    };
    const state = started('quit!\n| never', (root) => root.define('quit', '()', quit, { raw: true }));
    expect(await drive(state)).toEqual(['interrupt']);
    await tick();
  });

  test('is called again after a rewind, and its old answer is dropped', async () => {
    const answers = [deferred(), deferred()];
    let calls = 0;
    const define = (root) => root.define('ask', '()', () => answers[calls++].promise);
    const state = started('| a\n---\n| {ask!}', define, { history: 5 });
    state.step();
    state.step();
    state.rewind(0);
    answers[0].resolve('old');
    answers[1].resolve('new');
    expect(await drive(state)).toEqual(['new', 'return']);
  });

  test.each([
    ['Ada', ['Ada', 'return']],
    [emit('ring', 1), ['ring: 1', '()', 'return']],
  ])('refuses a snapshot until it has given %j', async (value, expected) => {
    const define = (root) => root.define('ask', '()', async () => value);
    const state = started('| {ask!}', define);
    state.step();
    expect(() => state.snapshot()).toThrow(/waits for a host function/);
    await tick();
    const root = createState();
    define(root);
    expect(await drive(root.restore(state.snapshot(), []))).toEqual(expected);
  });

  test('is an error in eval, which cannot wait', () => {
    const root = createState();
    root.define('ask', '()', () => Promise.reject(new Error('unheard')));
    expect(() => root.eval('ask!')).toThrow(/cannot wait for a promise/);
  });
});

describe('events()', () => {
  test('gives every event up to the last, and ends at once on a state without a script', async () => {
    const state = started('| Hi\n*| a\n*| b\n\tbell!\n\t| B', (root) =>
      root.define('bell', '()', () => emit('ring', 1)),
    );
    expect(await drive(state, 1)).toEqual(['Hi', 'choice', 'ring: 1', 'B', 'return']);
    expect(await drive(state)).toEqual([]);
  });

  test('ends with the error event, which it does not throw', async () => {
    expect(await drive(started('error("no")'))).toEqual(['error: no']);
  });

  test('steps only when asked, so a loop can be left and another go on', async () => {
    const state = started('| a\n---\n| b');
    for await (const event of state.events()) if (event.type === 'text') break;
    expect(brief(state.current)).toBe('a');
    expect(await drive(state)).toEqual(['b', 'return']);
  });

  test.each([
    [undefined, []],
    ['| instead', ['instead', 'return']],
  ])('stops waiting for a promise at interrupt(%j)', async (code, expected) => {
    const state = started('ask!', (root) => root.define('ask', '()', () => deferred().promise));
    const seen = drive(state);
    await tick();
    state.interrupt(code);
    expect(await seen).toEqual(expected);
  });

  test('follows an interrupt made in the loop', async () => {
    const state = started('| a\n---\n| b');
    const seen = [];
    for await (const event of state.events()) if (seen.push(brief(event)) === 1) state.interrupt('| c');
    expect(seen).toEqual(['a', 'c', 'return']);
  });
});

describe('variable arguments', () => {
  const withEcho = (parameters: string, options?) => {
    const root = createState();
    root.define('echo', parameters, (...args) => JSON.stringify(args), options);
    return root;
  };

  test.each([
    ['(...)', 'echo!', []],
    ['(args...)', 'echo(1, (), [2], "x", 5)', [1, null, [2], 'x', 5]],
    ['(...args)', 'call(echo, [1, 2])', [1, 2]],
    ['(who::is string, rest...)', 'echo("a", 1, 2)', ['a', 1, 2]],
    ['(who, mood="calm", ...)', 'echo("a")', ['a', 'calm']],
    ['(who, mood="calm", ...)', 'echo("a", mood="sad", 3)', ['a', 'sad', 3]],
    ['(text="wait...")', 'echo!', ['wait...']],
  ])('%s takes %s', (parameters, code, args) => {
    expect(JSON.parse(withEcho(parameters).eval(code))).toEqual(args);
  });

  test.each(['echo!', 'echo(1, 2)', 'echo("a", other=1)'])('%s is refused', (code) => {
    expect(() => withEcho('(who::is string, ...)').eval(code)).toThrow('it takes (who::is string, ...)');
  });

  test.each(['(rest..., last)', '(rest...) = v', '(rest::is number...)', '(a, ...rest::is number)', '(...rest=1,)'])(
    '%s is not a parameter list',
    (parameters) => expect(() => withEcho(parameters)).toThrow(TypeError),
  );

  test('lose to a variant that fits better, and are told from it in a save', () => {
    const root = createState();
    root.define('f', '(a)', () => 'one');
    const one = root.serialize(root.eval('f'));
    root.define('f', '(a, ...)', () => 'many');
    root.define('f', '(a::is string)', () => 'string');
    root.define('saved', root.deserialize(one));
    expect(root.toJS(root.eval('[f(1, 2), f("s"), saved(1)]'))).toEqual(['many', 'string', 'one']);
  });

  test('reach a raw function unconverted, and work without the compiler', () => {
    const root = runtime.createState();
    root.define('show', '(...)', (state, ...values) => values.map((v) => state.format(v)).join(' '), { raw: true });
    expect(root.eval(compile('show(*[1], "a")'))).toBe('*[1] "a"');
  });
});

describe('watch', () => {
  function watching(state, name: string) {
    const values = [];
    state.watch(name, (value) => values.push(value));
    return values;
  }
  const withGold = (root) => root.define('gold', 10);

  test('reports each change with the value before it, and no assignment that changes nothing', async () => {
    const state = started('for(:i, range(3))\n\tgold += 1\ngold = 13', withGold);
    const changes = [];
    state.watch('gold', (value, previous) => changes.push(`${previous}>${value}`));
    await drive(state);
    expect(changes).toEqual(['10>11', '11>12', '12>13']);
  });

  test('hears code that was already assigning the variable, until it is stopped', () => {
    const state = started('while($true)\n\tgold += 1\n\tgold += 1\n\t| x\n\t---', withGold);
    state.step();
    const values = [];
    const stop = state.watch('gold', (value) => values.push(value));
    const other = watching(state, 'gold');
    state.step();
    stop();
    state.step();
    expect([values, other]).toEqual([
      [13, 14],
      [13, 14, 15, 16],
    ]);
  });

  test('sees a branch only when it merges', async () => {
    const state = started('gold = 1\ngold = 2\nmerge branch!\ngold = 3', withGold);
    const values = watching(state.parent, 'gold');
    await drive(state);
    expect(values).toEqual([2]);
    state.merge();
    expect(values).toEqual([2, 3]);
  });

  test('sees what a sibling merges', () => {
    const state = started('| a', withGold);
    const values = watching(state, 'gold');
    const sibling = state.parent.branch();
    sibling.eval('gold = 4');
    sibling.merge();
    expect(values).toEqual([4]);
  });

  test.each([
    ['an export', ':@gold = 1\ngold = 2', [1, 2]],
    ['a variable of the script', ':gold = 1\n*| Buy\n\tgold = 2\n\t| Done', [1, 2]],
    ['one that only computes, at each event', ':gold = 1\nbell!\ngold = 2\ngold = 3\nbell!', [1, 3]],
    ['an alias of a persistent variable', ':&gold => persist("gold", 1)\ngold += 1\npersist("gold") = 5', [1, 2, 5]],
    ['a list changed in place', ':gold = *[]\n*| Take\n\tgold!insert("coin")', [[], ['coin']]],
    ['a table inside a table', ':@gold = *{a:*{}}\n| a\n---\ngold("a")("b") = 1', [{ a: {} }, { a: { b: 1 } }]],
    ['not a parameter of that name', ':gold = 1\n:$f(gold)\n\t| in\n\t---\nf(9)', [1]],
    ['not an alias that fails', ':&@gold => error("no")\n| a', []],
  ])('follows %s', async (_, code, expected) => {
    const state = started(code, (root) => root.define('bell', '()', () => emit('ring')));
    const values = watching(state, 'gold');
    expect((await drive(state, 0)).at(-1)).toBe('return');
    expect(values).toEqual(expected);
  });

  test("follows a variable that has a library function's name", async () => {
    const state = started('| a\n---\n:name = "Ada"\n*| ok');
    const values = watching(state, 'name');
    await drive(state, 0);
    expect(values).toEqual(['Ada']);
  });

  test('reports define, eval, load and rewind', () => {
    const root = createState({ history: 3 });
    root.eval(':&@gold => persist("gold", 1)');
    const [gold, luck] = [watching(root, 'gold'), watching(root, 'luck')];
    root.define('luck', 7);
    root.eval('gold = 2');
    const saved = root.save();
    root.eval('gold = 3');
    root.load(saved);
    root.run('gold = 4\n| a');
    root.step();
    root.rewind();
    expect([gold, luck]).toEqual([[2, 3, 2, 4, 2], [7]]);
  });

  test('reports a restore, and goes on after it', () => {
    const root = createState();
    root.run(':@gold = 1');
    root.step();
    const saved = root.snapshot();
    const values = watching(root, 'gold');
    root.eval('gold = 2');
    root.restore(saved, []);
    root.eval('gold = 3; gold = 4');
    expect(values).toEqual([2, 1, 3, 4]);
  });

  test('leaves the dice and the persistent variables alone', () => {
    const [watched, plain] = [0, 1].map(() => createState({ seed: 1 }));
    for (const root of [watched, plain]) root.eval(':&@luck => persist("luck", 0) + floor(rand!)');
    watching(watched, 'luck');
    expect(watched.eval('rand!')).toBe(plain.eval('rand!'));
    expect(watched.toJS(watched.persisted())).toEqual({});
  });

  test('reports what a listener changes in turn, and survives one that never stops', () => {
    const root = createState();
    root.define('hp', 5);
    root.define('dead', false);
    const dead = watching(root, 'dead');
    root.watch('hp', (hp) => root.define('dead', hp <= 0));
    root.watch('n', (n) => root.define('n', n + 1));
    root.define('hp', 0);
    expect(dead).toEqual([true]);
    root.define('n', 0);
    expect(root.eval('n')).toBeGreaterThan(1);
  });

  test('lets a listener interrupt the script', async () => {
    const state = started('gold = 0\ngold = 5\n| rich', withGold);
    state.watch('gold', () => state.interrupt('| broke with {gold}'));
    expect(await drive(state)).toEqual(['interrupt', 'broke with 0', 'return']);
  });

  test("makes a listener's exception a script error", async () => {
    const state = started('gold = 0', withGold);
    state.watch('gold', () => JSON.parse('{'));
    expect((await drive(state))[0]).toMatch(/^error: a watch listener failed/);
  });

  test('does not make step throw for a value too deep to print', async () => {
    const state = started(':@bag = *[]\n:t = []\nfor(:i, range(50000))\n\tt = [t]\nbag!insert(t)\n| a');
    const values = watching(state, 'bag');
    expect(await drive(state)).toEqual(['a', 'return']);
    expect(values).toEqual([[]]);
  });

  test('refuses what is no name or no listener', () => {
    expect(() => createState().watch('a.b', () => {})).toThrow(TypeError);
    expect(() => createState().watch('gold')).toThrow(TypeError);
  });
});
