// For a long run: FUZZ_RUNS=5000 FUZZ_SEED=7 npx vitest run spec/vm/caches
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compile, createState, type State } from '../../index.ts';
import type { LiveState } from '../../runtime/core/state.ts';
import * as persistence from '../../stdlib/persistence.ts';
import * as decoder from '../../vm/code/decode.ts';
import * as aliases from '../../vm/exec/aliases.ts';
import { Guard } from '../../vm/exec/guards.ts';
import * as variables from '../../vm/exec/variables.ts';
import * as dispatch from '../../vm/values/dispatch.ts';
import { Entries } from '../../vm/values/entries.ts';
import { keyOf } from '../../vm/values/equality.ts';
import * as functions from '../../vm/values/functions.ts';
import * as scope from '../../vm/values/scope.ts';
import { Slots } from '../../vm/values/slots.ts';
import { Branch, forget } from '../../vm/values/store.ts';
import { Pair } from '../../vm/values/values.ts';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 40), seed: Number(process.env.FUZZ_SEED ?? 1) };

const names = vi.hoisted(() => ({ areCached: true }));

vi.mock('../../vm/base/cached.ts', async (original) => {
  const module = await original();
  const perName = (make) => {
    const kept = module.perName(make);
    return (name) => (names.areCached ? kept : make)(name);
  };
  return { ...module, perName };
});

function turnCachesOn(): void {
  vi.restoreAllMocks();
  names.areCached = true;
}

afterEach(turnCachesOn);

/** Each helper is one call site, which meets collections of every size and layout, and functions too. */
const SETUP = `
:@small = *{a: 1, b: 2}
:@swapped = *{b: 3, a: 4}
:@large = *{}
:@fixed = {c: 5, a: 6}
:@short = *[1, 2, 3]
:@long = *[]
for(:i, range(70))
	large(i) = i
	long!insert(i)
:@$get(from, key) from(key)
:@$get or(from, key) from(key, "none")
:@$field(from) from("a")
:@$put(into, key, value) (into(key) = value)
:@$set a(into, value) (into("a") = value)
:@$play(what) what!
:@$bump(into) (into("a", 0) += 1)
:@$keys(from)
	:found = short!slice(1, 0)
	for(:key, from)
		found!insert(key)
	found
:@$mix(a, b=10, c=20) [a, b, c]
:@$kind(x::is number, y=0) ["number", y]
:@$kind(x::is string, y=1) ["string", y]
:@$kind(x::is("coin"), y::is number=2) ["coin", y]
:@$odd(x::($(v) v == 1 | v == 3)) "odd"
:@$odd(x) "other"
:@$named(f, x) f(y=x, x=x)
:@$biggest(x) max(x, 2)
:@$counter(n)
	:count = n
	$() (count += 1; count)
:@tick = counter(0)
:@kept = ()
:@$shadow(x)
	:$f(n::is number) "outer"
	if(x)
		:$f(s::is string) "inner"
		return(f(x))
:@tale = storylet("tale")
	gold += 5
:&@gold => persist("gold", 0)
:@scene = script("scene")
	gold += 1
	check(#here)
	if(run % 3 == 2)
		run += 1
:&@met => persist("met", false)
:&@purse::is number => persist("purse", 1)
:@$spend(x) (gold = x; gold)
:@$earn(x) (gold += x; gold)
:@wrapped = keep return($() return(8))
:@$meet(x) (met = met | x; purse = x; [met, purse])
:@$size of(x) len(x)
:@$adder(n)
	:$early() n
	:n = [n]
	:$late() n
	[early!, late!]
`;

const SHOW =
  '[small, swapped, large, short, long, keys(small), keys(large), gold, met, purse, scene.run, scene.reached, tick.count, kept]';

const collection = fc.constantFrom('small', 'swapped', 'large', 'large', 'fixed', 'short', 'long', 'long', 'mix');
const key = fc.constantFrom('"a"', '"b"', '"c"', '1', '2', '3', '70', '71', '-1', '0.5', '#x', '(0.1 + 0.2) * 10');
const value = fc.constantFrom('1', '2', '3', '"s"', '()', 'false', 'type(1, "coin")', 'type(1, "number")');

