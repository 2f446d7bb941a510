/** Keeps a command from overwriting a source file. */
import { basename } from 'node:path';
import { isSameFile } from '../shared/files.ts';
import { namesTranslation } from '../project/bytecode.ts';
import { CONFIG_NAME } from '../project/config.ts';
import { UsageError } from './failure.ts';

/** Refuses a target that is one of the inputs, or is named as a script, a translation or a config is. */
export function guardTarget(target: string, inputs: readonly (string | undefined)[], advice: string): void {
  const isInput = inputs.some((input) => input !== undefined && isSameFile(input, target));
  if (isInput || /\.ans$/i.test(target) || namesTranslation(target) || basename(target) === CONFIG_NAME) {
    throw new UsageError(`${target} is ${isInput ? 'part of the story' : 'named like a source file'}; ${advice}`);
  }
}

export const BYTECODE_ADVICE = 'write the bytecode to another file, ending in .ansc';
