/** The build shortens the names of internal properties, and nothing that a game sees or stores may change by it. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import * as built from '../dist/index.js';
import * as builtTimers from '../dist/timers.js';
import * as source from '../index.ts';
import { findInternalNames } from '../scripts/internal-names.js';
import * as sourceTimers from '../timers/index.ts';
import { IS_QUICK_BUILD, makeFolder, node, removeFolder, ROOT, writeFiles } from './support/command.ts';

/** Each key is a property that is declared as internal, and that the code beside it lets out in one way. */
const KEPT = {
  inResult: 'export function a(): { inner: { inResult: 1 }[] } { return null!; }',
  inCallback: 'export function b(callback: (given: { inCallback: 1 }) => void) {}',
  inExportedType: 'export type C = Promise<{ inExportedType: 1 }>;',
  ofReturnedInstance: 'class D { ofReturnedInstance = 1 } export const d = new D();',
  toJSON: '',
  encodeInto: 'new TextEncoder().encodeInto;',
  ignoreBOM: "const options = { ignoreBOM: true }; new TextDecoder('utf-8', options);",
  ofAny: "JSON.parse('').ofAny;",
  destructured: "const { destructured } = JSON.parse('');",
  ofParsed: "(JSON.parse('') as { inner: { ofParsed: 1 } }).inner;",
  asString: "'asString' in internal;",
  listed: 'class E { listed = 1 } Object.keys(new E());',
  looped: 'class F { looped = 1 } for (const key in new F());',
  indexed: 'const table = { indexed: 1 }; table[String() as keyof typeof table];',
  printed: 'const record = { inner: [{ printed: 1 }] }; JSON.stringify(record);',
  givenAway: 'const data = { givenAway: 1 }; export const g = (): unknown => data;',
  inRecord: 'const words: Record<string, number> = { inRecord: 1 };',
  inRegExp: "/(?<inRegExp>.)/.exec('')!.groups!.inRegExp;",
};
const SHORTENED = {
  ofHandle: 'class H { ofHandle = 1 } export const handle = (): unknown => new H();',
  ofPrivate: 'export class I { private ofPrivate = 1 }',
  onlyInType: "type J = Pick<Internal, 'onlyInType'>;",
  plain: 'const copy: Pick<Internal, "plain"> = { plain: internal.plain }; Object.assign(copy, { plain: 2 });',
};

describe('the search for internal names', () => {
  let found: string[];
  beforeAll(() => {
    const folder = makeFolder();
    const cases = { ...KEPT, ...SHORTENED };
    const members = Object.keys(cases).map((name) => `${name}: number;`);
    const code = [
      `interface Internal { ${members.join(' ')} } declare const internal: Internal;`,
      ...Object.values(cases),
    ];
    writeFiles(folder, { 'entry.ts': code.join('\n') });
    found = findInternalNames([join(folder, 'entry.ts')], () => true);
    return () => removeFolder(folder);
  });

  test.each(Object.keys(KEPT))('keeps %s', (name) => expect(found).not.toContain(name));
  test.each(Object.keys(SHORTENED))('shortens %s', (name) => expect(found).toContain(name));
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
