import { expect, test } from 'vitest';
import { BytecodeError, compile, createState, disassemble, loadProgram } from '../../index.ts';
import { seal } from '../../vm/base/envelope.ts';
import { unpack } from '../../vm/base/message-pack.ts';
import { BYTECODE, packStrings, writeImage } from '../../vm/code/bytecode.ts';
import { Op } from '../../vm/code/instructions.ts';
import { story } from '../support/play.ts';

const NONE = new Uint8Array();
const END = [Op.Return, 0];

/** Sound bytes around any code. */
const bytesOf = (code: number[]) =>
  writeImage({
    ...{ file: 'made.ans', code, ...packStrings(['']), numbers: [], names: [['x']], inlined: [] },
    ...{ signatures: [{ parameters: [], assigns: false }], positions: NONE, statements: NONE, locals: NONE },
  });

test('code made by hand runs', () => {
  expect(createState().eval(loadProgram(bytesOf([Op.Integer, 2, Op.Integer, 3, Op.Multiply, ...END])))).toBe(6);
});

test.each([
  ['runs off its end', [Op.Nil], 'end of a routine'],
  ['pops an empty stack', [Op.Pop, Op.Nil, ...END], 'stack height'],
  ['names a missing constant', [Op.Number, 0, ...END], 'number'],
  ['jumps into an operand', [Op.Nil, Op.JumpIfFalse, 4, Op.Integer, 1, ...END], 'operand'],
  ['jumps out of its routine', [Op.Jump, 99, Op.Nil, ...END], 'jump'],
  ['joins paths of two heights', [Op.Nil, Op.JumpIfFalse, 4, Op.Nil, Op.Nil, ...END], 'stack height or scope'],
  [
    'jumps into a scope',
    [Op.Nil, Op.JumpIfFalse, 4, Op.OpenEmptyScope, Op.CloseScope, Op.Nil, ...END],
    'stack height or scope',
  ],
  [
    'jumps into a function',
    [Op.Nil, Op.JumpIfFalse, 10, Op.Function, 12, 0, 0, 0, 0, Op.Nil, ...END, ...END],
    'stack height or scope',
  ],
  ['reads a cell that its scope lacks', [Op.OpenScope, 0, Op.GetCell, 0, 1, Op.CloseScope, ...END], 'variable'],
  ['leaves a scope that it has not opened', [Op.CloseScope, Op.Nil, ...END], 'scope'],
  ['grows the stack in a loop', [Op.Nil, Op.Loop, 0], 'stack height or scope'],
  ['loops into a function', [Op.Function, 9, 0, 0, 0, 0, Op.Nil, ...END, Op.Pop, Op.Loop, 6], 'loop'],
  [
    'has a fault in a function that nothing calls',
    [Op.Function, 10, 0, 0, 0, 0, Op.Number, 0, ...END, ...END],
    'number',
  ],
  [
    'reads a cell from beyond its routine',
    [Op.OpenScope, 0, Op.Function, 13, 0, 0, 0, 0, Op.GetCell, 0, 0, ...END, Op.CloseScope, ...END],
    'variable',
  ],
  ['asks for a huge frame', [Op.GetLocal, 2 ** 30, ...END], 'end of a routine'],
])('refuses code that %s', (_, code, what) => {
  expect(() => loadProgram(bytesOf(code))).toThrow(
    new BytecodeError(`cannot load this bytecode: it is damaged (bad ${what})`).message,
  );
});

test('an item of the wrong type, at any depth, is refused without the words of a JavaScript error', () => {
  const document = unpack(compile(':$f(a, b=1) a + 0.5\nf(a=1)').toBytes().subarray(10));
  const damaged = (item) => [
    ...[null, 1, 'text', [], [null], [[null]]],
    ...(Array.isArray(item) ? item.flatMap((inner, i) => damaged(inner).map((other) => item.with(i, other))) : []),
  ];
  const messages = damaged(document).flatMap((other) => {
    try {
      loadProgram(seal(BYTECODE, other));
      return [];
    } catch (error) {
      return error.message;
    }
  });
  expect(messages.length).toBeGreaterThan(100);
  expect(messages.filter((message) => !/it is damaged \(bad [a-z ]+\)$/.test(message))).toEqual([]);
});

test('the same source gives the same bytes, which load as the same program', () => {
  const source = [':$greet(who)', '\t| Hi, {who}.', 'greet("Ada")'];
  const bytes = story(source).toBytes();
  expect(story(source).toBytes()).toEqual(bytes);
  expect(disassemble(loadProgram(bytes))).toBe(disassemble(story(source)));
});
