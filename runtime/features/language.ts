/** Translation packs. A pack is a program whose value is a struct from line ids to quotes of the translated texts. */
import { BytecodeError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import type { Quote } from '../../vm/values/functions.ts';
import { Branch } from '../../vm/values/store.ts';
import { NO_TAGS } from '../../vm/values/text.ts';
import { is } from '../../vm/values/values.ts';
import { start } from '../core/running.ts';
import { Feature } from '../core/shared-runtime.ts';
import { noteSwitch } from './language-choice.ts';
import { switching } from './switching.ts';

export const languagePacks = new Feature('languagePacks', { usePack, switching });

export function usePack(world: World, program: Program | undefined): void {
  if (program === world.pack?.program) return;
  world.pack = program && { program, lines: linesOf(world, program) };
  world.translates ||= program !== undefined;
  if (program) program.isPack = true;
  noteSwitch(world);
}

function linesOf(world: World, pack: Program): Map<string, Quote> {
  const vm = new Machine(world, new Branch(world.root), undefined);
  start(vm, pack, world.globals, NO_TAGS);
  const stop = vm.run();
  const entries = stop.type === 'return' && is(stop.value, Kind.Struct) ? stop.value.entries.values() : undefined;
  if (!entries?.every(({ name, value }) => typeof name === 'string' && is(value, Kind.Quote))) {
    throw new BytecodeError(`${pack.file} is not a translation pack`, { cause: stop.type === 'error' && stop.error });
  }
  return new Map(entries.map(({ name, value }) => [name as string, value as Quote]));
}
