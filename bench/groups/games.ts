import { playWorkload } from '../engines/anselme.ts';
import { nativeLuaVersion, timeNativeLua } from '../engines/lua.ts';
import { type Group, type Row, speed } from '../group.ts';
import { geometricMean, time } from '../measure.ts';
import { GAME_SETS, type GameSet } from '../workloads/games.ts';

const NATIVE_LUA = 'Lua 5.4';
const WORST_TARGET = 0.12;
const WARM_UPS = 3;

const filesOf = ({ folder, answers }: GameSet): string[] => Object.keys(answers).map((name) => `${folder}/${name}`);

function setGroup(set: GameSet): Group {
  return {
    name: `games/${set.folder}`,
    *measure(settings) {
      // A game runs all kinds of code in one process, so V8 must not specialise the interpreter for one of them.
      const all = GAME_SETS.flatMap(filesOf).map(playWorkload);
      for (let turn = 0; turn < WARM_UPS; turn++) for (const play of all) play();

      const hasLua = settings.peers && nativeLuaVersion() !== undefined;
      const rows: Row[] = [];
      for (const [name, answer] of Object.entries(set.answers)) {
        const file = `${set.folder}/${name}`;
        const ours = time(settings, playWorkload(file), answer);
        const references = hasLua ? [speed(NATIVE_LUA, timeNativeLua(settings, file, 0, answer), WORST_TARGET)] : [];
        rows.push({ name: `Game code: ${name}`, unit: 'seconds', ours, references });
        yield rows.at(-1)!;
      }
      const lua = rows.flatMap((row) => row.references.map(({ value }) => value));
      yield {
        name: `${set.name}: geometric mean`,
        unit: 'seconds',
        ours: geometricMean(rows.map((row) => row.ours)),
        references: hasLua ? [speed(NATIVE_LUA, geometricMean(lua), set.target)] : [],
      };
    },
  };
}

export const games: Group[] = GAME_SETS.map(setGroup);