const statement = fc
  .tuple(collection, key, value)
  .chain(([c, k, v]) =>
    fc.constantFrom(
      `get(${c}, ${k})`,
      `get or(${c}, ${k})`,
      `field(${c})`,
      `put(${c}, ${k}, ${v})`,
      `put(${c}, ${k}, ${v}); put(${c}, ${k}, 9); get(${c}, ${k})`,
      `bump(${c}); bump(${c})`,
      `for(:i, range(50), $() put(${c}, i, ${v}))`,
      `${c}!insert(${v})`,
      `${c}!insert(2, ${v})`,
      `${c}!remove`,
      `[mix(${v}), mix(1, c=${v}), mix(c=1, a=${v})]`,
      `[kind(${v}), named(kind, ${v})]`,
      `odd(${v})`,
      `biggest(${v})`,
      `biggest.:max = $(a, b) "own"`,
      `:@$max(a, b) "exported"`,
      `:@$_!(t::is table, key::is string) "overloaded"`,
      `tick!; tick = counter(tick!)`,
      `gold += 2; gold += 3`,
      `persist("gold") = ()`,
      `scene!; scene!`,
      `scene!; scene!; kept = scene.run; persist("scene.run") = ()`,
      `kept = [spend(7), spend(${v}), gold]; gold = 1`,
      `kept = [earn(1), earn(2), persist("gold") = (), earn(3), earn(4)]`,
      `kept = [earn(1), earn(2), persist("gold") = wrapped(), earn(3)]`,
      `earn(1); earn(2); (:@$persist(key::is string, default::is number) 5); kept = earn(3)`,
      `kept = [meet(2), meet(${v}), meet(3)]`,
      `:@$persist(key::is string, default::is number) 5`,
      `kept = [size of(short), size of(${c}), size of("s"), size of(${v})]`,
      `:@$len(l::is list) "overloaded"`,
      `kept = [adder(1), adder(${v}), adder(2), "a" + "b"]`,
      `:@$_+_(a::is string, b::is string, c=1) "overloaded"`,
      `bump(${c}); bump(${c}); kept = ${c}!to struct; bump(${c})`,
      `kept = {a: ${v}, ${k.startsWith('"') ? k : 'b'}: 1}`,
      `kept = [${c} == ${v}, ${c} != small, shadow(${v}), shadow(1)]`,
      `:@$_==_(a::is table, b) "compared"`,
      `set a(${c}, ${v}); set a(${c}, 7); kept = [field(${c}), ${c}!to struct]; set a(${c}, ${v})`,
      `kept = [*[${v}, 1], *{a: ${v}, 2}, *(1, 2), *{}]; set a(kept(2), 3); kept(1)!insert(2)`,
      `:@$*_(t::is tuple, extra=1) "overloaded"`,
      `:@$*_(s::is("struct")) "overloaded"`,
      `kept = [play(scene), play(tick), play(scene), play(${v})]`,
      `:@$_!(s::is("script")) "overloaded"`,
      `play(scene); script("other", value(scene)); play(scene); kept = persist("other.run", 0)`,
      `persist("n", 0) += 1; persist("n") += 1; persist("n") = ${v}; kept = [persist("n", 5), persist(${k}, 6)]`,
      `play storylet([tale]); kept = times played("tale")`,
    ),
  );

const action = fc.oneof(
  { weight: 8, arbitrary: statement },
  { weight: 3, arbitrary: fc.constantFrom('merge', 'merge', 'rewind', 'snapshot', 'branch') },
);
const actions = fc.array(fc.tuple(fc.nat(3), action), { minLength: 10, maxLength: 50 });

function turnCachesOff(): void {
  names.areCached = false;
  vi.spyOn(aliases, 'readAlias').mockReturnValue(undefined);
  vi.spyOn(aliases, 'writeAlias').mockReturnValue(false);
  vi.spyOn(persistence, 'isCurrent').mockReturnValue(false);
  vi.spyOn(functions, 'linkCells').mockImplementation(({ links }) => links);
  vi.spyOn(dispatch, 'findPlan').mockReturnValue(undefined);
  vi.spyOn(variables, 'declareFresh').mockReturnValue(false);
  vi.spyOn(scope, 'fallbackLink').mockReturnValue(undefined);
  vi.spyOn(Entries, 'of').mockImplementation((pairs) => new Entries(pairs));
  const { decode } = decoder;
  vi.spyOn(decoder, 'decode').mockImplementation((step, routine, holdsCollection, only) => {
    routine.program.hidesLocal.set(step.start, true);
    return decode(step, routine, holdsCollection, only ?? routine.program.code[step.start]);
  });
  const { share } = Slots.prototype;
  vi.spyOn(Slots.prototype, 'share').mockImplementation(function (copy) {
    share.call(this, copy).own();
    return copy;
  });
  const { edit } = Branch.prototype;
  vi.spyOn(Branch.prototype, 'edit').mockImplementation(function (versioned) {
    const content = edit.call(this, versioned);
    forget(versioned);
    return content;
  });
}

