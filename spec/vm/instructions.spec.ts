import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { INSTRUCTIONS, Op } from '../../vm/code/instructions.ts';

const PAGE = new URL('../../docs/bytecode.md', import.meta.url);
const TABLE = /(?<=<!-- instructions:start -->\n)[^]*(?=<!-- instructions:end -->)/;

/** The rows of the instruction table, with the operands and the meaning as its source words them. */
function table() {
  const source = readFileSync(new URL('../../vm/code/instructions.ts', import.meta.url), 'utf8');
  const rows = [...source.matchAll(/^ {2}\/\* (\w+) \*\/ (.*) \/\/ (.*)$/gm)].map(([, name, row, meaning], op) => {
    expect(name).toBe(Op[op]);
    const operands = [...row.matchAll(/Operand\.(\w+)/g)].map((match) => match[1]);
    const { pops, pushes } = INSTRUCTIONS[Op[name]];
    const taken = operands.includes('Count') ? `_n_${pops ? ` + ${pops}` : ''}` : pops;
    return `| ${Op[name]} | \`${name}\` | ${operands.join(', ')} | ${taken} → ${pushes} | ${meaning} |\n`;
  });
  expect(rows).toHaveLength(INSTRUCTIONS.length);
  expect(Op[rows.length]).toBeUndefined();
  return `\n| Code | Name | Operands | Stack | Meaning |\n|---|---|---|---|---|\n${rows.join('')}\n`;
}

test('docs/bytecode.md lists every instruction; WRITE_DOCS=1 updates it', () => {
  const page = readFileSync(PAGE, 'utf8');
  if (process.env.WRITE_DOCS) writeFileSync(PAGE, page.replace(TABLE, table));
  expect(readFileSync(PAGE, 'utf8').match(TABLE)[0]).toBe(table());
});
