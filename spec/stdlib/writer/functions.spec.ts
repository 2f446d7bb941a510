import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createState, emit } from '../../../index.ts';
import { LIBRARIES } from '../../../stdlib/index.ts';
import { WRITER_LIBRARIES } from '../../../stdlib/writer/index.ts';
import { WRITER_FRENCH_NAMES } from '../../../vm/code/library-names.ts';

function printed(code: string, options = {}) {
  const state = createState({ seed: 1, ...options });
  return state.format(state.eval(code));
}

/** Each line is code, an arrow, and what it gives. */
const table = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split('→').map((cell) => cell.trim()));

test.each(
  table(String.raw`
    [min(3, 1, 2), max(3, 1, 2), min(4), max[1, 5], min(range(3, 6)), max[]] → [1, 3, 4, 5, 3, ()]
    max(1, 0/0) → nan
    [clamp(5, 0, 3), clamp(-1, 0, 3), clamp(2, 0, 3), clamp(2, high=1, low=0)] → [3, 0, 2, 1]
    [fixed(3), fixed(2.5, 0), fixed(-2.5, 0), fixed(1.005), fixed(-0.001), fixed(pi, 4)] → ["3.00", "3", "-3", "1.01", "0.00", "3.1416"]
    [fixed(2^53, 1), fixed(10^21), fixed(1/0), fixed(0/0)] → ["9007199254740992.0", "1e+21", "inf", "nan"]
    [" 12 ", "-.5", "+1e3", "7."]!map(to number) → [12, -0.5, 1000, 7]
    ["", " ", "1,5", "0x10", "12 gold", "Infinity"]!map(to number) → [(), (), (), (), (), ()]
    to number("many", 0) → 0
    [upper("straße"), lower("ÉTÉ"), capitalize("¿élan vital?"), capitalize("𐐨a"), capitalize("3rd"), trim(" a b\n")] → ["STRASSE", "été", "¿Élan vital?", "𐐀a", "3rd", "a b"]
    [split("a b"), split("a,,b", ","), split("a😀", ""), split("", ",")] → [["a", "b"], ["a", "", "b"], ["a", "😀"], [""]]
    [join[], join[1, "a", [2]], join(["a"], ", ", " and "), join(range(3), ", ", " and ")] → ["", "1a[2]", "a", "1, 2 and 3"]
    :$format(x::is("kg")) "{x!value} kg"; join([type(2, "kg"), 3], "/") → "2 kg/3"
    [replace("a.b.c", ".", "$&"), replace("aaa", "aa", "b"), replace("a", "x", "y")] → ["a$&b$&c", "ba", "a"]
    [slice("a😀bc", 2, 3), slice("abc", -2), slice("abc", 0, 99), slice("abc", 3, 2), slice("abc", 1, -9), slice("abc", 1, 0)] → ["😀b", "bc", "abc", "", "", ""]
    [contains("abc", "bc"), contains("abc", "x"), starts with("abc", "ab"), starts with("abc", "b"), ends with("abc", "bc")] → [true, false, true, false, true]
    [index of("😀😀a", "a"), index of("a", "b")] → [3, ()]
    [size{a:1, b:2}, size(*{}), size[(), ()], size(range(0, 10, 5))] → [2, 0, 2, 3]
    [contains([1, [2]], [2]), contains(*[0.3], 0.1 + 0.2), contains([1], "1"), contains({a:1}, "a")] → [true, true, false, true]
    [slice([1, 2, 3, 4], 2, -2), slice(*[1, 2], 2), reverse[1, (), 3]] → [[2, 3], *[2], [3, (), 1]]
    [map([1, 2], $(x) x * 2), map(*[1], $(x) ()), map({a:1}, upper), map([], error)] → [[2, 4], *[()], ["A"], []]
    :prices = {tea:2, pie:5}; prices!map(prices) → [2, 5]
    [filter(range(6), $(x) x % 2 == 0), filter(*[0, false, (), ""], $(x) x)] → [[2, 4, 6], *[0, ""]]
    [fold([1, 2, 3], 10, _-_), fold([], "none", error)] → [4, "none"]
    [sort[10, 9, 0/0, -1/0, 1/0], sort["😀", "ｚ", "a", "B"]] → [[-inf, 9, 10, inf, nan], ["B", "a", "ｚ", "😀"]]
    sort(["bb", "c", "aa", "a"], len) → ["c", "a", "bb", "aa"]
    sort(["bb", "c", "aa"], by=$(s) [-len(s), s]) → ["aa", "bb", "c"]
    :l = *[2, 1]; sort(l); reverse(l); shuffle(l); l → *[2, 1]
    :l = *[1, 2]; [l!map($(x) (l!remove; x)), l] → [*[1, 2], *[]]
    [pick[], pick{a:0}, pick{a:0, b:0.1, c:0}, pick(["a", "b"], [1, 0]), pick([0, 5], $(x) x)] → [(), (), "b", "a", 5]
  `),
)('%s', (code, expected) => expect(printed(code)).toBe(expected));

