/**
 * An endless loop must meet the limit on instructions in about the same time, whatever it calls. So work that grows
 * with an argument has to be charged in proportion. Every native is either run here on growing arguments, or listed as
 * bounded.
 */
import { expect, test } from 'vitest';
import { createState } from '../../index.ts';
import { FACTORIES, allNatives } from '../../stdlib/natives.ts';
import { createClock } from '../../timers/index.ts';
import { story, summary } from '../support/play.ts';

const [SMALL, LARGE] = [150, 450];

/** Every name here holds a value of size `n`. */
const DATA = `
:@list = *tuple
:@table = *struct
:@pairs = tuple!map($(i) ("p{i}": i))
:@words = tuple!map($(i) "a")
:@text = | a |
for(:i, tuple, $() (text += | b |))
:@f = $(a=1, b=2) 1
:@scene = script("scene", $() 1)
scene!
:@scenes = tuple!map($(i) scene)
:@variants = tuple!map($(i) ($(x::is("t{i}")) 1))
:@overloaded = overload(variants)
:@labelled = scene
for(:i, tuple, $() (labelled = type(labelled, "script")))
:@group = parallel(tuple!map($(i) after(9)))
:@functions = tuple!map($(i) f)
:@deck = tuple!map($(i) storylet("s{i}", $false))
	1
:@file = load("file")
:@$deep(work, depth=n)
	if(depth > 0, $() deep(work, depth - 1), $() work!)
`;

/** For each name, calls whose work grows with `n`. */
const GROWING = {
  format: ['format(tuple)'],
  print: ['print(long)'],
  hash: ['hash(tuple)'],
  error: ['error(tuple)'],
  '_==_': ['long == twin', 'tuple == [1]'],
  '_!=_': ['struct != {}'],
  len: ['len(long)'],
  type: ['type(1, long)'],
  '*_': ['*tuple', '*struct', '*text'],
  'to tuple': ['to tuple(list)'],
  'to struct': ['to struct(table)'],
  '_!': [
    'struct(long)',
    'table(long)',
    'struct(long, 1)',
    'table(long, 1)',
    'table(long) = 1',
    'list(1) = 1',
    'table(long, 1) = 1',
    'call(text, [])',
  ],
  has: ['has(struct, long)', 'has(table, tuple)'],
  find: ['find(tuple, -1)', 'find(list, [1])'],
  insert: ['insert(list, 1, 1)'],
  remove: ['remove(list, 1)'],
  iter: ['iter(struct)', 'iter(table)'],
  overload: ['overload(variants)'],
  call: ['call(max, tuple)', 'call(f, pairs) = 1'],
  'can dispatch': ['can dispatch(f, pairs)', 'can dispatch(f, tuple) = 1', 'can dispatch(overloaded, [1])'],
  '_._': [
    'f.(long)',
    'file.(long)',
    'scene.(long)',
    'f.(long) = 1',
    'file.(long) = 1',
    'scene.(long) = 1',
    'labelled.run',
  ],
  defined: ['defined(long)', 'defined(f, long)', 'defined(file, long)'],
  load: ['load(long)'],
  include: ['include(long)'],
  import: ['import(file, tuple!map($(i) :a))'],
  persist: ['persist(long)', 'persist(tuple, 1)', 'persist(long) = 1', 'persist(struct, 1) = 1'],
  '_+_': ['text + text'],
  tag: ['tag(text, {})', 'tag(tag(| a |, {a: 1}), struct)'],
  '_#_': ['table # 1'],
  'write choice': ['write choice(text)'],
  'group text by tag': ['group text by tag(long)'],
  '_->_': ['struct # (%"a" -> "b")'],
  cycle: ['cycle(scenes)', 'cycle(words)'],
  next: ['next(scenes)', 'next(words)'],
  script: ['script(tuple, $() 1)'],

  min: ['min(tuple)'],
  max: ['max(list)'],
  'to number': ['to number(long)'],
  ...Object.fromEntries(['upper', 'lower', 'capitalize', 'trim'].map((name) => [name, [`${name}(long)`]])),
  ...Object.fromEntries(
    ['starts with', 'ends with', 'index of', 'split'].map((name) => [
      name,
      [`${name}(long, "b")`, `${name}("b", long)`],
    ]),
  ),
  contains: ['contains(long, "b")', 'contains("b", long)', 'contains(tuple, -1)'],
  slice: ['slice(long, 1, 1)', 'slice(tuple, 1, 1)'],
  replace: ['replace(long, "b", "c")', 'replace("b", long, "c")'],
  join: ['join(tuple)', 'join([1, 2], long)'],
  size: ['size(range(n))'],
  ...Object.fromEntries(['reverse', 'sort', 'shuffle'].map((name) => [name, [`${name}(tuple)`]])),
  map: ['map(tuple, abs)'],
  filter: ['filter(tuple, abs)'],
  fold: ['fold(tuple, 0, max)'],
  pick: ['pick(tuple)', 'pick(struct)', 'pick(tuple, tuple)'],
  once: ['once(tuple, f)', 'once(text, long)'],
  'once choice': ['once choice(| a |, tuple)'],
  plural: ['plural(1, 1, 1, locale=long)'],
  ordinal: ['ordinal(1, 1, 1, locale=long)'],
  'play storylet': ['play storylet(deck)'],
  vary: ['vary(words)'],
  cue: ['cue("a", tuple)'],
  visits: ['visits(overloaded)'],
  visited: ['visited(overloaded)'],
  'times played': ['times played(long)'],

  ...Object.fromEntries(['after', 'during', 'every'].map((name) => [name, [`${name}(1, key=tuple, do=f)`]])),
  ...Object.fromEntries(['when', 'as long as'].map((name) => [name, [`${name}(f, key=tuple, do=f)`]])),
  ...Object.fromEntries(['pause', 'resume', 'cancel', 'time left', 'wait'].map((name) => [name, [`${name}(group)`]])),
  tween: ['tween(list, tuple, 1)', 'tween(list, [1], 1, long)'],
  sequence: ['sequence(functions)'],
  parallel: ['parallel(functions)'],
  cooldown: ['cooldown(tuple, 1)'],
  skip: ['skip(group)', 'skip(group, 1)'],
  running: ['running(tuple)'],
  'cancel timers': ['cancel timers!'],
};

