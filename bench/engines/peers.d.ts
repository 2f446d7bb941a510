// The parts that the suite uses of the peers that ship no types.

declare module 'fengari' {
  type LuaState = object;
  const fengari: {
    to_luastring: (text: string) => Uint8Array;
    lualib: { luaL_openlibs(state: LuaState): void };
    lauxlib: { luaL_newstate(): LuaState; luaL_loadstring(state: LuaState, source: Uint8Array): number };
    lua: {
      LUA_OK: number;
      lua_call(state: LuaState, argumentCount: number, resultCount: number): void;
      lua_pop(state: LuaState, count: number): void;
      lua_pushinteger(state: LuaState, value: number): void;
      lua_pushvalue(state: LuaState, index: number): void;
      lua_tojsstring(state: LuaState, index: number): string;
      lua_tonumber(state: LuaState, index: number): number;
    };
  };
  export default fengari;
}

declare module 'yarn-bound' {
  interface Line {
    text: string;
    hashtags: string[];
  }
  export default class YarnBound {
    constructor(options: { dialogue: string; variableStorage?: Map<string, unknown> });
    currentResult: Line & { options?: Line[]; isDialogueEnd?: boolean };
    advance(optionIndex?: number): void;
  }
}