test.each(
  table(`
    min(1, "2") → expected a number, and got a string
    clamp(1, 3, 0) → lower bound first
    fixed(1, 0.5) → 0 to 20 decimals
    replace("a", "", "b") → empty string
    slice([1], 0.5) → whole numbers
    map(3, floor) → expected a tuple, list, range, struct or table, and got a number
    map(type(1, "list"), floor) → expected a tuple
    size(type(1, "table")) → needs a real table
    map([1], $(a, b) a) → it takes (a, b)
    sort[1, "a"] → sort cannot order a string and a number
    pick([1, 2], [1]) → one weight for each item
    pick{a:-1, b:2} → 0 or more
    pick{a:1/0} → finite
    pick{a:"x"} → expected a number
  `),
)('%s is refused', (code, message) => expect(() => printed(code)).toThrow(message));

test('sort agrees with JavaScript, and split and join undo each other', () => {
  const state = createState();
  const word = fc.string({ unit: fc.constantFrom('a', ',', '😀', 'é') });
  const agrees = (numbers, text, separator) => {
    Object.entries({ numbers, text, separator }).forEach(([name, value]) => state.define(name, value));
    expect(state.toJS(state.eval('sort(numbers)'))).toEqual(numbers.toSorted((a, b) => a - b));
    expect(state.eval('text!split(separator)!join(separator)')).toBe(text);
  };
  fc.assert(fc.property(fc.array(fc.integer()), word, word, agrees), { seed: 1 });
});

describe('dice', () => {
  function tally(code: string) {
    const state = createState({ seed: 7 });
    const counts = {};
    for (const key of state.toJS(state.eval(`range(6000)!map($(i) ${code})`))) counts[key] = (counts[key] ?? 0) + 1;
    return counts;
  }
  const about = (count: number) => expect.toSatisfy((found) => Math.abs(found - count) < 150);

  test('are fair', () => {
    expect(Object.values(tally('shuffle[1, 2, 3]'))).toEqual(Array(6).fill(about(1000)));
    expect(tally('pick["a", "b"]')).toEqual({ a: about(3000), b: about(3000) });
    expect(tally('pick{a:1, b:0, c:5}')).toEqual({ a: about(1000), c: about(5000) });
  });

  test("are the state's", () => {
    const code = '[shuffle(range(9)), pick(range(999)), pick(range(999), sqrt)]';
    expect(printed(code)).toBe(printed(code));
    expect(printed(code)).not.toBe(printed(code, { seed: 2 }));
    const random = { int: (_, max) => max, float: () => 0 };
    expect(printed('[shuffle[1, 2, 3], pick[1, 2], pick{a:0, b:1, c:1}]', { random })).toBe('[[1, 2, 3], 2, "b"]');
  });
});

