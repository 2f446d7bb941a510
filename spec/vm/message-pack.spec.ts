import fc from 'fast-check';
import { unpack as reference } from 'msgpackr';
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

test('keeps long arrays, long bytes, and strings that UTF-8 would change', () => {
  const strings = ['\uFEFFmark'.padEnd(200), 'half \uD83D', '\uDE00'.padEnd(70_000), 'é'.repeat(70_000), ''];
  const value = [strings, new Array(70_000).fill(1), new Uint8Array(70_000).fill(7), new Uint8Array(0)];
  expect(unpack(pack(value, 3).subarray(3))).toEqual(value);
});
