import { describe, expect, test } from 'vitest';
import { BytecodeError, createState, loadProgram, SnapshotError } from '../../../runtime/index.ts';
import { SERIALIZED, Tag } from '../../../runtime/storage/formats.ts';
import { seal } from '../../../vm/base/envelope.ts';
import { newRoot, program, save, serialized, snapshots } from './samples.ts';

const root = newRoot();
const bytecode = program.toBytes();

describe.each([
  ['bytecode', bytecode, loadProgram, BytecodeError],
  ['a save', save, (bytes) => root.load(bytes), SnapshotError],
  ['a snapshot', snapshots[1], (bytes) => root.restore(bytes, [program]), SnapshotError],
  ['a snapshot as a save', snapshots[1], (bytes) => root.load(bytes), SnapshotError],
  ['a serialized value', serialized, (bytes) => root.deserialize(bytes), SnapshotError],
])('%s', (_, good, read, type) => {
  function refusal(bytes): string {
    try {
      read(bytes);
    } catch (error) {
      expect([error instanceof type, error.name]).toEqual([true, type.name]);
      return error.message;
    }
    return 'accepted';
  }

  test('is refused when cut short, extended or altered anywhere', () => {
    for (let at = 0; at < good.length; at += at < 20 ? 1 : 37) {
      expect(refusal(good.subarray(0, at))).toContain('cut short');
      expect(refusal(good.with(at, good[at] ^ 1))).toContain('cannot load');
    }
    expect(refusal(Uint8Array.of(...good, 10))).toContain('damaged');
  });

  test('is refused after it was handled as text', () => {
    const buffer = Buffer.from(good);
    expect(refusal(Buffer.from(buffer.toString()))).toContain('damaged');
    expect(refusal(Buffer.from(`${buffer.toString('latin1').replaceAll('\n', '\r\n')}\r\n`, 'latin1'))).toContain(
      'damaged',
    );
    for (const text of [buffer.toString('base64'), JSON.stringify(good), `\ufeff${buffer}`]) {
      expect(refusal(Buffer.from(text))).toContain('it is something else');
    }
  });

  test('from a newer release says so', () => {
    expect(refusal(good.with(4, 9))).toMatch(/its format version is 9, newer than the [12] of this release/);
  });

  test('is told from other things', () => {
    expect(refusal(good === bytecode ? save : bytecode)).toMatch(/it holds Anselme (save|bytecode) data/);
    expect(refusal(Buffer.from('| A source file.'))).toContain('it is something else');
    for (const other of [undefined, null, 'ANSC', [...good], good.buffer]) {
      expect(refusal(other)).toContain('expected a Uint8Array');
    }
  });

  test('is read from the middle of a buffer', () => {
    expect(refusal(Buffer.concat([Buffer.alloc(3), good, Buffer.alloc(3)]).subarray(3, -3))).toBe('accepted');
  });
});

test.each([
  ['overloads', [Tag.Overload], (n) => [Tag.Overload, [n], [n]], 60],
  ['keys', [Tag.Tuple, false], (n) => (n < 21 ? [Tag.Tuple, false, [n], [n]] : [Tag.Struct, [21], n]), 2000],
])('a small file whose %s double is refused', (_, first, next, count) => {
  const records = [first, ...Array.from({ length: count }, (_, n) => next(n)), [Tag.Array, 1]];
  expect(() => root.deserialize(seal(SERIALIZED, [count + 1, records, []]))).toThrow(SnapshotError);
});

test('a save that would be absurdly large is refused', () => {
  const state = createState();
  expect(() => state.serialize(Array(200).fill('x'.repeat(2 ** 20)) as never)).toThrow('more than 128 MB');
});
