/** What values become on their way to the game and back. */
import { expect, test } from 'vitest';
import { createState } from '../../index.ts';

function toHost(code: string) {
  const state = createState();
  let received: unknown;
  state.define('send', '(value)', (value) => void (received = value));
  state.eval(`send(${code})`);
  return received;
}

function fromHost(value: unknown) {
  const state = createState();
  state.define('receive', '()', () => value);
  return state.format(state.eval('receive!'));
}

test.each([
  ['[(), true, 1.5, "a", *[[]]]', [null, true, 1.5, 'a', [[]]]],
  ['{a: *{b: 1}, 7, [1]: 2, (#c): 3}', { a: { b: 1 }, 2: 7, '[1]': 2, '#c': 3 }],
  ['[{"1": "string", 1: "number"}, {1: "number", "1": "string"}]', [{ 1: 'string' }, { 1: 'string' }]],
  ['[:&@name, [break([1])]]', ['name', [[1]]]],
  ['(t:1 # | {"a"}|)', [{ text: 'a', tags: { t: 1 } }]],
])('%s reaches the host', (code, plain) => expect(toHost(code)).toEqual(plain));

test('a struct has no prototype, and a container met again is the same copy', () => {
  const [struct, list, again] = toHost('(:l = *[]; l!insert(l); [{}, l, l])') as unknown[][];
  expect(Object.getPrototypeOf(struct)).toBe(null);
  expect(again).toBe(list);
  expect(list[0]).toBe(list);
});

test.each(['#a', '1:2', '$() 1', 'type(1, "t")'])('%s is a handle, which prints and comes back', (code) => {
  const handle = toHost(code);
  expect([String(handle), fromHost([handle])]).toEqual([code, `[${code}]`]);
});

test.each([
  [[null, undefined, false, 1, 'a'], '[(), (), false, 1, "a"]'],
  [{ a: [1], gone: null }, '{"a":[1]}'],
  [
    new Map<unknown, unknown>([
      [1, {}],
      ['gone', undefined],
    ]),
    '{1:{}}',
  ],
])('%o comes from the host', (plain, printed) => expect(fromHost(plain)).toBe(printed));

test.each([new Date(0), new Set(), () => 1, 1n, Symbol('s')])('%o is refused', (value) => {
  expect(() => fromHost(value)).toThrow(expect.objectContaining({ name: 'ScriptError' }));
});