/** These walk the call stack, and are run under `n` calls. */
const DEEP = {
  resuming: 'resuming!',
  'attached block': 'attached block(default=1)',
  'leave menu': 'leave menu!',
  'go to': 'go to(#end)',
};

/**
 * How many variants of each name do a bounded amount of work, apart from the script code that they call and the writes
 * of the store. Type tests and functions of numbers need no entry.
 */
// prettier-ignore
const BOUNDED = {
  insert: 1,
  remove: 1,
  type: 1, value: 2, is: 1, 'is equal': 1, 'is quoted': 1, '_::_': 1, format: 1, 'to string': 1, '!_': 1, '_&_': 1,
  '_|_': 1, '_+_': 1, len: 2, '_:_': 1, name: 1, '_<_': 1, '_<=_': 1, '_>_': 1, '_>=_': 1, round: 1, rand: 1, '_!': 3,
  iter: 2, if: 2, 'else if': 1, else: 1, while: 1, for: 1, return: 1, break: 1, continue: 1, 'keep return': 1, '>_': 1,
  '_=_': 3, '_._': 3, import: 1, from: 4, 'resume target': 1, random: 1, size: 2, menu: 1, storylet: 1, 'wait until': 1,
  'time limit': 1, 'frame time': 1, 'say if': 1, glue: 1, 'fallback choice': 1,
  // These end the calls that they walk, which were charged for as they began.
  'leave scene': 1, 'end story': 1,
  // The first is `write choice` under another name, and the second has a test of its own below.
  '*_': 1, 'merge branch': 1,
};

/** Natives that are made at run time. `is` and `is equal` compare, which `==` stands for above. */
// prettier-ignore
const BOUNDED_FACTORIES = [
  'check', 'checkpoint', 'deleted function', 'has settled', 'is', 'is equal', 'is over', 'is quoted', 'once choice',
  'paused block', 'range iterator', 'script variable', 'script variable=', 'sequence iterator', 'storylet',
  'chosen words', 'fallback choice',
];

function gameOfSize(n: number) {
  const file = story(':@a = 1');
  const root = createState({ print() {}, resolve: () => file });
  createClock(root);
  const tuple = Array.from({ length: n }, (_, i) => i + 1);
  const struct = Object.fromEntries(tuple.map((i) => [`k${i}`, i]));
  const data = { n, tuple, struct, long: 'a'.repeat(n), twin: 'a'.repeat(n) };
  for (const [name, value] of Object.entries(data)) root.define(name, value);
  root.define('take', '(x)', () => 1);
  root.define('give', '()', () => tuple);
  root.eval(DATA);
  return root;
}

