/** The build shortens the names of internal properties, and nothing that a game sees or stores may change by it. */
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import * as built from '../dist/index.js';
import * as builtTimers from '../dist/timers.js';
import * as source from '../index.ts';
import { shorteningOptions } from '../scripts/internal-names.js';
import * as sourceTimers from '../timers/index.ts';
import { IS_QUICK_BUILD, makeFolder, node, removeFolder, ROOT, writeFiles } from './support/command.ts';

/** Each key is a property that the code beside it lets out in one way. */
const KEPT = {
  inResult: 'export function a(): { inner: { inResult: 1 }[] } { return { inner: [{ inResult: 1 }] }; }',
  inCallback: 'export function b(callback: (given: { inCallback: 1 }) => void) { callback({ inCallback: 1 }); }',
  inExportedType: 'export type C = Promise<{ inExportedType: 1 }>; class C1 { inExportedType = 1 as const } new C1();',
  ofReturnedInstance: 'class D { ofReturnedInstance = 1 } export const d = new D();',
  ofPublicInterface:
    'export interface D1 { ofPublicInterface: 1 } class D2 implements D1 { ofPublicInterface = 1 as const }',
  toJSON: 'class Printed { toJSON() {} }',
  then: 'class Thenable { then() {} }',
  done: 'class Walk { [Symbol.iterator]() { return { next: (): { done: true; value: 1 } => ({ done: true, value: 1 }) }; } }',
  ignoreBOM: "const options: { ignoreBOM: boolean } = { ignoreBOM: true }; new TextDecoder('utf-8', options);",
  ofAny: "class A1 { ofAny = 1 } JSON.parse('{}').ofAny;",
  destructured: "class A2 { destructured = 1 } const { destructured } = JSON.parse('{}');",
  ofParsed: "(JSON.parse('{}') as { inner?: { ofParsed: 1 } }).inner?.ofParsed;",
  assignedFromAny: "const parsed: { assignedFromAny: 1 } = JSON.parse('{}'); parsed.assignedFromAny;",
  inParsedArray: "(Array.of(JSON.parse('{}')) as { inParsedArray: 1 }[])[0].inParsedArray;",
  besideAny: "class A7 { besideAny = 1 } export const spread = { ...JSON.parse('{}'), besideAny: 1 };",
  asString: "class A3 { asString = 1 } 'asString' in new A3();",
  asKeyof: "class A4 { asKeyof = 1 } const get = <T, K extends keyof T>(o: T, k: K) => o[k]; get(new A4(), 'asKeyof');",
  listed: 'class E { listed = 1 } Object.keys(new E());',
  looped: 'class F { looped = 1 } for (const key in new F());',
  indexed: 'const table: { indexed: 1 } = { indexed: 1 }; table[String() as keyof typeof table];',
  printed: 'const record: { inner: { printed: 1 }[] } = { inner: [{ printed: 1 }] }; JSON.stringify(record);',
  givenAway: 'const data: { givenAway: 1 } = { givenAway: 1 }; export const g = (): unknown => data;',
  inRecord: 'class A5 { inRecord = 1 } const words: Record<string, number> = { inRecord: 1 }; words.inRecord;',
  inRegExp: "class A6 { inRegExp = 1 } /(?<inRegExp>.)/.exec('a')!.groups!.inRegExp;",
};

/** Each key is a property that the code beside it keeps to itself. */
const SHORTENED = {
  ofHandle: 'class H { ofHandle = 1 } export const handle = (): unknown => new H();',
  ofPrivate: 'export class I { private ofPrivate = 1 }',
  onlyInType: "class J { onlyInType = 1 } type K = Pick<J, 'onlyInType'>;",
  likeAString: "class L { likeAString = 'likeAString' }",
  likeAPublicOne: 'export interface M { likeAPublicOne: 1; more: 1 } class N { likeAPublicOne = 1; other = 1 }',
  likeAnOption: 'export interface P { likeAnOption?: 1 } class Q { likeAnOption = 1 as const; besides = 1 }',
  apply: 'class R { apply = 1 }',
  ignoreCase: 'class O { ignoreCase = 1 }',
  tested: 'const all: { tested: 1 }[] = [{ tested: 1 }]; all.map((each) => [each]).some(([each]) => each);',
  lookedUp: `const one: { lookedUp: 1 } = { lookedUp: 1 }; const known = new Set<object>();
    function isKnown(key: object) { return known.has(key); } isKnown(one);`,
};