describe('callbacks', () => {
  const PAUSING = table(`
    [3, 1, 2]!map(ask) → [3, 1, 2]
    [3, 1, 2]!filter($(x) ask(x) > 1) → [3, 2]
    [3, 1, 2]!fold(0, $(sum, x) sum + ask(x)) → 6
    [3, 1, 2]!sort(ask) → [1, 2, 3]
    [0, 0, 2]!pick(ask) → 2
  `).map(([code, value]) => [`:$ask(x) (bell!; x)\n${code}`, value]);

  function rootWithBell() {
    const root = createState({ history: 9 });
    root.define('bell', '()', () => emit('bell'));
    return root;
  }

  function finish(state) {
    let bells = 0;
    while (state.step().type === 'custom') bells++;
    return [bells, state.format(state.current.value)];
  }

  test.each(PAUSING)('pause and rewind in %s', (code, value) => {
    const state = rootWithBell().branch();
    state.run(code);
    expect(finish(state)).toEqual([3, value]);
    state.rewind(2);
    expect(finish(state)).toEqual([1, value]);
  });

  test.each(PAUSING)('are saved and restored at each pause in %s', (code, value) => {
    let state = rootWithBell().branch();
    state.run(code);
    while (state.step().type === 'custom') state = rootWithBell().restore(state.snapshot(), []);
    expect(state.format(state.current.value)).toBe(value);
  });

  test('nest as deep as calls do', () => {
    expect(printed(':$depth(n) n == 0 & 0 | [n - 1]!map(depth)!max + 1\ndepth(5000)')).toBe('5000');
    expect(() => printed(':$f(n) [n]!map(f)\nf(1)')).toThrow('limits.callDepth');
  });

  test('stop on a budget', () => {
    const state = createState();
    state.run('range(10000)!map(sqrt)!size');
    let pauses = 0;
    while (state.step({ budget: 5000 }).type === 'pause') pauses++;
    expect([pauses > 10, state.current.value]).toEqual([true, 10000]);
  });
});

describe('limits', () => {
  const limits = { stringLength: 100, collectionSize: 50, instructions: 100_000 };
  const long = `"${'ß'.repeat(60)}"`;

  test.each([
    [`upper(${long})`, 'stringLength'],
    [`replace(${long}, "ß", "ss")`, 'stringLength'],
    [`join([1, 2, 3], ${long})`, 'stringLength'],
    [`split(${long}, "")`, 'collectionSize'],
    ['shuffle(range(1/0))', 'collectionSize'],
    [`while($true, $slice(${long}, 2))`, 'instructions'],
    ['while($true, $sort(range(50)))', 'instructions'],
    [':t = [1]; for(:i, range(60), $t = [t, t]); sort[t, t]', 'instructions'],
  ])('%s passes %s', (code, limit) => expect(() => printed(code, { limits })).toThrow(`limits.${limit}`));

  test('a string may reach the limit exactly', () => {
    expect(createState({ limits: { stringLength: 7 } }).eval('join(["ab", "c", "d"], "--", "+")')).toBe('ab--c+d');
  });
});

describe('the names are a fallback', () => {
  test.each(
    table(String.raw`
      :@min = 3; min → 3
      :@$max(a, b) "mine"; max(1, 2) → "mine"
      :$size(items) "mine"; size{a:1} → "mine"
      :f = $map; :map = "late"; f! → "late"
      ($(sort) sort)(1) → 1
      [(:min = 3; min), min(1, 2)] → [3, 1]
      defined("min") → false
    `),
  )('%s', (code, expected) => expect(printed(code)).toBe(expected));

  test('which a definition replaces without overloading', () => {
    expect(() => printed(':$max(a, b) 0; max(1, 2, 3)')).toThrow('it takes (a, b)');
  });

  test("which a host's definition replaces, even in code that has used it", () => {
    const state = createState();
    state.eval(':@$least() min(1, 2)');
    expect(state.eval('least!')).toBe(1);
    state.define('min', '(a, b)', () => 'host');
    expect(state.eval('least!')).toBe('host');
    expect(() => state.eval('min(1, 2, 3)')).toThrow('it takes (a, b)');
  });

  test('which a save finds again', () => {
    const [first, second] = [createState(), createState()];
    first.eval('persist("f") = [slice, $(l) max(l)]');
    second.load(first.save());
    expect(second.format(second.eval('[persist("f")(1)("abc", 3), persist("f")(2)[1, 2]]'))).toBe('["c", 2]');
  });

  test('each with a French name that hides nothing', () => {
    const named = [...Object.values(WRITER_FRENCH_NAMES), 'min', 'max', 'menu', 'ordinal'];
    expect(named.sort()).toEqual([...WRITER_LIBRARIES.en.layout.names].sort());
    expect(LIBRARIES.fr.layout.names.filter((name) => WRITER_LIBRARIES.fr.variable(name))).toEqual([]);
    expect(printed('["b", "a"]!trier!joindre("-")!majuscules', { language: 'fr' })).toBe('"A-B"');
    expect(() => printed('trier[1]')).toThrow('not defined');
  });
});