/** Runs each action in one of four branches, and gives all that could be seen. */
function play(steps: [number, string][], isFast: boolean): string[] {
  // A program keeps its steps, so each play needs its own.
  const programs = [compile(SETUP, { file: 'setup.ans' }), compile(SHOW)];
  const [setup, show] = programs;
  const log: string[] = [];
  const createRoot = () => {
    const root = createState({ history: 3 });
    if (!isFast) (root as LiveState).world.brokenGuards = Guard.All;
    return root;
  };
  const root = createRoot();
  root.eval(setup);
  const first = root.branch();
  const states = [first, first.branch(), root.branch({ isolation: 'repeatable-read' }), root.branch()];
  // A fast path does not read its operator's variable, so a repeatable read of that would start at another time.
  states[2].eval('[defined("_!"), defined("_==_"), defined("_+_")]');

  function run(state: State, code: string): void {
    // The line gives the history an event to go back to.
    programs.push(compile(`| Next.\n---\n${code}`, { file: `${programs.length}.ans` }));
    state.run(programs.at(-1)!);
    state.step();
    const event = state.step();
    log.push(event.type === 'error' ? event.error.message : JSON.stringify(event));
  }

  for (const [index, step] of steps) {
    let state = states[index];
    if (step === 'merge') state.merge();
    else if (step === 'branch') state = states[3] = root.branch();
    else if (step === 'snapshot') state = createRoot().restore(state.snapshot(), programs);
    else if (step !== 'rewind') run(state, step);
    else if (state.rewindable > 0) {
      state.rewind();
      state.interrupt();
    }
    log.push(state.format(state.eval(show)));
  }
  return [...log, ...[root, ...states].map((state) => state.format(state.eval(show)))];
}

test('scripts behave the same with every cache on and off, across branches, merges, rewinds and snapshots', () => {
  const behavesAlike = (steps: [number, string][]) => {
    turnCachesOn();
    const fast = play(steps, true);
    turnCachesOff();
    expect(fast).toEqual(play(steps, false));
    expect(dispatch.findPlan).toHaveBeenCalled();
    vi.clearAllMocks();
  };
  fc.assert(fc.property(actions, behavesAlike), settings);
}, 0);

test('copies of entries behave as separate maps, in whatever order they are used', () => {
  const step = fc.tuple(fc.nat(3), fc.constantFrom('set', 'set', 'delete', 'clear', 'copy'), fc.nat(90));
  const matchesMaps = (size: number, steps: [number, string, number][]) => {
    const pairs = Array.from({ length: size }, (_, i) => new Pair(i, i));
    const copies = [{ entries: new Entries(pairs), model: new Map(pairs.map((pair) => [keyOf(pair.name), pair])) }];
    for (const [index, kind, n] of steps) {
      const { entries, model } = copies[index % copies.length];
      const name = n % 10 === 9 ? n + 0.5 : n;
      if (kind === 'copy') copies[Math.min(n % 4, copies.length)] = { entries: entries.copy(), model: new Map(model) };
      else if (kind === 'set') {
        const pair = new Pair(name, index);
        entries.set(pair);
        model.set(keyOf(name), pair);
      } else {
        for (const gone of kind === 'delete' ? [name] : [...model.values()].slice(0, n >> 2).map((pair) => pair.name)) {
          entries.set(new Pair(gone, null));
          model.delete(keyOf(gone));
        }
      }
      expect(entries.get(keyOf(name))).toBe(model.get(keyOf(name)));
    }
    for (const { entries, model } of copies) {
      expect([entries.size, entries.values()]).toEqual([model.size, [...model.values()]]);
      for (let name = 0; name <= 90; name++) expect(entries.get(name)).toBe(model.get(name));
    }
  };
  const steps = fc.array(step, { maxLength: 120, size: 'max' });
  fc.assert(fc.property(fc.constantFrom(0, 11, 64, 80), steps, matchesMaps), settings);
}, 0);

describe('an alias that has been written several times', () => {
  const WARM = ':&@gold => persist("gold", 0)\n:@$earn(x) (gold += x; gold)\nearn(1); earn(1); earn(1)\n';

  test.each([
    ['sees its key deleted', 'persist("gold") = (); earn(5)', 5],
    ['deletes its key for nil', ':$clear() (gold = 1; gold = 1; gold = ())\nclear!; clear!; persist("gold", 9)', 9],
    ['unwraps a return value', ':$wrap() return(8)\npersist("gold") = keep return(wrap)!; earn(1)', 9],
    ['follows an overload of persist', ':@$persist(key::is string, default::is number) 50\nearn(1)', 50],
  ])('%s', (_, code, expected) => {
    expect(
      createState()
        .branch()
        .eval(compile(WARM + code)),
    ).toBe(expected);
  });

  test('keeps the values of branches apart', () => {
    const root = createState();
    root.eval(compile(WARM));
    const [first, second] = [root.branch(), root.branch()];
    const earn = compile('earn(10); earn(10); earn(10)');
    expect([first.eval(earn), second.eval(earn), first.eval(earn), root.eval(earn)]).toEqual([33, 33, 63, 33]);
  });
});
