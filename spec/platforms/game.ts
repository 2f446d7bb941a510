/** One game that uses every entry, as text that any engine can run. Each way of loading the package must play it alike. */
import { compile } from '../../index.ts';
import * as core from '../../runtime/core.ts';
import * as runtime from '../../runtime/index.ts';
import * as timers from '../../timers/index.ts';
import * as v1 from '../../v1/index.ts';

export const STORY = `
:&name => "name"!persist("Zoë")
:@x = 0
| Héllo {name}, 你好 🦊 100%25.
tween(>x, 8, 2, ease="out cubic")
wait(1)
*| Да {x}
	name = "Ærø 🐦"
	| {upper(name)} {rand(1, 1000)}
*| Нет
`;

const BYTES = {
  story: [...compile(STORY).toBytes()],
  old: [...compile(':n = 2\nAdiós {n + 1}.', { dialect: 1 }).toBytes()],
};

/** Takes the exports of the runtime, the timers and Anselme 1, with those of the core as `core`. */
function play({ createState, loadProgram, createClock, anselme1, core }, bytes) {
  const said = [];
  function advance(state, clock?) {
    for (;;) {
      const event = state.step();
      if (event.type === 'error') throw event.error;
      if (event.type === 'custom') clock.update(0.5);
      for (const line of event.lines ?? event.choices ?? []) said.push(line.text);
      if (event.type === 'choice' || !state.active) return;
    }
  }
  const story = loadProgram(new Uint8Array(bytes.story));
  const first = createState({ seed: 1 });
  const talk = first.branch();
  talk.run(story);
  advance(talk, createClock(first));
  const snapshot = talk.snapshot();

  const second = core.createState({ features: [core.saves, core.snapshots, core.writersLibrary] });
  const clock = createClock(second);
  const restored = second.restore(snapshot, [story]);
  restored.current.choose(0);
  advance(restored, clock);
  const save = restored.save();

  const third = createState({ dialects: [anselme1] });
  third.load(save);
  said.push(third.toJS(third.persisted()).name);
  third.run(loadProgram(new Uint8Array(bytes.old)));
  advance(third);
  return JSON.stringify({ said, snapshot: snapshot.join(), save: save.join() });
}

/** An expression that plays the game with the exports in `library`. */
export const playing = (library: string) => `(${play})(${library}, ${JSON.stringify(BYTES)})`;

/** What that gives with the sources in Node: the lines, and the bytes of a snapshot and a save. */
export const PLAYED = play({ ...runtime, ...timers, ...v1, core }, BYTES);

/** A module that imports the entries by `pathOf` their names, and prints what the game gives. */
export const moduleGame = (pathOf: (entry: string) => string) => `
  ${['runtime', 'core', 'timers', 'v1'].map((name) => `import * as ${name} from ${JSON.stringify(pathOf(name))};`).join('\n')}
  console.log(${playing('{ ...runtime, ...timers, ...v1, core }')});`;

/** An expression for the exports, with the runtime of `entry`. */
export const required = (entry: string) => `{
  ...require('${entry}'), ...require('anselme-vm/timers'), ...require('anselme-vm/v1'), core: require('anselme-vm/core')
}`;
