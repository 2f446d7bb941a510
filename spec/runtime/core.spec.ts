/** `anselme-vm/core`: each feature works alone, is named when it is missing, and is not shipped unless passed. */
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { compile, createState as createFullState } from '../../index.ts';
import { createClock } from '../../timers/index.ts';
import { attach } from '../../tools/project/bundle.ts';
import { IS_QUICK_BUILD, ROOT } from '../support/command.ts';
import * as core from '../../runtime/core.ts';

const story = compile('persist("gold") = 3\n| One.\n---\n| Two.', { file: 'story.ans' });
const [{ id }] = story.debugInfo.texts().values();
// A pack is a struct of quotes, and the operand of `>` is one.
const pack = compile(`:$>_(q::is("quote")) q\n{"${id}": (>(| Un.))}`);

function started(root, program = story) {
  const talk = root.branch();
  talk.run(program);
  const event = talk.step();
  if (event.type === 'error') throw event.error;
  return talk;
}
const shown = (state) => state.current.lines[0].text;

/** For each feature, uses of it with what they give, and words that only its code holds. */
const FEATURES = {
  saves: {
    words: 'the host has yet to define',
    uses: [
      [(features) => started(core.createState({ features })).save(), started(createFullState()).save()],
      [(features) => core.createState({ features }).deserialize(createFullState().serialize(7)), 7],
      [(features) => core.createState({ features }).serialize(7), createFullState().serialize(7)],
      [
        (features) => {
          const root = core.createState({ features });
          root.load(started(createFullState()).save());
          return root.format(root.persisted());
        },
        '{"gold":3}',
      ],
    ],
  },
  snapshots: {
    words: 'no longer fits',
    uses: [
      [
        (features) => shown(createFullState().restore(started(core.createState({ features })).snapshot(), [story])),
        'One.',
      ],
      [
        (features) => shown(core.createState({ features }).restore(started(createFullState()).snapshot(), [story])),
        'One.',
      ],
    ],
  },
  rewind: {
    words: '.splice(-1-',
    uses: [
      [
        (features) => {
          const talk = started(core.createState({ features, history: 5 }));
          talk.step();
          talk.rewind();
          return shown(talk);
        },
        'One.',
      ],
    ],
  },
  watching: {
    words: 'a watch listener',
    uses: [
      [
        (features) => {
          const [root, seen] = [core.createState({ features }), []];
          root.watch('gold', (value) => seen.push(value));
          root.define('gold', 4);
          return seen;
        },
        [4],
      ],
    ],
  },
  conflicts: {
    words: 'onConflict must return',
    uses: [
      [
        (features) => {
          const root = core.createState({ features });
          root.define('gold', 1);
          const branches = [2, 3].map((gold) => {
            const branch = root.branch({ onConflict: (_name, _base, own, theirs) => own + theirs });
            branch.eval(compile(`gold = ${gold}`));
            return branch;
          });
          branches.forEach((branch) => branch.merge());
          return root.eval(compile('gold'));
        },
        5,
      ],
    ],
  },
  languagePacks: {
    words: 'is not a translation pack',
    uses: [
      [
        (features) => {
          const talk = started(core.createState({ features }));
          talk.setLanguage(pack);
          return shown(talk);
        },
        'Un.',
      ],
      [
        (features) => shown(started(core.createState({ features }), attach(story, { translation: pack.toBytes() }))),
        'Un.',
      ],
    ],
  },
  writersLibrary: {
    words: 'there is no menu to leave',
    uses: [
      [(features) => shown(started(core.createState({ features }), compile('once(| {upper("a")})'))), 'A'],
      [(features) => core.createState({ features, language: 'fr' }).eval(compile('majuscules("a")')), 'A'],
    ],
  },
};
const NAMES = Object.keys(FEATURES);

function bundled(names, entry = 'anselme-vm/core') {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents: `export ${names} from '${entry}';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

describe.each(NAMES)('%s', (name) => {
  const others = NAMES.filter((other) => other !== name);

  test('works as the only feature', () => {
    for (const [use, expected] of FEATURES[name].uses) expect(use([core[name]])).toEqual(expected);
  });

  test('is named by the error when it was not passed', () => {
    for (const [use] of FEATURES[name].uses) {
      expect(() => use(others.map((other) => core[other]))).toThrow(`import { ${name} } from "anselme-vm/core"`);
    }
  });

  test('is in a bundle only if the game imports it', () => {
    expect(bundled(`{ createState, ${name} }`)).toContain(FEATURES[name].words);
    // Snapshots are written by the code of saves.
    const rest = others.filter((other) => name !== 'saves' || other !== 'snapshots');
    expect(bundled(`{ createState, loadProgram, versions, ${rest} }`)).not.toContain(FEATURES[name].words);
  });
});

// The quick build shortens no names, so its sizes are not those that a game gets.
test.skipIf(IS_QUICK_BUILD)(
  'the core stays within its limit, and the whole runtime grows no further past its own',
  () => {
    const gzipped = (code) => gzipSync(code, { level: 9 }).length;
    expect(gzipped(bundled('{ createState, loadProgram, emit, saves }'))).toBeLessThan(45_000);
    // The target is 65 kB, which `npm run bench` reports as missed.
    expect(gzipped(bundled('*', 'anselme-vm/runtime'))).toBeLessThan(73_000);
  },
);

test('timers work without any feature, and bring none into a bundle', () => {
  const root = core.createState();
  const clock = createClock(root);
  const talk = started(root, compile('wait(1)\n| Later.'));
  clock.update(1);
  expect(talk.step().lines[0].text).toBe('Later.');
  const code = bundled('*', 'anselme-vm/timers');
  expect(NAMES.filter((name) => code.includes(FEATURES[name].words))).toEqual([]);
});

test("without the writer's library, a script may define its names, and other names get the usual message", () => {
  expect(core.createState().eval(compile(':$upper(s) 1\nupper("a")'))).toBe(1);
  expect(() => core.createState().eval(compile('majuscules("a")'))).toThrow('"majuscules" is not defined');
});

test.each([[['saves']], [core.saves], [[undefined]]])('anything but an array of features is refused', (features) => {
  expect(() => core.createState({ features })).toThrow('features is an array');
});

test('a restore that needs a missing feature names it, and does not blame the snapshot', () => {
  const onConflict = (_name, _base, own) => own;
  const bytes = createFullState().branch({ onConflict }).snapshot();
  const restore = () => core.createState({ features: [core.snapshots] }).restore(bytes, [], { onConflict });
  expect(restore).toThrow(/^onConflict needs a feature: import \{ conflicts \}/);
  expect(restore).not.toThrow(core.SnapshotError);
});