/** The instructions that one step is charged. A call that fails has to be charged too, since it did the work first. */
function costOf(code: string, n: number, prepare = (root) => root.branch()) {
  const state = prepare(gameOfSize(n));
  state.run(story(code, { noInline: true }));
  const { machine } = state;
  entered.clear();
  // Only `f` is given arguments that do not fit, and only `long` names no variable.
  expect(summary(state.step())).not.toMatch(/cannot call "[^f]|cannot be called|"[^a].*" is not defined/);
  return machine.spent;
}

const growthOf = (code, prepare?) => costOf(code, LARGE, prepare) - costOf(code, SMALL, prepare);

const entered = new Set();
const natives = allNatives();
for (const native of natives) {
  const { body } = native;
  native.body = Object.assign((...args) => (entered.add(native), body(...args)), body);
}

const variantsNamed = (name) => natives.filter((native) => native.name === name);
const isTrivial = ({ test, checks }) =>
  test || (checks.length > 0 && checks.every((check) => check?.name === 'is number'));

test.each([...new Set(natives.map(({ name }) => name))])('%s is charged for its work', (name) => {
  const tried = new Set();
  for (const code of GROWING[name] ?? []) {
    expect(growthOf(code), code).toBeGreaterThanOrEqual(LARGE - SMALL);
    for (const native of entered) tried.add(native);
  }
  if (name in DEEP) {
    expect(growthOf(`deep($() ${DEEP[name]})\n#end`) - growthOf('deep($() 1)\n#end')).toBeGreaterThanOrEqual(
      LARGE - SMALL,
    );
    for (const native of variantsNamed(name)) tried.add(native);
  }
  const untried = variantsNamed(name).filter((native) => !tried.has(native) && !isTrivial(native));
  expect(
    untried.map(({ id }) => id),
    'add a call to GROWING, or count it in BOUNDED',
  ).toHaveLength(BOUNDED[name] ?? 0);
});

test('every factory of natives has been looked at', () => {
  expect([...FACTORIES.keys()].sort()).toEqual(BOUNDED_FACTORIES.toSorted());
});

test.each([
  ['interpolating', '"{struct}"'],
  ['writing a text', 'text!'],
  ['inserting a text', '| {text}'],
  ['adding tags', 'struct # ((a: 1) # 1)'],
  ['looping over a table', 'for(:key, table, $() break!)'],
  ['dispatching', 'overloaded(type(1, "t1"))'],
  ['a check of equality', 'tuple :: is equal(tuple!reverse!reverse)'],
  ['an argument of the host', 'take(struct)'],
  ['a key in an argument of the host', 'take({(list): 1})'],
  ['a result of the host', 'give!'],
])('%s is charged for its work', (_, code) => {
  expect(growthOf(code)).toBeGreaterThanOrEqual(LARGE - SMALL);
});

test('a merge is charged for each change', () => {
  const prepare = (root) => {
    const state = root.branch();
    state.eval('for(:i, tuple, $() (persist(i) = 1))');
    return state;
  };
  expect(growthOf('merge branch!', prepare)).toBeGreaterThanOrEqual(LARGE - SMALL);
});

test('code that a host function evaluates is charged to the script that called it', () => {
  const prepare = (root) => {
    root.define('ask', '()', () => root.eval('for(:i, tuple, $() i)'));
    return root.branch();
  };
  expect(growthOf('ask!', prepare)).toBeGreaterThanOrEqual(LARGE - SMALL);
});

test('a watched value that is too large to print is charged for the attempt', () => {
  const root = createState({ limits: { instructions: 1_000_000 } });
  root.eval(':@turns = 0; :@x = 0; :@huge = 1; for(:i, range(40), $() (huge = [huge, huge]))');
  root.watch('x', () => {});
  expect(() => root.eval('while($true, $() (turns += 1; x = huge; x = 0))')).toThrow('limits.instructions');
  expect(root.eval('turns')).toBe(1);
});

test.each(['table(1) = 1', 'table(0) = 1', 'table(1) = ()', 'list(1) = 1', 'insert(list, 1)', 'remove(list)'])(
  "a branch's first write to a large collection costs the same at any size: %s",
  (code) => {
    // A first run also pays for the plans of its calls.
    growthOf(code);
    expect(growthOf(code)).toBeLessThan(SMALL);
  },
);