/** The bodies of functions in which one object is seen as several types. Each returns 1 unless two names are confused. */
const MIXED = {
  'a narrower type': `class Wide { wide = 2; narrow = 1 } const seen: { narrow: number } = new Wide(); return seen.narrow;`,
  'a union': `class Cat { paws = 4; lives = 1 } class Fish { lives = 2; fins = 3; scales = 5 }
    new Fish().fins + new Fish().fins; return [new Cat(), new Fish()][0].lives;`,
  'an inherited member': `class Base { first = 1; constructor(readonly second = 0) {} } class Derived extends Base { third = 3 }
    const it = new Derived(); return it.first + it.second + (it.third - it.third) * it.third;`,
  'an overridden method': `class Animal { voice() { return 2; } speak() { return this.voice(); } }
    class Dog extends Animal { tail = 0; override voice() { return 1; } } return new Dog().speak();`,
  'a parameter property': `class Box { twice: { content: number; spare: 0 };
      constructor(private content: number) { this.twice = { spare: 0, content }; } }
    return new Box(1).twice.content;`,
  'a generic class': `class Cell<T> { unused = 0; constructor(public held: T) {} } return new Cell(1).held;`,
  'an optional property that a type hid': `class Full { hidden = 2; shared = 0 }
    const full = new Full(); full.hidden + full.hidden; const part: { shared: number } = full;
    const other: { shared: number; absent?: number } = part; return other.absent ?? 1;`,
  'a spread of more than its type says': `class Rich { extra = 2; common = 0 }
    const rich = new Rich(); rich.extra + rich.extra; const poor: { common: number } = rich;
    const copy: { mine: number; common: number } = { mine: 1, ...poor }; return copy.mine;`,
  'Object.assign of more than its type says': `class From { surplus = 2; given = 0 } class To { target = 1; given = 0 }
    const from: { given: number } = new From(); const to = new To(); Object.assign(to, from); return to.target;`,
  'Object.assign of a literal': `class Dial { turned = 2; left = 0 } return Object.assign(new Dial(), { turned: 1 }).turned;`,
  'Object.assign of many sources': `class Lamp { bright = 2; spareBulbs = 0 } const parts: Partial<Lamp>[] = [{ bright: 1 }];
    const lamp = new Lamp(); lamp.spareBulbs + lamp.spareBulbs; Object.assign(lamp, ...parts); return lamp.bright;`,
  'a spread of a literal': `const made: { lit?: number; unlit: number } = { unlit: 2, ...(Date.now() > 0 && { lit: 1 }) };
    return made.lit ?? made.unlit;`,
  'a cast to optional properties': `class Plain { only = 2 } class Fancy { frill = 3; only = '' }
    return (new Plain() as Partial<Fancy> | Plain as Partial<Fancy>).frill ?? 1;`,
  'a property of a narrower class': `class Pet { fed = 1 } class Puppy extends Pet { age = 2 }
    class Home { rooms = 3; pet = new Puppy() } const home: { pet?: Pet } = new Home(); return home.pet?.fed ?? 2;`,
  'a function': `function f() {} const named: { name: string } = f; return named.name.length;`,
  'a destructuring assignment': `class Point { across = 2; down = 1 } let down; ({ down } = new Point()); return down;`,
};

/**
 * Ways in which a class's object gets a public type. `Open` stands for a public interface, and `Closed` for an internal
 * class that fits it. Each expression gives an `Open`, whose property the class must then not shorten.
 */
