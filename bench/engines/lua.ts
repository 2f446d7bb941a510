import { execFileSync, spawnSync } from 'node:child_process';
import fengari from 'fengari';
import type { Settings } from '../group.ts';
import { checkAnswer, sampling } from '../measure.ts';
import { readWorkload, workloadPath, type Calculator } from './engine.ts';

const { lua, lauxlib, lualib, to_luastring } = fengari;

export const calculateFengari: Calculator = (workload, input) => {
  const state = lauxlib.luaL_newstate();
  lualib.luaL_openlibs(state);
  if (lauxlib.luaL_loadstring(state, to_luastring(readWorkload(`${workload}.lua`))) !== lua.LUA_OK) {
    throw new Error(lua.lua_tojsstring(state, -1));
  }
  return () => {
    lua.lua_pushvalue(state, -1);
    lua.lua_pushinteger(state, input);
    lua.lua_call(state, 1, 1);
    const answer = lua.lua_tonumber(state, -1);
    lua.lua_pop(state, 1);
    return answer;
  };
};

/** As in "5.4.4"; undefined when `lua5.4` is not installed. */
export function nativeLuaVersion(): string | undefined {
  const { error, stdout } = spawnSync('lua5.4', ['-v'], { encoding: 'utf8' });
  return error ? undefined : stdout.split(' ')[1];
}

/** Seconds for one run. Lua times itself, which leaves out starting its process and compiling. */
export function timeNativeLua(settings: Settings, workload: string, input: number, expected: number): number {
  const { minTime, maxTime } = sampling(settings);
  const args = ['bench/engines/time.lua', workloadPath(`${workload}.lua`), input, minTime, maxTime].map(String);
  const [seconds, answer] = execFileSync('lua5.4', args, { encoding: 'utf8' }).split('\t').map(Number);
  checkAnswer(answer, expected);
  return seconds;
}
