/**
 * What users stored with a release must open in every later one. Each folder holds the files of one format version,
 * and is never rewritten. For a new version, make a folder with the same story.ans and run this with WRITE_FORMATS=1.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile, createState, loadProgram, versions } from '../../index.ts';
import { FACTORIES, allNatives } from '../../stdlib/natives.ts';
import '../../timers/index.ts';
import { applyLock, compileFile, parseFile, updateLock } from '../../tools/lock/index.ts';
import { CONTINUATIONS } from '../../vm/exec/continuation.ts';
import { play, summary } from '../support/play.ts';

const MENU = '*Buy a lamp./*Leave.';
const ENDING = 'Your bag is worth 6.5, or 3.25 on sale.';
const VALUE = '*{list: *[1, -0.5, "é"], anchor: #here, twice: $(x) x * 2}';

const urlOf = (version, name) => new URL(`${version}/${name}`, import.meta.url);
const compiled = (version) => compile(readFileSync(urlOf(version, 'story.ans')), { file: 'story.ans' });

/** The names by which stored data refers to code of the library. */
const storedNames = () => [...allNatives().map(({ id }) => id), ...FACTORIES.keys(), ...CONTINUATIONS.keys()];

function started(program, root = createState()) {
  const state = root.branch();
  state.run(program);
  return state;
}

function write(version) {
  const scripts = [compileFile(parseFile(readFileSync(urlOf(version, 'story.ans'), 'utf8')), { file: 'story.ans' })];
  const [locked] = applyLock(updateLock(undefined, scripts).lock, scripts).programs;
  const state = started(locked);
  play(state, { until: MENU });
  state.current.choose(0);
  state.step();
  const files = {
    'story.ansc': locked.toBytes(),
    'story.save': state.save(),
    'story.snapshot': state.snapshot(),
    'value.data': state.serialize(createState().eval(VALUE)),
    'names.txt': `${storedNames().sort().join('\n')}\n`,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(urlOf(version, name), content);
}

const folders = readdirSync(new URL('.', import.meta.url)).filter((name) => /^\d+$/.test(name));
if (process.env.WRITE_FORMATS) folders.filter((version) => !existsSync(urlOf(version, 'story.ansc'))).forEach(write);

test('every version up to the present one has its files', () => {
  expect(folders).toHaveLength(Math.max(versions.bytecode, versions.save));
});

describe.each(folders)('format version %s', (version) => {
  const read = (name) => readFileSync(urlOf(version, name));

  test('bytecode plays', () => {
    const state = started(loadProgram(read('story.ansc')));
    expect(play(state, { picks: ['Buy a lamp.', 'Leave.'] })).toEqual(['You have 10.', MENU, MENU, ENDING]);
  });

  test('bytecode and snapshot are of that version', () => {
    expect([read('story.ansc')[4], read('story.snapshot')[4]]).toEqual([Number(version), Number(version)]);
  });

  test('a snapshot resumes after a patch', () => {
    const source = read('story.ans').toString().replace('Leave.', 'Go away.').replace('\t:open', '\t| New.\n\t:open');
    const state = createState().restore(read('story.snapshot'), [compile(source, { file: 'story.ans' })]);
    expect(play(state, { picks: ['Go away.'] })).toEqual([ENDING]);
  });

  test('a save loads', () => {
    const root = createState();
    root.load(read('story.save'));
    expect(root.eval('("discount"!persist)("gold"!persist)')).toBe(2.75);
    expect(summary(started(compiled(version), root).step())).toBe(MENU);
  });

  test('a snapshot resumes, with its bytecode or with the story built again', () => {
    const rebuilt = compile(`${read('story.ans')}\n:added = 1`, { file: 'story.ans' });
    for (const program of [loadProgram(read('story.ansc')), compiled(version), rebuilt]) {
      const state = createState().restore(read('story.snapshot'), [program]);
      expect([summary(state.current), ...play(state, { picks: ['Leave.'] })]).toEqual([MENU, ENDING]);
    }
  });

  test('a serialized value opens', () => {
    const state = createState();
    expect(state.format(state.deserialize(read('value.data')))).toBe(state.format(state.eval(VALUE)));
  });

  test('the library still has every name that stored data may use', () => {
    expect(storedNames()).toEqual(expect.arrayContaining(read('names.txt').toString().trim().split('\n')));
  });
});

test('a snapshot of version 1 resumes where an alias that would hide an export was skipped', () => {
  const program = compile(readFileSync(urlOf(1, 'skipped.ans')), { file: 'skipped.ans' });
  const state = createState().restore(readFileSync(urlOf(1, 'skipped.snapshot')), [program]);
  expect([summary(state.current), ...play(state)]).toEqual(['Resumed with 3.', 'Still 3.']);
});