const FLOWS = {
  'an argument': '((open: Open) => open)(new Closed())',
  'a cast': 'new Closed() as Open',
  'a branch of a condition': 'Date.now() > 0 ? new Closed() : none<Open>()',
  'an operand of ??': 'none<Open | undefined>() ?? new Closed()',
  'an item of an array literal': '[new Closed(), none<Open>()][0]',
  'one of several results': '(() => { if (Date.now() < 0) return none<Open>(); return new Closed(); })()',
  'a property': '{ const box = { inside: new Closed() }; const seen: { inside: Open } = box; return seen.inside; }',
  'an array': '{ const all = [new Closed()]; const seen: readonly Open[] = all; return seen[0]; }',
  'the entries of a map': `{ const map = new Map([[1, new Closed()]]); const seen: Iterable<[number, Open]> = map;
    return [...seen][0][1]; }`,
  'a record': '{ const all = { 1: new Closed() }; const seen: Record<number, Open> = all; return seen[1]; }',
  'the result of a function': '{ const make = () => new Closed(); const seen: () => Open = make; return seen(); }',
  'the parameter of a function': `{ let got!: Open; const take = (open: Open) => { got = open; };
    const seen: (closed: Closed) => void = take; seen(new Closed()); return got; }`,
  'the constraint of a function': '(<T extends Open>(all: T[]): Open => all[0])([new Closed()])',
  'the constraint of a class': `{ class Holder<T extends Open> { all: T[] = []; first(): Open { return this.all[0]; } }
    const holder = new Holder<Closed>(); holder.all.push(new Closed()); return holder.first(); }`,
  'a spread': '({ ...new Closed() })',
  'Object.assign': '{ const target: Open = { shown: 2 }; Object.assign(target, new Closed()); return target; }',
  'a type predicate': `{ const isOpen = (it: { other: number } | Open): it is Open => it !== null;
    const it = new Closed(); return isOpen(it) ? it : none<Open>(); }`,
};

/** Each has types of its own, so that no other's flow keeps its name. */
const FLOW_LINES = Object.entries(FLOWS).map(([name, body], i) =>
  `export interface Open { shown: number } class Closed { shown = 1; other = 2 }
  flows.set('${name}', () => { const made = (() => ${body})(); return made.shown; });`.replace(
    /Open|Closed|shown/g,
    `$&${i}`,
  ),
);

/** The bodies of functions that return 1, unless a variable is replaced with the property that it was read from. */
const NO_ALIASES = {
  'an assignment': `const tap = { drops: 1 }; const { drops } = tap; tap.drops++; return drops;`,
  'an assignment through another type': `class Tank { litres = 1; leak() { this.litres--; } } const tank = new Tank();
    const gauge: { readonly litres: number } = tank; const { litres } = gauge; tank.leak(); return litres;`,
  'Object.assign': `class Jar { readonly beans: number = 1 } const jar = new Jar(); const { beans } = jar;
    Object.assign(jar, { beans: 2 }); return beans;`,
  'a getter': `let reads = 0; const meter = { get reading() { return ++reads; } }; const { reading } = meter;
    return reading * reading;`,
  'the length of an array': `const row = [0]; const { length } = row; row.pop(); return length;`,
  'an assignment to the object': `let page = { folio: 1 }; const { folio } = page; page = { folio: 2 }; return folio;`,
  'an inner variable of the same name': `const door = { hinges: 1 }; const { hinges } = door;
    return [{ hinges: 2 }].map((door) => hinges)[0];`,
  'a call, which would get a this': `const tool = { use(this: unknown) { return this ? 2 : 1; } }; const { use } = tool;
    return use();`,
  'a constructor': `class Key { notches: number; constructor(readonly lock: { pins: number }) {
    const { pins } = lock; this.notches = pins; } } return new Key({ pins: 1 }).notches;`,
  'a default': `const bag: { coins?: number } = {}; const { coins = 1 } = bag; return coins;`,
  'a rest': `const duo = { left: 0, right: 0 }; const { left, ...rest } = duo; return left + Object.keys(rest).length;`,
};

const ALIASES = `class Shelf { readonly books: number[] = [] }
  export function counts(shelf: Shelf) { const { books: inlined } = shelf; return inlined.map(() => inlined.length); }
  export function counter(shelf: Shelf) { const { books: captured } = shelf; return () => captured.length; }`;

const CONSTANTS = `const DAYS = 7; const BEFORE = -2; let count: 0 | 1 = 0; export const counted = () => DAYS - BEFORE + count++;
  const QUOTE = '"'; export const quoted = (text: string) => QUOTE + text;`;

