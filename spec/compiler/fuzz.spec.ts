// For a long run: FUZZ_RUNS=1000000 FUZZ_SEED=7 npx vitest run spec/compiler/fuzz
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyDefinitions } from '../../compiler/define.ts';
import { DIAGNOSTIC_CODES } from '../../compiler/diagnostics.ts';
import { printBlock } from '../../compiler/print.ts';
import { decodeSource } from '../../compiler/source.ts';
import { Cursor } from '../../compiler/syntax/cursor.ts';
import { allParses } from '../../compiler/syntax/line-parser.ts';
import { COMPOUND_OPERATORS, INFIX_LEVELS, OPERATOR_NAMES } from '../../compiler/syntax/operators.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import { scanLine } from '../../compiler/syntax/scanner.ts';
import { diagnosticsOf, errorsIn, read } from './helpers.ts';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 1000), seed: Number(process.env.FUZZ_SEED ?? 1) };
const fuzz = <T>(title: string, inputs: fc.Arbitrary<T>, check: (input: T) => void) =>
  it(title, { timeout: 0 }, () => fc.assert(fc.property(inputs, check), settings));

const infix = fc.constantFrom(...INFIX_LEVELS.keys(), ',', ';');

const fragment = fc.oneof(
  infix,
  fc.constantFrom(...COMPOUND_OPERATORS, ...OPERATOR_NAMES),
  fc.constantFrom(...'()[]{}"|\\$!_ \t\n'),
  fc.constantFrom('a', 'b c', '1', '.5', '\n\t', '\n\n', '$(', ':$', ':@', '---', '//', '/*', '*/', 'if(', 'else!'),
  fc.constantFrom('a', 'a', 'a', '?', '🙂', '\u00a0', '“', "'", '\f'),
);
const soup = fc.array(fragment, { maxLength: 25, size: 'max' }).map((fragments) => fragments.join(''));

/** The tokens of a well-formed expression. */
const { tokens } = fc.letrec<{ tokens: string[] }>((tie) => {
  const inner = tie('tokens');
  const form = (...parts: (string | fc.Arbitrary<string | string[]>)[]) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.flat());
  return {
    tokens: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      form(fc.constantFrom('a', '1', '"s"', '| t |', '_', '_+_', ':s', '#m', '---', '()')),
      form('(', inner, infix, inner, ')'),
      form(fc.constantFrom(...'-+!*%>'), inner),
      form('[', inner, ']', fc.constantFrom('!f', 'x', '.k', '{}')),
      form('"{', inner, '}"'),
      form('$(', 'p', '::', '(', inner, ')', ',', 'q', '=', '[', inner, ']', ')', inner),
      form(':$', 'p', '+', '(', 'q', ')', inner),
    ),
  };
});
const program = tokens.filter((each) => errorsIn(each.join(' ')) === '');

const damaged = fc.tuple(tokens, fc.nat(), fragment).map(([each, at, extra]) => {
  return each.toSpliced(at % each.length, at % 2, extra).join(' ');
});

fuzz('any text gives a tree, or errors that point into it', fc.oneof(soup, damaged), (source) => {
  const define = { a: false, 'f(x, ...)': 'x & [...]' };
  const lines = `${source}\n`.split('\n');
  for (const each of diagnosticsOf(() => printBlock(applyDefinitions(parse(source, 'a.ans'), define, 'a.ans')))) {
    expect(DIAGNOSTIC_CODES).toHaveProperty(each.code);
    expect(each.column).toBeLessThanOrEqual([...lines[each.line - 1]].length + 1);
  }
});

fuzz('any bytes give a text, or an error', fc.uint8Array(), (bytes) => {
  let text = '';
  const diagnostics = diagnosticsOf(() => (text = decodeSource(bytes, { file: 'a.ans' })));
  expect(diagnostics.length).toBeLessThanOrEqual(1);
  expect(text).not.toContain('\r');
});

fuzz(
  'a line has exactly one parse',
  fc.oneof(
    program.map((each) => each.join(' ')),
    soup,
    damaged,
  ),
  (source) => {
    if (errorsIn(source) !== '') return;
    const cursor = new Cursor(`${source}\n`);
    scanLine(cursor);
    if (cursor.tokens.length > 0) expect(allParses(cursor.tokens)).toHaveLength(1);
  },
);

fuzz(
  'spacing changes nothing',
  fc.tuple(program, fc.constantFrom('\t', '\n', ' /* ) */ ', ' // c\n')),
  ([each, gap]) => {
    expect(read(`(${each.join(gap)})`)).toBe(read(each.join(' ')));
  },
);
