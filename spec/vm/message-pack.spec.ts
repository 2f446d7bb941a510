import fc from 'fast-check';
import { pack as referencePack, unpack as reference } from 'msgpackr';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../vm/base/message-pack.ts';

const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, undefined, true, false, 127, 128, 65535, 65536, 2 ** 32 - 1, 2 ** 32, -1, -(2 ** 31) - 1),
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.string({ unit: 'grapheme', maxLength: 80 }),
    fc.array(tie('document'), { maxLength: 20 }),
  ),
}));

test("writes what msgpackr's main build reads", () => {
  fc.assert(
    fc.property(document, (value) => void expect(reference(pack([value], 0))).toEqual([value])),
    { seed: 1, numRuns: 300 },
  );
});

test('reads what msgpackr writes, and what it writes itself', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(document, fc.integer({ min: -40_000, max: 300 }))), (value) => {
      expect(unpack(referencePack(value))).toEqual(value);
      expect(unpack(pack(value, 0))).toEqual(value);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('refuses a document that is cut short, goes on, or claims more than it holds', () => {
  const bytes = pack(['name', 'é'.repeat(40), 1.5, 70_000, [Uint8Array.of(1, 2)], undefined], 0);
  for (let length = 0; length < bytes.length; length++) {
    expect(() => unpack(bytes.subarray(0, length))).toThrow('ends early');
  }
  expect(() => unpack(Uint8Array.of(...bytes, 0))).toThrow('more after');
  expect(() => unpack(Uint8Array.of(0xdd, 255, 255, 255, 255, 1))).toThrow('ends early');
  expect(() => unpack(referencePack(new Map([[1, 2]])))).toThrow('a type that no file holds');
});

test('keeps long arrays, long bytes, and strings that UTF-8 would change', () => {
  const strings = ['\uFEFFmark'.padEnd(200), 'half \uD83D', '\uDE00'.padEnd(70_000), 'é'.repeat(70_000), ''];
  const value = [strings, new Array(70_000).fill(1), new Uint8Array(70_000).fill(7), new Uint8Array(0)];
  expect(unpack(pack(value, 3).subarray(3))).toEqual(value);
});