describe('the shortening of names', () => {
  let code: string;
  let marked: string[];
  beforeAll(async () => {
    const folder = realpathSync(makeFolder());
    const entry = join(folder, 'entry.ts');
    const mixed = Object.entries({ ...MIXED, ...NO_ALIASES }).map(
      ([name, body]) => `['${name}', (): number => { ${body} }]`,
    );
    const lines = [
      ...Object.values({ ...KEPT, ...SHORTENED }),
      'export const flows = new Map<string, () => number>(); const none = <T>() => undefined as T;',
      ...FLOW_LINES,
      CONSTANTS,
      ALIASES,
      `export const mixed = new Map([${mixed}]);`,
    ];
    writeFiles(folder, { 'entry.ts': lines.join('\n') });
    const options = { entryPoints: [entry], format: 'esm', write: false, ...shorteningOptions([entry], () => true) };
    marked = Object.keys(options.mangleCache);
    code = (await build(options)).outputFiles[0].text;
    return () => removeFolder(folder);
  });

  const load = () => import(`data:text/javascript,${encodeURIComponent(code)}`);
  /** Whether the output has it other than in a string. */
  const has = (name: string): boolean => new RegExp(`[ .]${name}\\b`).test(code);

  test.each(Object.keys(KEPT))('keeps %s', (name) => {
    expect(has(name)).toBe(true);
    expect(marked.filter((each) => each.startsWith(`${name}$$`))).toEqual([]);
  });
  test.each(Object.keys(SHORTENED))('shortens %s', (name) => expect(has(name)).toBe(false));

  test('replaces a constant, but not a variable', async () => {
    expect(code).toContain('counted = () => 7 - -2 + count++;');
    expect((await load()).counted()).toBe(9);
    expect([code.includes('QUOTE + text'), (await load()).quoted('a')]).toEqual([false, '"a']);
  });

  test('replaces a variable with its property, unless a closure would then keep the whole object', () => {
    expect([has('inlined'), has('captured')]).toEqual([false, true]);
  });

  test.each(Object.keys(NO_ALIASES))('keeps a variable because of %s', async (name) => {
    expect((await load()).mixed.get(name)()).toBe(1);
  });

  test.each(Object.keys(FLOWS))('follows an object to a public type through %s', async (name) => {
    expect((await load()).flows.get(name)()).toBe(1);
  });

  test.each(Object.keys(MIXED))('follows an object through %s', async (name) => {
    const { mixed } = await load();
    expect(mixed.get(name)()).toBe(1);
  });
});

/** All that a game gets from a story: each event as JSON, and the files that it could store there. */
function observe({ compile, createState }, { createClock }, text: string) {
  const root = createState({ seed: 1, history: 2 });
  const clock = createClock(root);
  const program = compile(text, { file: 'story.ans' });
  const state = root.branch();
  const seen: unknown[] = [program.toBytes()];
  state.run(program);
  while (state.active && seen.length < 60) {
    const event = state.step();
    seen.push(JSON.stringify(event), state.save(), state.snapshot());
    if (event.type === 'choice') event.choose(0);
    clock.update(1);
  }
  return seen;
}

const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.ans'));

test.each([...examples.map((name) => `examples/${name}`), 'spec/formats/1/story.ans'])(
  'the build gives the same events and files as the source for %s',
  (path) => {
    const text = readFileSync(join(ROOT, path), 'utf8');
    expect(observe(built, builtTimers, text)).toEqual(observe(source, sourceTimers, text));
  },
);

test.skipIf(IS_QUICK_BUILD)('a state of the full build has shortened names', () => {
  expect(source.createState()).toHaveProperty('executing');
  expect(built.createState()).not.toHaveProperty('executing');
});

test('a stack trace leads to the line of the source', () => {
  const script = "import { createState } from 'anselme-vm/core'; createState().step();";
  const { stderr } = node(['--enable-source-maps', '--input-type=module', '-e', script]);
  const [, path, line] = /at \w+\.step \((.*):(\d+):\d+\)/.exec(stderr)!;
  expect(readFileSync(path, 'utf8').split('\n')[Number(line) - 1]).toContain('this state has no script to step');
});
